package graphviz

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

func TestRanksFromManyGoroutines(t *testing.T) {
	var all sync.WaitGroup
	for i := range 16 {
		all.Go(func() {
			h := float64(20 + 10*i)
			p, err := Ranks(t.Context(), []float64{20, h, h}, []Link{{0, 1, 1}, {0, 2, 1}}, 30)
			if err != nil || p[0].X >= p[1].X || p[1].X != p[2].X || max(p[1].Y-p[2].Y, p[2].Y-p[1].Y) < h+25 {
				t.Errorf("got %v, %v", p, err)
			}
		})
	}
	all.Wait()
	if os.Getenv("FLC_TEST_PRINT_TMPDIR") != "" {
		fmt.Printf("TMPDIR=%s.\n", os.Getenv("TMPDIR"))
	}
}

// The test program starts again with a shared TMPDIR that it must leave alone.
func TestStartLeavesTheSharedFolderAlone(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the cache folder is chosen as on Linux")
	}
	for name, cache := range map[string]string{"cache folder": t.TempDir(), "no home": ""} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			shared := t.TempDir()
			child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=TestRanksFromManyGoroutines")
			child.Env = append(os.Environ(), "FLC_TEST_PRINT_TMPDIR=1", "TMPDIR="+shared, "HOME=", "XDG_CACHE_HOME="+cache)
			if out, err := child.CombinedOutput(); err != nil || !strings.Contains(string(out), "TMPDIR="+shared+".") {
				t.Fatalf("TMPDIR was not restored, or the program failed: %v\n%s", err, out)
			}
			if left, _ := os.ReadDir(shared); len(left) > 0 {
				t.Errorf("%s was made in the shared folder", left[0].Name())
			}
			if cache == "" {
				return
			}
			info, err := os.Stat(filepath.Join(cache, "flc"))
			if _, missing := os.Stat(filepath.Join(cache, "flc", "go-graphviz")); err != nil || missing != nil || info.Mode().Perm() != 0o700 {
				t.Errorf("no private cache: %v, %v, %v", info, err, missing)
			}
		})
	}
}
