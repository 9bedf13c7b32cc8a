// Command release builds an archive for each system, with a static flc, the
// licences and the manual, and lists their checksums. Run it from the root of the module:
//
//	go run ./cmd/flc/internal/release v1.0.0
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/cmd/flc/internal/atomic"
)

var targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

// file is one member of an archive.
type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	out := flag.String("o", "dist", "the folder for the archives")
	systems := flag.String("for", strings.Join(targets, ","), "the systems to build for")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() != 1 || !regexp.MustCompile(`^v[\w.+-]+$`).MatchString(flag.Arg(0)) {
		log.Fatal("usage: go run ./cmd/flc/internal/release [-o FOLDER] [-for OS/ARCH,...] v1.0.0")
	}
	if err := release(flag.Arg(0), *out, strings.Split(*systems, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, systems []string) error {
	manual, err := manual()
	if err = errors.Join(err, os.MkdirAll(out, 0o777)); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, system := range systems {
		goos, goarch, _ := strings.Cut(system, "/")
		program, err := build(version, goos, goarch)
		if err != nil {
			return err
		}
		folder, ending, pack := "flc-"+version+"-"+goos+"-"+goarch, ".tar.gz", packTar
		if goos == "windows" {
			program.name, ending, pack = "flc.exe", ".zip", packZip
		}
		var archive bytes.Buffer
		if err := pack(&archive, folder, append([]file{program}, manual...)); err != nil {
			return err
		}
		if err := atomic.WriteFile(filepath.Join(out, folder+ending), archive.Bytes()); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), folder+ending)
		fmt.Println(filepath.Join(out, folder+ending))
	}
	return atomic.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes())
}

func build(version, goos, goarch string) (file, error) {
	dir, err := os.MkdirTemp("", "flc-release")
	if err != nil {
		return file{}, err
	}
	path := filepath.Join(dir, "flc")
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, "./cmd/flc")
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch), os.Stderr
	var data []byte
	if err = cmd.Run(); err == nil {
		data, err = os.ReadFile(path)
	}
	return file{"flc", 0o755, data}, errors.Join(err, os.RemoveAll(dir))
}

// manual returns the documentation, and the licences of the modules that are linked in.
func manual() ([]file, error) {
	sources := map[string]string{"README.md": "README.md", "LICENSE": "LICENSE"}
	pages, _ := filepath.Glob("docs/*.*") // the pattern is valid
	for _, page := range pages {
		sources[filepath.ToSlash(page)] = page
	}
	modules, err := exec.Command("go", "list", "-deps", "-f", `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}`, "./cmd/flc").Output()
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(modules)) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		licences, _ := filepath.Glob(filepath.Join(dir, "LICEN[CS]E*"))
		for _, licence := range licences {
			if info, err := os.Stat(licence); dir != "" && err == nil && info.Mode().IsRegular() {
				sources[path.Join("licences", module, filepath.Base(licence))] = licence
			}
		}
	}
	var files []file
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		data, err := os.ReadFile(sources[name])
		if err != nil {
			return nil, err
		}
		files = append(files, file{name, 0o644, data})
	}
	return files, nil
}
