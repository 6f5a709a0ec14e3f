package table

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A gauge checks the limits on a text table as its bytes arrive, in constant
// memory. It only counts: the text is split once it is known to be within them.
type gauge struct {
	sheet   *Sheet
	longest int // the limit on a row, in bytes

	classes, quotedClasses *[256]class // outside quotes, and within them; nil before the first piece
	spaced                 bool        // a run of separators counts as one, and a line may be a comment

	size, lines, cells int  // of the text so far
	high               int  // its bytes beyond ASCII
	legacy             bool // it is not UTF-8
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

// A class is a set of the roles that a byte has.
type class uint8

const (
	separator class = 1 << iota // is 1, so that it can be summed
	ink
	quotation
	lineEnd
)

// start chooses the classes by the head of a text.
func (g *gauge) start(head []byte) {
	newline := byte('\n')
	if bytes.IndexByte(head, '\n') < 0 {
		newline = '\r'
		head = bytes.ReplaceAll(head, []byte{'\r'}, []byte{'\n'})
	}
	delimiter, rest := findDelimiter(head)
	isStated := len(rest) < len(head)
	isDrawn := !isStated && isMarkdown(head)
	g.spaced = g.spaced || !isStated && !isDrawn && isSpaced(asString(head), delimiter)
	var classes [256]class
	for b := '!'; int(b) < len(classes); b++ {
		classes[b] = ink
	}
	if !g.spaced && !isDrawn {
		classes['"'] = quotation
	}
	classes['\n'] = lineEnd
	classes[newline] = lineEnd
	g.quotedClasses = new(classes)
	if g.spaced {
		classes[' '] = separator
		classes['\t'] = separator
	} else {
		classes[delimiter] = separator
	}
	g.classes = &classes
}

// inspect takes the next piece of the text.
func (g *gauge) inspect(piece []byte) error {
	if g.classes == nil {
		if len(piece) < limit.Row { // it is all of the text, and too short to pass a limit
			return nil
		}
		g.start(piece)
	}
	highBefore := g.high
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
		g.row.comment = g.spaced && i+1 < len(piece) && strings.IndexByte("#%~", piece[i+1]) >= 0
	}
	g.size += len(piece)
	if g.high > highBefore && g.sheet.options.Encoding == "" {
		g.legacy = g.legacy || !isUTF8Within(piece)
	}
	if g.legacy && g.size-g.cells > limit.Table-g.high { // each such byte becomes two or three
		return g.fault(fmt.Sprintf("in UTF-8, the table is larger than the limit of %d MiB", limit.Table>>20))
	}
	return g.checkRow(g.size)
}

// scan counts from byte i on, and returns the place of the next quote or line end, or else the piece's length.
func (g *gauge) scan(piece []byte, i int) int {
	classes := g.classes
	if g.quoted {
		classes = g.quotedClasses
	}
	var runs class
	if g.spaced {
		runs = separator
	}
	separators, seen, last, high := g.row.separators, g.row.seen, g.last, g.high
	for ; i < len(piece); i++ {
		c := classes[piece[i]]
		separators += int(c & separator &^ (last & runs))
		high += int(piece[i] >> 7)
		seen |= c
		last = c
		if c >= quotation {
			break
		}
	}
	g.row.separators, g.row.seen, g.last, g.high = separators, seen, last, high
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
		g.blank.allow()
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

// isUTF8Within is [utf8.Valid] for a piece whose ends may split characters.
func isUTF8Within(piece []byte) bool {
	isHigh := func(b byte) bool { return b >= utf8.RuneSelf }
	for i := 1; i < utf8.UTFMax && len(piece) > 0 && !utf8.RuneStart(piece[0]); i++ {
		piece = piece[1:]
	}
	for i := 0; i < utf8.UTFMax && len(piece) > 0 && isHigh(piece[len(piece)-1]); i++ {
		last := piece[len(piece)-1]
		piece = piece[:len(piece)-1]
		if utf8.RuneStart(last) {
			break
		}
	}
	return utf8.Valid(piece)
}
