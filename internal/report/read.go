package report

import (
	"fmt"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/names"
	"github.com/millrace/millrace/internal/number"
)

// A Rejection says why a well-formed answer is wrong.
type Rejection struct{ Reason string }

func (r *Rejection) Error() string { return "rejected: " + r.Reason }

// An answerReader keeps the first reason to reject an answer. A fault in the
// file's form comes before that.
type answerReader struct {
	*input.JSON
	wrong *Rejection
}

func openAnswer(file input.File) (*answerReader, error) {
	text, err := input.Open(file)
	if err != nil {
		return nil, err
	}
	if text.First() != '{' {
		return nil, text.Fault(1, "this is not a JSON answer; write one with --json or -o answer.json")
	}
	return &answerReader{JSON: input.NewJSON(text)}, nil
}

func (r *answerReader) reject(reason string) {
	if r.wrong == nil {
		r.wrong = &Rejection{reason}
	}
}

func (r *answerReader) close() error {
	if err := r.Close(); err != nil || r.wrong == nil {
		return err
	}
	return r.wrong
}

// index reads the name of a thing, and returns its index in a list, or 0.
func (r *answerReader) index(list *names.List, thing string) int {
	name, _ := r.ID()
	i, ok := list.Find(name)
	if !ok {
		r.reject(fmt.Sprintf("it names the %s %.80q, which the problem does not have", thing, name))
		return 0
	}
	return i
}

// whole reads a number, which in a right answer is from lo to hi.
func (r *answerReader) whole(field string, lo, hi int64) int64 {
	text := r.Number()
	x, err := number.Int64(text)
	if err != nil || x < lo || x > hi {
		r.reject(fmt.Sprintf("the %s %.40s on line %d is not a whole number of a possible size", field, text, r.Line()))
		return lo
	}
	return x
}
