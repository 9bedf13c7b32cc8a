package submission

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var exam = Must(exercises.Load(context.Background(), exercises.File{Data: []byte(`exercises: [{given: {R: {regex: a}}, questions: [{ask: minimise}, {ask: bmc}]}]`)}))

// zipOf takes "name", "name=content" or "name>target" for a link.
func zipOf(files ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, f := range files {
		name, content, _ := strings.Cut(f, "=")
		h := &zip.FileHeader{Name: name, Method: zip.Deflate}
		if link, target, ok := strings.Cut(name, ">"); ok {
			h.Name, content = link, target
			h.SetMode(fs.ModeSymlink)
		}
		Must(Must(w.CreateHeader(h)).Write([]byte(content)))
	}
	Must(0, w.Close())
	return b.String()
}

// describe gives "key: file file !skipped" for each student, and then the strays.
func describe(ctx context.Context, class *Class) string {
	var parts []string
	for _, s := range class.Submissions {
		files, skipped := s.Read(ctx)
		part := s.Key + ":"
		for _, f := range files {
			part += " " + f.Name
		}
		for _, note := range skipped {
			name, _, _ := strings.Cut(note, " was not read")
			part += " !" + name
		}
		parts = append(parts, part)
	}
	for _, stray := range class.Strays {
		parts = append(parts, "?"+strings.Fields(stray)[0])
	}
	return strings.Join(parts, "; ")
}

func divideZip(ctx context.Context, data string) *Class {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return &Class{}
	}
	return divide(ctx, exam, listZip(archive), true)
}

func TestWhoHandedInWhat(t *testing.T) {
	ctx := limit.With(t.Context(), limit.FileSize, 1000)
	for want, files := range map[string][]string{
		"ada: ada.yaml; j.doe: j.doe.yaml.txt":         {"ada.yaml", "j.doe.yaml.txt", ".DS_Store", "__MACOSX/._ada.yaml", "ada.yaml~", "Thumbs.db"},
		"ada: ada.yaml; bo: bo.yaml":                   {"hw/", "hw/ada.yaml", "hw/bo.yaml", "__MACOSX/hw/._bo.yaml"},
		"ada: 1a.jff answers.yaml":                     {"ada/answers.yaml", "ada/1a.jff"},
		"ada: a.yaml; bo: !scan.pdf; cy:":              {"2026/hw/ada/a.yaml", `2026\hw\bo\scan.pdf`, "2026/hw/cy/"},
		"ada: ada.yaml ada_1b.jff; bo: bo-1.a.jff":     {"ada.yaml", "ada_1b.jff", "bo-1.a.jff"},
		"ada: ada.yaml Mine.jff; ?1a.jff":              {"ada.yaml=1.a: {file: mine.jff}", "Mine.jff", "1a.jff"},
		"bo: bo.txt bo_1a.jff; eve: eve.yaml":          {"eve.yaml=1.a: {file: bo.txt}\n1.b: {file: bo_1a.jff}", "bo.txt=answers:", "bo_1a.jff"},
		"Zoë: a.yaml; Zoë2: a.yaml":                    {"Zoe\u0308/a.yaml", "Zo\x892/a.yaml"},
		"(*): *.yaml; bo: bo.yaml":                     {"*.yaml", "bo.yaml"},
		"ada: a.yaml a (2).yaml":                       {"ada/a.yaml", "ada/a.yaml"},
		"ada: hw.zip/hw/1a.jff; bo: !bo.zip":           {"ada/hw.zip=" + zipOf("hw/1a.jff", "__MACOSX/hw/._1a.jff"), "bo.zip=not a zip"},
		"ada: !1.zip/2.zip/3.zip":                      {"ada/1.zip=" + zipOf("2.zip="+zipOf("3.zip="+zipOf("a.yaml")))},
		"ada: b.yaml !a.yaml; bo: a.yaml":              {"ada/a.yaml=" + strings.Repeat("0", 1<<20), "ada/b.yaml", "bo/a.yaml"},
		"bo: a.yaml; eve: !link !../bo/a.yaml; ?../bo": {"bo/a.yaml", "eve/../bo/a.yaml", "eve/link>../bo/a.yaml", "../bo"},
		"Ada S_11: a.yaml !onlinetext.html; Ada S_12: x/1a.jff; De_Bo_13: Ada S_11_assignsubmission_file_a.yaml": {
			"Ada S_11_assignsubmission_file/a.yaml", "Ada S_11_assignsubmission_onlinetext_/onlinetext.html", "Ada S_12_assignsubmission_file_/x/1a.jff",
			"De_Bo_13_assignsubmission_file_Ada S_11_assignsubmission_file_a.yaml",
		},
	} {
		for range 2 {
			if got := describe(ctx, divideZip(ctx, zipOf(files...))); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
			slices.Reverse(files)
		}
	}
}

func TestBoundsOnOneSubmission(t *testing.T) {
	ctx := limit.With(t.Context(), limit.FileSize, 100_000)
	var many []string
	for i := range mostZipped + 1 {
		many = append(many, fmt.Sprintf("x/%d.yaml=%s", i, strings.Repeat("0", 100_000*(i/mostZipped+1)/50)))
	}
	for _, data := range []string{zipOf("ada/a.yaml", "ada/hw.zip="+zipOf(many...), "bo/"), zipOf("ada/a.yaml", "ada/hw.zip="+zipOf(many[:500]...), "bo/")} {
		files, skipped := divideZip(ctx, data).Submissions[0].Read(ctx)
		size := 0
		for _, f := range files {
			size += len(f.Data)
		}
		if files[0].Name != "a.yaml" || len(files) > mostFiles || size > totalSize*100_000 || len(skipped) == 0 {
			t.Errorf("%d files of %d bytes; skipped %d", len(files), size, len(skipped))
		}
	}
}

func TestAFolderWithLinksAndOldNames(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"ada/a.yaml", "eve/a.yaml", "Zo\xeb/a.yaml", "out/grades.csv", "exam.yaml"} {
		name = filepath.Join(dir, name)
		if os.MkdirAll(filepath.Dir(name), 0o777) != nil || os.WriteFile(name, nil, 0o666) != nil {
			t.Skip("this file system takes only UTF-8 names")
		}
	}
	if os.Symlink(filepath.Join("..", "ada", "a.yaml"), filepath.Join(dir, "eve", "b.yaml")) != nil {
		t.Skip("this system has no links")
	}
	class := Must(Open(t.Context(), exam, dir, filepath.Join(dir, "out"), filepath.Join(dir, "exam.yaml"), ""))
	if got := describe(t.Context(), class); got != "ada: a.yaml; eve: a.yaml !b.yaml; Zoë: a.yaml" || class.Close() != nil {
		t.Error(got)
	}
}

func FuzzZip(f *testing.F) {
	f.Add(zipOf("hw/ada/a.yaml=1.a: a", "hw/bo.zip="+zipOf("1a.jff")), "A_1_assignsubmission_file/../x")
	f.Fuzz(func(t *testing.T, data, name string) {
		ctx := Small(t.Context())
		if strings.HasSuffix(strings.Split(strings.Split(name, "=")[0], ">")[0], "/") || len(name) > 1000 {
			name = "x"
		}
		for _, s := range append(divideZip(ctx, data).Submissions, divideZip(ctx, zipOf(name, "ada/x.zip="+data)).Submissions...) {
			files, _ := s.Read(ctx)
			for _, f := range files {
				if s.Key == "" || slices.Contains(strings.Split(f.Name, "/"), "..") || strings.ContainsFunc(s.Key+f.Name, unicode.IsControl) {
					t.Errorf("%q has %q", s.Key, f.Name)
				}
			}
		}
	})
}
