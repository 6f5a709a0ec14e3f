package pairs

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/millrace/millrace/internal/read/dimacsfile"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/match"
)

func readDIMACS(text *input.Text, o readOptions) (*Problem, error) {
	file, err := dimacsfile.Read(text, true, text.Fault)
	if err != nil {
		return nil, err
	}
	if file.Kind != dimacsfile.Assignment {
		return nil, text.Fault(0, fmt.Sprintf(
			`this is a "p %s" file, where "p asn" is needed; solve it with millrace mincost or maxflow`, file.Kind))
	}
	b := &builder{how: o, pairs: make([]match.Pair, 0, len(file.Arcs))}
	index := b.numberSides(file)
	for _, a := range file.Arcs {
		b.addPair(index[a.From], index[a.To], number.Decimal{Units: a.Cost, Places: int16(file.Units.Cost.Places)})
	}
	p := b.finish(false)
	p.Unit.Rounded += file.Units.Cost.Rounded
	return p, nil
}

// numberSides names the rows and the columns, and returns the index of each node on its side.
//
// If a great many columns have no arc, it takes most of them from the file. It keeps
// the first nodes, enough for the columns to stay the larger side, and for one to stay idle.
func (b *builder) numberSides(file *dimacsfile.File) (index []int) {
	first := make([]int, min(2*len(file.Listed)+len(file.Arcs)+1, file.Nodes))
	for v := range first {
		first[v] = v
	}
	nodes := names.Mentioned(file.Nodes, file.Mentions(first))
	file.Nodes = nodes.Len()
	supply := file.Network().Supply
	side := func(v int) int { return int(1-supply[v]) / 2 } // a row's supply is 1, and a column's −1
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
