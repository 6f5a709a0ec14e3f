package forests

import (
	"math"
	"slices"

	"github.com/millrace/millrace/forest"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/number"
)

// ReadBridges reads the bridges format. The problem is valid unless w has a fault.
// Its names may omit islands and companies that no bridge has. Each such island is one more component.
func ReadBridges(w *input.Words) Problem {
	var p Problem
	islands := w.Int("the number of islands", 1, limit.Nodes)
	links := w.Int("the number of bridges", 0, limit.Arcs)
	owners := w.Int("the number of companies", 1, limit.Nodes)
	budget := w.Int64("the budget", 0, math.MaxInt64)
	for len(p.Links) < links && w.OK() {
		p.Links = append(p.Links, forest.Link{
			A:     w.Int("an island", 1, islands) - 1,
			B:     w.Int("an island", 1, islands) - 1,
			Owner: w.Int("a company", 1, owners) - 1,
			Cost:  w.Int64("a cost", 0, math.MaxInt64),
		})
	}
	// The first of each is kept in any case, so that neither list is empty.
	p.NodeNames = names.Mentioned(islands, func(yield func(*int) bool) {
		more := yield(new(0))
		for i := 0; i < len(p.Links) && more; i++ {
			more = yield(&p.Links[i].A) && yield(&p.Links[i].B)
		}
	})
	p.OwnerNames = names.Mentioned(owners, func(yield func(*int) bool) {
		more := yield(new(0))
		for i := 0; i < len(p.Links) && more; i++ {
			more = yield(&p.Links[i].Owner)
		}
	})
	p.Nodes = p.NodeNames.Len()
	p.Budgets = slices.Repeat([]int64{budget}, p.OwnerNames.Len())
	return p
}

func (b *builder) readBridges(text *input.Text) error {
	words := input.NewWords(text)
	b.Problem = ReadBridges(words)
	b.budget = new(number.Whole(b.Budgets[0]))
	return words.Close()
}
