package grade

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/flc-workbench/flc/exercises"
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
	length                    int
	student, answer, feedback string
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
		g.sample = sample{len(mark.Answer), student, shorten(mark.Answer, 600), shorten(mark.Feedback, 700)}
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
