package table

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/millrace/millrace/internal/perf/lazy"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// readText fills the sheet from a file of delimited text.
func (s *Sheet) readText(data []byte) {
	whole := withoutFences(s.decode(data))
	s.delimiter, data = findDelimiter(whole)
	isStated := len(data) < len(whole) // by a "sep=" line
	lines := bytes.Count(data, []byte{'\n'}) + 1
	cells := lines + bytes.Count(data, []byte{byte(s.delimiter)})
	s.text.Grow(len(data))
	s.reserve(min(lines, len(data)/8), min(cells, limit.Cells))
	switch text := asString(data); { // safe, as add copies what it keeps
	case !isStated && isMarkdown(data):
		s.splitMarkdown(text)
	case !isStated && isSpaced(text, s.delimiter):
		s.splitSpaced(text)
	case s.delimiter != ' ' && bytes.IndexByte(data, '"') < 0:
		s.splitUnquoted(data)
	default:
		s.splitQuoted(data)
	}
}

// decode returns a file as UTF-8 with line feeds.
func (s *Sheet) decode(data []byte) []byte {
	if decoder := s.decoder(utf8.Valid(data)); decoder != nil {
		data, _ = decoder.Bytes(data)
	}
	if bytes.IndexByte(data, '\n') < 0 {
		data = bytes.ReplaceAll(data, []byte{'\r'}, []byte{'\n'})
	}
	return data
}

// decoder returns the decoder for the sheet's text, or nil if that is UTF-8 or there is a fault.
func (s *Sheet) decoder(isUTF8 bool) *encoding.Decoder {
	name := s.options.Encoding
	chosen, err := htmlindex.Get(cmp.Or(name, "windows-1252"))
	switch {
	case err != nil:
		const examples = "windows-1250, iso-8859-2, shift_jis or macintosh"
		s.err = &input.Error{Message: fmt.Sprintf("unknown --encoding %.40q; give one such as %s", name, examples)}
		return nil
	case isUTF8:
		return nil // any --encoding may be meant for another file of the request
	case strings.HasPrefix(strings.ToLower(name), "utf"):
		s.err = &input.Error{File: s.file, Message: "this is not " + name + "; give another --encoding, or none"}
		return nil
	case name == "":
		s.options.note(s.file + ": this is not UTF-8, so it is read as Windows-1252; if names look wrong, give --encoding")
	}
	return chosen.NewDecoder()
}

// splitUnquoted reads rows that have no quotes, several times faster than encoding/csv.
func (s *Sheet) splitUnquoted(data []byte) {
	text := asString(data) // safe, as add copies what it keeps
	var cells []string
	line := 0
	for row := range strings.SplitSeq(text, "\n") {
		line++
		cells = cells[:0]
		start := 0
		for i := range len(row) {
			if row[i] == byte(s.delimiter) {
				cells = append(cells, row[start:i])
				start = i + 1
			}
		}
		cells = append(cells, strings.TrimSuffix(row[start:], "\r"))
		s.add(line, cells)
		if s.err != nil {
			return
		}
	}
}

const strayQuote = `a quote is not closed, or has text after it; write "" for a quote within a cell`

var spaceAfterQuote = lazy.Regexp(`"[ \x{A0}]+([,;|\t\r\n]|\z)`)

// splitQuoted reads rows by RFC 4180. If that fails, it tries again, allowing
// spaces after a closing quote, and then quotes within an unquoted cell.
func (s *Sheet) splitQuoted(data []byte) {
	err := s.parseCSV(data, false)
	if errors.Is(err, csv.ErrQuote) {
		data = spaceAfterQuote().ReplaceAll(data, []byte(`"$1`))
		err = s.parseCSV(data, false)
	}
	if errors.Is(err, csv.ErrBareQuote) {
		err = s.parseCSV(data, true)
	}
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		s.err = &input.Error{File: s.file, Line: fault.StartLine, Message: strayQuote}
	}
}

// parseCSV replaces the sheet's rows. With lazy quotes no cell may span lines,
// since a stray quote would swallow the rows below it.
func (s *Sheet) parseCSV(data []byte, lazyQuotes bool) error {
	s.ends = s.ends[:1]
	s.rows = s.rows[:0]
	s.emptyRows = nil
	s.written = 0
	if s.text.Len() > 0 { // Reset would drop the space reserved for the first attempt
		s.text.Reset()
	}
	spansLines := func(cell string) bool { return strings.Contains(cell, "\n") }
	reader := newCSVReader(data, s.delimiter, lazyQuotes)
	for s.err == nil {
		cells, err := reader.Read()
		if err == io.EOF {
			break
		}
		if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		if lazyQuotes && slices.ContainsFunc(cells, spansLines) {
			return &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		s.add(line, cells)
	}
	return nil
}

func newCSVReader(data []byte, delimiter rune, lazyQuotes bool) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lazyQuotes
	reader.TrimLeadingSpace = delimiter != '\t' // with tabs, it would swallow empty cells
	reader.ReuseRecord = true
	return reader
}
