package table

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// textRows splits delimited text into rows. Unlike encoding/csv it allocates nothing,
// and a stray quote spoils only its own line.
type textRows struct {
	window
	sheet     *Sheet
	delimiter byte
	newline   byte
	line      int               // the number of lines that have been read
	decoder   *encoding.Decoder // nil while all has been UTF-8
}

// newTextRows finds a text's delimiter, and sets the sheet's.
func newTextRows(ctx context.Context, text *input.Text, sheet *Sheet) (*textRows, error) {
	t := &textRows{window: newWindow(ctx, text, textWindow), sheet: sheet, newline: '\n'}
	if err := t.fill(); err != nil {
		return nil, err
	}
	if err := t.decodeAhead(); err != nil {
		return nil, err
	}
	head := []byte(t.unread[:min(len(t.unread), limit.Row)])
	if bytes.IndexByte(head, '\n') < 0 {
		t.newline = '\r'
		head = bytes.ReplaceAll(head, []byte{'\r'}, []byte{'\n'})
	}
	delimiter, rest := findDelimiter(head)
	t.unread = t.unread[len(head)-len(rest):]
	t.delimiter = byte(delimiter)
	sheet.delimiter = delimiter
	sheet.decoder(true) // refuses an unknown encoding
	return t, sheet.err
}

// decodeAhead converts the text before it is split, if it is in the encoding that the
// options name. Some encodings have a delimiter's byte within a character, and a short
// row of theirs may pass for UTF-8.
func (t *textRows) decodeAhead() error {
	wholeRows := t.unread[:strings.LastIndexAny(t.unread, "\r\n")+1]
	if t.sheet.options.Encoding == "" || utf8.ValidString(wholeRows) {
		return nil
	}
	decoder := t.sheet.decoder(false)
	if decoder == nil {
		return t.sheet.err
	}
	t.window = newWindow(t.ctx, decoder.Reader(io.MultiReader(strings.NewReader(t.unread), t.source)), textWindow)
	return t.fill()
}

func (t *textRows) next(row *Row) error {
	if err := t.fill(); err != nil {
		return err
	}
	if t.unread == "" {
		return io.EOF
	}
	t.line++
	*row = Row{Line: t.line, cells: row.cells[:0]}
	text := t.unread[:min(len(t.unread), limit.Row)]
	end := t.split(text, row)
	if end == limit.Row {
		message := fmt.Sprintf("the row is longer than the limit of %d KiB", limit.Row>>10)
		return &input.Error{File: t.sheet.file, Line: row.Line, Message: message}
	}
	row.size = end + 1
	t.unread = t.unread[min(end+1, len(t.unread)):]
	if !utf8.ValidString(text[:end]) {
		return t.decode(row)
	}
	return nil
}

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// split takes a row's cells from the start of a text, and returns where the row ends.
func (t *textRows) split(text string, row *Row) (end int) {
	end = t.lineEnd(text, 0)
	for at := 0; at <= end; at++ { // at is where a cell starts, and then the delimiter after it
		for at < end && (text[at] == ' ' || text[at] == '\t' && t.delimiter != '\t') {
			at++
		}
		if at < end && text[at] == '"' {
			cell, size := t.unquote(text[at:], end-at)
			if size > 0 {
				at += size
				if at > end {
					t.line += strings.Count(cell, string(t.newline))
					end = t.lineEnd(text, at)
					cell = lineFeeds.Replace(cell)
				}
				row.cells = append(row.cells, cell)
				continue
			}
			row.Broken = strayQuote
		}
		size := strings.IndexByte(text[at:end], t.delimiter)
		if size < 0 {
			size = end - at
		}
		row.cells = append(row.cells, text[at:at+size])
		at += size
	}
	return end
}

// lineEnd returns where the line that holds a position ends.
func (t *textRows) lineEnd(text string, at int) int {
	if size := strings.IndexByte(text[at:], t.newline); size >= 0 {
		return at + size
	}
	return len(text)
}

// unquote returns the quoted cell that a text starts with, and its size up to the
// delimiter, or 0 if it is not closed. A cell that ends on its first line may have
// single quotes within it. One that goes further may not, lest it swallow rows.
func (t *textRows) unquote(text string, lineEnd int) (cell string, size int) {
	var doubled, stray bool
	for at := 1; ; {
		n := strings.IndexByte(text[at:], '"')
		if n < 0 || stray && at+n > lineEnd {
			return "", 0
		}
		quote := at + n
		at = quote + 1
		if at < len(text) && text[at] == '"' {
			doubled = true
			at++
			continue
		}
		at = t.skipPadding(text, at)
		if at < len(text) && !t.endsCell(text[at]) {
			stray = true
			continue
		}
		if doubled {
			return strings.ReplaceAll(text[1:quote], `""`, `"`), at
		}
		return text[1:quote], at
	}
}

// skipPadding returns the position after the blanks that follow a closing quote.
func (t *textRows) skipPadding(text string, at int) int {
	for at < len(text) && !t.endsCell(text[at]) {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r != ' ' && r != '\r' && r != '\u00A0' {
			break
		}
		at += size
	}
	return at
}

func (t *textRows) endsCell(c byte) bool { return c == t.delimiter || c == t.newline }

// decode converts a row that is not UTF-8.
func (t *textRows) decode(row *Row) error {
	if t.decoder == nil {
		t.decoder = t.sheet.decoder(false)
	}
	if t.decoder == nil {
		return t.sheet.err
	}
	for c, cell := range row.cells {
		if strings.ContainsFunc(cell, func(r rune) bool { return r >= utf8.RuneSelf }) {
			row.cells[c], _ = t.decoder.String(cell)
		}
	}
	return nil
}
