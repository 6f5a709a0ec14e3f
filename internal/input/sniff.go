package input

import (
	"bufio"
	"bytes"
	"strings"

	"github.com/millrace/millrace/internal/lazy"
)

// These look at the start of a text, and consume nothing.

// First returns the first byte that is not blank, or 0.
func (t *Text) First() byte {
	if head := bytes.TrimSpace(t.head()); len(head) > 0 {
		return head[0]
	}
	return 0
}

func (t *Text) head() []byte {
	head, _ := t.decoded.Peek(t.decoded.Size())
	return head
}

// Peek returns a reader of as much of a JSON text as is at hand.
func (t *Text) Peek() *JSON {
	return NewJSON(&Text{most: t.most, decoded: bufio.NewReader(bytes.NewReader(t.head()))})
}

// IsWorkbook reports whether the content is a zip archive, as an xlsx file is.
func (t *Text) IsWorkbook() bool { return t.startsWith("PK\x03\x04") }

var (
	problemLine = lazy.Regexp(`(?im)(^|\r)\s*p\s+[a-z]+\s+\d+\s+\d`)
	dimacsLine  = lazy.Regexp(`\A\s*([cpna]([ \r\n]|\z)|c[^,;|\t\r\n]*[\r\n]+c|\z)`)
	numberLine  = lazy.Regexp(`\A\s*\d+([ \t]+\d+)*[ \t]*([\r\n]|\z)`)
)

// The formats that content can suggest.
const (
	JSONFormat = "json"
	DIMACS     = "dimacs"
	Numbers    = "numbers" // the first line has only whole numbers and blanks
	Table      = "table"
)

// Format returns the format that the text looks like.
func (t *Text) Format() string {
	switch head := t.head(); {
	case t.IsWorkbook():
		return Table
	case strings.IndexByte("{[/`", t.First()) >= 0: // perhaps behind a comment or a fence
		return JSONFormat
	case bytes.HasPrefix(head, []byte("p ")), problemLine().Match(head), dimacsLine().Match(head):
		return DIMACS
	case numberLine().Match(head):
		return Numbers
	}
	return Table
}
