// Package dimacs reads and writes network flow problems in the format of the
// first DIMACS implementation challenge.
//
// Files number nodes from 1 and package [flow] from 0: node k of a file is
// node k−1 of its network. Arcs keep the file's order.
package dimacs

import (
	"fmt"

	"github.com/millrace/millrace/flow"
)

// A Kind is the problem type that a file's "p" line names.
type Kind string

// The kinds of problem.
const (
	MinCost Kind = "min"
	MaxFlow Kind = "max"

	// In the network of an Assignment, the nodes with a line supply 1 and the
	// others need 1. Arcs lead from the first to the second, and carry at most 1.
	Assignment Kind = "asn"
)

// A Problem is the content of one file.
type Problem struct {
	Kind    Kind
	Network flow.Network

	// Source and Sink belong to MaxFlow problems.
	// Each is −1 where the file does not name it.
	Source, Sink int
}

// A Scale says what [ReadDecimal] did to make a file's numbers whole.
type Scale struct {
	// Supplies and bounds are the file's times 10^AmountPlaces, and costs are
	// the file's times 10^CostPlaces.
	AmountPlaces, CostPlaces int

	// Where numbers had more digits than the solvers' range allows, all amounts
	// together were rounded by at most AmountError of the new units, and all
	// costs by at most CostError.
	AmountError, CostError int
}

// A ParseError says what is wrong with a file, and where.
type ParseError struct {
	Line    int // from 1
	Message string
}

func (e *ParseError) Error() string {
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}
