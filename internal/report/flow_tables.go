package report

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"github.com/millrace/millrace/flow"
)

// writeCSV has a row for each arc or, where there is no optimum, for each arc
// or node of the proof.
func (f *Flow) writeCSV(w io.Writer) {
	p, table := f.Problem, csv.NewWriter(w)
	defer table.Flush()
	number := func(x int64) string { return strconv.FormatInt(x, 10) }
	arc := func(i int, amount string) {
		a, capacity, cost := p.Arcs[i], "", ""
		if a.Capacity != flow.Unlimited {
			capacity = number(a.Capacity)
		}
		if p.NoCosts == nil {
			cost = number(a.Cost)
		}
		table.Write([]string{strconv.Itoa(i + 1), cell(&p.List, a.From), cell(&p.List, a.To), amount, number(a.Lower), capacity, cost})
	}

	if proof := f.Infeasible; proof != nil {
		table.Write([]string{"status", "node", "direction", "need", "limit", "shortfall"})
		row := []string{string(Infeasible), "", direction(proof), proof.Need.String(), proof.Limit.String(), proof.Shortfall().String()}
		for _, v := range proof.Nodes {
			row[1] = cell(&p.List, v)
			table.Write(row)
		}
		return
	}
	table.Write([]string{"arc", "from", "to", "flow", "lower", "capacity", "cost"})
	if f.Unbounded != nil {
		for _, i := range f.Unbounded.Arcs {
			arc(i, string(Unbounded))
		}
		return
	}
	for i, amount := range f.Solution.Flow {
		arc(i, number(amount))
	}
}

// writeSol writes DIMACS solution lines, which number the nodes from 1.
func (f *Flow) writeSol(w *bufio.Writer) {
	fmt.Fprintln(w, "c", f.Headline())
	if f.Solution == nil {
		fmt.Fprintln(w, "s", f.Status())
		return
	}
	fmt.Fprintln(w, "s", f.Objective())
	for i, a := range f.Problem.Arcs {
		line := append(w.AvailableBuffer(), 'f')
		for _, x := range [...]int64{int64(a.From + 1), int64(a.To + 1), f.Solution.Flow[i]} {
			line = strconv.AppendInt(append(line, ' '), x, 10)
		}
		w.Write(append(line, '\n'))
	}
}

func direction(proof *flow.InfeasibleError) string {
	if proof.Outward {
		return "out"
	}
	return "in"
}
