package pairs

import (
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/number"
)

var sideFields = [...]string{"rows", "columns"}

// A jsonReader keeps the lists of names apart until the end, since they may come last.
type jsonReader struct {
	*input.JSON
	builder
	text       *input.Text
	listed     [2]*names.List // "rows" and "columns", where they are given
	firstLines [2][]int       // the line of each name's first pair
	size       [2]int         // of the matrix
	costs      int            // pairs that have one
}

func readJSON(text *input.Text, o readOptions) (*Problem, error) {
	r := &jsonReader{JSON: input.NewJSON(text), text: text, builder: builder{how: o}}
	isMatrix := text.First() == '['
	isList := false
	if isMatrix {
		r.readMatrix()
	} else {
		for field := range r.Object() {
			isMatrix = isMatrix || field == "matrix"
			isList = isList || field == "pairs"
			r.readField(field)
		}
	}
	if isMatrix == isList {
		r.Fail(`an assignment problem needs either "matrix" or "pairs"`)
	}
	for side := range r.Sides {
		if isMatrix {
			r.labelMatrix(side)
		} else if r.listed[side] != nil {
			r.renumber(side)
		}
	}
	if err := r.Close(); err != nil {
		return nil, err
	}
	r.NoCosts = isList && r.costs == 0
	return r.finish(isMatrix), nil
}

func (r *jsonReader) readField(field string) {
	switch field {
	case "version":
		r.Version()
	case "matrix":
		r.readMatrix()
	case "pairs":
		for range r.Array(limit.Arcs) {
			r.readPair()
		}
	case "limits":
		for range r.Array(2 * limit.Nodes) {
			r.readLimit()
		}
	case "rows", "columns":
		list := &names.List{}
		for range r.Array(limit.Nodes) {
			i, added := list.Add(r.ID())
			if !added {
				r.Fail(fmt.Sprintf("%.80q is listed twice", list.Name(i)))
			}
		}
		r.listed[slices.Index(sideFields[:], field)] = list
	default:
		r.Fail("unknown field; an assignment problem has version, rows, columns, limits, and matrix or pairs")
	}
}

func (r *jsonReader) readMatrix() {
	for i := range r.Array(limit.Nodes) {
		before := len(r.entries)
		for range r.Array(limit.Columns) {
			if r.Null() {
				r.addEntry(number.Decimal{}, false)
			} else {
				r.addEntry(r.Saturated(), true)
			}
		}
		width := len(r.entries) - before
		if len(r.entries) > limit.Cells {
			r.Fail(fmt.Sprintf("the matrix passes the limit of %d cells", limit.Cells))
		}
		if i > 0 && width != r.size[1] {
			r.Fail(fmt.Sprintf("the row has %d entries, but the first has %d; write null for a forbidden pair",
				width, r.size[1]))
		}
		r.size = [2]int{i + 1, width}
	}
}

func (r *jsonReader) readPair() {
	row, column := -1, -1
	cost := number.Whole(1)
	for field := range r.Object() {
		switch field {
		case "row":
			row = r.member(0)
		case "column":
			column = r.member(1)
		case "cost":
			cost = r.Saturated()
			r.costs++
		default:
			r.Fail("unknown field; a pair has row, column and cost")
		}
	}
	r.addPair(row, column, cost)
	if row < 0 || column < 0 {
		r.Fail(`a pair needs both "row" and "column"`)
	} else if r.costs > 0 && r.costs < len(r.pairs) {
		r.Fail(`some pairs have a "cost" and others do not; write 0 for a free one`)
	}
}

// readLimit reads an object such as {"column": "Mon", "required": 2}.
func (r *jsonReader) readLimit() {
	line := r.Line()
	s := statement{side: eitherSide, fault: func(message string) error { return r.text.Fault(line, message) }}
	named := 0
	for field := range r.Object() {
		kind := slices.Index([]string{least: "min", most: "max", required: "required"}, field)
		switch side := slices.Index(sides[:], field); {
		case side >= 0:
			s.side = side
			s.name, s.numeric = r.ID()
			line = r.Line()
			named++
		case kind >= 0:
			s.quota[kind] = bound{int(r.IntIn(0, limit.Nodes)), true}
		default:
			r.Fail("unknown field; a limit has row or column, and min, max or required")
		}
	}
	if named != 1 || s.quota == (quota{}) {
		r.Fail(`a limit needs either "row" or "column", and "min", "max" or "required"`)
	}
	r.stated.statements = append(r.stated.statements, s)
}

// member reads a name, and returns its index on a side.
func (r *jsonReader) member(side int) int {
	i, added := r.Sides[side].Add(r.ID())
	if added {
		r.firstLines[side] = append(r.firstLines[side], r.Line())
	}
	return i
}

// labelMatrix names a side of the matrix from its list, or else by number.
func (r *jsonReader) labelMatrix(side int) {
	list := r.listed[side]
	if list == nil {
		list = new(names.Numbered(1, r.size[side]))
	} else if list.Len() != r.size[side] && (side == 0 || r.size[0] > 0) {
		r.Fail(fmt.Sprintf("%q has %d names, but the matrix has %d", sideFields[side], list.Len(), r.size[side]))
	}
	r.Sides[side] = *list
}

// renumber puts a side in the order of its list.
func (r *jsonReader) renumber(side int) {
	place, unlisted := r.Sides[side].IndicesIn(r.listed[side])
	if unlisted >= 0 {
		name := r.Sides[side].Name(unlisted)
		hint := r.listed[side].Hint(name, nil)
		r.FailAt(r.firstLines[side][unlisted], fmt.Sprintf("%.80q is not in %q%s", name, sideFields[side], hint))
	}
	if !r.OK() {
		return
	}
	for i := range r.pairs {
		end := [...]*int{&r.pairs[i].Row, &r.pairs[i].Column}[side]
		*end = place[*end]
	}
	r.Sides[side] = *r.listed[side]
}
