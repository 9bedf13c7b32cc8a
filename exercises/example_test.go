package exercises_test

import (
	"context"
	"fmt"
	"log"

	"github.com/flc-workbench/flc/exercises"
)

func Example() {
	ctx := context.Background()
	exam, err := exercises.Load(ctx, exercises.File{Name: "exam.yaml", Data: []byte(`
exercises:
  - id: 1
    given:
      A: {automaton: "initial 1\nfinal 1\n1 -a-> 2 -b-> 1"}
    questions:
      - {id: a, ask: bmc}`)})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := exercises.Solve(ctx, exam)
	if err != nil {
		log.Fatal(err)
	}
	answers, err := exercises.LoadAnswers(ctx, exam, exercises.File{Name: "answers.yaml", Data: []byte(`answers: {1.a: "(a b)+"}`)})
	if err != nil {
		log.Fatal(err)
	}
	report, err := exercises.Check(ctx, solution, answers)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Marks[0].Status, report.Marks[0].Feedback)
	// Output: partial It misses the string ε. It seems that you forgot ε: with it, no difference is left.
}
