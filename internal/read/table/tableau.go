package table

import (
	"math"
	"slices"
)

// A Tableau is a matrix that has a sheet to itself, but for its margins, titles and notes.
type Tableau struct {
	Block
	Corner  string   // the text between the labels
	Margins []Margin // with no role, if known only by their place

	frame
	strays []int // rows outside it that have a number
}

// A flank is the rows of a tableau, or its columns.
type flank struct {
	axis
	labels         int // the cell of each line that labels it, or −1
	shift          int // how many lines before its own each label is
	inner, margins []Margin
}

// Tableau returns the sheet's one matrix, or nil if it holds anything else, such as
// several. It reads no number and reports nothing: [Tableau.Accept] comes next. With
// guess, an outer line may be a margin without a label that says so.
func (s *Sheet) Tableau(guess bool) *Tableau {
	t := &Tableau{frame: s.findFrame()}
	if s.areaFault(s.Rows(), t.width) != "" {
		return nil
	}
	rows := flank{axis: axis{s, false}, labels: t.side}
	columns := flank{axis: axis{s, true}, labels: t.head, shift: t.shift}
	t.strays = rows.findLines(t.head, s.Rows(), interval{t.side + 1, t.width})
	if len(rows.inner) == 0 {
		return nil
	}
	body := interval{rows.inner[0].line, rows.inner[len(rows.inner)-1].line + 1}
	if columns.findLines(t.side, t.width, body) != nil || len(columns.inner) == 0 {
		return nil
	}
	rows.cutMargins()
	columns.cutMargins()
	if guess {
		guessMargins(&rows, &columns)
	}
	if !rows.isSolid(t.head) || !columns.isSolid(t.side) {
		return nil
	}
	t.Grid = Grid{
		Sheet: s, Top: rows.inner[0].line, Left: columns.inner[0].line, Height: len(rows.inner), Width: len(columns.inner),
	}
	for _, m := range columns.margins {
		m.OfRows = true
		t.Margins = append(t.Margins, m)
	}
	t.Margins = append(t.Margins, rows.margins...)
	t.Corner = rows.text(t.head, t.side-t.shift)

	// One bad label in a table with margins is a slip, which Accept reports. More show that this is no matrix.
	slips := rows.badLabels() + columns.badLabels()
	if slips > 1 || slips == 1 && len(t.Margins) < 2 || t.hasSecondHeader() {
		return nil
	}
	t.NamedRows, t.NamedColumns = rows.isNamed(), columns.isNamed()
	t.RowNames, t.ColumnNames = rows.names(), columns.names()
	t.HasLabels = t.NamedRows && t.NamedColumns
	return t
}

// Accept settles that the sheet is read as the tableau. It reports bad labels, and numbers that are left out.
func (t *Tableau) Accept() error {
	t.Use()
	if t.NamedRows {
		t.readNames(t.Height, func(i int) (r, c int) { return t.Top + i, t.side })
	}
	if t.NamedColumns {
		t.readNames(t.Width, func(j int) (r, c int) { return t.head, t.Left + j - t.shift })
	}
	for _, r := range t.strays {
		if cells, _ := t.Filled(r); cells > 1 { // a number alone is a title, such as a year
			t.Warn(r, -1, "this row is outside the matrix, and is not used: "+t.quoteCells(r, nil))
		}
	}
	return t.Err()
}

// hasSecondHeader reports whether a row of the matrix has names in place of entries.
func (t *Tableau) hasSecondHeader() bool {
	rows := axis{t.Sheet, false}
	for r := t.Top; r < t.Top+t.Height && t.Width > 1; r++ {
		if rows.isLabels(r, interval{t.Left, t.Left + t.Width}) {
			return true
		}
	}
	return false
}

// guessMargins finds margins by their place: the last row and column, or the first,
// if they are full and meet in a corner that is empty or holds their total. One
// of the two may be known already.
func guessMargins(rows, columns *flank) {
	if rows.margins != nil && columns.margins != nil {
		return
	}
	for _, last := range []bool{true, false} {
		row, otherRows := rows.outer(last)
		column, otherColumns := columns.outer(last)
		if len(otherRows) == 0 || len(otherColumns) == 0 {
			return
		}
		across, fullRow := rows.sum(row.line, otherColumns)
		down, fullColumn := columns.sum(column.line, otherRows)
		corner, isNumber := Float(rows.Cell(row.line, column.line))
		balanced := nearly(across, down)
		isTotal := nearly(corner, across) && len(otherColumns) > 1 || nearly(corner, down) && len(otherRows) > 1
		fits := !isNumber || isTotal && (balanced || row.Label == "") || corner == 0 && balanced
		oneKnown := rows.margins != nil || columns.margins != nil
		sameName := row.Label != "" && row.Label == column.Label // the corner is on a diagonal
		if fullRow && fullColumn && fits && !sameName && (last || balanced || oneKnown) {
			rows.setMargin(row, otherRows)
			columns.setMargin(column, otherColumns)
			return
		}
	}
}

// outer returns a margin that is known, or else the first or last line, and the lines of entries that it leaves.
func (f *flank) outer(last bool) (Margin, []Margin) {
	switch n := len(f.inner); {
	case f.margins != nil:
		return f.margins[0], f.inner
	case last:
		return f.inner[n-1], f.inner[:n-1]
	}
	return f.inner[0], f.inner[1:]
}

func (f *flank) setMargin(m Margin, inner []Margin) {
	if !slices.Contains(f.margins, m) {
		f.margins = append(f.margins, m)
	}
	f.inner = inner
}

// sum adds up a line where others cross it, and reports whether each of those cells holds an amount.
func (a axis) sum(line int, crossing []Margin) (sum float64, full bool) {
	for _, other := range crossing {
		x, ok := Float(a.text(line, other.line))
		if !ok || x < 0 {
			return 0, false
		}
		sum += x
	}
	return sum, true
}

func nearly(x, y float64) bool { return math.Abs(x-y) <= 1e-9*math.Abs(x) }

// AddsUp reports whether a margin holds the sums of the entries, as a sheet's own totals do.
func (t *Tableau) AddsUp(m Margin) bool {
	lines, count, first, length := axis{t.Sheet, !m.OfRows}, t.Width, t.Top, t.Height
	if m.OfRows {
		count, first, length = t.Height, t.Left, t.Width
	}
	for k := range count {
		r, c := t.MarginCell(m, k)
		line, _ := lines.at(r, c)
		total, _ := Float(t.Cell(r, c))
		sum := 0.0
		for i := range length {
			x, _ := Float(lines.text(line, first+i))
			sum += x
		}
		if !nearly(total, sum) {
			return false
		}
	}
	return true
}

// HasBothMargins reports whether the rows have a margin, and the columns too.
func (t *Tableau) HasBothMargins() bool {
	return len(t.Margins) > 1 && t.Margins[0].OfRows && !t.Margins[len(t.Margins)-1].OfRows
}

// MarginBlock returns the cells of a margin, in the order of the rows or columns that they belong to.
func (t *Tableau) MarginBlock(m Margin) *Block {
	b := t.Block
	b.Top, b.Left = t.MarginCell(m, 0)
	if m.OfRows {
		b.Width = 1
	} else {
		b.Height = 1
	}
	return &b
}
