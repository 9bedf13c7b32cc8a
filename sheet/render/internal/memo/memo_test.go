package memo

import (
	"fmt"
	"testing"
)

func TestCacheIsBoundedAndKeepsWhatIsUsed(t *testing.T) {
	c, computed := Cache[int]{Size: 10}, 0
	for i := range 1000 {
		for _, key := range []int{-1, i} {
			if v, _ := c.Get(fmt.Append(nil, key), func() (int, error) { computed++; return key, nil }); v != key {
				t.Fatalf("got %d for %d", v, key)
			}
		}
	}
	if kept := len(c.recent) + len(c.older); kept > 20 || computed != 1001 {
		t.Errorf("kept %d, computed %d", kept, computed)
	}
}
