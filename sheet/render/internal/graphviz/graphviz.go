// Package graphviz asks the embedded Graphviz for the positions of boxes, and for nothing else.
package graphviz

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"

	gv "github.com/goccy/go-graphviz"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/graphviz/privatetmp"
	"github.com/flc-workbench/flc/sheet/render/internal/memo"
)

func init() { privatetmp.Restore() }

// Link pulls two boxes together, and From to the left of To.
type Link struct {
	From, To, Weight int
}

var (
	// turn lets one caller at a time into Graphviz. Unlike a mutex, waiting for it can be cancelled.
	turn = make(chan struct{}, 1)
	// Graphviz never frees all of a layout's memory, so none is made twice.
	cache  = memo.Cache[[]geom.Point]{Size: 4096}
	engine = sync.OnceValues(func() (*gv.Graphviz, error) { return gv.New(context.Background()) })
)

// Ranks arranges boxes of the given heights in columns, at least gap apart within
// a column, and returns their centres. The result is shared: do not change it.
func Ranks(ctx context.Context, heights []float64, links []Link, gap float64) ([]geom.Point, error) {
	const inch = 72
	var dot bytes.Buffer
	fmt.Fprintf(&dot, `digraph{rankdir=LR;splines=none;nodesep=%.2f;node[shape=box,fixedsize=true,width=1,label=" "];`, gap/inch)
	for i, h := range heights {
		fmt.Fprintf(&dot, "%d[height=%.1f];", i, h/inch)
	}
	for _, l := range links {
		fmt.Fprintf(&dot, "%d->%d[weight=%d];", l.From, l.To, l.Weight)
	}
	dot.WriteString("}")
	return cache.Get(dot.Bytes(), func() ([]geom.Point, error) {
		select {
		case turn <- struct{}{}:
			defer func() { <-turn }()
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		out, err := run(context.WithoutCancel(ctx), dot.Bytes())
		if err != nil {
			return nil, fmt.Errorf("graphviz: %w", err)
		}
		return centres(out, len(heights))
	})
}

func run(ctx context.Context, dot []byte) ([]byte, error) {
	g, err := engine()
	if err != nil {
		return nil, err
	}
	graph, err := gv.ParseBytes(dot)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = g.Render(ctx, graph, "json0", &out)
	return out.Bytes(), errors.Join(err, graph.Close())
}

func centres(json0 []byte, n int) ([]geom.Point, error) {
	var layout struct{ Objects []struct{ Pos string } }
	if err := json.Unmarshal(json0, &layout); err != nil {
		return nil, fmt.Errorf("graphviz: %w", err)
	}
	if len(layout.Objects) != n {
		return nil, fmt.Errorf("graphviz placed %d of %d nodes", len(layout.Objects), n)
	}
	points := make([]geom.Point, n)
	for i, o := range layout.Objects {
		if _, err := fmt.Sscanf(o.Pos, "%g,%g", &points[i].X, &points[i].Y); err != nil {
			return nil, fmt.Errorf("graphviz: position %q: %w", o.Pos, err)
		}
		points[i].Y = -points[i].Y
	}
	return points, nil
}
