package table

import (
	"cmp"
	"io"
)

// sheetRows gives a [Stream] the rows of a worksheet.
type sheetRows struct {
	*cellReader
	shared *sharedTexts
}

func (s sheetRows) next(row *Row) error {
	if !s.nextRow() {
		return cmp.Or(s.err, io.EOF)
	}
	row.Line = s.line
	row.cells = row.cells[:0]
	for i := range s.cells {
		if cell := &s.cells[i]; cell.column < maxColumns {
			row.cells = append(padded(row.cells, cell.column), s.text(cell, s.shared))
		}
	}
	return s.err
}

// padded appends empty cells to a row until it has some width.
func padded(cells []string, width int) []string {
	return append(cells, make([]string, max(width-len(cells), 0))...)
}
