package exercises

import (
	"context"
	"fmt"
)

// JFLAP returns the object that the last question makes as a .jff file.
func (s *Solution) JFLAP(ctx context.Context) ([]byte, error) {
	if err := s.Err(); err != nil {
		return nil, err
	}
	last := s.solved[len(s.solved)-1]
	if last.result.Object == nil {
		return nil, fmt.Errorf("%s makes no automaton, grammar or expression here that a JFLAP file could hold; to convert an object as it is, ask design", last.Ask)
	}
	return last.result.Object.JFLAP(ctx)
}
