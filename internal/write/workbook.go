package write

import (
	"fmt"
	"io"
	"strings"
)

const (
	maxRows      = 1 << 20 // of a sheet, with its header
	maxColumns   = 1 << 14
	maxWidth     = 48  // of a column, in characters
	measuredRows = 200 // that set the widths
)

// A workbook lays tables out on sheets, so that nothing is lost to a spreadsheet's limits.
type workbook struct {
	*xlsxWriter
	long  longTexts
	notes []string // on what did not fit
}

// WithNotes returns a writer that has note told what does not fit in an answer's format, and where that went.
func WithNotes(w io.Writer, note func(string)) io.Writer { return notingWriter{w, note} }

type notingWriter struct {
	io.Writer
	note func(string)
}

func writeWorkbook(w io.Writer, d Document) error {
	book := &workbook{xlsxWriter: newXLSXWriter(w), long: longTexts{shown: map[string]string{}}}
	for _, s := range d.Sheets() {
		book.add(s)
	}
	summary := summaryOpening(d)
	for _, line := range summary {
		book.long.fit(Text(line)) // so that the note below counts it
	}
	if count := len(book.long.all); count > 0 {
		const note = "a cell holds %d characters, so the sheet %q has the whole of %s"
		book.notes = append(book.notes, fmt.Sprintf(note, maxCellLength, longTextSheet, Count(count, "longer text")))
		book.add(book.long.sheet())
	}
	book.add(NewSheet("Summary", []string{"summary"}, append(summary, book.notes...), func(line string) []Cell {
		return []Cell{Text(line)}
	}))
	if err := book.close(); err != nil {
		return err
	}
	if w, ok := w.(notingWriter); ok {
		for _, note := range book.notes {
			w.note(note)
		}
	}
	return nil
}

// summaryOpening returns the lines of a summary that come before its first table.
func summaryOpening(d Document) []string {
	var summary strings.Builder
	writeSummary(&summary, d)
	opening, _, _ := strings.Cut(strings.TrimSpace(summary.String()), "\n\n")
	return strings.Split(opening, "\n")
}

// SheetName returns the name of a table's nth sheet, counting from 1.
func SheetName(table string, n int) string {
	if n == 1 {
		return table
	}
	return fmt.Sprintf("%s (%d)", table, n)
}

// add writes a table on as many sheets as it needs. Each has the header, and the first column.
func (b *workbook) add(s Sheet) {
	widths := s.widths()
	header := make([]Cell, len(s.Header))
	for c, h := range s.Header {
		header[c] = Text(h)
	}
	sheets := 0
	var cells []Cell
	for from := 1; from == 1 || from < len(header); from += maxColumns - 1 {
		addRow := func(row []Cell) {
			cells = appendBand(cells[:0], row, from)
			for c := range cells {
				cells[c] = b.long.fit(cells[c])
			}
			b.addRow(cells)
		}
		startSheet := func() {
			sheets++
			b.startSheet(SheetName(s.Name, sheets), appendBand(nil, widths, from))
			addRow(header)
		}
		startSheet()
		for row := range s.Rows {
			if b.err != nil {
				return
			}
			if b.rows == maxRows {
				b.endSheet()
				startSheet()
			}
			addRow(row)
		}
		b.endSheet()
	}
	if sheets > 1 {
		const note = "a sheet holds %d rows and %d columns, so the table %q goes on as far as the sheet %q"
		b.notes = append(b.notes, fmt.Sprintf(note, maxRows, maxColumns, s.Name, SheetName(s.Name, sheets)))
	}
}

// appendBand appends a row's first column, and as many as a sheet has room for from another on.
func appendBand[T Cell | int](band, row []T, from int) []T {
	end := len(row)
	band = append(band, row[:min(1, end)]...)
	return append(band, row[min(from, end):min(from+maxColumns-1, end)]...)
}

func (s Sheet) widths() []int {
	const padding = 2
	widths := make([]int, len(s.Header))
	widen := func(c int, text string) { widths[c] = max(widths[c], min(len(text), maxWidth)+padding) }
	for c, h := range s.Header {
		widen(c, h)
	}
	seen := 0
	for row := range s.Rows {
		for c := range min(len(row), len(widths)) {
			widen(c, row[c].text)
		}
		seen++
		if seen == measuredRows {
			break
		}
	}
	return widths
}
