version: "2"
linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable: [depguard, errorlint, misspell, nolintlint, unconvert]
  settings:
    misspell:
      ignore-rules: [bery, inital, grammer] # the slips that tests feed in
    staticcheck:
      checks: [all]
      dot-import-whitelist: [github.com/flc-workbench/flc/internal/testkit]
    depguard:
      rules:
        graphviz:
          files: ["!**/sheet/render/**"]
          deny:
            - {pkg: github.com/goccy/go-graphviz, desc: it slows the start of every program that imports it}
        yaml:
          files: ["!**/exercises/internal/yamlfile/**", "!$test"]
          deny:
            - {pkg: gopkg.in/yaml.v3, desc: package yamlfile keeps places and catches what YAML would drop}
        commands:
          files: ["!**/cmd/**"]
          deny:
            - {pkg: github.com/spf13/cobra, desc: only commands know of flags}
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
