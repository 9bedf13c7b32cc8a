package grade

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
)

// report returns the class report.
func (r *run) report(o *Outcome) *sheet.Document {
	asks := map[string]string{}
	for _, q := range r.Exam.Questions() {
		asks[q.ID] = q.Ask
	}
	return &sheet.Document{Title: cmp.Or(r.Exam.Title, "Exam"), Subtitle: sheet.Plain("Class report"), Blocks: slices.Concat(
		[]sheet.Block{sheet.Paragraph{Text: sheet.Plain(strings.TrimSpace(o.Summary + " " + o.Worksheet))}},
		r.needsSection(o), r.scoresSection(asks), r.mistakesSection(asks),
	)}
}

func plain(cells ...string) []sheet.Text {
	texts := make([]sheet.Text, len(cells))
	for i, cell := range cells {
		texts[i] = sheet.Plain(cell)
	}
	return texts
}

func say(role sheet.Role, format string, args ...any) sheet.Block {
	return sheet.Paragraph{Role: role, Text: sheet.Plain(fmt.Sprintf(format, args...))}
}

func heading(title string) sheet.Block { return sheet.Heading{Level: 1, Text: sheet.Plain(title)} }

// mostListed is how many rows of one sort the report shows. The marks file has them all.
const mostListed = 25

func (r *run) needsSection(o *Outcome) []sheet.Block {
	blocks := []sheet.Block{heading("What needs a person")}
	for _, warning := range o.Warnings {
		blocks = append(blocks, say(sheet.Warning, "%s", warning))
	}
	if len(o.Needs) == 0 {
		return append(blocks, say(sheet.Body, "No answer and no submission is waiting for you."))
	}
	blocks = append(blocks, say(sheet.Body, "Each of these has a row in %s. Write its points there, or %s to accept the score as it is, and run flc grade again.", MarksFile, accepted))
	var rows [needs][][]sheet.Text
	waiting := map[string]int{}
	for _, s := range r.students {
		for _, shown := range s.rows {
			if rows[shown.need] = append(rows[shown.need], plain(s.Key, shown.question, shorten(shown.detail, 300))); shown.need == open {
				waiting[shown.question]++
			}
		}
	}
	for n := none + 1; n < needs; n++ {
		if len(rows[n]) == 0 {
			continue
		}
		blocks = append(blocks, sheet.Heading{Level: 3, Text: sheet.Plain(n.count(len(rows[n])))})
		if n == open {
			var parts []string
			for _, q := range r.questions {
				if waiting[q.ID] > 0 {
					parts = append(parts, fmt.Sprintf("%d to %s", waiting[q.ID], q.ID))
				}
			}
			blocks = append(blocks, say(sheet.Body, "%s.", strings.Join(parts, ", ")))
			continue
		}
		blocks = append(blocks, sheet.Table{Header: plain("student", "question", "what flc found"), Rows: rows[n][:min(len(rows[n]), mostListed)]})
		if more := len(rows[n]) - mostListed; more > 0 {
			blocks = append(blocks, say(sheet.Note, "%s has %d more.", MarksFile, more))
		}
	}
	return blocks
}

func (r *run) scoresSection(asks map[string]string) []sheet.Block {
	columns := []exercises.Status{exercises.Correct, exercises.Partial, exercises.Wrong, exercises.Unreadable, exercises.Blank}
	table := sheet.Table{Header: plain("question", "correct", "partial", "wrong", "unreadable", "blank", "for the teacher"), RowHeaders: true, Caption: sheet.Plain("Answers, as flc judged them")}
	var chart sheet.Bars
	for i, q := range r.questions {
		var points []float64
		counts := map[exercises.Status]int{}
		for _, s := range r.students {
			if s.scores[i].given {
				points = append(points, s.scores[i].points)
			}
			if !s.unread {
				counts[s.scores[i].status]++
			}
		}
		bar := sheet.Bar{Label: sheet.Plain(q.ID + " " + asks[q.ID]), Value: sheet.Plain("not marked yet")}
		// While only the blanks have a score, their mean would say that the class failed.
		if len(points) > counts[exercises.Blank] || counts[exercises.Manual]+counts[exercises.Undecided] == 0 {
			if bar.Value = sheet.Plain(number(mean(points)) + " / " + number(q.Points)); q.Points > 0 {
				bar.Share = mean(points) / q.Points
			}
		}
		row := []string{q.ID}
		for _, status := range columns {
			row = append(row, strconv.Itoa(counts[status]))
		}
		chart.Bars = append(chart.Bars, bar)
		table.Rows = append(table.Rows, plain(append(row, strconv.Itoa(counts[exercises.Manual]+counts[exercises.Undecided]))...))
	}
	return append([]sheet.Block{
		heading("Scores"), sheet.Figure{Drawing: chart, Caption: sheet.Plain("Mean score of each question")},
		sheet.Figure{Drawing: r.totals(), Caption: sheet.Plain("Students by their share of the points")}, table,
	}, r.followedThrough()...)
}

// followedThrough lists the answers that are right only for the student's own wrong result.
func (r *run) followedThrough() []sheet.Block {
	table := sheet.Table{Header: plain("question", "students"), RowHeaders: true, Caption: sheet.Plain("Correct by follow-through")}
	for i, q := range r.questions {
		var keys []string
		for _, s := range r.students {
			if s.scores[i].carried {
				keys = append(keys, s.Key)
			}
		}
		if len(keys) > 0 {
			table.Rows = append(table.Rows, plain(q.ID, some(keys, mostListed)))
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []sheet.Block{table}
}

func (r *run) totals() sheet.Bars {
	var counts [10]int
	for _, s := range r.students {
		if s.graded() && r.max > 0 {
			counts[min(int(math.Floor(s.total/r.max*10+1e-9)), 9)]++
		}
	}
	var chart sheet.Bars
	for i, count := range slices.Backward(counts[:]) {
		chart.Bars = append(chart.Bars, sheet.Bar{
			Label: sheet.Plain(fmt.Sprintf("%d–%d%%", 10*i, 10*i+10)), Share: float64(count) / float64(max(slices.Max(counts[:]), 1)), Value: sheet.Plain(strconv.Itoa(count)),
		})
	}
	return chart
}

// The groups of a question that are shown at once, and in all.
const mostOpen, mostGroups = 3, 15

func (r *run) mistakesSection(asks map[string]string) (blocks []sheet.Block) {
	for _, q := range r.questions {
		groups := r.mistakes.of(q.ID)
		if len(groups) == 0 {
			continue
		}
		var shown, folded []sheet.Block
		var rest []string
		answers := 0
		for i, g := range groups {
			switch answers += len(g.students); {
			case i < mostOpen:
				shown = append(shown, g.blocks(q)...)
			case i < mostGroups:
				folded = append(folded, g.blocks(q)...)
			default:
				rest = append(rest, g.students...)
			}
		}
		if len(rest) > 0 {
			folded = append(folded, say(sheet.Note, "In %s: %s.", plural(len(groups)-mostGroups, "more group"), some(rest, mostListed)))
		}
		blocks = append(blocks, sheet.Heading{Level: 2, Number: q.ID, Text: sheet.Plain(asks[q.ID]), Aside: plural(answers, "answer") + " in " + plural(len(groups), "group")})
		if blocks = append(blocks, shown...); len(folded) > 0 {
			blocks = append(blocks, sheet.Steps{Title: sheet.Plain(plural(len(groups)-mostOpen, "smaller group")), Blocks: folded})
		}
	}
	if len(blocks) == 0 {
		return nil
	}
	return append([]sheet.Block{heading("Wrong answers"), say(sheet.Body,
		"Answers that define one language are in one group, however they are written. Each group shows its shortest answer, and the feedback on that one.")}, blocks...)
}

var bases = map[exercises.Basis]string{
	exercises.SameFeedback:  " with the same feedback",
	exercises.SameLanguage:  " with the same language",
	exercises.SameStrings:   " whose languages start with the same strings",
	exercises.RightLanguage: " with the right language",
}

func (g *group) blocks(q exercises.Question) []sheet.Block {
	title, points := plural(len(g.students), "student"), number(g.lowest)
	if len(g.students) > 1 {
		title += bases[g.basis]
	}
	if g.highest > g.lowest {
		points += " to " + number(g.highest)
	}
	return []sheet.Block{
		sheet.Heading{Level: 3, Text: sheet.Plain(title), Aside: points + " / " + number(q.Points)},
		sheet.Code{Text: g.sample.answer}, sheet.Paragraph{Text: g.sample.text()}, say(sheet.Note, "%s", some(g.students, mostListed)),
	}
}
