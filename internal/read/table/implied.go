package table

// Limits on what a table does not write: see package limit.

import (
	"fmt"

	"github.com/millrace/millrace/internal/read/limit"
)

// blankRows is the bytes of a text's blank rows and comments, less what its other rows allow.
type blankRows int64

var tooBlank = fmt.Sprintf("blank rows and comments pass the limit of %d MiB, or %d million rows; remove them",
	limit.Blank>>20, limit.Blank/limit.BlankRow/1_000_000)

// add counts a blank row of some bytes, and reports whether that is within the limit.
func (b *blankRows) add(size int) bool {
	*b += blankRows(max(size, limit.BlankRow))
	return *b <= limit.Blank
}

// allow counts some rows that are not blank.
func (b *blankRows) allow(rows int) { *b -= limit.CommentsPerLine * blankRows(rows) }

// isTooSparse reports whether a table that spans some cells writes too few of them.
func isTooSparse(spanned, written int64) bool {
	return spanned-written > limit.Gaps+limit.GapsPerCell*written
}

// areaFault says why a matrix of some size within the sheet is too large to read, or is "".
func (s *Sheet) areaFault(height, width int) string {
	switch area := int64(height) * int64(width); {
	case area > limit.Cells:
		return fmt.Sprintf("passes the limit of %d cells", limit.Cells)
	case isTooSparse(area, s.written):
		return fmt.Sprintf("has %d rows and %d columns, and passes the limit of %d cells that the file does not write; "+
			"give a list instead, with a row for each entry", height, width, limit.Gaps)
	}
	return ""
}
