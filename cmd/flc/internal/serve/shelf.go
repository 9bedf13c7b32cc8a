package serve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/generate"
	"github.com/flc-workbench/flc/exercises/library"
	"github.com/flc-workbench/flc/internal/lazy"
)

// paper is an exam that can be practised.
type paper struct {
	ID        string `json:"id"`
	Title     string `json:"title"`
	Origin    string `json:"origin"` // given, bundled or generated
	Questions int    `json:"questions"`

	source   []byte
	exam     *exercises.Exam
	solution lazy.Value[*exercises.Solution]
}

func loadPaper(ctx context.Context, id, origin string, f exercises.File) (*paper, error) {
	exam, err := exercises.Load(ctx, f)
	if err != nil {
		return nil, err
	}
	return &paper{ID: id, Title: cmp.Or(exam.Title, id), Origin: origin, Questions: len(exam.Questions()), source: f.Data, exam: exam}, nil
}

func (p *paper) solve(ctx context.Context) (*exercises.Solution, error) {
	return p.solution.Get(func() (*exercises.Solution, error) { return exercises.Solve(ctx, p.exam) })
}

// mostGenerated is how many generated papers are kept. One that is dropped is made again from its seed.
const mostGenerated = 64

// shelf holds the papers.
type shelf struct {
	listed []*paper
	// generators are what can be generated, as the paper "NAME:SEED".
	generators []generator

	mu        sync.Mutex
	generated []*paper // the one used last is last
}

type generator struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
}

func newShelf(ctx context.Context, c Config) (*shelf, error) {
	s := &shelf{generators: []generator{}}
	var errs []error
	for _, f := range c.Exams {
		errs = append(errs, s.give(ctx, f, c.Warn))
	}
	for _, name := range library.Names() {
		if f, _ := library.Open(name); s.find(name) == nil && (!c.NoSolutions || len(c.Exams) == 0) {
			p, err := loadPaper(ctx, name, "bundled", f)
			if errs = append(errs, err); err == nil {
				s.listed = append(s.listed, p)
			}
		}
	}
	if !c.NoSolutions {
		for _, k := range generate.Kinds() {
			s.generators = append(s.generators, generator{k.Name, k.Summary})
		}
	}
	return s, errors.Join(errs...)
}

var unfitForID = regexp.MustCompile(`[^\pL\pN_-]+`)

// give solves an exam at once, so that its teacher hears of its faults before a student does.
func (s *shelf) give(ctx context.Context, f exercises.File, warn func(string)) error {
	name := cmp.Or(unfitForID.ReplaceAllString(strings.TrimSuffix(filepath.Base(f.Name), filepath.Ext(f.Name)), "-"), "exam")
	id := name
	for n := 2; s.find(id) != nil; n++ {
		id = name + "-" + strconv.Itoa(n)
	}
	p, err := loadPaper(ctx, id, "given", f)
	if err != nil {
		return err
	}
	solution, err := p.solve(ctx)
	if err != nil {
		return err
	}
	s.listed = append(s.listed, p)
	for _, w := range p.exam.Warnings {
		warn(w.String())
	}
	if err := solution.Err(); err != nil {
		warn(err.Error())
	}
	if refuted := solution.Refuted(); len(refuted) > 0 {
		warn(fmt.Sprintf("%s: the model solution is refuted in %s", f.Name, strings.Join(refuted, ", ")))
	}
	return nil
}

func (s *shelf) find(id string) *paper {
	if i := slices.IndexFunc(s.listed, func(p *paper) bool { return p.ID == id }); i >= 0 {
		return s.listed[i]
	}
	return nil
}

// open returns the paper that a request names.
func (s *shelf) open(r *http.Request) (*paper, error) {
	id := r.PathValue("paper")
	if p := cmp.Or(s.find(id), s.recall(id, nil)); p != nil {
		return p, nil
	}
	name, digits, _ := strings.Cut(id, ":")
	seed, err := strconv.ParseUint(digits, 10, 64)
	if err != nil || !slices.ContainsFunc(s.generators, func(g generator) bool { return g.Name == name }) {
		return nil, refuse(http.StatusNotFound, "there is no paper %q", id)
	}
	data, err := generate.File(r.Context(), name, seed, generate.Options{})
	if err != nil {
		return nil, err
	}
	p, err := loadPaper(r.Context(), id, "generated", exercises.File{Name: id, Data: data})
	if err != nil {
		return nil, err
	}
	return s.recall(id, p), nil
}

// recall returns a generated paper that is kept, or else keeps and returns fresh, which may be nil.
func (s *shelf) recall(id string, fresh *paper) *paper {
	s.mu.Lock()
	defer s.mu.Unlock()
	if i := slices.IndexFunc(s.generated, func(p *paper) bool { return p.ID == id }); i >= 0 {
		fresh = s.generated[i]
		s.generated = slices.Delete(s.generated, i, i+1)
	}
	if fresh != nil {
		s.generated = append(s.generated, fresh)
		s.generated = slices.Delete(s.generated, 0, max(len(s.generated)-mostGenerated, 0))
	}
	return fresh
}
