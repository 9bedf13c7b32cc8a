//go:build linux

package grade

import (
	"syscall"
	"testing"
	"time"
)

// BenchmarkClass grades 1,000 varied submissions of a whole exam, from files to
// files. The peak is that of the process, so run one paper at a time.
func BenchmarkClass(b *testing.B) {
	for _, name := range []string{"exam-2016-09-06", "exam-2018-02-07"} {
		b.Run(name, func(b *testing.B) {
			in := b.TempDir()
			writeClass(b, paper(name), in, 1000)
			before, _ := usage(b)
			for b.Loop() {
				if _, err := gradeFolder(b.Context(), paper(name), in, b.TempDir()); err != nil {
					b.Fatal(err)
				}
			}
			after, peak := usage(b)
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "wall-s")
			b.ReportMetric((after-before).Seconds()/float64(b.N), "cpu-s")
			b.ReportMetric(peak, "peak-MB")
		})
	}
}

func usage(b *testing.B) (cpu time.Duration, peakMB float64) {
	var u syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &u); err != nil {
		b.Fatal(err)
	}
	return time.Duration(u.Utime.Nano() + u.Stime.Nano()), float64(u.Maxrss) / 1024
}
