package pilot

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
)

// A string of terminals is packed into three bytes a symbol, so that it is its
// own map key and sorts in alphabet order, with the end marker last.
const (
	width     = 3
	packedEnd = "\xff\xff\xff"
)

func pack(terminal int) string {
	return string([]byte{byte(terminal >> 16), byte(terminal >> 8), byte(terminal)})
}

func unpack(packed string) LookAhead {
	symbols := make(LookAhead, len(packed)/width)
	for i := range symbols {
		s := packed[i*width:][:width]
		if symbols[i] = int(s[0])<<16 | int(s[1])<<8 | int(s[2]); s == packedEnd {
			symbols[i] = End
		}
	}
	return symbols
}

// prefixes is a growing set of strings of up to k terminals.
type prefixes struct {
	list    []string
	has     map[string]struct{}
	readers []int // the products that it is a factor of
}

func (p *prefixes) sorted() []LookAhead {
	out := make([]LookAhead, len(p.list))
	for i, s := range slices.Sorted(slices.Values(p.list)) {
		out[i] = unpack(s)
	}
	return out
}

// product says that a set holds the k-prefixes of left·right.
type product struct {
	set, left, right    *prefixes
	leftSeen, rightSeen int
}

// system finds the least sets that satisfy its products. Each pair of strings is joined once.
type system struct {
	k            int
	products     []product
	work, stored *limit.Meter
	buffer       []byte
}

// The costs of a look-up and of a stored string, against the pilot's bit sets.
const (
	lookUpCost = 12
	stringCost = 5
)

func newSystem(ctx context.Context, k int) *system {
	return &system{k: min(k, 1<<28), work: limit.NewMeter(ctx, limit.Work), stored: limit.NewMeter(ctx, limit.Items)}
}

func constant(s string) *prefixes {
	return &prefixes{list: []string{s}, has: map[string]struct{}{s: {}}}
}

func (s *system) require(set, left, right *prefixes) {
	left.readers, right.readers = append(left.readers, len(s.products)), append(right.readers, len(s.products))
	s.products = append(s.products, product{set: set, left: left, right: right})
}

func (s *system) solve() error {
	todo := newWorklist(len(s.products))
	for i := range s.products {
		todo.add(i)
	}
	for i, ok := todo.take(); ok; i, ok = todo.take() {
		p := &s.products[i]
		left, right, before := p.left.list, p.right.list, len(p.set.list)
		if len(right) == 0 {
			continue
		}
		if err := cmp.Or(s.join(p.set, left[p.leftSeen:], right), s.join(p.set, left[:p.leftSeen], right[p.rightSeen:])); err != nil {
			return err
		}
		if p.leftSeen, p.rightSeen = len(left), len(right); len(p.set.list) > before {
			for _, reader := range p.set.readers {
				todo.add(reader)
			}
		}
	}
	return nil
}

func (s *system) join(set *prefixes, left, right []string) error {
	if len(right) == 0 {
		return nil
	}
	cuts := map[int][]string{0: {""}} // the different prefixes of right, by their length
	for _, x := range left {
		room := s.k*width - len(x)
		if strings.HasSuffix(x, packedEnd) {
			room = 0
		}
		if cuts[room] == nil {
			cuts[room] = cut(right, room)
			if err := s.work.Add(len(right) * (lookUpCost + len(x)/8)); err != nil {
				return err
			}
		}
		for _, y := range cuts[room] {
			if err := s.add(set, x, y); err != nil {
				return err
			}
		}
	}
	return nil
}

func cut(list []string, length int) []string {
	var out []string
	seen := map[string]bool{}
	for _, s := range list {
		if s = s[:min(len(s), length)]; !seen[s] {
			seen[s], out = true, append(out, s)
		}
	}
	return out
}

func (s *system) add(set *prefixes, x, y string) error {
	s.buffer = append(append(s.buffer[:0], x...), y...)
	if _, ok := set.has[string(s.buffer)]; ok {
		return s.work.Add(lookUpCost + len(s.buffer)/8)
	}
	if set.has == nil {
		set.has = map[string]struct{}{}
	}
	joined := x + y
	set.has[joined], set.list = struct{}{}, append(set.list, joined)
	return s.stored.Add(stringCost + len(joined)/width)
}
