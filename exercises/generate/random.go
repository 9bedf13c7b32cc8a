package generate

import (
	"hash/crc32"
	"slices"
)

// random is the SplitMix64 generator of Steele, Lea and Flood. The standard library
// does not promise that its ranges and shuffles stay the same.
type random struct{ state uint64 }

// newRandom gives each purpose its own stream from one seed.
func newRandom(purpose string, seed uint64) *random {
	r := &random{seed}
	r.state = r.next() ^ uint64(crc32.ChecksumIEEE([]byte(purpose)))
	return r
}

func (r *random) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below returns one of 0 to n-1.
func (r *random) below(n int) int { return int(r.next() % uint64(n)) }

// between includes both ends.
func (r *random) between(least, most int) int { return least + r.below(most-least+1) }

func (r *random) chance(percent int) bool { return r.below(100) < percent }

func (r *random) pick(choices ...string) string { return oneOf(r, choices) }

func oneOf[T any](r *random, choices []T) T { return choices[r.below(len(choices))] }

func (r *random) shuffled(words ...string) []string {
	words = slices.Clone(words)
	for i := range words {
		j := r.below(i + 1)
		words[i], words[j] = words[j], words[i]
	}
	return words
}
