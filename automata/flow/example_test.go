package flow_test

import (
	"context"
	"fmt"

	"github.com/flc-workbench/flc/automata/flow"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func Example() {
	ctx := context.Background()
	p := Must(flow.Parse(ctx, `
		1: read(n)
		2: if n > 0 -> 3 4
		3: n = n - step -> 2
		4: write(n)`))
	fmt.Println(Must(flow.Liveness(ctx, p)).In(1))
	fmt.Println(Must(flow.Reaching(ctx, p)).In(3))
	// Output:
	// [n step]
	// [n1 n3]
}
