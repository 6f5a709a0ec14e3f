package city

import (
	"fmt"
	"math"
	"slices"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/rebalance"
)

var legSchema = table.Schema{Noun: "drives", AnyOf: []string{"meters", "km"}, Fields: []table.Field{
	table.From, table.To,
	{Name: "km", Numeric: true, Synonyms: "kilometers kilometres distancekm miles mi distancemi distancemiles"},
	{Name: "meters", Numeric: true, Synonyms: "metres m distancem", Fallbacks: "distance length"},
	{Name: "minutes", Numeric: true, Synonyms: "min mins durationmin timemin hours durationh timeh"},
	{Name: "seconds", Numeric: true, Synonyms: "s sec secs", Fallbacks: "duration time"},
}}

// readTravelTable reads a list of drives, or a square matrix of distances.
func (c *City) readTravelTable(file input.File, o *table.Options) (m travelMatrix, err error) {
	book, err := table.Open(file, o)
	if err != nil {
		return m, err
	}
	legs, err := book.FindOptional(legSchema)
	if err != nil {
		return m, err
	}
	if legs != nil {
		return c.readLegs(legs)
	}
	g, err := book.Matrix("")
	if err != nil {
		return m, err
	}
	columns, unmatched := g.ColumnNames.IndicesIn(&g.RowNames)
	if g.Height != g.Width || unmatched >= 0 || g.Height > limit.Matrix {
		return m, g.Fault(0, -1, fmt.Sprintf(
			"a matrix of meters must be square, with the same ids along its top and its side, and at most %d of them",
			limit.Matrix))
	}
	toMeters := 1.0
	if g.HasLabels { // the corner may name the unit
		m.ids = &g.RowNames
		toMeters = factorOf(g.Cell(g.Top-1, g.Left-1), lengths, 1)
	}
	for i := range g.Height {
		m.meters = append(m.meters, make([]int32, g.Width))
		for j, column := range columns {
			m.meters[i][column] = readDrive(g.Sheet, g.Top+i, g.Left+j, toMeters)
		}
	}
	return m, g.Err()
}

// readDrive reads a length or a time, and rounds it up. An empty cell means that there is no way.
func readDrive(s *table.Sheet, r, c int, factor float64) int32 {
	d, kind := s.Number(r, c)
	if kind != table.Finite {
		return rebalance.Unreachable
	}
	x := math.Ceil(float64(d.Units)*factor/math.Pow10(int(d.Places)) - 1e-6)
	if x < 0 || x > rebalance.MaxLeg {
		s.Fail(r, c, "a drive cannot be negative, or that long; leave it empty if there is no way")
		return 0
	}
	return int32(x)
}

// readLegs reads a list of drives. A drive that is not listed is the same as its reverse, if that is listed.
// Only the sites get rows, since a short list can name enough other places to fill the memory.
func (c *City) readLegs(t *table.Table) (m travelMatrix, err error) {
	length, toMeters := measure(t, lengths, "meters", "km", 1000)
	duration, toSeconds := measure(t, times, "seconds", "minutes", 60)
	m.ids = &names.List{}
	ends := make([][2]int, t.Rows())
	for r := range t.Body() {
		ends[r][0], _ = m.ids.Add(t.Label(r, t.Column("from")), false)
		ends[r][1], _ = m.ids.Add(t.Label(r, t.Column("to")), false)
		if m.ids.Len() > limit.Matrix {
			t.Fail(r, -1, fmt.Sprintf("a matrix may have at most %d sites", limit.Matrix))
		}
	}
	read := func(column int, factor float64) (matrix [][]int32) {
		if column < 0 || t.Err() != nil {
			return nil
		}
		matrix = make([][]int32, m.ids.Len())
		for site := range c.Sites {
			if row, known := m.rowOf(c, site); known && matrix[row] == nil {
				matrix[row] = slices.Repeat([]int32{rebalance.Unreachable}, m.ids.Len())
			}
		}
		for _, from := range []int{1, 0} { // the reverses first, so that a listed drive overwrites them
			for r := range t.Body() {
				drive := readDrive(t.Sheet, r, column, factor)
				if row := matrix[ends[r][from]]; row != nil {
					row[ends[r][1-from]] = drive
				}
			}
		}
		return matrix
	}
	m.meters = read(length, toMeters)
	m.seconds = read(duration, toSeconds)
	return m, t.Err()
}
