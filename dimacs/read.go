package dimacs

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"github.com/millrace/millrace/internal/mem"
	"io"
	"strings"

	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/limit"
	"github.com/millrace/millrace/internal/number"
)

// Read reads a "min" or "max" problem. Faults in the text are reported as a
// [*ParseError]; errors from r are returned as they are.
//
// Read accepts any line ends, a byte-order mark, tabs, capital letters, blank
// lines, node lines anywhere after the "p" line, and whole numbers spelled
// like 5.0 or 1e6. A negative capacity below the arc's lower bound means
// [flow.Unlimited].
//
// A file may have 20 million nodes, 100 million arcs and lines of 1 MiB.
// Comments and blank lines may take 64 MiB, plus 256 bytes for each other line.
// Memory for arcs follows what the file holds, not what its header promises.
func Read(r io.Reader) (*Problem, error) {
	p := parser{Problem: Problem{Source: -1, Sink: -1}}
	in := bufio.NewScanner(r)
	in.Buffer(make([]byte, 64<<10), limit.Token)
	in.Split(splitLines)
	// After a failed read, the scanner's last token is a broken line.
	for in.Scan() && in.Err() == nil {
		if err := p.parseLines(in.Bytes()); err != nil {
			return nil, &ParseError{p.line, err.Error()}
		}
	}
	switch err := in.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, &ParseError{p.line + 1, fmt.Sprintf("the line is longer than the limit of %d bytes", limit.Token)}
	case err != nil:
		return nil, err
	case p.Kind == "":
		return nil, &ParseError{max(p.line, 1), "the file ends without a problem line such as " + problemForm}
	case len(p.Network.Arcs) < p.promised:
		return nil, &ParseError{p.line, fmt.Sprintf("the file ends after %d of the %d arcs that line %d promises; it may be cut short",
			len(p.Network.Arcs), p.promised, p.header)}
	}
	return &p.Problem, nil
}

const problemForm = `"p min NODES ARCS" or "p max NODES ARCS"`

// arcFields names the numbers of an arc line.
var arcFields = map[Kind][]string{
	MinCost: {"FROM", "TO", "LOWER", "CAPACITY", "COST"},
	MaxFlow: {"FROM", "TO", "CAPACITY"},
}

type parser struct {
	Problem
	line      int     // the number of the line being read
	header    int     // the number of the "p" line
	promised  int     // arcs, by the "p" line
	numbers   []int64 // of the arc being read; nil before the "p" line
	hasSupply []bool
	skipped   int   // comments and blank lines
	filler    int64 // their bytes
}

func (p *parser) parseLines(text []byte) (err error) {
	for len(text) > 0 && err == nil {
		p.line++
		if length := scanArc(text, p.numbers); length > 0 && p.numbers != nil {
			text, err = text[length:], p.addArc()
			continue
		}
		var line []byte
		line, text = cutLine(text)
		if words := bytes.TrimLeftFunc(line, isBlank); len(words) > 0 && words[0]|0x20 != 'c' {
			err = p.parseFields(strings.FieldsFunc(string(words), isBlank))
		} else {
			err = p.skip(line)
		}
	}
	return err
}

// skip counts a comment or a blank line, so that a file of nothing else ends soon.
func (p *parser) skip(line []byte) error {
	p.skipped++
	p.filler += int64(len(line)) + 1
	if p.filler > limit.Filler+limit.FillerPerLine*int64(p.line-p.skipped) {
		return fmt.Errorf("comments and blank lines pass the limit of %d MiB; remove them", limit.Filler>>20)
	}
	return nil
}

func (p *parser) parseFields(fields []string) error {
	switch letter := strings.ToLower(fields[0]); {
	case letter == "p":
		return p.parseProblem(fields[1:])
	case letter != "n" && letter != "a":
		return fmt.Errorf("a DIMACS line starts with c, p, n or a, not %.20q", fields[0])
	case p.Kind == "":
		return errors.New("nodes and arcs must follow a problem line such as " + problemForm)
	case letter == "a":
		return p.parseArc(fields[1:])
	case p.Kind == MaxFlow:
		return p.parseTerminal(fields[1:])
	default:
		return p.parseSupply(fields[1:])
	}
}

func (p *parser) parseProblem(fields []string) error {
	if p.Kind != "" {
		return fmt.Errorf("a second problem line; the first is line %d", p.header)
	}
	if len(fields) != 3 {
		return errors.New("a problem line must read " + problemForm)
	}
	kind := Kind(strings.ToLower(fields[0]))
	if arcFields[kind] == nil {
		return fmt.Errorf("the problem type is %.20q, where a flow problem has min or max", fields[0])
	}
	var size [2]int64
	if err := parseNumbers(size[:], fields[1:], "NODES", "ARCS"); err != nil {
		return err
	}
	if size[0] < 0 || size[0] > limit.Nodes || size[1] < 0 || size[1] > limit.Arcs {
		return fmt.Errorf("%d nodes and %d arcs are out of range: a file may have up to %d nodes and %d arcs",
			size[0], size[1], limit.Nodes, limit.Arcs)
	}
	p.Kind, p.header, p.promised = kind, p.line, int(size[1])
	p.numbers = make([]int64, len(arcFields[kind]))
	p.Network.Supply = make([]int64, size[0])
	p.hasSupply = make([]bool, size[0])
	return nil
}

func (p *parser) parseSupply(fields []string) error {
	var x [2]int64
	if err := parseNumbers(x[:], fields, "NODE", "SUPPLY"); err != nil {
		return err
	}
	if !p.isNode(x[0]) {
		return p.unknownNode(x[0])
	}
	if p.hasSupply[x[0]-1] {
		return fmt.Errorf("node %d already has a supply; give each node one line", x[0])
	}
	p.Network.Supply[x[0]-1], p.hasSupply[x[0]-1] = x[1], true
	return nil
}

func (p *parser) parseTerminal(fields []string) error {
	if len(fields) != 2 || !strings.EqualFold(fields[1], "s") && !strings.EqualFold(fields[1], "t") {
		return errors.New(`a node line of a max problem must read "n NODE s" or "n NODE t"`)
	}
	var x [1]int64
	if err := parseNumbers(x[:], fields[:1], "NODE"); err != nil {
		return err
	}
	if !p.isNode(x[0]) {
		return p.unknownNode(x[0])
	}
	terminal, role := &p.Source, "source"
	if strings.EqualFold(fields[1], "t") {
		terminal, role = &p.Sink, "sink"
	}
	if *terminal >= 0 {
		return fmt.Errorf("node %d is already the %s; a problem has only one", *terminal+1, role)
	}
	if *terminal = int(x[0] - 1); p.Source == p.Sink {
		return fmt.Errorf("node %d cannot be both the source and the sink", x[0])
	}
	return nil
}

func (p *parser) parseArc(fields []string) error {
	if err := parseNumbers(p.numbers, fields, arcFields[p.Kind]...); err != nil {
		return err
	}
	return p.addArc()
}

// addArc appends the arc that p.numbers describes.
func (p *parser) addArc() error {
	x := p.numbers
	for _, id := range x[:2] {
		if !p.isNode(id) {
			return p.unknownNode(id)
		}
	}
	from, to, lower, capacity, cost := int(x[0]-1), int(x[1]-1), int64(0), x[2], int64(0)
	if len(x) == 5 {
		lower, capacity, cost = x[2], x[3], x[4]
	}
	if capacity < lower {
		if capacity >= 0 {
			return fmt.Errorf("the lower bound %d is above the capacity %d; write -1 for an unlimited capacity", lower, capacity)
		}
		capacity = flow.Unlimited
	}
	n := len(p.Network.Arcs)
	if n == p.promised {
		return fmt.Errorf("more arcs than the %d that line %d promises; correct the count there", p.promised, p.header)
	}
	if n == cap(p.Network.Arcs) {
		p.growArcs()
	}
	p.Network.Arcs = p.Network.Arcs[:n+1]
	a := &p.Network.Arcs[n]
	a.From, a.To, a.Lower, a.Capacity, a.Cost = from, to, lower, capacity, cost
	return nil
}

// growArcs takes the next size in the series that ends …, promised/32, promised.
// An honest file thus wastes 3% on copies, and a false header can claim no
// more than 32 times what has been read.
func (p *parser) growArcs() {
	arcs, size := p.Network.Arcs, p.promised
	for size/32 > max(len(arcs), 32) {
		size /= 32
	}
	p.Network.Arcs = append(mem.Make[flow.Arc](size)[:0], arcs...)
}

func (p *parser) isNode(id int64) bool {
	return uint64(id-1) < uint64(len(p.Network.Supply))
}

func (p *parser) unknownNode(id int64) error {
	return fmt.Errorf("unknown node %d: line %d numbers the nodes from 1 to %d", id, p.header, len(p.Network.Supply))
}

func parseNumbers(into []int64, fields []string, names ...string) (err error) {
	if len(fields) != len(names) {
		return fmt.Errorf("expected %d numbers (%s), but found %d", len(names), strings.Join(names, " "), len(fields))
	}
	for i, field := range fields {
		if into[i], err = number.Int64(field); err != nil {
			return fmt.Errorf("%s %.40q %w", names[i], field, err)
		}
	}
	return nil
}
