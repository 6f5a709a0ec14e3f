// Package dimacsfile parses DIMACS files for package dimacs, which describes what it accepts, and for
// the commands. It takes memory for the lines that a file holds, not for the nodes that it promises.
package dimacsfile

import (
	"cmp"
	"iter"
	"slices"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/scale"
)

// The problem types that a "p" line may name.
const (
	MinCost    = "min"
	MaxFlow    = "max"
	Assignment = "asn"
)

// A File is the content of one, in whole numbers, with its nodes numbered from 0.
type File struct {
	Kind  string
	Nodes int
	Arcs  []flow.Arc
	Units scale.Units

	// Listed has the nodes with a line of their own, and Supply their
	// supplies. In an Assignment those are 1, and every other node has −1.
	Listed []int
	Supply []int64

	Source, Sink int // −1 where the file does not name it
}

// Network returns the network with all of its nodes.
func (f *File) Network() flow.Network {
	supply := make([]int64, f.Nodes)
	if f.Kind == Assignment {
		for v := range supply {
			supply[v] = -1
		}
	}
	for k, v := range f.Listed {
		supply[v] = f.Supply[k]
	}
	return flow.Network{Supply: supply, Arcs: f.Arcs}
}

// Mentions yields each place where the file has a node, and then each of some other nodes.
func (f *File) Mentions(others []int) iter.Seq[*int] {
	return func(yield func(*int) bool) {
		more := (f.Source < 0 || yield(&f.Source)) && (f.Sink < 0 || yield(&f.Sink))
		for i := 0; i < len(f.Arcs) && more; i++ {
			more = yield(&f.Arcs[i].From) && yield(&f.Arcs[i].To)
		}
		for _, nodes := range [][]int{f.Listed, others} {
			for i := 0; i < len(nodes) && more; i++ {
				more = yield(&nodes[i])
			}
		}
	}
}

// finish makes the numbers whole. Which supply takes up a rounding error must not depend on the order of the lines.
func (p *parser) finish() *File {
	slices.SortFunc(p.fractional, func(a, b nodeLine) int { return cmp.Compare(a.node, b.node) })
	for _, line := range p.fractional {
		p.Supply = append(p.Supply, p.decimals.Supply.Record(len(p.Listed), line.supply))
		p.Listed = append(p.Listed, line.node)
	}
	if p.fractions {
		p.decimals.OtherNodes = p.Nodes - len(p.Listed)
		p.Units = p.decimals.Fit(&flow.Network{Supply: p.Supply, Arcs: p.Arcs})
	}
	return new(p.File)
}
