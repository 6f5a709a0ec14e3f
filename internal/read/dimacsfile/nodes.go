package dimacsfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/read/number"
)

// A nodeLine gives a node its supply.
type nodeLine struct {
	node   int
	supply number.Decimal
}

func (p *parser) isListed(v int) bool { return p.listed[v/64]&(1<<(v%64)) != 0 }

func (p *parser) list(v int, supply number.Decimal) {
	p.listed[v/64] |= 1 << (v % 64)
	if supply.Places > 0 || supply.Inexact {
		p.fractional = append(p.fractional, nodeLine{v, supply})
		return
	}
	if n := len(p.Listed); n == cap(p.Listed) { // append's smaller steps would cost more in copies
		p.Listed = slices.Grow(p.Listed, min(7*n, p.Nodes-n))
		p.Supply = slices.Grow(p.Supply, min(7*n, p.Nodes-n))
	}
	p.Listed = append(p.Listed, v)
	p.Supply = append(p.Supply, supply.Units)
}

func (p *parser) parseNode(field string) (int, error) {
	x, err := p.parseNumbers([]string{field}, 1, "NODE")
	if err == nil && !p.isNode(x[0].Units) {
		err = p.unknownNode(x[0].Units)
	}
	return int(x[0].Units - 1), err
}

func (p *parser) parseSupply(fields []string) error {
	x, err := p.parseNumbers(fields, 1, "NODE", "SUPPLY")
	if err != nil {
		return err
	}
	return p.addSupply(x[0].Units, x[1])
}

func (p *parser) addSupply(id int64, supply number.Decimal) error {
	if !p.isNode(id) {
		return p.unknownNode(id)
	}
	v := int(id - 1)
	if p.isListed(v) {
		return fmt.Errorf("node %d already has a supply; give each node one line", v+1)
	}
	p.list(v, supply)
	return nil
}

func (p *parser) parseSide(fields []string) error {
	if len(fields) != 1 || len(p.Arcs) > 0 {
		return errors.New(`a node line of an asn problem must read "n NODE", and come before the arcs`)
	}
	v, err := p.parseNode(fields[0])
	if err == nil && !p.isListed(v) {
		p.list(v, number.Whole(1))
	}
	return err
}

func (p *parser) parseTerminal(fields []string) error {
	if len(fields) != 2 || !strings.EqualFold(fields[1], "s") && !strings.EqualFold(fields[1], "t") {
		return errors.New(`a node line of a max problem must read "n NODE s" or "n NODE t"`)
	}
	v, err := p.parseNode(fields[0])
	if err != nil {
		return err
	}
	terminal, role := &p.Source, "source"
	if strings.EqualFold(fields[1], "t") {
		terminal, role = &p.Sink, "sink"
	}
	if *terminal >= 0 {
		return fmt.Errorf("node %d is already the %s; a problem has only one", *terminal+1, role)
	}
	*terminal = v
	if p.Source == p.Sink {
		return fmt.Errorf("node %d cannot be both the source and the sink", v+1)
	}
	return nil
}

func (p *parser) isNode(id int64) bool {
	return uint64(id-1) < uint64(p.Nodes)
}

func (p *parser) unknownNode(id int64) error {
	return fmt.Errorf("unknown node %d: line %d numbers the nodes from 1 to %d", id, p.header, p.Nodes)
}
