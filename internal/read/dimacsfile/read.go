package dimacsfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/scale"
)

// Read reads a file, which may have fractions if that is asked for. Faults in the text
// are reported by what fault makes of them; errors from r are returned as they are.
func Read(r io.Reader, fractions bool, fault func(line int, message string) error) (*File, error) {
	p := &parser{File: File{Source: -1, Sink: -1}, fractions: fractions, leastSize: leastSize(r)}
	in := bufio.NewScanner(r)
	in.Buffer(make([]byte, 64<<10), limit.Token)
	in.Split(splitLines)
	// After a failed read, the scanner's last token is a broken line.
	for in.Scan() && in.Err() == nil {
		if err := p.parseLines(in.Bytes()); err != nil {
			return nil, fault(p.line, err.Error())
		}
	}
	switch err := in.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, fault(p.line+1, fmt.Sprintf("the line is longer than the limit of %d bytes", limit.Token))
	case err != nil:
		return nil, err
	case p.Kind == "":
		return nil, fault(max(p.line, 1), "the file ends without a problem line such as "+problemForm)
	case len(p.Arcs) < p.declaredArcs:
		return nil, fault(p.line, fmt.Sprintf(
			"the file ends after %d of the %d arcs that line %d promises; it may be cut short",
			len(p.Arcs), p.declaredArcs, p.header))
	}
	return p.finish(), nil
}

const problemForm = `"p min NODES ARCS", with min, max or asn`

// arcFields names the numbers of an arc line.
var arcFields = map[string][]string{
	MinCost:    {"FROM", "TO", "LOWER", "CAPACITY", "COST"},
	MaxFlow:    {"FROM", "TO", "CAPACITY"},
	Assignment: {"FROM", "TO", "COST"},
}

type parser struct {
	File
	leastSize    int64      // of the file, in bytes
	line         int        // the number of the line being read
	header       int        // the number of the "p" line
	declaredArcs int        // by the "p" line
	numbers      []int64    // of the arc being read; nil before the "p" line
	fractional   []nodeLine // those whose supply is not whole; the others go straight to the File
	listed       []uint64   // has a bit for each node with a line
	fractions    bool       // whether they are allowed
	decimals     scale.Network
	skipped      int   // comments and blank lines
	skippedBytes int64 // their bytes
}

func (p *parser) parseLines(text []byte) (err error) {
	for len(text) > 0 && err == nil {
		p.line++
		length := scanLine(text, 'a', p.numbers) // fills p.numbers
		if length > 0 && p.numbers != nil {
			text = text[length:]
			err = p.addWholeArc()
			continue
		}
		var supply [2]int64
		if length := scanLine(text, 'n', supply[:]); length > 0 && p.Kind == MinCost {
			text = text[length:]
			err = p.addSupply(supply[0], number.Whole(supply[1]))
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
	p.skippedBytes += int64(len(line)) + 1
	if p.skippedBytes > limit.Comments+limit.CommentsPerLine*int64(p.line-p.skipped) {
		return fmt.Errorf("comments and blank lines pass the limit of %d MiB; remove them", limit.Comments>>20)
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
	case p.Kind == Assignment:
		return p.parseSide(fields[1:])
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
	kind := strings.ToLower(fields[0])
	if arcFields[kind] == nil {
		return fmt.Errorf("the problem type is %.20q, and not min, max or asn", fields[0])
	}
	x, err := p.parseNumbers(fields[1:], 2, "NODES", "ARCS")
	if err != nil {
		return err
	}
	nodes, arcs := x[0].Units, x[1].Units
	if nodes < 0 || nodes > limit.Nodes || arcs < 0 || arcs > limit.Arcs {
		return fmt.Errorf("%d nodes and %d arcs are out of range: a file may have up to %d nodes and %d arcs",
			nodes, arcs, limit.Nodes, limit.Arcs)
	}
	p.Kind = kind
	p.header = p.line
	p.declaredArcs = int(arcs)
	p.numbers = make([]int64, len(arcFields[kind]))
	p.Nodes = int(nodes)
	p.listed = make([]uint64, nodes/64+1)
	return nil
}

// parseNumbers reads up to five numbers, of which the first few must be whole.
func (p *parser) parseNumbers(fields []string, whole int, names ...string) (x [5]number.Decimal, err error) {
	if len(fields) != len(names) {
		return x, fmt.Errorf("expected %d numbers (%s), but found %d", len(names), strings.Join(names, " "), len(fields))
	}
	for i, field := range fields {
		x[i], err = number.Parse(field)
		if err == nil && (x[i].Places > 0 || x[i].Inexact) && (i < whole || !p.fractions) {
			err = number.ErrFraction
		}
		if err != nil {
			return x, fmt.Errorf("%s %.40q %w", names[i], field, err)
		}
	}
	return x, nil
}
