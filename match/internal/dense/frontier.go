package dense

const fanOut = 8

// A frontier is a priority queue over a fixed set of slots: a tree in which each
// node has the least key of its children. Unlike in a heap, most decreases stop
// after one step.
type frontier[C Cost] struct {
	keys  []C // the children of node v start at fanOut·v + 1
	first int // the node of slot 0
	empty C   // the key of a slot that is not queued
}

func innerNodes(slots int) (inner int) {
	for width := 1; width < slots; width *= fanOut {
		inner += width
	}
	return inner
}

func frontierSize(slots int) int { return innerNodes(slots) + slots + fanOut }

func (f *frontier[C]) init(slots int, keys []C, empty C) {
	*f = frontier[C]{keys, innerNodes(slots), empty}
}

func (f *frontier[C]) least() C { return f.keys[0] }

// lower queues a slot, or decreases its key.
func (f *frontier[C]) lower(slot int, key C) {
	for v := f.first + slot; key < f.keys[v]; v = (v - 1) / fanOut {
		f.keys[v] = key
	}
}

// pop removes the first slot with the least key.
func (f *frontier[C]) pop() (slot int) {
	v, key := 0, f.keys[0]
	for v < f.first {
		for v = fanOut*v + 1; f.keys[v] != key; {
			v++
		}
	}
	slot, f.keys[v] = v-f.first, f.empty
	for v > 0 {
		v = (v - 1) / fanOut
		c := (*[fanOut]C)(f.keys[fanOut*v+1:])
		f.keys[v] = min(min(c[0], c[1], c[2], c[3]), min(c[4], c[5], c[6], c[7]))
	}
	return slot
}

// forget empties a slot and the nodes above it. Once every queued slot is
// forgotten, the frontier is whole again.
func (f *frontier[C]) forget(slot int) {
	for v := f.first + slot; f.keys[v] != f.empty; v = (v - 1) / fanOut {
		f.keys[v] = f.empty
	}
}
