package table

import (
	"fmt"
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
	width  int          // up to the last that is written, even if only for its style
	values []byte       // that the cells' texts lie in

	onMerged func(reference string) // is told of each merged range, unless it is nil
}

// A storedCell is a cell as the XML has it.
type storedCell struct {
	column, style int
	kind          cellKind
	value         string // of a shared text, its number
	formula       string // as in markup
	uncalculated  bool   // it has a formula, whose result was not saved
}

type cellKind uint8

const (
	numberCell cellKind = iota
	sharedCell
	inlineCell
	truthCell
	otherCell // a formula's text, an error, or a date in ISO 8601
)

func cellKindOf(attribute string) cellKind {
	switch attribute {
	case "", "n":
		return numberCell
	case "s":
		return sharedCell
	case "inlineStr":
		return inlineCell
	case "b":
		return truthCell
	}
	return otherCell
}

// nextRow reads a row, which may be empty, and reports whether there was one.
func (r *cellReader) nextRow() bool {
	r.cells = r.cells[:0]
	r.values = r.values[:0]
	r.width = 0
	for r.next() {
		switch r.name {
		case "row":
			stated, _ := strconv.Atoi(r.attribute("r"))
			r.line = max(r.line+1, stated)
			r.hidden, _ = strconv.ParseBool(r.attribute("hidden"))
			r.width = 0
			r.cells = r.cells[:0]
		case "c":
			r.readCell()
		case "/row":
			return true
		case "mergeCell":
			if r.onMerged != nil {
				r.onMerged(r.attribute("ref"))
			}
		}
	}
	return false
}

// readCell reads the cell whose tag has just been read.
func (r *cellReader) readCell() {
	cell := storedCell{column: r.width}
	for name, value := range r.eachAttribute {
		switch name {
		case "r":
			cell.column = max(columnOf(value), r.width)
		case "s":
			cell.style, _ = strconv.Atoi(value)
		case "t":
			cell.kind = cellKindOf(value)
		}
	}
	r.width = cell.column + 1
	start := len(r.values)
	var found markup
	r.values, found = r.appendValue(r.values, "/c")
	cell.value = asString(r.values[start:]) // if values grows, the old array keeps its content
	cell.formula = found.formula
	cell.uncalculated = found.hasFormula && cell.value == "" && (cell.kind != otherCell || !found.hasValue)
	switch {
	case cell.column >= sheetWidth:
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

// sharedIndex returns the number of a cell's shared text, or −1.
func sharedIndex(cell *storedCell) int {
	if cell.kind != sharedCell {
		return -1
	}
	i, err := strconv.Atoi(trim(cell.value))
	if err != nil {
		return -1
	}
	return i
}

// columnOf returns the column of a cell such as B7, up to sheetWidth, or −1.
func columnOf(cell string) int {
	n := 0
	for i := 0; i < len(cell) && 'A' <= cell[i]&^0x20 && cell[i]&^0x20 <= 'Z'; i++ {
		n = min(26*n+int(cell[i]&^0x20-'A')+1, sheetWidth+1)
	}
	return n - 1
}
