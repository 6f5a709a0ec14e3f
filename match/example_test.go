package match_test

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/millrace/millrace/match"
)

func ExampleAssign() {
	distances := match.Matrix[float64]{Rows: 2, Columns: 3, Costs: []float64{
		0.5, 1.5, math.Inf(1),
		0.25, 4, 3,
	}}
	a, err := match.Assign(context.Background(), &distances, match.Options{})
	fmt.Println(a.Column, a.Total, err)
	// Output: [1 0] 1.75 <nil>
}

func ExampleAssignSparse() {
	g := match.Graph{Rows: 2, Columns: 2, Pairs: []match.Pair{{Row: 0, Column: 1}, {Row: 1, Column: 1}}}
	_, err := match.AssignSparse(context.Background(), &g, match.Options{})
	if short, ok := errors.AsType[*match.InfeasibleError](err); ok {
		fmt.Println("rows", short.Group, "can only have columns", short.Partners)
	}
	// Output: rows [0 1] can only have columns [1]
}
