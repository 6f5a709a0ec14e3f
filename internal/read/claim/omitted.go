package claim

// Readers of lists that go by names, of which the problem may omit some: see [names.Mentioned].

import (
	"fmt"
	"iter"

	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
)

// An answer's lists may have spareEntries in all, besides entriesPerItem for each
// node, arc or the like of its problem, and entriesPerOmitted for each omitted name.
const (
	spareEntries      = 2_000_000
	entriesPerItem    = 8
	entriesPerOmitted = 3
)

// Expect lets the answer's lists be as long as a problem needs that has some items, and omits some names.
func (r *Reader) Expect(items, omitted int) {
	r.mostEntries = spareEntries + entriesPerItem*int64(items) + entriesPerOmitted*int64(omitted)
}

// Array is [input.JSON.Array], within the limit on all of an answer's entries.
func (r *Reader) Array(maxLen int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range r.JSON.Array(maxLen) {
			r.entries++
			if r.entries > r.mostEntries {
				r.Fail(fmt.Sprintf("the lists pass the limit of %d entries for an answer to this problem", r.mostEntries))
				return
			}
			if !yield(i) {
				return
			}
		}
	}
}

// ForEach reads an array with a number for each name of a list. It calls read for those of the
// names that the list holds, and passes over the others. It leaves the caller to check how many there were.
func (r *Reader) ForEach(list *names.List, field string, read func()) {
	if list.Omitted() == 0 {
		for range r.Array(limit.Nodes) {
			read()
		}
		return
	}
	var places []int // in the array, of the names that are held
	length := 0
	for i := range list.All() {
		if i >= 0 {
			places = append(places, length)
		}
		length++
	}
	for place := range r.Array(limit.Nodes) {
		if len(places) > 0 && places[0] == place {
			places = places[1:]
			read()
		} else {
			r.Number()
		}
		length--
	}
	if length != 0 {
		r.Reject(fmt.Sprintf("%q does not have %d entries", field, list.Promised()))
	}
}

// Held yields the names in an array, but for those that a list omits, which it counts.
func (r *Reader) Held(list *names.List, omitted *int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for range r.Array(limit.Nodes) {
			name, _ := r.ID()
			if list.Omits(name) {
				*omitted++
			} else if !yield(name) {
				return
			}
		}
	}
}
