package grade

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// need is why something wants a person's eye. The gravest come first.
type need int

const (
	none need = iota
	unreadable
	doubled
	undecided
	changed
	unmarked
	unreadableAnswer
	open
	needs
)

// needNames gives each need in the singular and the plural.
var needNames = [needs][2]string{
	unreadable:       {"unreadable submission", "unreadable submissions"},
	doubled:          {"submission that may be doubled", "submissions that may be doubled"},
	undecided:        {"undecided answer", "undecided answers"},
	changed:          {"answer that changed after you marked it", "answers that changed after you marked them"},
	unmarked:         {"submission with work that was not marked", "submissions with work that was not marked"},
	unreadableAnswer: {"unreadable answer", "unreadable answers"},
	open:             {"answer to an open question", "answers to open questions"},
}

func (n need) count(count int) string {
	return strconv.Itoa(count) + " " + needNames[n][min(count-1, 1)]
}

// row is what the marks file shows of one answer, or of a whole submission.
type row struct {
	question       string
	need           need
	max            float64
	status, detail string
	version        string
}

// summary lists the rows that need a person, for one cell.
func (s *student) summary() string {
	var parts []string
	for _, shown := range s.rows {
		switch {
		case shown.need == changed:
			parts = append(parts, shown.question+" changed")
		case shown.need != none && shown.question == wholeExam:
			parts = slices.Insert(parts, 0, shown.status)
		case shown.need != none:
			parts = append(parts, shown.question+" "+shown.status)
		}
	}
	return strings.Join(parts, " | ")
}

func (s *student) needs(n need) bool {
	return slices.ContainsFunc(s.rows, func(shown row) bool { return shown.need == n })
}

// Outcome is what a run has to tell the teacher.
type Outcome struct {
	// Summary is a sentence about the scores.
	Summary string
	// Needs counts what needs a person, one sort a line.
	Needs []string
	// Worksheet is a sentence about the worksheet, if there is one.
	Worksheet string
	Warnings  []string
}

func (r *run) outcome() *Outcome {
	o := &Outcome{Warnings: slices.Concat(r.Class.Strays, r.marks.warnings)}
	var totals []float64
	var who [needs][]string
	var counts [needs]int
	for _, s := range r.students {
		if s.graded() {
			totals = append(totals, s.total)
		}
		for _, shown := range s.rows {
			if counts[shown.need]++; !slices.Contains(who[shown.need][max(len(who[shown.need])-1, 0):], s.Key) {
				who[shown.need] = append(who[shown.need], s.Key)
			}
		}
	}
	for n := none + 1; n < needs; n++ {
		if counts[n] > 0 {
			o.Needs = append(o.Needs, n.count(counts[n])+": "+some(who[n], 4))
		}
	}
	o.Summary = fmt.Sprintf("Marked %d of %s.", len(totals), plural(len(r.students), "submission"))
	if slices.Sort(totals); len(totals) > 0 {
		median := (totals[(len(totals)-1)/2] + totals[len(totals)/2]) / 2
		o.Summary += fmt.Sprintf(" Out of %s: mean %s, median %s, lowest %s, highest %s.",
			number(r.max), number(mean(totals)), number(median), number(totals[0]), number(totals[len(totals)-1]))
	}
	return o
}

func mean(values []float64) (sum float64) {
	for _, x := range values {
		sum += x
	}
	return sum / float64(max(len(values), 1))
}

func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100, 'f', -1, 64) }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// some lists the first few names.
func some(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}
