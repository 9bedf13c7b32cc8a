package pilot_test

import (
	"context"
	"fmt"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

func Example() {
	ctx := context.Background()
	g, _ := grammar.Parse(ctx, "S -> a (B c)*\nB -> S b | ε", grammar.Options{})
	net, _ := grammar.NetOf(ctx, g)
	p, _ := pilot.Build(ctx, net)
	run, _ := p.Run(ctx, automata.Word{"a", "c", "a", "b", "c"})
	fmt.Println(p.Size(), "m-states,", len(p.Conflicts), "conflicts:", run.Tree)
	// Output: 7 m-states, 0 conflicts: S(a B(ε) c B(S(a) b) c)
}

func ExampleGuideSets() {
	ctx := context.Background()
	g, _ := grammar.Parse(ctx, "S -> A | a c\nA -> a b", grammar.Options{})
	net, _ := grammar.NetOf(ctx, g)
	one, _ := pilot.GuideSets(ctx, net, 1)
	two, _ := pilot.GuideSets(ctx, net, 2)
	clash := one.Clashes[0]
	fmt.Println(net.StateName(clash.State), "clashes on", clash.On[0].Word(net), "with k = 1; with k = 2:", len(two.Clashes))
	// Output: 0_S clashes on a with k = 1; with k = 2: 0
}
