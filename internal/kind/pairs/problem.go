package pairs

import (
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/scale"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/match"
)

// A Problem has a matrix or a list of pairs. For a cover or a roster, a matrix is also made into a list.
type Problem struct {
	Matrix *match.Matrix[int64]
	Graph  *match.Graph

	Sides   [2]names.List // the rows and the columns
	Unit    scale.Unit
	NoCosts bool          // whether each pair counts 1, for want of costs
	Carried table.Carried // for each pair of a list

	quotas   [2][]quota   // nil for a side on which nobody has one
	unchosen [2][]int     // those whom only their limits name
	stated   limitSources // in the problem's own file, until they become quotas
	headers  [2]string    // what a list of pairs calls its sides

	meaning
}

// items counts the rows, the columns and, in a list, the pairs.
func (p *Problem) items() int {
	members := p.Sides[0].Len() + p.Sides[1].Len()
	if p.Graph == nil {
		return members
	}
	return members + len(p.Graph.Pairs)
}

// entry returns a pair of the matrix, which may be forbidden.
func (p *Problem) entry(row, column int) match.Pair {
	return match.Pair{Row: row, Column: column, Cost: p.Matrix.Costs[row*p.Matrix.Columns+column]}
}

// allowedPairs returns the problem as a list. The pairs of a matrix come row by row.
func (p *Problem) allowedPairs() *match.Graph {
	if p.Graph != nil {
		return p.Graph
	}
	g := &match.Graph{Rows: p.Matrix.Rows, Columns: p.Matrix.Columns}
	for k, cost := range p.Matrix.Costs {
		if cost != match.Forbidden {
			g.Pairs = append(g.Pairs, match.Pair{Row: k / g.Columns, Column: k % g.Columns, Cost: cost})
		}
	}
	return g
}
