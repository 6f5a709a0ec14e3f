package flow

import (
	"slices"

	"github.com/millrace/millrace/flow/internal/simplex"
)

// refit moves the last flow within today's bounds. What is then left over at
// each node goes to one of two extra nodes: a store, for surplus that may be
// kept, or else a hub, at a toll. It reports whether the numbers are safe.
func (s *Solver) refit() bool {
	store, hub := len(s.net.Supply), len(s.net.Supply)+1
	excess := append(slices.Clone(s.net.Supply), 0)
	var volume, total sum
	var maxCost int64
	for i := range s.net.Arcs {
		a := &s.net.Arcs[i]
		x := min(max(s.flow[i], a.Lower), a.Capacity)
		if a.From == a.To {
			x = a.loopFlow()
		}
		if !s.safeCost(a.Cost) || a.Lower < -safeAmount/4 {
			return false
		}
		s.flow[i], maxCost = x, max(maxCost, a.Cost, -a.Cost)
		excess[a.From] -= x
		excess[a.To] += x
		volume.add(max(x, -x))
	}
	for _, x := range s.net.Supply {
		volume.add(max(x, -(x + 1)))
		total.add(x)
	}
	if volume.clamped() >= safeAmount/4 || total.clamped() != 0 && !s.net.KeepSurplus {
		return false
	}

	s.extra, excess[store] = nil, -total.clamped()
	add := func(a Arc, amount int64) { s.extra, s.flow = append(s.extra, a), append(s.flow, amount) }
	for v, supply := range s.net.Supply {
		if supply > 0 && s.net.KeepSurplus {
			kept := min(max(excess[v], 0), supply)
			add(Arc{From: v, To: store, Capacity: supply}, kept)
			excess[v], excess[store] = excess[v]-kept, excess[store]+kept
		}
	}
	// A way by the hub costs more than any that the last potentials know of.
	lowest, highest := slices.Min(s.potential[:hub]), slices.Max(s.potential[:hub])
	toll := min(highest-lowest+maxCost+1, simplex.MaxPathCost/8)
	s.potential[hub] = highest
	for v, x := range excess {
		if x > 0 {
			add(Arc{From: v, To: hub, Capacity: x, Cost: toll}, x)
		} else if x < 0 {
			add(Arc{From: hub, To: v, Capacity: -x, Cost: toll}, -x)
		}
	}
	return true
}

// loopFlow returns the best flow on a self-loop.
func (a *Arc) loopFlow() int64 {
	if a.Cost < 0 {
		return a.Capacity
	}
	return a.Lower
}
