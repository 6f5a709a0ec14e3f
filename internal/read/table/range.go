package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/perf/lazy"
	"github.com/millrace/millrace/internal/read/input"
)

// A Range is a rectangle of cells as a spreadsheet names it: C4:E6, $C$4:$E$6 or 'My costs'!C4:E6.
type Range struct {
	Sheet string // empty if it names none

	text    string
	rows    interval // by the spreadsheet's numbers
	columns interval
}

var rangeSyntax = lazy.Regexp(
	`^=?(?:(.+)!)?\$?([A-Za-z]{1,3})\$?([1-9]\d{0,8})(?::\$?([A-Za-z]{1,3})\$?([1-9]\d{0,8}))?$`)

// ParseRange reads a range. Its corners may come in any order.
func ParseRange(text string) (Range, error) {
	parts := rangeSyntax().FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return Range{}, errors.New("give cells as a spreadsheet names them, such as C4:E6 or Costs!C4:E6")
	}
	if parts[4] == "" {
		parts[4], parts[5] = parts[2], parts[3]
	}
	sheet := parts[1]
	if len(sheet) > 2 && sheet[0] == '\'' && sheet[len(sheet)-1] == '\'' {
		sheet = strings.ReplaceAll(sheet[1:len(sheet)-1], "''", "'")
	}
	between := func(a, b int) interval { return interval{min(a, b), max(a, b) + 1} }
	top, _ := strconv.Atoi(parts[3])
	bottom, _ := strconv.Atoi(parts[5])
	columns := between(columnIndex(parts[2]), columnIndex(parts[4]))
	return Range{Sheet: sheet, text: text, rows: between(top, bottom), columns: columns}, nil
}

// columnIndex is the inverse of columnLetters.
func columnIndex(letters string) int {
	c := 0
	for _, letter := range strings.ToUpper(letters) {
		c = 26*c + int(letter-'A') + 1
	}
	return c - 1
}

// rowNumbers returns the number that a spreadsheet shows for each row. In a text
// file that is its line, less the line breaks within the cells before it.
func (s *Sheet) rowNumbers() []int {
	numbers := make([]int, s.Rows())
	breaks := 0
	for r, row := range s.rows {
		numbers[r] = int(row.line) - breaks
		if !s.inWorkbook() {
			breaks += strings.Count(s.text.String()[s.ends[row.first]:s.ends[row.first+row.kept]], "\n")
		}
	}
	return numbers
}

// Block returns the numbers in a range, with the names beside them. It leaves out
// empty rows, and labels that the range takes in. A range that names no sheet is
// on that of the block near, which may be nil. Failing that, it is on the one that
// the options name, or on the only one with numbers there.
func (b Book) Block(cells Range, near *Block) (*Block, error) {
	fault := func(problem string) error {
		return &input.Error{File: b[0].path, Message: fmt.Sprintf("the range %.80s %s", cells.text, problem)}
	}
	sheets, err := b.Candidates(cells.Sheet == "")
	if err != nil {
		return nil, err
	}
	if cells.Sheet != "" && b[0].Name != "" {
		i := slices.IndexFunc(b, func(s *Sheet) bool { return strings.EqualFold(s.Name, cells.Sheet) })
		if i < 0 {
			return nil, fault(fmt.Sprintf("is on no visible sheet; the first is %.40q", b[0].Name))
		}
		sheets = b[i : i+1]
	} else if near != nil && near.blockAt(cells) != nil {
		sheets = Book{near.Sheet}
	}
	var found *Block
	for _, s := range sheets {
		block := s.blockAt(cells)
		if block != nil && found != nil {
			return nil, fault(fmt.Sprintf("has numbers on the sheets %.40q and %.40q; choose with --sheet, or write %s",
				found.Name, s.Name, b.rangeOf(found)))
		} else if block != nil {
			found = block
		}
	}
	if found == nil {
		return nil, fault("holds no numbers")
	}
	if problem := found.areaFault(found.Height, found.Width); problem != "" {
		return nil, fault(problem)
	}
	found.Use()
	return found, nil
}

// blockAt returns the block in a range, or nil if that has no numbers.
func (s *Sheet) blockAt(cells Range) *Block {
	numbers := s.rowNumbers()
	var rows interval
	rows.lo, _ = slices.BinarySearch(numbers, cells.rows.lo)
	rows.hi, _ = slices.BinarySearch(numbers, cells.rows.hi)
	columns := interval{cells.columns.lo, min(cells.columns.hi, s.widest())}
	byRow, byColumn := axis{s, false}, axis{s, true}
	hasNumbers := false
	for r := rows.lo; r < rows.hi && !hasNumbers; r++ {
		hasNumbers = byRow.numbers(r, columns.lo, min(columns.hi, s.Width(r))) > 0
	}
	if !hasNumbers {
		return nil
	}
	if byRow.isLabels(rows.lo, columns) {
		rows.lo++
	}
	if byColumn.isLabels(columns.lo, rows) {
		columns.lo++
	}
	return s.block(rows, columns)
}

// isLabels reports whether some cells of a line hold a name, and no entry.
func (a axis) isLabels(line int, cells interval) bool {
	for k := cells.lo; k < cells.hi; k++ {
		if a.holdsName(a.at(line, k)) {
			return !a.hasEntry(line, cells)
		}
	}
	return false
}

// Use says that the block's numbers will be read, so that they count as evidence of the decimal mark.
func (b *Block) Use() {
	if !slices.Contains(b.options.sheets, b.Sheet) {
		b.options.sheets = append(b.options.sheets, b.Sheet)
		b.notation.firstRow = b.Top
	}
	b.notation.firstRow = min(b.notation.firstRow, b.Top)
}
