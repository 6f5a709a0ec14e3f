package simplex

// A heap is a binary min-heap of nodes.
type heap []entry

type entry struct {
	key  int64
	node int32
}

func (h *heap) push(e entry) {
	*h = append(*h, e)
	h.raise(len(*h)-1, e)
}

// raise puts e at the vacant place i, or above it.
func (h heap) raise(i int, e entry) {
	for ; i > 0 && h[(i-1)/2].key > e.key; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = e
}

// pop lets the vacancy sink to the bottom before it fills it, which leaves the
// descent without a branch that is hard to predict.
func (h *heap) pop() int32 {
	entries := *h
	top, last := entries[0].node, len(entries)-1
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		lesser := 0
		if entries[child+1].key < entries[child].key {
			lesser = 1
		}
		entries[i], i = entries[child+lesser], child+lesser
	}
	entries.raise(i, entries[last])
	*h = entries[:last]
	return top
}
