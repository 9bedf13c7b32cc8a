package grade

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/cmd/flc/internal/spreadsheet"
	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func snapshot(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, d fs.DirEntry, err error) error {
		if files[name] = ""; err == nil && !d.IsDir() {
			files[name] = string(Must(os.ReadFile(filepath.Join(folder, name))))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestOutputDoesNotDependOnWorkers(t *testing.T) {
	job, in := paper("exam-2018-02-07"), t.TempDir()
	job.Feedback = "txt"
	writeClass(t, job, in, 12)
	var first map[string]string
	for _, job.Workers = range []int{1, 5} {
		out := t.TempDir()
		job.Solution = paper("exam-2018-02-07").Solution // with nothing kept from the run before
		Must(gradeFolder(t.Context(), job, in, out))
		if first == nil {
			first = snapshot(t, out)
		} else if !maps.Equal(first, snapshot(t, out)) {
			t.Errorf("%d workers write other files than one", job.Workers)
		}
	}
}

func TestGradesAreThoseOfCheck(t *testing.T) {
	job, in, out := paper("exam-2016-09-06", "1"), t.TempDir(), t.TempDir()
	job.Feedback = ""
	writeClass(t, job, in, 20)
	Must(gradeFolder(t.Context(), job, in, out))
	grades := Must(spreadsheet.Read("", Must(os.ReadFile(filepath.Join(out, GradesFile)))))
	totals := map[string]bool{}
	for _, row := range grades.Rows[1:] {
		f := exercises.File{Data: Must(os.ReadFile(filepath.Join(in, row.Cell(0)+".yaml")))}
		report := Must(exercises.Check(t.Context(), job.Solution, Must(exercises.LoadAnswers(t.Context(), job.Exam, f))))
		total := row.Cell(grades.Column("total"))
		if totals[total] = true; total != number(report.Score) {
			t.Errorf("%s has %s, but check gives %v", row.Cell(0), total, report.Score)
		}
	}
	if len(grades.Rows) != 21 || len(totals) < 10 {
		t.Errorf("%d rows with %d totals", len(grades.Rows), len(totals))
	}
}

func TestAnInterruptedRunChangesNothing(t *testing.T) {
	job, in, out := paper("exam-2016-09-06", "1"), t.TempDir(), t.TempDir()
	job.Feedback, job.Workers = "txt", 1
	writeClass(t, job, in, 3)
	Must(gradeFolder(t.Context(), job, in, out))
	before := snapshot(t, out)
	writeClass(t, job, in, 6)
	for stopAfter := 1; stopAfter <= 6; stopAfter++ {
		ctx, cancel := context.WithCancel(t.Context())
		done := 0
		job.Progress = func() {
			if done++; done == stopAfter {
				cancel()
			}
		}
		if _, err := gradeFolder(ctx, job, in, out); !errors.Is(err, context.Canceled) || !maps.Equal(before, snapshot(t, out)) {
			t.Errorf("stopped after %d students: %v, or the folder changed", stopAfter, err)
		}
		cancel()
	}
}

func TestMarksEditedDuringARunAreNotOverwritten(t *testing.T) {
	job, in, out := paper("exam-2016-09-06", "1"), t.TempDir(), t.TempDir()
	writeClass(t, job, in, 1)
	const typed = "student,question,points\nsample-0000,1.b,1\n"
	job.Progress = func() { write(t, filepath.Join(out, MarksFile), typed) }
	if _, err := gradeFolder(t.Context(), job, in, out); err == nil || snapshot(t, out)[MarksFile] != typed {
		t.Errorf("%v\n%s", err, snapshot(t, out)[MarksFile])
	}
}

func class(keys ...string) (submissions []*submission.Submission) {
	for _, key := range keys {
		submissions = append(submissions, &submission.Submission{Key: key})
	}
	return submissions
}

func TestFileNamesAreSafeAndDistinct(t *testing.T) {
	names := fileNames(class("Ada Sample", "ada sample", "Ada:Sample", "CON", "nul.x", "..", "?", "Zoë", "a<b>|c", strings.Repeat("é", 300), "-rf"))
	seen := map[string]bool{}
	for _, name := range names {
		if seen[strings.ToLower(name)] || len(name) > 120 || strings.ContainsAny(name, `<>:"/\|?* `) || deviceName.MatchString(name) || name[0] == '.' || name[0] == '-' {
			t.Errorf("%q is unsafe, or is used twice", name)
		}
		seen[strings.ToLower(name)] = true
	}
	if !slices.Contains(names, "Zoë") {
		t.Errorf("a plain name was changed: %q", names)
	}
}

var twoQuestions = []exercises.Question{{ID: "1.a", Points: 2}, {ID: "1.10", Points: 3}}

func TestMarksAsSpreadsheetsSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"as written":    "\ufeffstudent,question,points,comment\r\n'007,Q1.10,1.5,très bien\r\n",
		"semicolons":    "\ufeffstudent;question;points;comment\r\n007;Q1.10;1,5;très bien\r\n;;;\r\n",
		"zeros dropped": "Student,Question,Points,Comment\n7,q1.10,\"1,50\",très bien",
		"windows-1252":  "student;question;points;comment\r\n7;1.10;1,5;tr\xe8s bien\r\n",
		"sep and moved": "sep=;\nnote;points;comment;question;student\nmine;1.5;très bien;1.10;007\n",
		"tabs, old Mac": "student\tquestion\tpoints\tcomment\r007\t1.10\t1,5\ttrès bien\r",
	} {
		m, err := parseMarks("marks.csv", []byte(text), twoQuestions, class("007", "ada"))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if d := m.find("007", "1.10"); d.points != 1.5 || d.comment != "très bien" {
			t.Errorf("%s: %+v", name, d)
		}
	}
}

func TestMistakesInMarks(t *testing.T) {
	for rows, want := range map[string]string{
		"ada,1.a,1,5":             "marks.csv:2: the cells of this row are out of their columns",
		"ada,1.a,1,good, really":  "out of their columns",
		"ada,1.a,15":              "15 is more than 2",
		"ada,1.a,01-May":          "not a number of points",
		"ada,1.a,-1":              "not a number of points",
		"ada,1.a,NaN":             "not a number of points",
		"ada,1.1,1":               `no question "1.1"`,
		"ada,1.a,1\n\nAda,1.a,2":  "marks.csv:4: line 2 gives other points",
		"*,total,3":               "cannot be set for everyone",
		"ada,1.a,1,\"open\nada,,": "marks.csv:2:",
	} {
		if _, err := parseMarks("marks.csv", []byte("student,question,points,comment\n"+rows), twoQuestions, class("ada")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", rows, err, want)
		}
	}
}

// Whatever a marks file holds, the file that replaces it has the same decisions.
func FuzzMarks(f *testing.F) {
	f.Add("student;question;points;comment;mine\nada;1.a;1,5;\"a;b\";x\n*;Q1.10;ok\ngone;total;4\n")
	f.Fuzz(func(t *testing.T, text string) {
		before, err := parseMarks("", []byte(text), twoQuestions, class("ada"))
		if err != nil || before.table == nil {
			return
		}
		rows := before.updated(before.dialect, []*student{{Submission: class("ada")[0], rows: []row{{question: "1.a", need: open, detail: "=x"}}}})
		after, err := parseMarks("", before.dialect.Write(rows), twoQuestions, class("ada"))
		if err != nil || !maps.EqualFunc(before.decisions, after.decisions, func(a, b decision) bool { return a.points == b.points && a.settled() == b.settled() }) {
			t.Errorf("%v\n%q", err, rows)
		}
	})
}

func TestWorksheets(t *testing.T) {
	students := []*student{
		{Submission: &submission.Submission{Key: "Ada Sample_11", Participant: "11"}, total: 1},
		{Submission: &submission.Submission{Key: "sample_zoe"}, total: 2.9999},
		{Submission: &submission.Submission{Key: "upload"}, stated: "Ada Sample", total: 3},
	}
	for name, c := range map[string]struct{ text, first, second string }{
		"English": {"\ufeffIdentifier,\"Full name\",\"ID number\",Status,Grade,\"Maximum Grade\",\"Feedback comments\"\n" +
			"\"Participant 11\",\"Ada Sample\",900,Submitted,{},100.00,\"two\nlines\"\n\"Participant 12\",\"Zoë Sample\",901,Submitted,{},100.00,\n\"Participant 13\",Absent,902,None,7.00,100.00,\n", "33.33", "99.99"},
		"German":               {"ID,\"Vollständiger Name\",Gruppe,Status,Bewertung,Bestwertung\r\nTeilnehmer/in11,\"Ada Sample\",1,Abgegeben,{},\"30,00\"\r\nTeilnehmer/in12,\"Zoë Sample\",1,Abgegeben,{},\"30,00\"\r\n", `"10,00"`, `"29,99"`},
		"Italian, saved again": {"ID;Nome completo;Stato;Valutazione;Valutazione massima\nPartecipante 11;Ada Sample;Consegnato;{};30\nPartecipante 12;Zoë Sample;Consegnato;{};30\n", "10,00", "29,99"},
	} {
		var o Outcome
		filled, err := Must(ReadWorksheet(name, []byte(strings.ReplaceAll(c.text, "{}", "")))).fill(students, 3, &o)
		if want := strings.Replace(strings.Replace(c.text, "{}", c.first, 1), "{}", c.second, 1); err != nil || string(filled) != want {
			t.Errorf("%s: %v\n%s", name, err, filled)
		}
		// A student who states another's name does not get that row.
		if !slices.Equal(o.Warnings, []string{"the worksheet has no row for upload"}) {
			t.Errorf("%s: %q", name, o.Warnings)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add("Identifier,Full name,Grade,Maximum Grade\r\nParticipant 11,\"A\r\nB\",\"1,00\",\"30,00\"\r\n")
	f.Fuzz(func(t *testing.T, text string) {
		w, err := ReadWorksheet("", []byte(text))
		if err != nil {
			return
		}
		filled, err := w.fill([]*student{{Submission: &submission.Submission{Participant: "11"}, total: 1}}, 2, &Outcome{})
		if err != nil {
			return
		}
		for i, row := range Must(spreadsheet.Read("", filled)).Rows {
			old := w.table.Rows[i].Cells
			if i > 0 {
				row.Cells[w.grade] = old[w.grade]
			}
			if !slices.Equal(row.Cells, old) {
				t.Errorf("%q became %q", old, row.Cells)
			}
		}
	})
}
