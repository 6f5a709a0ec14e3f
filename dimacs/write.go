package dimacs

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/millrace/millrace/flow"
)

// Write writes p so that [Read] returns it again. An unlimited capacity is
// written as −1, or as 2^63−1 on an arc with a negative lower bound.
//
// A MaxFlow file has no place for supplies and costs, which are left out.
// Whatever else the format cannot express is an error: KeepSurplus, crossed
// bounds, lower bounds in a MaxFlow problem, and bounds other than 0 and 1 in an
// Assignment.
func Write(w io.Writer, p *Problem) error {
	if err := writable(p); err != nil {
		return err
	}
	out := bufio.NewWriter(w) // keeps the first error for Flush
	line := func(letter byte, numbers ...int64) {
		b := append(out.AvailableBuffer(), letter)
		for _, x := range numbers {
			b = strconv.AppendInt(append(b, ' '), x, 10)
		}
		out.Write(append(b, '\n'))
	}

	fmt.Fprintf(out, "p %s %d %d\n", p.Kind, len(p.Network.Supply), len(p.Network.Arcs))
	for v, supply := range p.Network.Supply {
		switch {
		case p.Kind == MinCost && supply != 0:
			line('n', int64(v+1), supply)
		case p.Kind == Assignment && supply > 0:
			line('n', int64(v+1))
		case p.Kind == MaxFlow && v == p.Source:
			fmt.Fprintf(out, "n %d s\n", v+1)
		case p.Kind == MaxFlow && v == p.Sink:
			fmt.Fprintf(out, "n %d t\n", v+1)
		}
	}
	for _, a := range p.Network.Arcs {
		if a.Capacity == flow.Unlimited && a.Lower >= 0 {
			a.Capacity = -1
		}
		from, to := int64(a.From+1), int64(a.To+1)
		switch p.Kind {
		case MaxFlow:
			line('a', from, to, a.Capacity)
		case Assignment:
			line('a', from, to, a.Cost)
		default:
			line('a', from, to, a.Lower, a.Capacity, a.Cost)
		}
	}
	return out.Flush()
}

func writable(p *Problem) error {
	if p.Kind != MinCost && p.Kind != MaxFlow && p.Kind != Assignment {
		return fmt.Errorf("dimacs: unknown kind of problem %q", p.Kind)
	}
	if p.Kind != MaxFlow && p.Network.KeepSurplus {
		return fmt.Errorf("dimacs: the format cannot express KeepSurplus")
	}
	for i, a := range p.Network.Arcs {
		if a.Lower > a.Capacity ||
			p.Kind == MaxFlow && a.Lower != 0 ||
			p.Kind == Assignment && (a.Lower != 0 || a.Capacity != 1) {
			return fmt.Errorf("dimacs: a %q file cannot express the bounds %d and %d of arc %d",
				p.Kind, a.Lower, a.Capacity, i)
		}
	}
	return nil
}
