package translation_test

import (
	"context"
	"fmt"

	"github.com/flc-workbench/flc/automata"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/translation"
)

func Example() {
	ctx := context.Background()
	scheme := Must(translation.ParseScheme(ctx, "S -> a S {a} | b S {b} | ε", translation.Options{}))
	mirror := Must(translation.New(ctx, scheme))
	fmt.Println(Must(mirror.Translate(ctx, automata.Word{"a", "a", "b"})).Outputs)

	copier := Must(translation.New(ctx, Must(translation.ParseExpr(ctx, "(a/a | b/b)*", translation.Options{}))))
	p := Must(translation.Compare(ctx, mirror, copier)).Earliest()
	fmt.Printf("only the scheme turns %v into %v\n", p.Source, p.Target)
	// Output:
	// [b a a]
	// only the scheme turns a b into b a
}
