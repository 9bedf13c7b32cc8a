package earley_test

import (
	"context"
	"fmt"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/grammar"
)

func Example() {
	ctx := context.Background()
	g, _ := grammar.Parse(ctx, "S -> A | b | a b\nA -> a S", grammar.Options{})
	net, _ := grammar.NetOf(ctx, g)
	vector, _ := earley.Parse(ctx, net, automata.Word{"a", "a", "b"})
	count, _ := vector.Count(ctx)
	trees, _ := vector.Trees(ctx, 10)
	fmt.Println(vector.Accepted(), count, trees)
	// Output: true 2 [S(A(a S(a b))) S(A(a S(A(a S(b)))))]
}
