package simplex

import (
	"math"
	"slices"

	"github.com/millrace/millrace/flow/internal/residual"
	"github.com/millrace/millrace/internal/mem"
	"github.com/millrace/millrace/internal/pace"
)

// A Basis keeps an optimal tree, so that a change of some costs takes only the
// pivots that it causes. Only arcs that have changed, or are at a node whose potential
// has moved, can have become worth entering, so it prices those alone.
type Basis struct {
	solver[int64]
	listed     []int32 // the index in the pricing list of each arc of the graph
	first      []int32 // incident[first[v]:first[v+1]] are the listed arcs at node v of the tree
	incident   []int32
	priced     []int64 // each node's potential when its arcs were last priced
	candidates []int32
	doubtful   []int32 // at those potentials, no other arc is worth entering
	near       []int32 // a few arcs for each node that were nearly worth entering, when all were last priced
}

// NewBasis optimises the flow in g. It returns nil if the pacer stops it.
func NewBasis(g *residual.Graph[int64, int64], guess Guess, pacer *pace.Pacer) *Basis {
	b := &Basis{solver: solver[int64]{graph: g, pool: &mem.Pool{}, pacer: pacer}}
	if !b.optimise(guess, math.MaxInt64) {
		return nil
	}
	b.renumber()
	b.listed, b.first, b.incident = mem.Make[int32](len(g.Arcs)), make([]int32, len(b.nodes)+1), mem.Make[int32](len(g.Arcs))
	for e, a := range b.arcs {
		b.listed[b.place[e]], b.listed[g.Arcs[b.place[e]].Mate] = int32(e), int32(e)
		b.first[a.tail]++
		b.first[a.head]++
	}
	for v := range b.nodes {
		b.first[v+1] += b.first[v]
	}
	for e, a := range b.arcs {
		b.first[a.tail]--
		b.first[a.head]--
		b.incident[b.first[a.tail]], b.incident[b.first[a.head]] = int32(e), int32(e)
	}
	b.priced = slices.Clone(b.potential)
	b.priceAll()
	return b
}

// SetCost changes the cost of the graph's arc at a place, and of its mate.
func (b *Basis) SetCost(place int32, cost int64) {
	e := b.listed[place]
	if b.arcs[e].cost = cost; b.place[e] != place {
		b.arcs[e].cost = -cost
	}
	b.doubtful = append(b.doubtful, e)
}

// SetRooms changes the room of the graph's arc at a place, and of its mate,
// without moving any flow. It reports false, and spoils the Basis, if the tree
// cannot stay as it is.
func (b *Basis) SetRooms(place int32, room, back int64) bool {
	e := b.listed[place]
	if b.place[e] != place {
		room, back = back, room
	}
	a := &b.graph.Arcs[b.place[e]]
	mate := &b.graph.Arcs[a.Mate]
	wasInterior := mate.Room > 0
	a.Room, mate.Room = room, back
	tail, head := &b.nodes[b.arcs[e].tail], &b.nodes[b.arcs[e].head]
	if room == 0 {
		b.flip(e)
	}
	switch e {
	case tail.arc:
		tail.up, tail.down = room, back
		return room > 0
	case head.arc:
		head.up, head.down = back, room
		return back > 0
	}
	if b.doubtful = append(b.doubtful, e); min(room, back) > 0 && !wasInterior {
		b.loose = append(b.loose, e)
	}
	return max(room, back) > 0
}

// Potential returns that of a node of the graph.
func (b *Basis) Potential(v int) int64 { return b.potential[b.number[v]] }

// Optimise restores optimality, and tells changed of each place in the graph
// whose flow may have changed. If the pacer stops it, it returns false, and the
// Basis is spoiled.
func (b *Basis) Optimise(pacer *pace.Pacer, changed func(place int32)) bool {
	b.pacer = pacer
	root := int32(len(b.nodes) - 1)
	var touched []int32
	for v := b.ring[root].next; v != root; v = b.ring[v].next {
		if l := b.nodes[v]; l.arc >= 0 {
			a := b.arcs[l.arc]
			if a.tail == v {
				a.cost = -a.cost
			}
			b.potential[v], touched = b.potential[l.parent]+a.cost, append(touched, l.arc)
		}
	}
	for b.price(); len(b.candidates) > 0; b.price() {
		for e := b.bestCandidate(); e >= 0; e = b.bestCandidate() {
			if b.pivot(e); !pacer.Spend(0) {
				return false
			}
			b.doubtful, touched = append(b.doubtful, e), append(touched, e)
		}
	}
	for v := range root {
		b.storeFlow(v)
	}
	for _, e := range touched {
		changed(b.place[e])
	}
	return true
}

// price adds to the candidates the arcs that may have become worth entering.
func (b *Basis) price() {
	volume := 0
	for v, p := range b.priced {
		if p != b.potential[v] {
			volume += int(b.first[v+1] - b.first[v])
		}
	}
	if volume > 2*len(b.near) {
		for _, e := range b.near {
			b.consider(e)
		}
		if b.pacer.Spend(len(b.near)); len(b.candidates) > 0 {
			return
		}
	}
	if volume > len(b.arcs)/4 { // reading all in order is quicker
		b.priceAll()
	} else {
		for v, p := range b.priced {
			if p != b.potential[v] {
				for _, e := range b.incident[b.first[v]:b.first[v+1]] {
					b.consider(e)
				}
			}
		}
	}
	for _, e := range b.doubtful {
		b.consider(e)
	}
	slices.Sort(b.candidates)
	b.candidates = slices.Compact(b.candidates)
	b.doubtful = append(b.doubtful[:0], b.candidates...)
	copy(b.priced, b.potential)
	b.pacer.Spend(volume)
	if b.nextLoose = 0; len(b.candidates) == 0 {
		if e := b.looseArc(); e >= 0 {
			b.candidates = append(b.candidates, e)
		}
	}
}

func (b *Basis) priceAll() {
	const nearEach, sampled = 3, 1024
	costs := make([]int64, min(len(b.arcs), sampled)) // the list is scattered, so its start is a fair sample
	for e := range costs {
		costs[e] = b.reducedCost(int32(e))
	}
	slices.Sort(costs)
	var reach int64
	if k := nearEach * int64(len(b.nodes)) * int64(len(costs)) / int64(len(b.arcs)+1); 2*k < int64(len(costs)) {
		reach = max(costs[k], 0) + 1
	}
	b.near = b.near[:0]
	potential := b.potential
	for e, a := range b.arcs {
		if a.cost+potential[a.tail]-potential[a.head] < reach {
			if b.consider(int32(e)); reach > 0 {
				b.near = append(b.near, int32(e))
			}
		}
	}
}

func (b *Basis) consider(e int32) {
	if b.reducedCost(e) < 0 {
		b.candidates = append(b.candidates, e)
	}
}

// bestCandidate drops those that are no longer worth entering from a block of the
// candidates, and returns the best of the rest. It returns −1 once none is left.
func (b *Basis) bestCandidate() int32 {
	const block = 256
	best, least := int32(-1), int64(0)
	for seen := 0; seen < min(block, len(b.candidates)); {
		if b.cursor >= len(b.candidates) {
			b.cursor = 0
		}
		e := b.candidates[b.cursor]
		cost := b.reducedCost(e)
		if cost >= 0 {
			last := len(b.candidates) - 1
			b.candidates[b.cursor], b.candidates = b.candidates[last], b.candidates[:last]
			continue
		} else if cost < least {
			best, least = e, cost
		}
		b.cursor, seen = b.cursor+1, seen+1
	}
	return best
}
