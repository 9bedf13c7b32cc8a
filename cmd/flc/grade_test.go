package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/flc-workbench/flc/internal/testkit"
)

const smallExam = `exercises: [{given: {R: {regex: "a b*"}}, questions: [{ask: design, points: 2}, {ask: member, input: b}]}]`

func files(pairs ...string) fstest.MapFS {
	m := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		m[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1]), Mode: 0o755}
	}
	return m
}

func zipped(m fstest.MapFS) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	Must(0, w.AddFS(m))
	Must(0, w.Close())
	return b.String()
}

func TestMoodlesZipWithBadNeighbours(t *testing.T) {
	t.Chdir(t.TempDir())
	Must(0, os.CopyFS(".", files("exam.yaml", smallExam, "moodle.zip", zipped(files(
		"Ada Sample_1_assignsubmission_file/hw.zip", zipped(files("hw/answers.yaml", "1.a: a b*\n1.b: no", "__MACOSX/hw/._answers.yaml", "\x00\x05")),
		"Bomb Sample_2_assignsubmission_file/hw.zip", zipped(files("answers.yaml", strings.Repeat(" ", 5<<20))),
		"Huge Sample_3_assignsubmission_file/answers.yaml", "1.a: (a|b)* a (a|b)^30\n1.b: no",
		"Nosy Sample_4_assignsubmission_file/answers.yaml", "1.a: {file: ../../exam.yaml}\n1.b: no",
	)))))
	if out, err := execute(t, "grade", "exam.yaml", "moodle.zip", "-o", "out", "--limit", "states=2000", "--feedback", "none"); err != nil {
		t.Fatal(err, out)
	}
	want := "\ufeffstudent,name,total,max,to check,1.a,1.b,feedback\r\n" +
		"Ada Sample_1,Ada Sample,3,3,,2,1,\r\n" +
		"Bomb Sample_2,Bomb Sample,,3,unreadable,,,\r\n" +
		"Huge Sample_3,Huge Sample,1,3,1.a undecided,,1,\r\n" +
		"Nosy Sample_4,Nosy Sample,1,3,1.a unreadable,0,1,\r\n"
	if got := string(Must(os.ReadFile("out/grades.csv"))); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTheAutograderOfTheDocs(t *testing.T) {
	sh := Tool(t, "sh")
	scripts := regexp.MustCompile("(?s)```sh\n(#!.*?)```").FindAllStringSubmatch(string(Must(os.ReadFile("../../docs/grading.md"))), -1)
	if len(scripts) != 2 {
		t.Fatalf("%d scripts", len(scripts))
	}
	for _, c := range []struct {
		file, content, output string
		score                 float64
	}{
		{"answers.yaml", "1.a: a b*\n1.b: yes", "", 2},
		{"hw/1a.jff", "<structure><type>re</type><expression>ab*</expression></structure>", "", 2},
		{"scan.pdf", "%PDF", "scan.pdf was not read", 0},
	} {
		dir := t.TempDir()
		Must(0, os.CopyFS(dir, files("source/exam.yaml", smallExam, "source/flc", "#!/bin/sh\nexec flc \"$@\"\n", "results/.keep", "", "submission/"+c.file, c.content)))
		for _, script := range scripts {
			if out, err := exec.Command(sh, "-c", strings.ReplaceAll(script[1], "/autograder", "'"+dir+"'")).CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
		}
		var results struct {
			Score  float64
			Output string
			Format string `json:"test_output_format"`
			Tests  []struct {
				Status string
				Max    float64 `json:"max_score"`
			}
		}
		Must(0, json.Unmarshal(Must(os.ReadFile(filepath.Join(dir, "results", "results.json"))), &results))
		if results.Score != c.score || !strings.Contains(results.Output, c.output) || results.Format != "text" || len(results.Tests) != 2 ||
			results.Tests[0].Max != 2 || (results.Tests[0].Status == "passed") != (c.score > 0) || results.Tests[1].Status != "failed" {
			t.Errorf("%s: %+v", c.file, results)
		}
	}
}
