package pairs

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/millrace/millrace/dimacs"
	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/match"
)

func readDIMACS(text *input.Text, o readOptions) (*Problem, error) {
	file, units, err := dimacs.ReadDecimal(text)
	if fault, ok := errors.AsType[*dimacs.ParseError](err); ok {
		return nil, text.Fault(fault.Line, fault.Message)
	}
	if err != nil {
		return nil, err
	}
	if file.Kind != dimacs.Assignment {
		return nil, text.Fault(0, fmt.Sprintf(
			`this is a "p %s" file, where "p asn" is needed; solve it with millrace mincost or maxflow`, file.Kind))
	}
	net := &file.Network
	b := &builder{how: o, pairs: make([]match.Pair, 0, len(net.Arcs))}
	index := b.numberSides(net)
	for _, a := range net.Arcs {
		b.addPair(index[a.From], index[a.To], number.Decimal{Units: a.Cost, Places: int16(units.CostPlaces)})
	}
	p := b.finish(false)
	p.Unit.Rounded += units.CostError
	return p, nil
}

// numberSides names the rows and the columns, and returns the index of each node on its side.
//
// If a great many columns have no arc, it leaves most of them out, and renumbers the arcs'
// ends. It keeps enough for the columns to stay the larger side, and for one to stay idle.
func (b *builder) numberSides(net *flow.Network) (index []int) {
	var kept []int // the rows, and the first columns
	for v, supply := range net.Supply {
		if supply > 0 {
			kept = append(kept, v)
		}
	}
	for v, columns := 0, len(kept)+len(net.Arcs)+1; v < len(net.Supply) && columns > 0; v++ {
		if net.Supply[v] < 0 {
			kept = append(kept, v)
			columns--
		}
	}
	nodes := names.Mentioned(len(net.Supply), func(yield func(*int) bool) {
		for i := range net.Arcs {
			if !yield(&net.Arcs[i].From) || !yield(&net.Arcs[i].To) {
				return
			}
		}
		for i := 0; i < len(kept) && yield(&kept[i]); i++ {
		}
	})
	side := func(v int) int { return int(1-net.Supply[nodes.Position(v)-1]) / 2 } // a row's supply is 1, and a column's −1
	index = make([]int, nodes.Len())
	if nodes.Omitted() == 0 {
		for v := range index {
			index[v], _ = b.Sides[side(v)].Add(strconv.Itoa(v+1), true)
		}
		return index
	}
	b.Sides = nodes.Split(side)
	var counts [2]int
	for v := range index {
		index[v] = counts[side(v)]
		counts[side(v)]++
	}
	return index
}

// idleColumn returns a column that has no pair, and so stands for those that are left out, if any are.
func (p *Problem) idleColumn() int {
	paired := make([]bool, p.Graph.Columns)
	for _, pair := range p.Graph.Pairs {
		paired[pair.Column] = true
	}
	return slices.Index(paired, false)
}
