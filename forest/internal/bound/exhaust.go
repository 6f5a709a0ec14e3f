package bound

import (
	"slices"

	"github.com/millrace/millrace/forest/internal/graph"
)

// Tiny is the most links that [Exhaust] takes.
const Tiny = 32

// Exhaust returns a largest forest within the budgets, by branch and bound from a known one.
func Exhaust(g *graph.Graph, best []int32) []int32 {
	var ends []int32 // the nodes that links touch, so that a set of all fits an array
	for _, l := range g.Links {
		ends = append(ends, l.A, l.B)
	}
	links := slices.Clone(g.Links)
	for i, l := range links {
		links[i].A, links[i].B = int32(slices.Index(ends, l.A)), int32(slices.Index(ends, l.B))
	}
	type sets = [2 * Tiny]int32
	left := slices.Clone(g.Budgets)

	// hope bounds what the links from some on can add: by their rank, and by
	// what their owners can afford.
	hope := func(from int, joined sets) int {
		rank, affordable, owner, purse := 0, 0, int32(-1), int64(0)
		all := joined
		for _, l := range links[from:] {
			if l.Owner != owner {
				owner, purse = l.Owner, left[l.Owner]
			}
			if l.Cost <= left[owner] && graph.Sets(all[:]).Join(l.A, l.B) {
				rank++
			}
			if s := graph.Sets(joined[:]); l.Cost <= purse && s.Find(l.A) != s.Find(l.B) {
				purse, affordable = purse-l.Cost, affordable+1
			}
		}
		return min(rank, affordable)
	}
	var try func(from int, joined sets, chosen []int32)
	try = func(from int, joined sets, chosen []int32) {
		if len(chosen) > len(best) {
			best = slices.Clone(chosen)
		}
		for i := from; len(chosen)+hope(i, joined) > len(best); i++ {
			if l, with := links[i], joined; l.Cost <= left[l.Owner] && graph.Sets(with[:]).Join(l.A, l.B) {
				left[l.Owner] -= l.Cost
				try(i+1, with, append(chosen, int32(i)))
				left[l.Owner] += l.Cost
			}
		}
	}
	try(0, sets(graph.NewSets(2*Tiny)), make([]int32, 0, Tiny))
	return best
}
