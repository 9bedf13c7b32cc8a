package attr_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example() {
	ctx := context.Background()
	g := must(attr.Parse(ctx, `
		right scale: F
		left v: N, F
		N -> . F
		  scale2 = 1/2; v0 = v2
		F -> 0 F
		  scale2 = scale0 / 2; v0 = v2
		F -> 1 F
		  scale2 = scale0 / 2; v0 = scale0 + v2
		F -> ε
		  v0 = 0`, attr.Options{}))
	word := automata.Word{".", "1", "0", "1"}

	vector := must(earley.Parse(ctx, must(g.Net(ctx)), word))
	tree := must(g.Bind(ctx, must(vector.Trees(ctx, 1))[0]))
	fmt.Println(must(tree.Decorate(ctx, nil, attr.Topological)).Root())

	// This grammar needs no tree: it can be evaluated while parsing.
	fmt.Println(must(g.Run(ctx, word, nil)).Root)
	// Output:
	// [0.625]
	// [0.625]
}

func ExampleGrammar_Circularity() {
	ctx := context.Background()
	g := must(attr.Parse(ctx, `
		right x: A
		left u: A
		S -> A
		  x1 = u1
		A -> a
		  u0 = 1
		A -> b b
		  u0 = x0`, attr.Options{}))
	fmt.Println(must(g.Circularity(ctx)).Witness)
	// Output: S(A(b b))
}
