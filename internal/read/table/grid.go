package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/number"
)

// A Grid is a matrix within a sheet.
type Grid struct {
	*Sheet
	Top, Left     int // the row and column of its first entry
	Height, Width int

	RowNames, ColumnNames names.List // numbered from 1 where there are no labels
	HasLabels             bool       // on both edges
	labels                Labels
}

// Entry reads the cell of row i and column j of the matrix.
func (g *Grid) Entry(i, j int) (number.Decimal, Kind) { return g.Number(g.Top+i, g.Left+j) }

// Matrix finds the entries and the labels of a sheet that is one matrix.
func (b Book) Matrix(labels Labels) (*Grid, error) { return b.HeadedMatrix(labels, nil) }

// HeadedMatrix is [Book.Matrix] with a test, which may be nil, for a corner
// such as "Student ID", which shows that whole numbers along an edge are labels.
func (b Book) HeadedMatrix(labels Labels, headsLabels func(corner string) bool) (*Grid, error) {
	s, err := b.MainSheet()
	if err != nil {
		return nil, err
	}
	// Until readLabels moves them, Top and Left are the corner, labels included.
	g := &Grid{Sheet: s, Top: s.FirstRow()}
	margin, end := s.filledColumns(g.Top)
	// Empty columns on the left are a margin, except in a text file of bare numbers: there they are forbidden pairs.
	if s.inWorkbook() || s.IsText(s.Rows()-1, margin) {
		g.Left = margin
	}
	if labels == "" {
		labels = g.guessLabels(end, headsLabels != nil && headsLabels(g.Cell(g.Top, g.Left)))
	}
	if labels == noLabels || labels == rowLabels { // the last columns may be all empty
		end = max(end, s.Width(g.Top))
	}
	if labels == noLabels {
		g.restoreEmptyRows(end - g.Left)
	}
	g.readLabels(labels, end)
	g.finish(labels, end)
	return g, s.err
}

// finish checks and describes a matrix whose rows reach column end.
func (g *Grid) finish(labels Labels, end int) {
	g.checkWidths(end)
	g.labels = labels
	g.Describe(g.outline())
	g.notation.firstRow = g.Top
	if fault := g.areaFault(g.Height, g.Width); fault != "" {
		g.Fail(0, -1, "the matrix "+fault)
	}
}

// FirstRow returns the first row below any titles. That is a row of labels that
// reaches the last column, if one comes before any data that does. Otherwise it
// is the first row that is more than a single text.
func (s *Sheet) FirstRow() int {
	rows := min(s.Rows(), titleRows)
	first, widest := -1, 0
	for r := range rows {
		cells, end := s.Filled(r)
		widest = max(widest, end)
		if first < 0 && (cells > 1 || !s.IsText(r, end-1)) {
			first = r
		}
	}
	for r := range rows {
		cells, end := s.Filled(r)
		if end < widest {
			continue
		}
		if s.countTexts(r) == cells && (cells > 1 || !s.IsText(r, 0)) {
			return r
		}
		if r >= first {
			break
		}
	}
	return max(first, 0)
}

func (s *Sheet) countTexts(r int) int {
	texts := 0
	for c := range s.Width(r) {
		if s.IsText(r, c) {
			texts++
		}
	}
	return texts
}

// filledColumns returns the first column that has anything in the rows from top on, and the column after the last.
func (s *Sheet) filledColumns(top int) (start, end int) {
	start = math.MaxInt
	for r := top; r < s.Rows(); r++ {
		_, rowEnd := s.Filled(r)
		rowStart := 0
		for s.Cell(r, rowStart) == "" {
			rowStart++
		}
		start = min(start, rowStart)
		end = max(end, rowEnd)
	}
	return start, end
}

// restoreEmptyRows puts back the inner rows that have only delimiters, if that
// makes the matrix square. Every pair in them is then forbidden.
func (g *Grid) restoreEmptyRows(width int) {
	firstLine, lastLine := g.rows[g.Top].line, g.rows[g.Rows()-1].line
	lines := slices.DeleteFunc(g.emptyRows, func(line int32) bool { return line < firstLine || line > lastLine })
	if len(lines) == 0 {
		return
	}
	outcome := "are left out"
	if g.Rows()-g.Top+len(lines) == width {
		outcome = "count as rows with every pair forbidden"
		for _, line := range lines {
			g.rows = append(g.rows, row{width: int32(width), line: line})
		}
		slices.SortFunc(g.rows, func(a, b row) int { return cmp.Compare(a.line, b.line) })
	}
	g.Note(g.Top, -1, fmt.Sprintf(
		"empty rows, such as line %d, %s; label the rows to leave no doubt", lines[0], outcome))
}

// readLabels moves Top and Left past the labels, and sets the matrix's size and names.
func (g *Grid) readLabels(labels Labels, end int) {
	cornerRow, cornerColumn := g.Top, g.Left
	hasColumnLabels := labels == bothLabels || labels == columnLabels
	hasRowLabels := labels == bothLabels || labels == rowLabels
	if hasColumnLabels {
		g.Top++
	}
	if hasRowLabels {
		g.Left++
	}
	g.Height = g.Rows() - g.Top
	g.Width = max(end-g.Left, 0)
	g.HasLabels = labels == bothLabels

	g.ColumnNames = names.Numbered(1, g.Width)
	if hasColumnLabels {
		g.ColumnNames = g.readNames(g.Width, func(j int) (r, c int) { return cornerRow, g.Left + j })
	}
	g.RowNames = names.Numbered(1, g.Height)
	if hasRowLabels {
		g.RowNames = g.readNames(g.Height, func(i int) (r, c int) { return g.Top + i, cornerColumn })
	}
}

// readNames reads n labels from the cells that at gives. The last may not be a total.
func (g *Grid) readNames(n int, at func(i int) (r, c int)) names.List {
	list := g.collectNames(n, func(i int) (string, int, int) {
		r, c := at(i)
		return Canonical(g.Cell(r, c)), r, c
	})
	if n > 0 {
		g.RefuseTotal(at(n - 1))
	}
	return list
}

// collectNames collects n labels, which must be distinct. Each comes with the cell to blame.
func (g *Grid) collectNames(n int, label func(i int) (name string, r, c int)) names.List {
	var list names.List
	for i := range n {
		name, r, c := label(i)
		_, added := list.Add(name, false)
		if name == "" {
			g.Fail(r, c, missingName) // the cell itself may hold a title or a question
		} else if !added {
			g.Fail(r, c, fmt.Sprintf("the label %.80q is used twice", name))
		}
	}
	return list
}

// checkWidths fails at a row of a text file that stops short of column end.
func (g *Grid) checkWidths(end int) {
	if g.inWorkbook() {
		return
	}
	for r := g.Top; r < g.Top+g.Height; r++ {
		if width := g.Sheet.Width(r); width < end {
			g.Fail(r, -1, fmt.Sprintf(
				"the row has %d cells, but others have %d; write every cell of a matrix, even an empty one", width, end))
		}
	}
}
