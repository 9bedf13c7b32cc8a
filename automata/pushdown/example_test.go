package pushdown_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
)

func Example() {
	ctx := context.Background()
	a, err := pushdown.Parse(ctx, `
		initial 1
		stack Z
		accept empty
		1 -a, Z / A-> 1 -a, A / A A-> 1
		1 -b, A / ε-> 2 -b, A / ε-> 2`, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	run, err := pushdown.Run(ctx, a, automata.Word{"a", "a", "b", "b"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Deterministic(), run.Accepted, run.Moves)
	// Output: true true [0 1 2 3]
}
