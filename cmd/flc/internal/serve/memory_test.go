package serve

import (
	"fmt"
	"math/rand/v2"
	"net/http/httptest"
	"runtime"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/testkit"
)

// BenchmarkPreviews draws a new automaton each time, and reports the memory that is still held at the end.
func BenchmarkPreviews(b *testing.B) {
	h := testkit.Must(New(b.Context(), Config{Exams: []exercises.File{{Name: "home work", Data: []byte(homework)}}}))
	random := rand.New(rand.NewPCG(1, 2))
	for b.Loop() {
		answer := "initial 0\nfinal 1"
		for arc := range 9 {
			answer += fmt.Sprintf("\n%d -%c-> %d", arc%6, 'a'+random.IntN(3), random.IntN(6))
		}
		w := httptest.NewRecorder()
		if h.ServeHTTP(w, newRequest(b.Context(), work+"/preview/1.a", typing("1.a", answer))); w.Code != 200 {
			b.Fatal(w.Body)
		}
	}
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	b.ReportMetric(float64(stats.HeapAlloc)/(1<<20), "MB-held")
	runtime.KeepAlive(h)
}
