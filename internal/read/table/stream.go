package table

import (
	"cmp"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
)

// A Stream is a table that is read once, row by row, in constant memory.
//
// A [Sheet] is held whole, is read with encoding/csv, and is refused at its first fault.
// That will not do for millions of rows of which a few are damaged, so streams of
// text have a scanner of their own. Tests hold the two to the same cells.
type Stream struct {
	// Sample holds the first rows below the header, to judge the columns by. Rows yields them too.
	Sample []Row

	// Since1904 says that a workbook counts its dates in days from 1904, and not from 1900.
	Since1904 bool

	head   *Table // the rows down to the header, and a few more
	width  int    // of the header
	file   string
	source rowSource
	blank  blankRows
	err    error
}

// A Row is one that is not empty. A workbook's cells are as stored, so its dates are numbers.
type Row struct {
	Line   int
	Broken string // why its cells cannot be trusted, or ""
	cells  []string
	size   int // in bytes, if it is text
}

// Cell returns a cell's text without the blanks around it, or "" if there is no such cell.
func (r *Row) Cell(c int) string {
	if uint(c) >= uint(len(r.cells)) {
		return ""
	}
	return trim(r.cells[c])
}

// isEmptyFrom reports whether a row has nothing in column c or after it.
func (r *Row) isEmptyFrom(c int) bool {
	for ; c < len(r.cells); c++ {
		if r.Cell(c) != "" {
			return false
		}
	}
	return true
}

// A rowSource reads the rows of a text file or of a workbook's sheet.
type rowSource interface {
	// next fills in a row, which may be empty, or returns io.EOF. The cells hold until the next call.
	next(row *Row) error
}

// A sample ends at whichever of these it reaches first.
const (
	sampleRows  = 5000
	sampleBytes = 4 << 20
)

// newStream finds the header among a source's first rows, which it adds to a sheet. If there is none, it returns nil.
func newStream(sheet *Sheet, source rowSource, schema Schema) (*Stream, error) {
	s := &Stream{file: sheet.file, source: source}
	s.takeSample()
	if s.err != nil && s.err != io.EOF {
		return nil, s.err
	}
	sheet.streamed = true
	for _, row := range s.Sample[:min(len(s.Sample), titleRows)] {
		sheet.add(row.Line, row.cells)
	}
	if err := s.findHeader(sheet, schema); err != nil || s.head == nil {
		return nil, err
	}
	s.width = s.head.Width(s.head.Header)
	for i := range s.Sample {
		s.checkWidth(&s.Sample[i])
	}
	return s, nil
}

func (s *Stream) takeSample() {
	const cellSize = 16 // bytes, besides its text
	var row Row
	for size := 0; size < sampleBytes && len(s.Sample) < sampleRows && s.advance(&row); {
		kept := row
		kept.cells = slices.Clone(row.cells)
		for c, cell := range row.cells {
			kept.cells[c] = strings.Clone(cell)
			size += cellSize + len(cell)
		}
		s.Sample = append(s.Sample, kept)
	}
}

// findHeader sets the head, if the sheet has a header or the schema supplies one, and leaves the sample below it.
func (s *Stream) findHeader(sheet *Sheet, schema Schema) (err error) {
	s.head, err = Book{sheet}.FindOptional(schema)
	if s.head != nil {
		s.Sample = s.Sample[s.head.Header+1:]
		return err
	}
	if err != nil || schema.Unheaded == nil || len(s.Sample) == 0 {
		return err
	}
	first := s.Sample[0]
	header := schema.Unheaded(first.cells)
	if header == nil {
		return nil
	}
	sheet.Note(0, -1, "there is no header, so the first columns are read as "+strings.Join(header, ", "))
	assumed := newSheet(sheet.file, "", sheet.options)
	assumed.delimiter = sheet.delimiter
	assumed.add(first.Line, append(header, make([]string, max(len(first.cells)-len(header), 0))...))
	s.head, err = Book{assumed}.FindOptional(schema)
	return err
}

// advance reads the next row that is not empty, and reports whether there was one.
func (s *Stream) advance(row *Row) bool {
	for s.err == nil {
		s.err = s.source.next(row)
		switch {
		case s.err != nil:
		case !row.isEmptyFrom(0):
			s.blank.allow(1)
			return true
		case !s.blank.add(row.size):
			s.err = &input.Error{File: s.file, Line: row.Line, Message: tooBlank}
		}
	}
	return false
}

// checkWidth marks a row of a text file that has more cells than the header.
func (s *Stream) checkWidth(row *Row) {
	if !row.isEmptyFrom(s.width) && !s.head.inWorkbook() {
		row.Broken = cmp.Or(row.Broken, s.head.tooWide())
	}
}

// Rows yields the rows below the header. A row and its cells hold only until the
// next, so text that is kept must be cloned. Check [Stream.Err] afterwards.
func (s *Stream) Rows() iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		for i := range s.Sample {
			if !yield(&s.Sample[i]) {
				return
			}
		}
		var row Row
		for s.advance(&row) {
			s.checkWidth(&row)
			if !yield(&row) {
				return
			}
		}
	}
}

// Err returns the fault that ended the rows early, if any.
func (s *Stream) Err() error {
	if s.err == io.EOF {
		return nil
	}
	return s.err
}

// Name returns what messages call the table.
func (s *Stream) Name() string { return s.head.file }

// Column returns a field's column, or −1 if it has none.
func (s *Stream) Column(field string) int { return s.head.Column(field) }

// Heading returns the header of a column, which is empty for −1.
func (s *Stream) Heading(c int) string { return s.head.Cell(s.head.Header, c) }

// Fault returns an error at a line or, given 0, in the table as a whole.
func (s *Stream) Fault(line int, message string) error {
	return &input.Error{File: s.Name(), Line: line, Message: message}
}
