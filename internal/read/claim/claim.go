// Package claim reads a JSON answer back, so that it can be verified.
//
// An answer can fail in two ways. A file that is not well formed is bad input,
// an [*input.Error]. One that is well formed but cannot be right, such as one
// that names a node which the problem lacks, gets a [*Rejection].
package claim

import (
	"fmt"
	"math"
	"math/big"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/scale"
)

// A Rejection says why a well-formed answer is wrong.
type Rejection struct{ Reason string }

func (r *Rejection) Error() string { return "rejected: " + r.Reason }

// Reject returns a [*Rejection].
func Reject(reason string) error { return &Rejection{reason} }

// A Reader reads on past a wrong value, and keeps the first reason to reject.
// Its methods then return a harmless value in place of the wrong one.
type Reader struct {
	*input.JSON
	rejection error

	entries, mostEntries int64 // of all its lists
}

// Open starts to read an answer. If the problem may be large, [Reader.Expect] comes next.
func Open(text *input.Text) (*Reader, error) {
	if text.First() != '{' {
		return nil, text.Fault(1, "this is not a JSON answer; write one with --json or -o answer.json")
	}
	return &Reader{JSON: input.NewJSON(text), mostEntries: spareEntries}, nil
}

// Reject records a reason to reject the answer, unless there is one already.
func (r *Reader) Reject(reason string) {
	if r.rejection == nil {
		r.rejection = Reject(reason)
	}
}

// Rejection returns the first reason to reject, or nil.
func (r *Reader) Rejection() error { return r.rejection }

// Close returns the first fault in the file's form, or else the first rejection.
func (r *Reader) Close() error {
	if err := r.JSON.Close(); err != nil {
		return err
	}
	return r.rejection
}

// Index reads the name of a thing, and returns its index in a list.
func (r *Reader) Index(list *names.List, thing string) int {
	name, _ := r.ID()
	return r.Find(list, thing, name)
}

// Find is Index for a name that has been read.
func (r *Reader) Find(list *names.List, thing, name string) int {
	i, ok := list.Find(name)
	if !ok {
		r.Reject(fmt.Sprintf("it names the %s %.80q, which the problem does not have", thing, name))
		return 0
	}
	return i
}

// Indices is Index for an array.
func (r *Reader) Indices(list *names.List, thing string) (indices []int) {
	for range r.Array(limit.Nodes) {
		indices = append(indices, r.Index(list, thing))
	}
	return indices
}

// Whole reads a whole number, which in a right answer is from lo to hi.
func (r *Reader) Whole(field string, lo, hi int64) int64 {
	text := r.Number()
	x, err := number.Int64(text)
	if err != nil || x < lo || x > hi {
		r.Reject(fmt.Sprintf("the %s %.40s on line %d is not a whole number of a possible size", field, text, r.Line()))
		return lo
	}
	return x
}

// Positions reads an array of numbers that count from 1, and returns each less one.
func (r *Reader) Positions(field string) (indices []int) {
	for range r.Array(limit.Arcs) {
		indices = append(indices, int(r.Whole(field+" entry", 1, math.MaxInt32))-1)
	}
	return indices
}

// In reads a number, which in a right answer is a multiple of a unit, and returns the multiple.
func (r *Reader) In(u scale.Unit, field string) int64 {
	text := r.Number()
	x, err := u.Read(text)
	if err != nil {
		r.Reject(fmt.Sprintf("in %q, %.40s is not a multiple of %s that fits 64 bits", field, text, u.Text(1)))
	}
	return x
}

// ListIn is In for an array of at most so many numbers.
func (r *Reader) ListIn(u scale.Unit, field string, most int) (list []int64) {
	for range r.Array(most) {
		list = append(list, r.In(u, field))
	}
	return list
}

// ListFor is In for an array with a number for each name of a list.
func (r *Reader) ListFor(list *names.List, u scale.Unit, field string) (values []int64) {
	r.ForEach(list, field, func() { values = append(values, r.In(u, field)) })
	return values
}

// TotalIn is In for a number of any size.
func (r *Reader) TotalIn(u scale.Unit, field string) *big.Int {
	return r.ParseTotal(u, field, r.Number())
}

// ParseTotal is TotalIn for a number that has been read.
func (r *Reader) ParseTotal(u scale.Unit, field, text string) *big.Int {
	x, err := number.Big(text, u.Places)
	if err != nil {
		r.Reject(fmt.Sprintf("the %s %.40s is not a multiple of %s of a possible size", field, text, u.Text(1)))
	}
	return x
}

// Amounts reads an array of objects, each with a name and an amount, and returns the sum for each index.
func (r *Reader) Amounts(list *names.List, nameField, amountField string, u scale.Unit) map[int]int64 {
	amounts := map[int]int64{}
	for range r.Array(limit.Nodes) {
		i := -1
		var amount int64
		for field := range r.Object() {
			switch field {
			case nameField:
				i = r.Index(list, nameField)
			case amountField:
				amount = r.In(u, field)
			default:
				r.Skip()
			}
		}
		amounts[i] += amount
	}
	return amounts
}
