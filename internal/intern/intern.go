// Package intern numbers sequences of words, such as the sets of states of a
// subset construction. It keeps them in flat arrays, which the garbage
// collector need not scan.
package intern

import "slices"

// Table gives each distinct key the next number. The zero value is empty.
type Table struct {
	words []uint64
	ends  []uint32
	slots []uint64 // the high half of a hash over the key's number plus one
}

// Len returns the number of keys.
func (t *Table) Len() int { return len(t.ends) }

// Key returns the key with a number. The caller must not change it.
func (t *Table) Key(id int) []uint64 {
	start := uint32(0)
	if id > 0 {
		start = t.ends[id-1]
	}
	return t.words[start:t.ends[id]]
}

// Add returns the number of key, and whether it is new. It keeps a copy.
func (t *Table) Add(key []uint64) (id int, added bool) {
	if 3*len(t.ends) >= 2*len(t.slots) {
		t.grow()
	}
	tag, mask := hash(key), uint64(len(t.slots)-1)
	i := tag & mask
	for ; t.slots[i] != 0; i = (i + 1) & mask {
		if id := int(uint32(t.slots[i])) - 1; t.slots[i]>>32 == tag && slices.Equal(t.Key(id), key) {
			return id, false
		}
	}
	// Doubling leaves far less garbage than append's gentler growth.
	if len(t.words)+len(key) > cap(t.words) {
		t.words = slices.Grow(t.words, len(t.words)+len(key))
	}
	t.words = append(t.words, key...)
	t.ends = append(t.ends, uint32(len(t.words)))
	t.slots[i] = tag<<32 | uint64(len(t.ends))
	return len(t.ends) - 1, true
}

// Batch holds keys that are added together. A large table is not in the cache,
// and the processor can wait for many slots in the time of one.
type Batch struct {
	words []uint64
	ends  []int
	warm  uint64 // keeps the compiler from dropping the reads ahead
}

// Add keeps a copy of a key.
func (b *Batch) Add(key []uint64) {
	b.words = append(b.words, key...)
	b.ends = append(b.ends, len(b.words))
}

// Full reports whether more keys would gain nothing.
func (b *Batch) Full() bool { return len(b.words) >= 256 }

// AddAll adds the keys of a batch in order, appends their numbers to ids, and empties the batch.
func (t *Table) AddAll(ids []int, b *Batch) []int {
	if len(t.slots) > 0 {
		start, mask := 0, uint64(len(t.slots)-1)
		for _, end := range b.ends {
			b.warm += t.slots[hash(b.words[start:end])&mask]
			start = end
		}
	}
	start := 0
	for _, end := range b.ends {
		id, _ := t.Add(b.words[start:end])
		ids, start = append(ids, id), end
	}
	b.words, b.ends = b.words[:0], b.ends[:0]
	return ids
}

// hash returns 32 bits.
func hash(key []uint64) uint64 {
	h := uint64(len(key))
	for _, w := range key {
		h = (h ^ w) * 0x9E3779B97F4A7C15
		h ^= h >> 29
	}
	return h * 0xBF58476D1CE4E5B9 >> 32
}

func (t *Table) grow() {
	slots := make([]uint64, max(16, 2*len(t.slots)))
	mask := uint64(len(slots) - 1)
	for _, s := range t.slots {
		if s == 0 {
			continue
		}
		i := s >> 32 & mask
		for slots[i] != 0 {
			i = (i + 1) & mask
		}
		slots[i] = s
	}
	t.slots, t.ends = slots, slices.Grow(t.ends, 2*len(slots)/3+1-len(t.ends))
}
