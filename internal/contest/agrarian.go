package contest

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/match"
)

// The task: peasants are called in turn, and each gets the free field nearest to
// his house, with ties broken by the order of the fields. Choose the order of the
// peasants so that the sum of the distances is least.
//
// No order can beat the cheapest assignment of peasants to fields, which
// [match.Assign] finds with the tie-break folded into the costs. Some order also
// achieves it. Let a peasant wait for whoever is assigned a field that he prefers
// to his own. A cycle of waiting peasants could swap fields and lower the cost, so
// there is none, and a topological order by depth-first search is the answer.

var agrarianProblem = &Problem{Name: "agrarian", Title: "Agrarian Reform", read: readAgrarian, generate: generateAgrarian}

type square struct{ x, y int }

// distanceTo returns the Manhattan distance.
func (a square) distanceTo(b square) int { return distance(a.x, b.x) + distance(a.y, b.y) }

type agrarian struct {
	houses []square
	fields []square // that anyone could get, by x and then by y, which is the order that breaks ties
}

func readAgrarian(w *input.Words) Instance {
	m := w.Int("the first side", 1, maxItems)
	n := w.Int("the second side", 1, maxItems/m)
	k := w.Int("the number of peasants", 0, min(m*n/2, 2*maxSide*maxSide/(m*n)))
	swamps := w.Int("the number of swamps", 0, m*n-2*k)
	taken := map[square]bool{}
	read := func() square {
		s := square{readIndex(w, "x", m), readIndex(w, "y", n)}
		if taken[s] {
			w.Fail(fmt.Sprintf("the square (%d, %d) is listed twice", s.x+1, s.y+1))
		}
		taken[s] = true
		return s
	}
	p := &agrarian{houses: readList(w, k, read)}
	readList(w, swamps, read)
	if !w.OK() {
		return p
	}
	// A peasant gets one of his k nearest fields. Those lie in any rectangle around his house that has k free squares.
	squares := k + len(taken)
	reach := 2*int(math.Ceil(math.Sqrt(float64(squares)))) + squares/min(m, n) + 1
	for i := range m * n {
		s := square{i / n, i % n}
		isNear := func(house square) bool { return house.distanceTo(s) <= reach }
		if slices.ContainsFunc(p.houses, isNear) && !taken[s] {
			p.fields = append(p.fields, s)
		}
	}
	return p
}

// nearest returns the field that a peasant would get if he were called now.
func (p *agrarian) nearest(peasant int, given []bool) int {
	house := p.houses[peasant]
	best := -1
	for f, field := range p.fields {
		if !given[f] && (best < 0 || house.distanceTo(field) < house.distanceTo(p.fields[best])) {
			best = f
		}
	}
	return best
}

func (p *agrarian) Solve(ctx context.Context, _ Options) (*Answer, error) {
	unit := int64(len(p.houses)*len(p.fields)) + 1 // the cost of a step, which outweighs all tie-breaks together
	costs := costMatrix(len(p.houses), len(p.fields), func(peasant, f int) int64 {
		return unit*int64(p.houses[peasant].distanceTo(p.fields[f])) + int64(f)
	})
	a, err := match.Assign(ctx, costs, match.Options{})
	if err != nil {
		return nil, err
	}
	order := p.order(ctx, a.Column)
	return optimal(a.Total / unit).line(oneBased(order)...), ctx.Err()
}

// order returns the peasants in an order that gives each his field in a cheapest assignment.
func (p *agrarian) order(ctx context.Context, fieldOf []int) []int {
	var order []int
	given := make([]bool, len(p.fields))
	var call func(peasant int)
	call = func(peasant int) {
		for !given[fieldOf[peasant]] && ctx.Err() == nil {
			f := p.nearest(peasant, given)
			if f == fieldOf[peasant] {
				given[f] = true
				order = append(order, peasant)
			} else {
				call(slices.Index(fieldOf, f)) // its owner must go first
			}
		}
	}
	for peasant := range p.houses {
		call(peasant)
	}
	return order
}

func (p *agrarian) judge(r *answerReader) *big.Int {
	sum := 0
	given := make([]bool, len(p.fields))
	for _, peasant := range r.distinctIndices("peasant", len(p.houses), len(p.houses)) {
		f := p.nearest(peasant, given)
		given[f] = true
		sum += p.houses[peasant].distanceTo(p.fields[f])
	}
	return big.NewInt(int64(sum))
}

func generateAgrarian(g *generator) {
	m := g.size(1, 4, 20)
	n := g.size(2, 3, 20)
	k := g.size(1, m*n/2, 200)
	swamps := g.between(0, m*n-2*k)
	g.line(m, n, k, swamps)
	for _, i := range g.Perm(m * n)[:k+swamps] {
		g.line(i/n+1, i%n+1)
	}
}
