package table

import (
	"cmp"
	"slices"
	"strings"
)

// A mergedRange is cells that all have the value of the first.
type mergedRange struct {
	top, bottom, left, right int32 // lines from 1, and columns from 0; all within it
}

func parseMerged(reference string) (m mergedRange, ok bool) {
	r, err := ParseRange(reference)
	if err != nil {
		return m, false
	}
	right := min(r.columns.hi, sheetWidth) - 1
	return mergedRange{int32(r.rows.lo), int32(r.rows.hi - 1), int32(r.columns.lo), int32(right)}, true
}

// A merger fills in a sheet's merged ranges, row by row.
type merger struct {
	waiting []mergedRange // those below the last row, from the top down
	open    []openRange
	width   int // of the sheet's widest row
}

type openRange struct {
	mergedRange
	value entry
}

func newMerger(ranges []mergedRange, width int) *merger {
	slices.SortStableFunc(ranges, func(a, b mergedRange) int { return cmp.Compare(a.top, b.top) })
	return &merger{waiting: ranges, width: width}
}

// advance returns the ranges that cover a row, which must not be empty. It leaves out a range
// that is alone in its first row, which is a title. One that takes in whole rows ends where the cells do.
func (m *merger) advance(line int, row *entryRow) []openRange {
	m.open = slices.DeleteFunc(m.open, func(r openRange) bool { return int(r.bottom) < line })
	size := -1 // of the row's text, once it is needed
	for ; len(m.waiting) > 0 && int(m.waiting[0].top) <= line; m.waiting = m.waiting[1:] {
		r := m.waiting[0]
		if int(r.top) < line || int(r.left) >= len(row.texts) {
			continue
		}
		if size < 0 {
			size = row.size()
		}
		value := row.at(int(r.left))
		if len(value.text) == size && !m.covers(r) {
			continue
		}
		if r.right == sheetWidth-1 {
			r.right = int32(m.width - 1)
		}
		value.text = strings.Clone(value.text)
		m.open = append(m.open, openRange{r, value})
	}
	return m.open
}

// covers reports whether a range from above gives text to the first row of another, which is then no title.
func (m *merger) covers(r mergedRange) bool {
	return len(m.open) > 0 && m.open[0].top < r.top && m.open[0].value.text != ""
}
