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
// It goes through each table twice, since the list of sheets comes first in the file.
type workbook struct {
	tables []measuredTable
	sheets []string // their names
	long   longTexts
	notes  []string // on what did not fit
}

type measuredTable struct {
	Sheet
	widths []int // of its columns, in characters
}

func writeWorkbook(w io.Writer, d Document) error {
	book := &workbook{long: longTexts{shown: map[string]string{}}}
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
	if err := book.write(w); err != nil {
		return err
	}
	if w, ok := w.(*NotingWriter); ok {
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

// add measures a table, collects its long texts, and names as many sheets as it needs.
func (b *workbook) add(s Sheet) {
	const padding = 2
	widths := make([]int, len(s.Header))
	rows := 0 // with the header
	measure := func(row []Cell) {
		for c, cell := range row {
			b.long.fit(cell)
			if rows <= measuredRows && c < len(widths) {
				widths[c] = max(widths[c], min(len(cell.text), maxWidth)+padding)
			}
		}
		rows++
	}
	measure(s.headerCells())
	for row := range s.Rows {
		measure(row)
	}
	b.tables = append(b.tables, measuredTable{s, widths})

	sheets := bands(rows, maxRows) * bands(len(widths), maxColumns)
	for n := range sheets {
		b.sheets = append(b.sheets, SheetName(s.Name, n+1))
	}
	if sheets > 1 {
		const note = "a sheet holds %d rows and %d columns, so the table %q goes on as far as the sheet %q"
		b.notes = append(b.notes, fmt.Sprintf(note, maxRows, maxColumns, s.Name, SheetName(s.Name, sheets)))
	}
}

// bands returns how many sheets some rows, or columns, take if each sheet repeats the first.
func bands(count, most int) int { return 1 + max(count-2, 0)/(most-1) }

func (b *workbook) write(w io.Writer) error {
	x := newXLSXWriter(w, b.sheets)
	for _, t := range b.tables {
		for band := range bands(len(t.widths), maxColumns) {
			b.writeBand(x, t, 1+band*(maxColumns-1))
		}
	}
	return x.close()
}

// writeBand writes a table's first column and those from another on, with the header on each sheet.
func (b *workbook) writeBand(x *xlsxWriter, t measuredTable, from int) {
	var cells []Cell
	addRow := func(row []Cell) {
		cells = appendBand(cells[:0], row, from)
		for c := range cells {
			cells[c] = b.long.fit(cells[c])
		}
		x.addRow(cells)
	}
	startSheet := func() {
		x.startSheet(appendBand(nil, t.widths, from))
		addRow(t.headerCells())
	}
	startSheet()
	for row := range t.Rows {
		if x.err != nil {
			return
		}
		if x.rows == maxRows {
			x.endSheet()
			startSheet()
		}
		addRow(row)
	}
	x.endSheet()
}

// appendBand appends a row's first column, and as many as a sheet has room for from another on.
func appendBand[T Cell | int](band, row []T, from int) []T {
	end := len(row)
	band = append(band, row[:min(1, end)]...)
	return append(band, row[min(from, end):min(from+maxColumns-1, end)]...)
}

func (s Sheet) headerCells() []Cell {
	cells := make([]Cell, len(s.Header))
	for c, h := range s.Header {
		cells[c] = Text(h)
	}
	return cells
}
