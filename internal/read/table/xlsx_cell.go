package table

import "strconv"

// A storedCell is a cell as the XML has it.
type storedCell struct {
	column, style int
	kind          cellKind
	value         string // of a shared text, its number
	hasFormula    bool
	uncalculated  bool // it has a formula, whose result was not saved
}

type cellKind uint8

const (
	numberCell cellKind = iota
	sharedCell
	inlineCell
	truthCell
	dateCell  // in ISO 8601
	otherCell // a formula's text, or an error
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
	case "d":
		return dateCell
	}
	return otherCell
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
