package automata_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flc-workbench/flc/automata"
)

func ExampleMinimise() {
	ctx := context.Background()
	a, err := automata.Parse(ctx, `
		initial p
		final r
		p -a,b-> p -a-> q -b-> r`, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	m, err := automata.Minimise(ctx, a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(m)
	// Output:
	// initial 1
	// final 3
	// 1 -a-> 2
	// 1 -b-> 1
	// 2 -a-> 2
	// 2 -b-> 3
	// 3 -a-> 2
	// 3 -b-> 1
}
