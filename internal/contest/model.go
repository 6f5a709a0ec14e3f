package contest

import (
	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/match"
)

// Inputs may go far past the contests' limits, up to these.
const (
	maxItems = 10_000_000 // cells of a board, or elements of a list
	maxSide  = 5000       // of a cost matrix
	maxValue = 1_000_000  // on a board
)

// readList reads n items. It does not allocate for all n in advance, as the input may end sooner.
func readList[T any](w *input.Words, n int, read func() T) []T {
	list := make([]T, 0, min(n, 1<<18))
	for len(list) < n && w.OK() {
		list = append(list, read())
	}
	return list
}

// readIndex reads a number from 1 to n, and returns it counted from 0.
func readIndex(w *input.Words, what string, n int) int { return w.Int(what, 1, n) - 1 }

// mentionedNodes renumbers the ends of some arcs, if most of n nodes have none. It keeps the first node and the last.
func mentionedNodes(n int, arcs []flow.Arc) names.List {
	return names.Mentioned(n, func(yield func(*int) bool) {
		more := yield(new(0)) && yield(new(n-1))
		for i := 0; i < len(arcs) && more; i++ {
			more = yield(&arcs[i].From) && yield(&arcs[i].To)
		}
	})
}

// oneBased returns indices counted from 1, as an output has them.
func oneBased(indices []int) []int64 {
	numbers := make([]int64, len(indices))
	for i, x := range indices {
		numbers[i] = int64(x) + 1
	}
	return numbers
}

func distance(a, b int) int { return max(a-b, b-a) }

func costMatrix(rows, columns int, cost func(row, column int) int64) *match.Matrix[int64] {
	m := &match.Matrix[int64]{Rows: rows, Columns: columns, Costs: make([]int64, 0, rows*columns)}
	for i := range rows {
		for j := range columns {
			m.Costs = append(m.Costs, cost(i, j))
		}
	}
	return m
}
