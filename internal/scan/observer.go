package scan

import "context"

// Observer hears what a parser notices besides its result. It travels in the
// context, so that the public parsers need no parameter for it.
type Observer struct {
	// Warn receives what is legal but probably not meant.
	Warn func(*Error)
	// Terminal receives each use of a terminal and its byte offset. The alphabet
	// of an exercise is inferred from these, or checked against them.
	Terminal func(name string, offset int)
}

type observerKey struct{}

// Observe returns a context whose parsers report to o.
func Observe(ctx context.Context, o Observer) context.Context {
	return context.WithValue(ctx, observerKey{}, o)
}

// ObserverOf returns the context's observer. None of its functions is nil.
func ObserverOf(ctx context.Context) Observer {
	o, _ := ctx.Value(observerKey{}).(Observer)
	if o.Warn == nil {
		o.Warn = func(*Error) {}
	}
	if o.Terminal == nil {
		o.Terminal = func(string, int) {}
	}
	return o
}
