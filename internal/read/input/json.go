package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/millrace/millrace/internal/read/limit"
)

// JSON reads a document as a stream, so that it needs memory only for what the
// caller keeps, and every fault has its line. It keeps the first error: after
// that, values are zero and loops end.
type JSON struct {
	text     *Text
	decoder  *jsontext.Decoder
	tokenEnd int64 // how much of the text had been read after the last token
	err      error
}

// NewJSON returns a reader of the one document in a text.
func NewJSON(text *Text, options ...jsontext.Options) *JSON {
	j := &JSON{text: text}
	j.decoder = jsontext.NewDecoder(readerFunc(j.feed), options...)
	return j
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// feed gives the decoder more text, unless one token has already taken too much.
// It reads little at a time, since Line scans all that the decoder holds unread.
func (j *JSON) feed(p []byte) (int, error) {
	if j.text.size-j.tokenEnd > limit.Token {
		message := fmt.Sprintf("a value or a run of spaces is longer than the limit of %d bytes", limit.Token)
		return 0, j.text.Fault(j.Line(), message)
	}
	return j.text.Read(p[:min(len(p), 4<<10)])
}

// Line returns the line on which the last value ended.
func (j *JSON) Line() int { return j.lineBefore(j.decoder.UnreadBuffer()) }

// lineBefore returns the line on which unread starts. It must be the end of what the text has yielded.
func (j *JSON) lineBefore(unread []byte) int {
	return 1 + j.text.lines - bytes.Count(unread, []byte{'\n'})
}

// Fail records a fault in the last value.
func (j *JSON) Fail(message string) {
	if j.err != nil {
		return
	}
	if at := j.decoder.StackPointer(); at != "" {
		message = fmt.Sprintf("at %.80q: %s", at, message)
	}
	j.FailAt(j.Line(), message)
}

// FailAt records a fault on a line.
func (j *JSON) FailAt(line int, message string) {
	if j.err == nil {
		j.err = j.text.Fault(line, message)
	}
}

// OK reports whether there has been no fault.
func (j *JSON) OK() bool { return j.err == nil }

// Close checks that nothing follows the document, and returns the first error.
func (j *JSON) Close() error {
	if j.err != nil {
		return j.err
	}
	_, err := j.decoder.ReadToken()
	if err == nil {
		j.FailAt(j.Line(), "more follows the end of the JSON object")
	} else if err != io.EOF {
		j.failRead(err)
	}
	return j.err
}

// next returns the next token, or the zero token after an error.
func (j *JSON) next() jsontext.Token {
	if j.err != nil {
		return jsontext.Token{}
	}
	token, err := j.decoder.ReadToken()
	j.tokenEnd = j.text.size
	if err != nil {
		j.failRead(err)
	}
	return token
}

// maxDepth is the decoder's own limit.
const maxDepth = 10_000

// failRead records an error of the decoder.
func (j *JSON) failRead(err error) {
	syntax, isSyntax := errors.AsType[*jsontext.SyntacticError](err)
	fault, isFault := errors.AsType[*Error](err)
	switch {
	case isFault:
		j.err = fault
	case j.text.source.err() != nil:
		j.err = j.text.source.err()
	case isSyntax && j.decoder.StackDepth() >= maxDepth:
		j.FailAt(j.Line(), fmt.Sprintf("lists and objects are nested deeper than the limit of %d", maxDepth))
	case isSyntax && !errors.Is(err, io.ErrUnexpectedEOF):
		unread := j.decoder.UnreadBuffer()
		valid := min(max(syntax.ByteOffset-j.decoder.InputOffset(), 0), int64(len(unread)))
		j.FailAt(j.lineBefore(unread[valid:]), "this is not valid JSON in UTF-8: "+syntax.Err.Error())
	default:
		j.FailAt(j.lineBefore(nil), "the JSON ends too soon; the file may be cut short")
	}
}

// expect reads a token of the given kind, which what describes for a message.
func (j *JSON) expect(kind jsontext.Kind, what string) (jsontext.Token, bool) {
	token := j.next()
	if token.Kind() != kind {
		j.Fail("expected " + what)
	}
	return token, j.err == nil
}

// Object yields the names of an object's members, except those that are null.
// The caller reads each value.
func (j *JSON) Object() iter.Seq[string] {
	return func(yield func(string) bool) {
		j.expect('{', "an object, { … }")
		held := 0
		for token := j.next(); token.Kind() == '"'; token = j.next() {
			name := token.String() // before the decoder moves on, which voids the token
			held = j.holdName(held, len(name))
			if j.decoder.PeekKind() == 'n' {
				j.next()
			} else if !yield(name) {
				return
			}
		}
	}
}

// Array yields the indices of an array of up to maxLen elements.
// The caller reads each element.
func (j *JSON) Array(maxLen int) iter.Seq[int] {
	return func(yield func(int) bool) {
		j.expect('[', "a list, [ … ]")
		for i := 0; j.err == nil && j.decoder.PeekKind() != ']'; i++ {
			if i == maxLen {
				j.Fail(fmt.Sprintf("the list is longer than the limit of %d", maxLen))
			}
			if j.err != nil || !yield(i) {
				return
			}
		}
		j.next()
	}
}
