package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/limit"
	"github.com/millrace/millrace/internal/names"
	"github.com/millrace/millrace/internal/number"
)

// Labels says which edges of a matrix hold names: "both", "rows", "columns",
// "none", or "" to go by the cells.
type Labels string

// A Grid is a matrix within a sheet.
type Grid struct {
	*Sheet
	Top, Left     int // of its first entry
	Height, Width int

	RowNames, ColumnNames names.List // numbered from 1 where there are no labels
	HasLabels             bool       // on both edges
}

// Start returns the first row below any titles.
func (s *Sheet) Start() int {
	for r := range min(s.Rows(), titleRows) {
		cells, end := s.Filled(r)
		below := min(r+1, s.Rows()-1)
		if _, next := s.Filled(below); cells > 1 || !s.IsText(r, end-1) || below == r || end > 1 && next == end || s.Width(s.Rows()-1) == 1 {
			return r
		}
	}
	return 0
}

// Matrix finds the entries and the labels of a sheet that is one matrix.
func (b Book) Matrix(labels Labels) (*Grid, error) {
	s, err := b.Only()
	if err != nil {
		return nil, err
	}
	g := &Grid{Sheet: s, Top: s.Start()}
	end, margin := 0, math.MaxInt
	for r := g.Top; r < s.Rows(); r++ {
		_, filled := s.Filled(r)
		first := 0
		for s.Cell(r, first) == "" {
			first++
		}
		end, margin = max(end, filled), min(margin, first)
	}
	if s.delimiter == 0 || s.IsText(s.Rows()-1, margin) { // the table need not start in column A
		g.Left = margin
	}
	if labels == "" {
		labels = g.guessLabels(end)
	}
	if labels == "none" || labels == "rows" {
		end = max(end, s.Width(g.Top))
	}
	if labels == "none" {
		g.settleGaps(end - g.Left)
	}
	g.label(labels, end)
	for r := g.Top; r < s.Rows() && s.delimiter != 0; r++ {
		if s.Width(r) < end {
			s.Fail(r, -1, fmt.Sprintf("the row has %d cells, but others have %d; write every cell of a matrix, even an empty one", s.Width(r), end))
		}
	}
	s.firstRow = g.Top
	if int64(g.Height)*int64(g.Width) > limit.Cells {
		s.Fail(0, -1, fmt.Sprintf("the matrix passes the limit of %d cells", limit.Cells))
	}
	return g, s.err
}

// Only returns the one sheet that is not empty, or that the options name.
func (b Book) Only() (*Sheet, error) {
	b, err := b.Candidates(true)
	filled := slices.DeleteFunc(slices.Clone(b), func(s *Sheet) bool { return s.Rows() == 0 })
	switch {
	case err != nil:
		return nil, err
	case len(filled) == 0:
		return nil, &input.Error{File: b[0].file, Line: 1, Message: "the table is empty"}
	case len(filled) > 1:
		filled[0].Note(0, -1, fmt.Sprintf("only this sheet is read, and not %.40q; choose with --sheet", filled[1].Name))
	}
	return filled[0], nil
}

// guessLabels takes an edge for labels if most of it is text. Numbers can be
// labels only beside an empty corner, or one with text.
func (g *Grid) guessLabels(end int) Labels {
	top := g.edge(end-g.Left-1, func(i int) (int, int) { return g.Top, g.Left + 1 + i })
	side := g.edge(g.Rows()-g.Top-1, func(i int) (int, int) { return g.Top + 1 + i, g.Left })
	corner, blank := g.IsText(g.Top, g.Left), g.Cell(g.Top, g.Left) == ""
	switch {
	case top.text && side.text, blank && (top.text || side.text):
		return "both"
	case corner && side.text && top.rising && top.length > 2:
		g.Fail(g.Top, g.Left+1, "the first row could hold labels or costs; give --labels both or --labels rows")
	case corner && top.text && side.rising && side.length > 2:
		g.Fail(g.Top+1, g.Left, "the first column could hold labels or costs; give --labels both or --labels columns")
	case side.text, corner && side.length == 0 && !top.text:
		return "rows"
	case top.text, corner && top.length == 0:
		return "columns"
	case corner && top.rising && side.rising, blank && top.counting && side.counting && min(top.length, side.length) > 1:
		g.Note(g.Top, g.Left, "the first row and column are read as labels; if they are costs, give --labels none")
		return "both"
	case blank && top.rising && side.rising && min(top.length, side.length) > 2:
		g.Fail(g.Top, g.Left, "the first row and column could hold labels or costs; give --labels both or --labels none")
	case blank && top.full && side.full:
		g.Note(g.Top, g.Left, "this is read as a forbidden pair; if the first row and column are labels, give --labels both")
	}
	return "none"
}

// An edge sums up the first row or column, less the corner.
type edge struct {
	length           int
	text, full       bool
	rising, counting bool // whole numbers; and by one from 0 or 1
}

func (g *Grid) edge(length int, at func(i int) (r, c int)) edge {
	e := edge{length: length, full: true, rising: true, counting: true}
	texts, last := 0, -1
	for i := range length {
		r, c := at(i)
		cell := g.Cell(r, c)
		if g.IsText(r, c) || len(cell) > 1 && cell[0] == '0' && isDigits(cell) {
			texts++
		}
		x, err := strconv.Atoi(cell)
		e.full, e.rising = e.full && cell != "", e.rising && err == nil && x > last
		e.counting, last = e.counting && e.rising && (x == last+1 || i == 0 && x == 1), x
	}
	e.text = 2*texts > length || texts > 0 && g.Cell(g.Top, g.Left) == "" && e.full && 3*texts > length
	return e
}

// settleGaps takes rows of bare delimiters for rows with every pair forbidden,
// if that makes the matrix square.
func (g *Grid) settleGaps(width int) {
	gaps := slices.DeleteFunc(g.gaps, func(line int32) bool { return line < g.rows[g.Top].line && g.Top > 0 })
	if len(gaps) == 0 {
		return
	}
	verdict := "are left out"
	if g.Rows()-g.Top+len(gaps) == width {
		verdict = "count as rows with every pair forbidden"
		first := int32(len(g.ends) - 1)
		g.ends = append(g.ends, slices.Repeat(g.ends[first:], width)...)
		for _, line := range gaps {
			g.rows = append(g.rows, row{first, int32(width), line})
		}
		slices.SortFunc(g.rows, func(a, b row) int { return int(a.line - b.line) })
	}
	g.Note(g.Top, -1, fmt.Sprintf("empty rows, such as line %d, %s; label the rows to leave no doubt", gaps[0], verdict))
}

func (g *Grid) label(labels Labels, end int) {
	header, first := g.Top, g.Left
	hasColumns, hasRows := labels == "both" || labels == "columns", labels == "both" || labels == "rows"
	if hasColumns {
		g.Top++
	}
	if hasRows {
		g.Left++
	}
	g.Height, g.Width, g.HasLabels = g.Rows()-g.Top, max(end-g.Left, 0), labels == "both"
	read := func(n int, given bool, at func(i int) (r, c int)) (list names.List) {
		if !given {
			return names.Numbered(1, n)
		}
		for i := range n {
			r, c := at(i)
			if _, added := list.Add(g.Label(r, c), false); !added {
				g.Fail(r, c, fmt.Sprintf("the label %.80q is used twice", g.Cell(r, c)))
			}
		}
		return list
	}
	g.ColumnNames = read(g.Width, hasColumns, func(j int) (int, int) { return header, g.Left + j })
	g.RowNames = read(g.Height, hasRows, func(i int) (int, int) { return g.Top + i, first })
}

// Entry reads the cell of row i and column j of the matrix.
func (g *Grid) Entry(i, j int) (number.Decimal, Kind) { return g.Number(g.Top+i, g.Left+j) }
