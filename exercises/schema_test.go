package exercises_test

import (
	"bytes"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	. "github.com/flc-workbench/flc/internal/testkit"
)

// The schema is judged by another library's validator, on files that flc itself takes or refuses.
func TestSchemaAgreesWithLoad(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	Must(0, compiler.AddResource("flc.json", Must(jsonschema.UnmarshalJSON(bytes.NewReader(exercises.Schema())))))
	schema := Must(compiler.Compile("flc.json"))
	files := map[string]bool{about("minimize, of: R, space: 3"): true, about(`design, of: G, solution: {grammar: "S -> a b"}`): true}
	for _, name := range library.Names() {
		f, _ := library.Open(name)
		files[string(f.Data)] = true
	}
	for _, a := range exercises.Asks() {
		files[exercises.SampleExam(a)] = true
	}
	for _, question := range []string{"minimse, of: R", "member, of: R", "bmc, of: N, input: a", "guide-sets, of: G, k: 0", "transform, of: G, to: kuroda", "bmc, of: N, points: many"} {
		files[about(question)] = false
	}
	files["title: none"], files["exercises: [{given: {R: {regex: a, grammar: b}}, questions: [{ask: bmc}]}]"] = false, false
	for text, valid := range files {
		var document map[string]any // the validator takes no other type
		Must(0, yaml.Unmarshal([]byte(text), &document))
		_, refused := exercises.Load(t.Context(), file(text))
		if invalid := schema.Validate(document); (invalid == nil) != valid || (refused == nil) != valid {
			t.Errorf("%.200s\nthe schema: %v\nflc: %v", text, invalid, refused)
		}
	}
}
