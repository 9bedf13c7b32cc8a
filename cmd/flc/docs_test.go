package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/testkit"
)

const docs = "../../docs/"

func pages() []string { return append(testkit.Must(filepath.Glob(docs+"*.md")), "../../README.md") }

var (
	fenced   = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```")
	fileName = regexp.MustCompile(`^# ([\w./-]+\.yaml)\n`)
	link     = regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
)

// TestDocExamples runs each page in a folder of its own. A yaml block that starts
// with "# NAME.yaml" is saved, and one with exercises must solve. In an sh block
// each flc command must work; in a console block it must also print the lines shown.
func TestDocExamples(t *testing.T) {
	shell := testkit.Tool(t, "sh")
	for _, page := range pages() {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			run := func(command, stdin string, shown []string) {
				cmd := exec.Command(shell, "-c", command)
				cmd.Dir, cmd.Stdin = dir, strings.NewReader(stdin)
				out, _ := cmd.CombinedOutput()
				if code := cmd.ProcessState.ExitCode(); code != exitFine && code != exitNotCorrect && (code != exitLimit || shown == nil) {
					t.Errorf("%s\nexit code %d: %s", command, code, out)
				}
				for _, line := range shown {
					if !strings.Contains(strings.Join(strings.Fields(string(out)), " "), strings.Join(strings.Fields(line), " ")) {
						t.Errorf("%s\ndoes not print: %s\n%s", command, line, out)
					}
				}
			}
			for _, block := range fenced.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(page))), -1) {
				switch text := strings.ReplaceAll(block[2], "\\\n", ""); block[1] {
				case "yaml":
					if name := fileName.FindStringSubmatch(text); name != nil {
						path := filepath.Join(dir, name[1])
						testkit.Must(0, errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)))
					}
					if strings.Contains("\n"+text, "\nexercises:") && !strings.Contains(text, "{file:") {
						run("flc solve - --summary || exit 2", text, nil)
					}
				case "sh":
					for line := range strings.Lines(text) {
						if strings.HasPrefix(line, "flc ") && !strings.HasPrefix(line, "flc serve") {
							run(line, "", nil)
						}
					}
				case "console":
					for _, session := range strings.Split("\n"+text, "\n$ ")[1:] {
						lines := strings.Split(session, "\n")
						run(lines[0], "", lines[1:])
					}
				}
			}
		})
	}
}

func TestDocLinks(t *testing.T) {
	for _, page := range pages() {
		for _, m := range link.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(page))), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(m[1], filepath.Base(page))))
			heading := regexp.MustCompile("(?im)^#+ `?" + strings.ReplaceAll(m[2], "-", "[ ,`-]+") + "`?$")
			if err != nil || m[2] != "" && !heading.Match(target) {
				t.Errorf("%s: the link to %s#%s leads nowhere", page, m[1], m[2])
			}
		}
	}
}

func TestDocOfLimits(t *testing.T) {
	page := string(testkit.Must(os.ReadFile(docs + "limits.md")))
	for _, l := range exercises.Limits() {
		if row := fmt.Sprintf("| `%s` | %d | %s |", l.Name, l.Default, l.Counts); !strings.Contains(page, row) {
			t.Errorf("limits.md lacks the row %s", row)
		}
	}
}

// TestDocOfAsks keeps the reference page equal to the table of asks. -update rewrites it.
func TestDocOfAsks(t *testing.T) {
	code := func(words []string) string { return "`" + strings.Join(words, "`, `") + "`" }
	var b strings.Builder
	b.WriteString(`# The asks

Every kind of question, with its options and the keys of its JSON result. What each one shows, and how to answer it, is on
the page of its subject: [regular languages](regular.md), [grammars](grammars.md), [parsing](parsing.md),
[translation](translation.md), [attribute grammars](attributes.md) and [data flow](data-flow.md).
[Marking](marking.md#questions-that-a-person-invents) explains ` + "`design` and `open`" + `.
`)
	section := ""
	for _, a := range exercises.Asks() {
		if a.Section != section {
			section = a.Section
			fmt.Fprintf(&b, "\n## %s\n", section)
		}
		fmt.Fprintf(&b, "\n### `%s`\n\n%s.\n\n", a.Name, a.Summary)
		if len(a.Aliases) > 0 {
			fmt.Fprintf(&b, "- Also called %s.\n", code(a.Aliases))
		}
		if len(a.Kinds) > 0 {
			fmt.Fprintf(&b, "- Takes %s of: %s.\n", []string{"one", "two"}[a.Objects-1], code(a.Kinds))
		}
		for _, o := range a.Options {
			if len(o.Choices) > 0 {
				o.Help += " (" + code(o.Choices) + ")"
			}
			fmt.Fprintf(&b, "- %s `%s`: %s.\n", map[bool]string{false: "Option", true: "Needs"}[o.Required], o.Name, o.Help)
		}
		if len(a.Keys) > 0 {
			fmt.Fprintf(&b, "- Result: %s.\n", code(a.Keys))
		}
		fmt.Fprintf(&b, "\n```shell\nflc ask %s %s\n```\n", a.Name, shellWords(a.Example))
	}
	if *update {
		testkit.Must(0, os.WriteFile(docs+"asks.md", []byte(b.String()), 0o644))
	}
	if page, _ := os.ReadFile(docs + "asks.md"); string(page) != b.String() {
		t.Error("docs/asks.md is out of date; run go test ./cmd/flc -update")
	}
}
