package pairs

import (
	"slices"

	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/scale"
	"github.com/millrace/millrace/match"
)

// A builder collects a problem in the user's decimals, until their common unit is known.
type builder struct {
	Problem
	how      readOptions
	decimals scale.Series
	pairs    []match.Pair
	entries  []int64
}

func (b *builder) addPair(row, column int, cost number.Decimal) {
	cost.Units = min(cost.Units, number.Beyond)
	b.pairs = append(b.pairs, match.Pair{Row: row, Column: column, Cost: b.decimals.Record(len(b.pairs), cost)})
}

// addEntry takes the greatest int64 for a huge cost. Under --maximize, where it
// cannot be that, it is the library's mark of a forbidden pair.
func (b *builder) addEntry(cost number.Decimal, allowed bool) {
	if !allowed {
		cost = number.Whole(match.Forbidden)
	} else if cost.Units == match.Forbidden && !b.how.asked.Maximize && !b.how.outdated {
		cost.Units = number.Beyond
	}
	b.entries = append(b.entries, b.decimals.Record(len(b.entries), cost))
}

// finish forbids the pairs of huge cost, and makes the other costs whole.
func (b *builder) finish(isMatrix bool) *Problem {
	rows, columns := b.Sides[0].Len(), b.Sides[1].Len()
	members := rows + b.Sides[1].Promised()
	costs := scale.Values{Series: &b.decimals, Len: len(b.pairs)}
	costs.At = func(i int) *int64 { return allowed(&b.pairs[i].Cost) }
	if isMatrix {
		costs.Len = len(b.entries)
		costs.At = func(k int) *int64 { return allowed(&b.entries[k]) }
	}
	greatest := scale.CostLimit(members)
	sets := []scale.Values{costs}
	places := 0
	if x := b.how.asked.MaxCost; x != nil {
		greatest /= 2 // a gain is the difference of two costs
		places = int(x.Places)
		var series scale.Series
		b.maxCost = series.Record(0, *x)
		sets = append(sets, scale.Values{Series: &series, Len: 1, At: func(int) *int64 { return &b.maxCost }})
	}
	forbid := func(i int) {
		*costs.At(i) = match.Forbidden
		if !isMatrix {
			b.skipped = append(b.skipped, i-len(b.skipped))
		}
	}
	if !b.how.outdated {
		b.huge = scale.SetAside(greatest, members, places, costs, forbid)
	}
	b.Unit = scale.Fit(greatest, sets...)
	if isMatrix {
		b.Matrix = &match.Matrix[int64]{Rows: rows, Columns: columns, Costs: b.entries}
	} else {
		isHuge := func(x match.Pair) bool { return x.Cost == match.Forbidden }
		b.Graph = &match.Graph{Rows: rows, Columns: columns, Pairs: slices.DeleteFunc(b.pairs, isHuge)}
	}
	return new(b.Problem)
}

// allowed returns nil for the cost of a forbidden pair.
func allowed(cost *int64) *int64 {
	if *cost == match.Forbidden {
		return nil
	}
	return cost
}
