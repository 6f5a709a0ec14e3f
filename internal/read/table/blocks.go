package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
)

const (
	maxBlocks = 24 // that are looked for on a sheet
	maxCuts   = 6  // in a row, so that no cell is visited more often
)

// Blocks returns the first blocks of numbers on a sheet, in reading order. It
// cuts the sheet along each row and column that has no number, and then the
// pieces likewise. A margin is a block of its own. A sheet that spans too many cells to search has none.
func (s *Sheet) Blocks() []*Block {
	if isTooSparse(int64(s.Rows())*int64(s.widest()), s.written) {
		return nil
	}
	f := blockFinder{Sheet: s, rowNumbers: s.rowNumbers()}
	f.cut(interval{0, s.Rows()}, interval{0, s.widest()}, maxCuts)
	slices.SortFunc(f.blocks, func(a, b *Block) int { return cmp.Or(a.Top-b.Top, a.Left-b.Left) })
	return f.blocks
}

// An interval is the rows or columns from lo to before hi.
type interval struct{ lo, hi int }

type blockFinder struct {
	*Sheet
	rowNumbers []int
	blocks     []*Block
}

func (f *blockFinder) cut(rows, columns interval, cuts int) {
	for _, band := range f.runs(axis{f.Sheet, false}, rows, columns) {
		for _, piece := range f.runs(axis{f.Sheet, true}, columns, band) {
			switch {
			case len(f.blocks) >= maxBlocks:
				return
			case band == rows && piece == columns, cuts == 0:
				f.add(band, piece)
			default:
				f.cut(band, piece, cuts-1)
			}
		}
	}
}

// runs returns the first runs of neighbouring lines that have an entry within some cells.
func (f *blockFinder) runs(a axis, lines, cells interval) (runs []interval) {
	for line := lines.lo; line < lines.hi && len(runs) <= maxBlocks; line++ {
		last := len(runs) - 1
		continues := last >= 0 && runs[last].hi == line && (a.columns || f.rowNumbers[line] == f.rowNumbers[line-1]+1)
		switch {
		case continues && a.hasEntry(line, cells):
			runs[last].hi++
		case a.numbers(line, cells.lo, cells.hi) > 0:
			runs = append(runs, interval{line, line + 1})
		}
	}
	return runs
}

// hasEntry reports whether some cells of a line hold a number, or marks for no route and no names.
func (a axis) hasEntry(line int, cells interval) bool {
	marked, named := false, false
	for k := cells.lo; k < cells.hi; k++ {
		switch r, c := a.at(line, k); {
		case a.holdsNumber(r, c):
			return true
		case marksNoRoute(a.Cell(r, c)):
			marked = true
		case a.holdsName(r, c):
			named = true
		}
	}
	return marked && !named
}

// add adds the numbers in a rectangle, without any that label it, and with its margins apart.
func (f *blockFinder) add(rows, columns interval) {
	byRow, byColumn := axis{f.Sheet, false}, axis{f.Sheet, true}
	if byRow.startsWithLabels(rows, columns) {
		rows.lo++
	}
	if byColumn.startsWithLabels(columns, rows) {
		columns.lo++
	}
	innerRows, rowMargins := byRow.cutMargins(rows, columns)
	innerColumns, columnMargins := byColumn.cutMargins(columns, rows)
	f.blocks = append(f.blocks, f.block(innerRows, innerColumns))
	for _, m := range rowMargins {
		f.blocks = append(f.blocks, f.block(interval{m.line, m.line + 1}, innerColumns))
	}
	for _, m := range columnMargins {
		f.blocks = append(f.blocks, f.block(innerRows, interval{m.line, m.line + 1}))
	}
}

// startsWithLabels reports whether the first of some lines numbers cells that no earlier line names.
func (a axis) startsWithLabels(lines, cells interval) bool {
	if lines.hi-lines.lo < 2 || !a.countsUp(lines.lo, cells.lo, cells.hi) {
		return false
	}
	_, named := a.namesBefore(lines.lo, cells.lo, cells.hi-cells.lo)
	return !named
}

// isLabelled reports whether the line before a given one has a name for each of some cells.
func (a axis) isLabelled(line int, cells interval) bool {
	_, ok := a.namesIn(line-1, cells.lo, cells.hi-cells.lo, a.holdsName)
	return ok
}

var everyRole = []Role{Supply, Demand, Most, Least, Total}

// cutMargins parts some lines, whose numbers are among some cells, into the margins and the rest.
func (a axis) cutMargins(lines, cells interval) (interval, []Margin) {
	var all []Margin
	for line := lines.lo; line < lines.hi; line++ {
		k := cells.lo
		for k < cells.hi && !a.holdsNumber(a.at(line, k)) {
			k++
		}
		all = append(all, Margin{Label: a.nameBefore(line, k), line: line})
	}
	inner, margins := a.options.cutEnds(everyRole, all)
	return interval{inner[0].line, inner[0].line + len(inner)}, margins
}

func (s *Sheet) block(rows, columns interval) *Block {
	b := &Block{Grid: Grid{
		Sheet: s, Top: rows.lo, Left: columns.lo, Height: rows.hi - rows.lo, Width: columns.hi - columns.lo,
	}}
	b.findNames()
	return b
}

// Blocks returns the blocks of the sheets that may hold the main table.
func (b Book) Blocks() (blocks []*Block) {
	sheets, _ := b.Candidates(true)
	for _, s := range sheets {
		blocks = append(blocks, s.Blocks()...)
	}
	return blocks
}

// HasTwinMatrices reports whether a small sheet that may hold the main table has two
// matrices with the same labels, as one with costs and a solver's decision cells does.
func (b Book) HasTwinMatrices() bool {
	sheets, _ := b.Candidates(true)
	return slices.ContainsFunc(sheets, func(s *Sheet) bool {
		if s.cellCount() > maxSolverCells {
			return false
		}
		blocks := slices.DeleteFunc(s.Blocks(), func(block *Block) bool { return block.IsLine() || !block.HasLabels })
		for i, block := range blocks {
			if slices.ContainsFunc(blocks[:i], block.isTwin) {
				return true
			}
		}
		return false
	})
}

const maxSolverCells = 50_000

func (b *Block) isTwin(other *Block) bool {
	_, missingRow := b.RowNames.IndicesIn(&other.RowNames)
	_, missingColumn := b.ColumnNames.IndicesIn(&other.ColumnNames)
	return b.Height == other.Height && b.Width == other.Width && missingRow < 0 && missingColumn < 0
}

// BlocksError says what is wrong, lists the book's blocks, and suggests a --range for each of some roles.
func (b Book) BlocksError(problem, command string, roles ...Role) error {
	blocks := b.Blocks()
	var text strings.Builder
	text.WriteString(problem + ". The blocks of numbers are:\n")
	for _, block := range blocks[:min(len(blocks), maxBlocks)] {
		line := fmt.Sprintf("  %-10s %d × %d", b.rangeOf(block), block.Height, block.Width)
		if title := block.Title(); title != "" {
			line += fmt.Sprintf("  %.60q", title)
		}
		if block.IsBlank() {
			line += "  (all 0)"
		}
		text.WriteString(line + "\n")
	}
	text.WriteString("Name those to use, as in: millrace " + command + " FILE")
	for _, role := range roles {
		flag := string(role) + "=CELLS"
		if block := likeliest(blocks, role); block != nil {
			flag = string(role) + "=" + b.rangeOf(block.fittedTo(likeliest(blocks, Costs)))
		}
		if strings.Contains(flag, "!") { // which a shell may expand
			flag = "'" + strings.ReplaceAll(flag, "'", `'\''`) + "'"
		}
		text.WriteString(" --range " + flag)
	}
	return &input.Error{File: b[0].path, Message: text.String()}
}

// fittedTo returns a line without its empty last cell, if it is one too long for a matrix,
// which may be nil. Such a cell lies beside the sums of a solver's decision cells.
func (b *Block) fittedTo(matrix *Block) *Block {
	if matrix == nil || b.Cell(b.Top+b.Height-1, b.Left+b.Width-1) != "" {
		return b
	}
	fitted := *b
	switch {
	case b.Height == 1 && b.Width == matrix.Width+1:
		fitted.Width--
	case b.Width == 1 && b.Height == matrix.Height+1:
		fitted.Height--
	}
	return &fitted
}

// rangeOf returns a block's range, with its sheet if the book has several.
func (b Book) rangeOf(block *Block) string {
	if len(b) > 1 {
		return block.Name + "!" + block.Range()
	}
	return block.Range()
}

// likeliest returns the block that most likely has a role, or nil.
func likeliest(blocks []*Block, role Role) (best *Block) {
	bestScore := 0
	for _, block := range blocks {
		score := 0
		switch has := cmp.Or(block.Role(), TitleRole(block.Name)); {
		case block.IsBlank(), block.IsLine() == (role == Costs):
		case has == role:
			score = 2
		case role == Costs, role == Supply && has == Most:
			score = 1
		}
		if score > bestScore {
			best, bestScore = block, score
		}
	}
	return best
}
