package write

import (
	"bufio"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/scale"
)

// An Encoder streams JSON. Its only errors are those of the bufio.Writer below
// it, which keeps them.
type Encoder struct{ encoder *jsontext.Encoder }

// NewEncoder returns an encoder that replaces invalid UTF-8 in a user's text.
func NewEncoder(w *bufio.Writer) Encoder {
	return Encoder{jsontext.NewEncoder(w, jsontext.AllowInvalidUTF8(true), jsontext.PreserveRawStrings(true))}
}

func (j Encoder) token(t jsontext.Token) { j.encoder.WriteToken(t) }

// Field writes the name of a member, which is no user's text. Its value must follow.
func (j Encoder) Field(name string) Encoder {
	j.token(jsontext.String(name))
	return j
}

// Text writes a string. It escapes the control characters that JSON allows too, as the reader may be a terminal.
func (j Encoder) Text(s string) {
	if Escape(s) == s {
		j.token(jsontext.String(s))
		return
	}
	quoted, _ := jsontext.AppendQuote(nil, s) // its only error is for the invalid UTF-8 that it has replaced
	j.encoder.WriteValue(jsontext.Value(Escape(string(quoted))))
}

// Int writes a whole number.
func (j Encoder) Int(x int64) { j.token(jsontext.Int(x)) }

// Number writes a number of any size, digit for digit.
func (j Encoder) Number(digits string) { j.encoder.WriteValue(jsontext.Value(digits)) }

// Position writes an index as people count, from 1.
func (j Encoder) Position(i int) { j.Int(int64(i) + 1) }

// In returns a function that writes multiples of a unit.
func (j Encoder) In(u scale.Unit) func(int64) {
	if u.Places == 0 {
		return j.Int
	}
	return func(x int64) { j.Number(u.Text(x)) }
}

// Flag writes a member only if it is true.
func (j Encoder) Flag(name string, set bool) {
	if set {
		j.Field(name).token(jsontext.True)
	}
}

// ID writes a name as its file had it: as a number, or as a string.
func (j Encoder) ID(list *names.List, i int) {
	if list.Numeric(i) {
		j.Number(list.Name(i))
	} else {
		j.Text(list.Name(i))
	}
}

// Object writes an object around what members writes.
func (j Encoder) Object(members func()) {
	j.token(jsontext.BeginObject)
	members()
	j.token(jsontext.EndObject)
}

// Array writes an array, and calls element for each of its values.
func Array[T any](j Encoder, values []T, element func(T)) {
	j.token(jsontext.BeginArray)
	for _, v := range values {
		element(v)
	}
	j.token(jsontext.EndArray)
}
