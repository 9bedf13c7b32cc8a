package ask

import (
	"bytes"
	"encoding/json"

	"github.com/flc-workbench/flc/automata"
)

// Fact is one key of a JSON object.
type Fact struct {
	Key   string
	Value json.RawMessage
}

// Facts is a JSON object whose keys keep their order.
type Facts []Fact

// F returns a fact. The value is plain data, so encoding it cannot fail. A nil list is written as [].
func F[T any](key string, value T) Fact {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic("ask: the fact " + key + " is not plain data: " + err.Error())
	}
	encoded := bytes.TrimSpace(b.Bytes())
	if string(encoded) == "null" {
		encoded = []byte("[]")
	}
	return Fact{key, encoded}
}

// MarshalJSON implements json.Marshaler.
func (facts Facts) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, f := range facts {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(append(out, F("", f.Key).Value...), ':'), f.Value...)
	}
	return append(out, '}'), nil
}

// Witness appends a string under a key, if there is one.
func (facts Facts) Witness(key string, w *automata.Word) Facts {
	if w == nil {
		return facts
	}
	return append(facts, F(key, w.String()))
}

// Map returns the JSON list of what each element turns into. It is never nil.
func Map[E, T any](list []E, convert func(E) T) []T {
	out := make([]T, len(list))
	for i, e := range list {
		out[i] = convert(e)
	}
	return out
}

// Words returns a list of strings as JSON has it.
func Words(words []automata.Word) []string { return Map(words, automata.Word.String) }

type automatonJSON struct {
	States  []string    `json:"states"`
	Initial []string    `json:"initial"`
	Final   []string    `json:"final"`
	Arcs    [][3]string `json:"arcs"`
}

// Automaton returns the fact "automaton".
func Automaton(a *automata.Automaton) Fact {
	j := automatonJSON{Final: []string{}, Initial: Map(a.Initial, a.Name)}
	for q, final := range a.Final {
		if j.States = append(j.States, a.Name(q)); final {
			j.Final = append(j.Final, j.States[q])
		}
	}
	j.Arcs = Map(a.Arcs, func(arc automata.Arc) [3]string { return [3]string{j.States[arc.From], a.Label(arc), j.States[arc.To]} })
	return F("automaton", j)
}
