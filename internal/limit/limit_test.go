package limit_test

import (
	"testing"

	"github.com/flc-workbench/flc/internal/limit"
)

func TestAMeterFailsJustPastItsLimit(t *testing.T) {
	m := limit.NewMeter(limit.With(t.Context(), limit.States, 10_000), limit.States)
	for m.Add(1) == nil {
		continue
	}
	if m.Used() != 10_001 {
		t.Errorf("failed at %d", m.Used())
	}
}

func TestPooledMetersCountTogether(t *testing.T) {
	alone := limit.With(t.Context(), limit.Work, 100)
	pooled := limit.Pool(alone)
	for i := range 2 {
		if err := limit.NewMeter(alone, limit.Work).Add(60); err != nil {
			t.Error(err)
		}
		if err := limit.NewMeter(limit.Pool(pooled), limit.Work).Add(60); limit.Reached(err) != (i == 1) {
			t.Errorf("meter %d: %v", i, err)
		}
	}
}
