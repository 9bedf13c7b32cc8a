// Package layout turns a drawing into a scene. It is safe for concurrent use.
package layout

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/memo"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// The largest drawings that are laid out.
const (
	MostNodes     = 60  // of a graph
	MostRowNodes  = 150 // of a graph in rows or sites
	MostArcs      = 200 // once parallel ones are merged
	MostTreeNodes = 600
	MostLabel     = 600  // characters in one label
	widestScene   = 4000 // points, either way
)

// The room for a figure on a page of A4 or Letter, with some left for a heading and a caption.
var (
	Upright = geom.Pt(483, 600)
	Turned  = geom.Pt(665, 410)
)

var (
	normalPen = typeset.Pen{Size: 10}
	smallPen  = typeset.Pen{Size: 9}
)

// ErrTooLarge says that a drawing is too large or too dense to be read as a picture.
var ErrTooLarge = errors.New("the figure is too large to draw")

// Options are the choices that every format is given.
type Options struct {
	Letter, DoubleCircles bool
	Warn                  func(message string) `json:"-"` // never nil
}

// A nil scene records that the drawing is too large.
var cache = memo.Cache[*scene.Scene]{Size: 128}

// Draw lays a drawing out in one piece, if possible no larger than an upright page.
// In the result no label touches another label, a node or an arc.
func Draw(ctx context.Context, d sheet.Drawing, o Options) (*scene.Scene, error) {
	switch d := d.(type) {
	case sheet.Graph:
		if err := Check(d); err != nil {
			return nil, err
		}
		return drawPart(ctx, d, len(d.Nodes), o)
	case sheet.Tree:
		if count(d, MostTreeNodes) > MostTreeNodes {
			return nil, ErrTooLarge
		}
		return tree(newTwig(d)), nil
	case sheet.Bars:
		return bars(d), nil
	}
	return nil, errors.New("a figure has no drawing")
}

// Forget empties the cache of scenes, so that a benchmark measures their layout.
func Forget() { cache.Clear() }

// Prepare lays figures out on all processors, so that [Draw] finds them in the cache.
func Prepare(ctx context.Context, figures []sheet.Figure, o Options) {
	var next atomic.Int64
	var workers sync.WaitGroup
	n := min(len(figures), cache.Size)
	for range min(runtime.GOMAXPROCS(0), n-1) {
		workers.Go(func() {
			defer func() { _ = recover() }() // errors and panics alike are met again, by the caller's own Draw
			for i := next.Add(1); i <= int64(n); i = next.Add(1) {
				_, _ = Draw(ctx, figures[i-1].Drawing, o)
			}
		})
	}
	workers.Wait()
}

// drawPart draws the first shown nodes of g. An arc to any other node ends at its name.
func drawPart(ctx context.Context, g sheet.Graph, shown int, o Options) (*scene.Scene, error) {
	if shown > MostRowNodes || shown > MostNodes && len(g.Rows)+len(g.Sites) == 0 {
		return nil, ErrTooLarge
	}
	key, err := json.Marshal(g)
	if err != nil {
		return nil, err
	}
	s, err := cache.Get(fmt.Append(key, shown, o.DoubleCircles), func() (*scene.Scene, error) {
		return newGraph(g, shown, o).draw(ctx)
	})
	if s == nil && err == nil {
		err = ErrTooLarge
	}
	return s, err
}

// Check rejects a graph whose indices do not hold together.
func Check(g sheet.Graph) error {
	known := func(v int) bool { return v >= 0 && v < len(g.Nodes) }
	for _, e := range g.Edges {
		if !known(e.From) || !known(e.To) {
			return fmt.Errorf("a graph of %d nodes has an arc from %d to %d", len(g.Nodes), e.From, e.To)
		}
	}
	var inRows, inSites []int
	for _, row := range g.Rows {
		inRows = append(inRows, row.Nodes...)
	}
	for i, site := range g.Sites {
		if i > 0 && (site.Parent < 0 || site.Parent >= i) {
			return fmt.Errorf("site %d of a graph does not come after its parent", i)
		}
		inSites = append(append(append(inSites, site.Symbol), site.Left...), site.Right...)
	}
	once := func(nodes []int) bool {
		slices.Sort(nodes)
		return len(nodes) == len(g.Nodes) && len(slices.Compact(nodes)) == len(nodes) && !slices.ContainsFunc(nodes, func(v int) bool { return !known(v) })
	}
	if len(g.Rows) > 0 && !once(inRows) || len(g.Sites) > 0 && !once(inSites) {
		return errors.New("the rows or the sites of a graph do not hold each node once")
	}
	return nil
}

// Instead returns what stands for a figure that is too large to draw.
func Instead(f sheet.Figure) []sheet.Block {
	note := sheet.Paragraph{Role: sheet.Note, Text: sheet.Plain("Too large to draw, so it is listed.")}
	if caption := f.Caption.String(); caption != "" {
		gap := sheet.Plain(". ")
		if strings.HasSuffix(caption, ".") {
			gap = sheet.Plain(" ")
		}
		note.Text = sheet.Join([]sheet.Text{f.Caption, note.Text}, gap)
	}
	switch d := f.Drawing.(type) {
	case sheet.Graph:
		return []sheet.Block{note, listing.Graph(d)}
	case sheet.Tree:
		return []sheet.Block{note, sheet.Code{Text: strings.Join(listing.Outline(d), "\n")}}
	}
	return []sheet.Block{note}
}
