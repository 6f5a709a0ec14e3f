package city

import (
	"fmt"
	"math"

	"github.com/millrace/millrace/internal/kind/routes/roads"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/rebalance"
)

// readTravelJSON reads a matrix in millrace's own fields, or a saved reply from OSRM.
func readTravelJSON(text *input.Text) (m travelMatrix, err error) {
	r := &jsonReader{JSON: input.NewJSON(text), rowLines: map[string][]int{}}
	for field := range r.Object() {
		switch field {
		case "ids":
			m.ids = &names.List{}
			for range r.Array(limit.Matrix) {
				_, added := m.ids.Add(r.ID())
				if !added {
					r.Fail("the id is listed twice")
				}
			}
		case "meters":
			m.meters = r.readMatrix("meters", 0)
		case "distances":
			m.meters = r.readMatrix("meters", roads.LeastMeters)
		case "seconds":
			m.seconds = r.readMatrix("seconds", 0)
		case "durations":
			m.seconds = r.readMatrix("seconds", roads.LeastSeconds)
		default:
			r.Skip()
		}
	}
	n := len(m.meters)
	if m.meters == nil {
		r.Fail(`a matrix needs "meters", and may have "seconds" and "ids"`)
	} else if m.ids != nil {
		n = m.ids.Len()
	}
	r.checkMatrix("meters", m.meters, n)
	r.checkMatrix("seconds", m.seconds, n)
	return m, r.Close()
}

// readMatrix reads lengths or times. Routers give fractions, which it rounds up.
// Values from least to 0 count as 0.
func (r *jsonReader) readMatrix(name string, least float64) [][]int32 {
	matrix := [][]int32{}
	width := 0
	for from := range r.Array(limit.Matrix) {
		row := make([]int32, 0, width)
		for to := range r.Array(limit.Matrix) {
			switch {
			case r.Null():
				row = append(row, rebalance.Unreachable)
			case to == from:
				r.Number()
				row = append(row, 0)
			default:
				row = append(row, int32(math.Ceil(max(r.FloatIn(least, rebalance.MaxLeg), 0))))
			}
		}
		matrix = append(matrix, row)
		width = len(row)
		r.rowLines[name] = append(r.rowLines[name], r.Line())
	}
	r.rowLines[name] = append(r.rowLines[name], r.Line())
	return matrix
}

// checkMatrix fails unless a matrix is nil, or has a row and a column for each site.
func (r *jsonReader) checkMatrix(name string, matrix [][]int32, sites int) {
	lines := r.rowLines[name]
	if matrix != nil && len(matrix) != sites {
		r.FailAt(lines[len(matrix)], fmt.Sprintf("%q has %d rows, but there are %d sites", name, len(matrix), sites))
	}
	for i, row := range matrix {
		if len(row) != sites {
			r.FailAt(lines[i],
				fmt.Sprintf("row %d of %q has %d entries, but there are %d sites", i+1, name, len(row), sites))
		}
	}
}
