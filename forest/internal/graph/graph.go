// Package graph holds a budgeted forest problem in the form that its solvers share.
package graph

import (
	"cmp"
	"slices"
)

// A Link is no loop, and its owner can afford it.
type Link struct {
	A, B, Owner int32
	Index       int32 // in the user's problem
	Cost        int64
}

// A Graph has its links in order of owner, and then of cost.
type Graph struct {
	Nodes    int
	Links    []Link
	Budgets  []int64
	First    []int32 // owner o has the links from First[o] up to First[o+1]
	Cheapest []int32 // all links, in order of cost
}

// New sorts the links in place.
func New(nodes int, links []Link, budgets []int64) *Graph {
	g := &Graph{nodes, make([]Link, len(links)), budgets, make([]int32, len(budgets)+1), make([]int32, len(links))}
	slices.SortFunc(links, func(a, b Link) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), int(a.Index-b.Index)) })
	for _, l := range links {
		g.First[l.Owner]++
	}
	for o := range budgets {
		g.First[o+1] += g.First[o]
	}
	for i, l := range slices.Backward(links) {
		g.First[l.Owner]--
		g.Cheapest[i], g.Links[g.First[l.Owner]] = g.First[l.Owner], l
	}
	return g
}

// Owned returns an owner's links.
func (g *Graph) Owned(owner int) []Link { return g.Links[g.First[owner]:g.First[owner+1]] }

// Uniform reports whether each owner's links all cost the same.
func (g *Graph) Uniform() bool {
	for o := range g.Budgets {
		if links := g.Owned(o); len(links) > 0 && links[0].Cost != links[len(links)-1].Cost {
			return false
		}
	}
	return true
}

// Sets are disjoint sets of nodes. Each entry leads toward the name of its set.
type Sets []int32

func NewSets(n int) Sets {
	s := make(Sets, n)
	s.Reset()
	return s
}

// Reset puts each node in a set of its own.
func (s Sets) Reset() {
	for v := range s {
		s[v] = int32(v)
	}
}

// Find takes amortised logarithmic time.
func (s Sets) Find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// Join reports whether two nodes were apart.
func (s Sets) Join(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	s[a] = b
	return a != b
}
