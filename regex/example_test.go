package regex_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flc-workbench/flc/regex"
)

func ExampleBerrySethi() {
	ctx := context.Background()
	e, err := regex.Parse(ctx, "(a|b)* b (b|c)*", regex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	marking, err := regex.Mark(ctx, e, nil)
	if err != nil {
		log.Fatal(err)
	}
	states, err := regex.BerrySethi(ctx, marking)
	if err != nil {
		log.Fatal(err)
	}
	back, err := regex.BMC(ctx, states.Automaton, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(states.Automaton.Size(), "states:", back.Expr)
	// Output: 3 states: (a* b)+ [c (b | c)*]
}
