package table

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A gauge checks the limits on a text table as its bytes arrive, in constant
// memory. It only counts: the text is split once it is known to be within them.
type gauge struct {
	sheet   *Sheet
	longest int // the limit on a row, in bytes

	dialect

	size, lines, cells int // of the text so far
	high               int // its bytes beyond ASCII, once it is known not to be UTF-8
	blank              blankRows

	row       gaugedRow
	last      class // of the last byte
	quoted    bool
	lastQuote int // where a quoted cell last closed
}

// A gaugedRow is what has been seen of the row that has not yet ended.
type gaugedRow struct {
	start, line int // the bytes and the lines before it
	separators  int
	seen        class
	comment     bool
}

// inspect takes the next piece of the text.
func (g *gauge) inspect(piece []byte) error {
	if g.classes == nil {
		if len(piece) < limit.Row { // it is all of the text, and too short to pass a limit
			return nil
		}
		g.detect(piece)
	}
	if g.sheet.options.Encoding == "" && (g.high > 0 || !isUTF8Within(piece)) {
		g.high += countHigh(piece)
	}
	// The whole rows in the middle of a piece are too short to pass a limit of their own.
	first, last := bytes.IndexByte(piece, '\n')+1, bytes.LastIndexByte(piece, '\n')+1
	if err := g.count(piece[:first]); err != nil {
		return err
	}
	if g.countPlain(piece[first:last]) {
		first = last
	}
	if err := g.count(piece[first:]); err != nil {
		return err
	}
	if g.size-g.cells > limit.Table-g.high { // each such byte becomes two or three
		return g.fault(fmt.Sprintf("in UTF-8, the table is larger than the limit of %d MiB", limit.Table>>20))
	}
	return g.checkRow(g.size)
}

// countPlain is the fast path of count, for whole rows with no quote, none of them blank.
// It reports whether they are such, and within the limits.
func (g *gauge) countPlain(rows []byte) bool {
	if g.spaced || g.quoted || g.newline != '\n' || bytes.IndexByte(rows, '"') >= 0 {
		return false
	}
	lines := 0
	for rest := rows; len(rest) > 0; rest = rest[bytes.IndexByte(rest, '\n')+1:] {
		if g.classes[rest[0]] != ink {
			return false
		}
		lines++
	}
	cells := g.cells + lines + bytes.Count(rows, []byte{g.delimiter})
	if lines == 0 || cells > limit.Cells {
		return false
	}
	g.cells = cells
	g.lines += lines
	g.size += len(rows)
	g.blank.allow(lines)
	g.row = gaugedRow{start: g.size, line: g.lines}
	return true
}

// count takes the next bytes of the text.
func (g *gauge) count(piece []byte) error {
	for i := g.scan(piece, 0); i < len(piece); i = g.scan(piece, i+1) {
		if g.last == quotation {
			g.takeQuote(piece, i)
			continue
		}
		g.lines++
		if g.quoted {
			continue
		}
		if err := g.endRow(g.size + i); err != nil {
			return err
		}
	}
	g.size += len(piece)
	return nil
}

// scan counts from byte i on, and returns the place of the next quote or line end, or else the piece's length.
func (g *gauge) scan(piece []byte, i int) int {
	if g.spaced && g.size+i == g.row.start && i < len(piece) {
		g.row.comment = strings.IndexByte("#%~", piece[i]) >= 0
	}
	classes := g.classes
	if g.quoted {
		classes = g.quotedClasses
	}
	var runs class
	if g.spaced {
		runs = separator
	}
	separators, seen, last := g.row.separators, g.row.seen, g.last
	for ; i < len(piece); i++ {
		c := classes[piece[i]]
		separators += int(c & separator &^ (last & runs))
		seen |= c
		last = c
		if c >= quotation {
			break
		}
	}
	g.row.separators, g.row.seen, g.last = separators, seen, last
	return i
}

// takeQuote follows the quote at byte i. One opens a cell only at its start, or as the second of a pair.
func (g *gauge) takeQuote(piece []byte, i int) {
	if g.quoted {
		g.quoted = false
		g.lastQuote = g.size + i
		return
	}
	before := i - 1
	for before >= 0 && piece[before] == ' ' {
		before--
	}
	startsCell := g.size+i == g.row.start || before >= 0 && g.classes[piece[before]]&(separator|lineEnd) != 0
	g.quoted = startsCell || g.lastQuote > 0 && g.size+i == g.lastQuote+1
}

func (g *gauge) endRow(end int) error {
	if err := g.checkRow(end); err != nil {
		return err
	}
	if g.row.seen&ink != 0 && !g.row.comment {
		g.cells += g.row.separators + 1
		g.blank.allow(1)
	} else if !g.blank.add(end + 1 - g.row.start) {
		return g.fault(tooBlank)
	}
	if g.cells > limit.Cells {
		return g.fault(fmt.Sprintf("the table passes the limit of %d cells", limit.Cells))
	}
	g.row = gaugedRow{start: end + 1, line: g.lines}
	return nil
}

func (g *gauge) checkRow(end int) error {
	switch {
	case g.row.separators >= limit.Columns:
		return g.fault(fmt.Sprintf("the row has more cells than the limit of %d", limit.Columns))
	case end-g.row.start <= g.longest:
		return nil
	case g.quoted:
		return g.fault(fmt.Sprintf("a quote is not closed within the limit of %d MiB for a row", g.longest>>20))
	}
	return g.fault(fmt.Sprintf("the line is longer than the limit of %d MiB", g.longest>>20))
}

func (g *gauge) fault(message string) error {
	return &input.Error{File: g.sheet.file, Line: g.row.line + 1, Message: message}
}
