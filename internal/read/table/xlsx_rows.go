package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/millrace/millrace/internal/read/limit"
)

// The size of a worksheet, by the format's own rules.
const (
	sheetHeight = 1 << 20
	sheetWidth  = 1 << 14
)

// A cellReader reads the cells of a worksheet as they are stored, row by row.
type cellReader struct {
	*tagReader

	// These describe the last row, and hold until the next.
	line   int
	hidden bool
	cells  []storedCell // those with a value or a formula, from left to right
	values []byte       // that the cells' texts lie in

	column int  // of the next cell, if it states none
	atRow  bool // the last tag starts the next row

	onMerged func(reference string) // is told of each merged range, unless it is nil
}

// nextRow reads a row, which may be empty, and reports whether there was one.
// A row may come in several elements that state the same number.
func (r *cellReader) nextRow() bool {
	for !r.atRow && r.next() {
		r.atRow = r.name == "row"
	}
	if !r.atRow || r.err != nil {
		return false
	}
	stated := r.startRow()
	closed := r.empty
	for r.next() {
		switch r.name {
		case "c":
			r.readCell()
		case "/row":
			closed = true
		case "mergeCell":
			if r.onMerged != nil {
				r.onMerged(r.attribute("ref"))
			}
		case "row":
			following, _ := strconv.Atoi(r.attribute("r"))
			if 0 < following && following < stated {
				r.fail(fmt.Sprintf("row %d comes after row %d", following, stated))
			}
			if following != stated || stated == 0 {
				r.atRow = true
				return r.endRow()
			}
			closed = r.empty
		}
	}
	if !closed {
		r.fail("it ends within a row")
	}
	return r.endRow()
}

// startRow takes the tag that starts a row, and returns the number that it states, or 0.
func (r *cellReader) startRow() (stated int) {
	stated, _ = strconv.Atoi(r.attribute("r"))
	r.line = max(r.line+1, stated)
	r.hidden = isTrue(r.attribute("hidden"))
	r.cells = r.cells[:0]
	r.values = r.values[:0]
	r.column = 0
	r.atRow = false
	return stated
}

// endRow puts the cells in order, and reports whether the row is sound.
func (r *cellReader) endRow() bool {
	slices.SortFunc(r.cells, func(a, b storedCell) int { return a.column - b.column })
	for i := 1; i < len(r.cells); i++ {
		if column := r.cells[i].column; column == r.cells[i-1].column {
			r.fail(fmt.Sprintf("it has the cell %s%d twice", columnLetters(column), r.line))
			break
		}
	}
	return r.err == nil
}

// readCell reads the cell whose tag has just been read.
func (r *cellReader) readCell() {
	cell := storedCell{column: r.column}
	for name, value := range r.eachAttribute {
		switch name {
		case "r":
			if column := columnOf(value); column >= 0 {
				cell.column = column
			}
		case "s":
			cell.style, _ = strconv.Atoi(value)
		case "t":
			cell.kind = cellKindOf(value)
		}
	}
	r.column = cell.column + 1
	start := len(r.values)
	var found markup
	r.values, found = r.appendValue(r.values, "/c", cell.kind == inlineCell)
	cell.value = asString(r.values[start:]) // if values grows, the old array keeps its content
	cell.hasFormula = found.hasFormula
	cell.uncalculated = found.hasFormula && cell.value == "" && (cell.kind != otherCell || !found.hasValue)
	switch {
	case cell.column >= sheetWidth, len(r.cells) > sheetWidth:
		r.fail(fmt.Sprintf("row %d has more cells than the limit of %d", r.line, sheetWidth))
	case len(r.values) > limit.TableRow:
		r.fail(fmt.Sprintf("row %d is longer than the limit of %d MiB", r.line, limit.TableRow>>20))
	case cell.value != "" || found.hasFormula:
		r.cells = append(r.cells, cell)
	}
}

// text returns a cell's value, which it looks up if it is shared.
func (r *cellReader) text(cell *storedCell, shared *sharedTexts) string {
	if cell.kind != sharedCell || cell.value == "" {
		return cell.value
	}
	text, found := shared.at(sharedIndex(cell))
	if !found {
		r.fail(fmt.Sprintf("row %d refers to a text that it lacks", r.line))
	}
	return text
}
