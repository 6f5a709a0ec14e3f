package dimacsfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/perf/mem"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/scale"
)

func (p *parser) parseArc(fields []string) error {
	x, err := p.parseNumbers(fields, 2, arcFields[p.Kind]...)
	if err != nil {
		return err
	}
	return p.addArc(&x)
}

// addWholeArc appends the arc that p.numbers describes.
func (p *parser) addWholeArc() error {
	x, n := p.numbers, len(p.Arcs)
	if p.Kind != Assignment && n < cap(p.Arcs) && p.isNode(x[0]) && p.isNode(x[1]) { // the fast path
		a := &p.Arcs[:n+1][n]
		a.From, a.To, a.Capacity = int(x[0]-1), int(x[1]-1), x[2]
		if len(x) == 5 {
			a.Lower, a.Capacity, a.Cost = x[2], x[3], x[4]
		}
		if a.Lower <= a.Capacity {
			p.Arcs = p.Arcs[:n+1]
			return nil
		}
	}
	var d [5]number.Decimal
	for i := range x {
		d[i].Units = x[i]
	}
	return p.addArc(&d)
}

func (p *parser) addArc(x *[5]number.Decimal) error {
	for _, id := range x[:2] {
		if !p.isNode(id.Units) {
			return p.unknownNode(id.Units)
		}
	}
	from, to := int(x[0].Units-1), int(x[1].Units-1)
	lower, capacity, cost := x[2], x[3], x[4]
	switch p.Kind {
	case MaxFlow:
		lower, capacity = number.Decimal{}, x[2]
	case Assignment:
		lower, capacity, cost = number.Decimal{}, number.Whole(1), x[2]
		if !p.isListed(from) || p.isListed(to) {
			return errors.New("an arc must lead from a node with an n line to a node without one")
		}
	}
	if capacity.Less(lower) {
		if capacity.Units >= 0 {
			return fmt.Errorf("the lower bound %v is above the capacity %v; write -1 for an unlimited capacity",
				lower, capacity)
		}
		capacity = scale.Unlimited
	}
	n := len(p.Arcs)
	if n == p.declaredArcs {
		return fmt.Errorf("more arcs than the %d that line %d promises; correct the count there",
			p.declaredArcs, p.header)
	}
	if n == cap(p.Arcs) {
		p.growArcs()
	}
	p.Arcs = append(p.Arcs, p.decimals.Arc(n, from, to, lower, capacity, cost))
	return nil
}

// growArcs takes the next size in the series that ends …, declared/32, declared.
// A true header thus costs 3% in copies, and a false one cannot make the reader
// allocate more than 32 times what it has read. Beyond trustedArcs, unless the file is
// known to be long enough, the step is 8, and no page is fetched before it is used.
func (p *parser) growArcs() {
	const shortestLine = len("a 1 2 3\n")
	trusted := max(p.leastSize/int64(shortestLine), trustedArcs)
	step := func(size int) int {
		if int64(size) > trusted {
			return 8
		}
		return 32
	}
	size := p.declaredArcs
	for size/step(size) > max(len(p.Arcs), 32) {
		size /= step(size)
	}
	allocate := mem.Make[flow.Arc]
	if int64(size) > trusted {
		allocate = mem.MakeShared[flow.Arc]
	}
	p.Arcs = append(allocate(size)[:0], p.Arcs...)
}

// trustedArcs take 168 MB.
const trustedArcs = 4 << 20

// leastSize returns a size that a file is known to reach, or 0.
func leastSize(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ LeastSize() int64 }:
		return r.LeastSize()
	case interface{ Size() int64 }:
		return r.Size()
	case fs.File:
		if info, err := r.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}
