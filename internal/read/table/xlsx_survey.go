package table

import (
	"fmt"
	"math/big"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A survey is the first reading of a workbook's sheets. It keeps no cell, so a
// workbook that passes a limit is refused before it has taken memory.
type survey struct {
	file       *xlsxFile
	mostShared int

	values, spanned int64   // cells that have a value or a formula, and those with the gaps between them
	merged          int64   // ranges
	wanted          big.Int // has the bit of each shared text that is used
	distinct        int64   // those bits

	// Whether some formula was saved without its result, with a result of 0, and with any other.
	uncalculated, zeroResult, otherResult bool
}

// An outline is what a survey finds in one sheet.
type outline struct {
	sheetPart
	rows, cells          int // that are to be kept
	lastLine             int
	width                int
	ownText, sharedCells int64         // the bytes in the cells themselves, and how many refer to a shared text
	mergedRanges         []mergedRange // the XML lists them after the cells
}

// add surveys the part that a sheet is to be filled from.
func (v *survey) add(part sheetPart, s *Sheet) (*outline, error) {
	o := &outline{sheetPart: part}
	r := v.file.cells(part)
	r.onMerged = func(reference string) {
		v.merged++
		if m, ok := parseMerged(reference); ok {
			o.mergedRanges = append(o.mergedRanges, m)
		}
		if v.merged > limit.Merged/2+v.values { // a range has two cells or more
			r.err = &input.Error{File: s.file, Message: tooMerged}
		}
	}
	for r.nextRow() {
		if len(r.cells) == 0 && r.line > 2*sheetHeight { // the anchors of controls have tags named row too
			return nil, &input.Error{File: s.file, Line: r.line, Message: v.fault(r.line, 0)}
		}
		if len(r.cells) == 0 {
			continue
		}
		for i := range r.cells {
			v.addCell(o, &r.cells[i])
		}
		width := r.cells[len(r.cells)-1].column + 1
		v.values += int64(len(r.cells))
		v.spanned += int64(width)
		o.rows++
		o.cells += width
		o.lastLine = r.line
		o.width = max(o.width, width)
		if fault := v.fault(r.line, width); fault != "" {
			return nil, &input.Error{File: s.file, Line: r.line, Message: fault}
		}
	}
	return o, r.err
}

func (v *survey) addCell(o *outline, cell *storedCell) {
	v.uncalculated = v.uncalculated || cell.uncalculated
	if cell.hasFormula && cell.value != "" {
		v.zeroResult = v.zeroResult || cell.value == "0"
		v.otherResult = v.otherResult || cell.value != "0"
	}
	k := sharedIndex(cell)
	if k < 0 || k >= v.mostShared {
		o.ownText += int64(len(cell.value))
		return
	}
	o.sharedCells++
	if v.wanted.Bit(k) == 0 {
		v.wanted.SetBit(&v.wanted, k, 1)
		v.distinct++
	}
}

// fault names the limit that a row passes, or is "".
func (v *survey) fault(line, width int) string {
	switch {
	case line > sheetHeight:
		return fmt.Sprintf("the row is past the limit of %d rows", sheetHeight)
	case v.spanned > limit.Cells:
		return fmt.Sprintf("the workbook passes the limit of %d cells", limit.Cells)
	case isTooSparse(v.spanned, v.values):
		return fmt.Sprintf("cell %s%d: the empty cells to the left of values pass the limit of %d; "+
			"remove any values that lie far to the right, or give a sparse matrix as a list",
			columnLetters(width-1), line, limit.Gaps)
	}
	return ""
}

var tooMerged = fmt.Sprintf("merged cells pass the limit of %d; unmerge them", limit.Merged)
