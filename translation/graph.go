package translation

// queue gives its values back by least length, and in the order of arrival among equals.
type queue[T any] struct {
	heap    []queued[T]
	arrived int
}

type queued[T any] struct {
	length, arrival int
	value           T
}

func (q *queue[T]) len() int { return len(q.heap) }

func (q *queue[T]) before(i, j int) bool {
	a, b := &q.heap[i], &q.heap[j]
	return a.length < b.length || a.length == b.length && a.arrival < b.arrival
}

func (q *queue[T]) push(length int, value T) {
	q.heap, q.arrived = append(q.heap, queued[T]{length, q.arrived, value}), q.arrived+1
	for i := len(q.heap) - 1; i > 0 && q.before(i, (i-1)/2); i = (i - 1) / 2 {
		q.heap[i], q.heap[(i-1)/2] = q.heap[(i-1)/2], q.heap[i]
	}
}

func (q *queue[T]) pop() (int, T) {
	top, last := q.heap[0], len(q.heap)-1
	q.heap[0], q.heap = q.heap[last], q.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q.before(child+1, child) {
			child++
		}
		if !q.before(child, i) {
			break
		}
		q.heap[i], q.heap[child] = q.heap[child], q.heap[i]
	}
	return top.length, top.value
}

// components returns the strongly connected components that some roots reach,
// each after those that it leads to. next appends the successors of a node.
// It is Tarjan's search with a stack of its own, since a long input makes a deep graph.
func components(size int, roots []int, next func(list []int, node int) []int) [][]int {
	const done = never
	type frame struct{ node, number, pending int }
	var found [][]int
	var frames []frame
	var open, closed []int
	low, pending, count := make([]int, size), append([]int(nil), roots...), 0
	for len(pending) > 0 || len(frames) > 0 {
		top := len(frames) - 1
		if top < 0 || len(pending) > frames[top].pending {
			v := pending[len(pending)-1]
			if low[v] == 0 {
				count++
				low[v], open, frames = count, append(open, v), append(frames, frame{v, count, len(pending)})
				pending = next(pending, v)
				continue
			}
			if pending = pending[:len(pending)-1]; top >= 0 {
				low[frames[top].node] = min(low[frames[top].node], low[v])
			}
			continue
		}
		f := frames[top]
		if frames = frames[:top]; low[f.node] < f.number {
			continue
		}
		start := len(closed)
		for v := none; v != f.node; open = open[:len(open)-1] {
			v = open[len(open)-1]
			low[v], closed = done, append(closed, v)
		}
		found = append(found, closed[start:len(closed):len(closed)])
	}
	return found
}
