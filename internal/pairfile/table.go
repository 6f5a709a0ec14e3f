package pairfile

import (
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/mem"
	"github.com/millrace/millrace/internal/names"
	"github.com/millrace/millrace/internal/number"
	"github.com/millrace/millrace/internal/table"
	"github.com/millrace/millrace/match"
)

var pairSchema = table.Schema{Of: "pairs", Main: true, Fields: []table.Field{
	{Name: "row", Required: true, Also: "from left source agent worker person employee staff assignee candidate applicant driver nurse student who"},
	{Name: "column", Required: true, Also: "to right target col task job project shift role position slot order seat what"},
	{Name: "cost", Numeric: true, Absent: "each pair counts 1", Perhaps: table.Cost.Perhaps,
		Also: table.Cost.Also + " weight score value profit benefit gain preference rating utility"},
}}

func readTable(file input.File, o Options) (*Problem, error) {
	book, err := table.Open(file, o.Table)
	if err != nil {
		return nil, err
	}
	if o.Format != "matrix" && o.Labels == "" {
		list, err := book.Search(pairSchema)
		if list == nil && err == nil {
			list, err = guessList(book, o.Format == "list")
		}
		if err != nil {
			return nil, err
		} else if list != nil {
			return readList(list)
		}
	}
	grid, err := book.Matrix(o.Labels)
	if err != nil {
		return nil, err
	}
	b := &builder{entries: mem.Make[int64](grid.Height * grid.Width)[:0]}
	b.Sides = [2]names.List{grid.RowNames, grid.ColumnNames}
	for i := 0; i < grid.Height && grid.Err() == nil; i++ {
		for j := range grid.Width {
			cost, kind := grid.Entry(i, j)
			b.addEntry(cost, kind == table.Finite)
		}
	}
	if grid.Err() != nil {
		return nil, grid.Err()
	}
	return b.finish(true), nil
}

// guessList takes a sheet with unknown headers for a list of pairs if its second
// column holds names too. Its first row is a header unless it has a number.
func guessList(book table.Book, sure bool) (*table.Table, error) {
	s, err := book.Only()
	if err != nil {
		return nil, err
	}
	top, texts := s.Start(), 0
	for r := top + 1; r < s.Rows(); r++ {
		if s.IsText(r, 0) && s.IsText(r, 1) {
			texts++
		}
	}
	_, width := s.Filled(top)
	namesTwice := s.Cell(top, 0) != "" && texts > 0 && texts == s.Rows()-top-1
	costsThird := width == 3 && s.IsText(top, 0) && slices.Contains(strings.Fields("cost "+pairSchema.Fields[2].Also), strings.ToLower(s.Cell(top, 2)))
	if !sure && !namesTwice && !costsThird {
		return nil, nil
	} else if width > 3 && !sure {
		return book.Find(pairSchema) // to say what is missing
	}
	if width > 2 && !s.IsText(top, 2) || width <= 2 && !s.IsText(top, 0) {
		return nil, s.Fault(top, -1, "a list of pairs needs a header; add a first row such as row,column,cost")
	} else if width <= 2 {
		s.Note(top, -1, "this row is read as the header, and not as a pair")
	}
	return s.Positional(pairSchema, top, min(max(width, 2), 3)), nil
}

func readList(t *table.Table) (*Problem, error) {
	b := &builder{pairs: make([]match.Pair, 0, t.Len())}
	row, column, cost := t.Column("row"), t.Column("column"), t.Column("cost")
	b.Carried, b.NoCosts = t.Carry(), cost < 0
	for r := range t.Body() {
		i, _ := b.Sides[0].Add(t.Label(r, row), false)
		j, _ := b.Sides[1].Add(t.Label(r, column), false)
		price, kind := number.Whole(1), table.Finite
		if cost >= 0 {
			price, kind = t.Number(r, cost)
		}
		if kind == table.Empty {
			t.Fail(r, cost, "the cost is empty; write 0 if the pair is free, or inf if it is forbidden")
		} else if kind == table.Infinite {
			b.Carried.Omit(len(b.pairs))
			continue
		}
		b.addPair(i, j, price)
	}
	t.NoteTwins(&b.Sides[0])
	if t.NoteTwins(&b.Sides[1]); t.Err() != nil {
		return nil, t.Err()
	}
	return b.finish(false), nil
}
