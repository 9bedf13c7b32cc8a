package grade

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
)

// mistakes gathers the wrong answers of a class into groups. It keeps two short texts of each group, and no objects.
type mistakes struct {
	mu         sync.Mutex
	byQuestion map[string]map[exercises.Group]*group
}

type group struct {
	basis           exercises.Basis
	students        []string
	lowest, highest float64
	sample          sample
}

// sample is the shortest answer of a group; of equals, that of the first student.
type sample struct {
	length          int
	student, answer string
	feedback        []piece
}

// piece is a sheet.Span at a fifth of its size, as there may be a group for nearly every wrong answer.
type piece struct {
	text  string
	style sheet.Style
}

// pieces keeps the start of the sentences that the feedback opens with.
func pieces(mark exercises.Mark) (kept []piece) {
	room := 700
	paragraph, _ := mark.Blocks()[0].(sheet.Paragraph)
	for _, span := range paragraph.Text {
		text := shorten(sheet.Text{span}.String(), room)
		if last := len(kept) - 1; last >= 0 && kept[last].style == span.Style {
			kept[last].text += text
		} else {
			kept = append(kept, piece{text, span.Style})
		}
		if room -= len(text); room < 0 {
			break
		}
	}
	return slices.Clone(kept)
}

func (s sample) text() (text sheet.Text) {
	for _, p := range s.feedback {
		text = append(text, sheet.Span{Text: p.text, Style: p.style})
	}
	return text
}

func (m *mistakes) add(ctx context.Context, student string, mark exercises.Mark) {
	key, wrong := mark.Group(ctx)
	if !wrong {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.byQuestion == nil {
		m.byQuestion = map[string]map[exercises.Group]*group{}
	}
	if m.byQuestion[mark.ID] == nil {
		m.byQuestion[mark.ID] = map[exercises.Group]*group{}
	}
	g := m.byQuestion[mark.ID][key]
	if g == nil {
		g = &group{basis: key.Basis, lowest: mark.Score}
		m.byQuestion[mark.ID][key] = g
	}
	if len(g.students) == 0 || cmp.Or(len(mark.Answer)-g.sample.length, cmp.Compare(student, g.sample.student)) < 0 {
		g.sample = sample{len(mark.Answer), student, shorten(mark.Answer, 600), pieces(mark)}
	}
	g.students, g.lowest, g.highest = append(g.students, student), min(g.lowest, mark.Score), max(g.highest, mark.Score)
}

// of returns the groups of a question, the largest first.
func (m *mistakes) of(id string) []*group {
	groups := slices.Collect(maps.Values(m.byQuestion[id]))
	for _, g := range groups {
		slices.Sort(g.students)
	}
	slices.SortFunc(groups, func(a, b *group) int {
		return cmp.Or(len(b.students)-len(a.students), cmp.Compare(a.students[0], b.students[0]))
	})
	return groups
}
