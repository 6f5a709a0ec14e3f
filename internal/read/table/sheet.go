package table

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A Sheet holds the rows that are not empty, with the blanks around their cells
// removed. It keeps the first fault that is reported to it.
//
// Cells are numbered in reading order and stored end to end, at a cost of four
// bytes each beyond their text: cell k is text[ends[k]:ends[k+1]]. The empty
// cells that end a row are not stored.
type Sheet struct {
	Name string // empty for a text file

	// Saturates makes a number beyond 64 bits the nearest that fits, and not a fault.
	Saturates bool

	options   *Options
	path      string // the name of its file
	file      string // with the sheet's name, for messages
	delimiter rune   // 0 in a workbook
	composed  bool   // see [Compose]
	streamed  bool   // it holds only the first rows of a [Stream]

	footnotes    string   // a warning of the notes that were cut from its end, or ""
	hiddenLine   int      // the first hidden row that is not empty, or 0
	hiddenSheets []string // in a workbook's first sheet, the quoted names of those that are hidden and hold data

	text      strings.Builder
	ends      []uint32
	rows      []row
	written   int64   // the cells in those rows that the file spells out, which in a workbook leaves out the empty
	emptyRows []int32 // the lines of a text file that have only delimiters

	// stored has a workbook's numbers, by cell, where they differ from the text
	// that is shown. It has "" for text such as 1.500, which only looks stored.
	stored map[int]string

	notation notation
	reading  string // see Describe
	table    *Table // the last that was found in it
	unheaded bool   // its header is not the file's, but the letters of its columns
	err      error
}

type row struct {
	first int32 // the number of its first cell
	width int32 // in cells
	kept  int32 // those up to the last that is not empty
	line  int32 // in the file
}

func newSheet(file, name string, o *Options) *Sheet {
	s := &Sheet{Name: name, options: o, path: file, file: file, ends: []uint32{0}}
	if name != "" {
		s.file += fmt.Sprintf(": sheet %.40q", name)
	}
	return s
}

func (s *Sheet) inWorkbook() bool { return s.delimiter == 0 }

func (s *Sheet) cellCount() int { return len(s.ends) - 1 }

// cellIndex returns the number of a cell that is not empty.
func (s *Sheet) cellIndex(r, c int) int { return int(s.rows[r].first) + c }

// reserve makes room in an empty sheet. Unlike slices.Grow, it touches none of the memory.
func (s *Sheet) reserve(rows, cells int) {
	s.rows = make([]row, 0, rows)
	s.ends = make([]uint32, 1, cells+1)
}

// add appends a row, unless it is empty.
func (s *Sheet) add(line int, cells []string) {
	kept := len(cells)
	for kept > 0 && (cells[kept-1] == "" || trim(cells[kept-1]) == "") {
		kept--
	}
	if kept == 0 {
		if len(cells) > 1 && !s.inWorkbook() {
			s.emptyRows = append(s.emptyRows, int32(line))
		}
		return
	}
	s.rows = append(s.rows, row{int32(s.cellCount()), int32(len(cells)), int32(kept), int32(line)})
	for _, cell := range cells[:kept] {
		s.text.WriteString(trim(cell))
		s.ends = append(s.ends, uint32(s.text.Len()))
	}
	if !s.inWorkbook() {
		s.written += int64(len(cells))
	}
	if len(s.ends) > limit.Cells || s.text.Len() > limit.Table {
		message := fmt.Sprintf("the table passes the limit of %d cells or %d MiB", limit.Cells, limit.Table>>20)
		s.err = &input.Error{File: s.file, Line: line, Message: message}
	}
}

// Trim returns what is read of a cell with some text.
func Trim(cell string) string { return trim(cell) }

// trim removes the blanks around a cell, and unwraps ="007", the formula by
// which a CSV file keeps a spreadsheet from turning 007 into 7.
func trim(cell string) string {
	if cell == "" || isGraphicASCII(cell[0]) && cell[0] != '=' && isGraphicASCII(cell[len(cell)-1]) { // fast path
		return cell
	}
	cell = strings.TrimFunc(cell, isBlank)
	if inner, ok := strings.CutPrefix(cell, `="`); ok {
		if text, after, closed := strings.Cut(inner, `"`); closed && after == "" {
			return text
		}
	}
	return cell
}

func isGraphicASCII(c byte) bool { return '!' <= c && c <= '~' }

// isBlank accepts white space, a zero-width space, a byte-order mark, and the end-of-file mark of DOS.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' || r == '\x1A' }

// Rows returns the number of rows.
func (s *Sheet) Rows() int { return len(s.rows) }

// Width returns the number of cells in a row, counting empty ones.
func (s *Sheet) Width(r int) int { return int(s.rows[r].width) }

// Filled returns the number of cells in a row that are not empty, and the column after the last.
func (s *Sheet) Filled(r int) (cells, end int) {
	for c := range int(s.rows[r].kept) {
		if s.Cell(r, c) != "" {
			cells++
			end = c + 1
		}
	}
	return cells, end
}

// Cell returns a cell's text, which is empty if there is no such cell.
func (s *Sheet) Cell(r, c int) string {
	if uint(c) >= uint(s.rows[r].kept) {
		return ""
	}
	k := s.cellIndex(r, c)
	return s.text.String()[s.ends[k]:s.ends[k+1]]
}

// Label returns the [Canonical] text of a cell, and fails if it is empty.
func (s *Sheet) Label(r, c int) string {
	s.NeedLabels(r, c)
	return Canonical(s.Cell(r, c))
}

const missingName = "a name is missing"

// NeedLabels fails at the first of some cells that is empty.
func (s *Sheet) NeedLabels(r int, columns ...int) {
	for _, c := range columns {
		if s.Cell(r, c) == "" {
			s.Fail(r, c, missingName)
		}
	}
}

// RefuseTotal fails if a label marks a row or column of totals, which would be read as one more item.
func (s *Sheet) RefuseTotal(r, c int) {
	switch strings.TrimSuffix(strings.ToLower(s.Cell(r, c)), ":") {
	case "total", "totals", "sum", "grand total":
		s.Fail(r, c, "a total is no part of the table; remove it")
	}
}

// Canonical gives names that look alike one spelling: Unicode NFC, with ordinary
// spaces for non-breaking ones.
func Canonical(name string) string {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return strings.ReplaceAll(norm.NFC.String(name), "\u00A0", " ")
		}
	}
	return name
}
