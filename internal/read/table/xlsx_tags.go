package table

import (
	"fmt"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A tagReader reads the XML in which a workbook keeps its cells, which is too
// plain to need encoding/xml and too long to afford it. It keeps its first fault.
type tagReader struct {
	window
	file *xlsxFile
	err  error

	// These describe the last tag, and hold until the next.
	before     string // the text between it and the one before, still escaped
	name       string // without its namespace; that of an end tag starts with a slash
	attributes string // or the content of a comment or of CDATA
	empty      bool   // it closes itself
}

// Comments and CDATA are read as tags with these names.
const (
	commentTag = "!--"
	cdataTag   = "![CDATA["
)

func (t *tagReader) fail(reason string) {
	if t.err == nil {
		t.err = t.file.unsound(reason)
	}
}

// bytesPerTag is the length at which a tag counts as one more towards limit.Tags.
const bytesPerTag = 32

// next reads a tag, and reports whether there was one.
func (t *tagReader) next() bool {
	for t.err == nil {
		size := len(t.unread)
		if t.cut() {
			t.spend(1 + (size-len(t.unread))/bytesPerTag)
			return t.err == nil
		}
		switch {
		case t.ended && strings.Contains(t.unread, "<"):
			t.fail("a tag is not closed")
		case t.ended:
			return false
		case size > limit.Token:
			t.fail(fmt.Sprintf("a tag or a text is longer than the limit of %d MiB", limit.Token>>20))
		case size == len(t.buffer): // decoding has made the part longer
			t.buffer = make([]byte, limit.Token+1)
		default:
			t.err = t.refill()
		}
	}
	return false
}

func (t *tagReader) spend(tags int) {
	t.file.spareTags -= int64(tags)
	if t.file.spareTags < 0 {
		t.err = &input.Error{File: t.file.name, Message: fmt.Sprintf("empty cells, styles and other XML tags without "+
			"a value pass the limit of %d; copy the table into a new workbook", limit.Tags)}
	}
}

// cut takes a tag from the window, and reports whether that held a whole one.
func (t *tagReader) cut() bool {
	start := 0
	if t.unread == "" || t.unread[0] != '<' { // most tags follow another
		start = strings.IndexByte(t.unread, '<')
	}
	if start < 0 {
		return false
	}
	t.before = t.unread[:start]
	rest := t.unread[start+1:]
	switch {
	case strings.HasPrefix(rest, commentTag):
		return t.cutSection(rest, commentTag, "-->")
	case strings.HasPrefix(rest, cdataTag):
		return t.cutSection(rest, cdataTag, "]]>")
	}
	end := 0
	colon := -1
	for ; end < len(rest) && rest[end] > ' ' && rest[end] != '>'; end++ {
		if rest[end] == ':' {
			colon = end
		}
	}
	size := tagEnd(rest, end)
	if size < 0 {
		return false
	}
	t.unread = rest[size+1:]
	var tag string
	tag, t.empty = strings.CutSuffix(rest[:size], "/")
	end = min(end, len(tag))
	t.name = tag[colon+1 : end]
	t.attributes = tag[end:]
	if colon > 0 && tag[0] == '/' {
		t.name = "/" + t.name
	}
	return true
}

// tagEnd returns the place of the first ">" from some place on that is not within quotes, or −1.
func tagEnd(text string, from int) int {
	var quote byte
	for i := from; i < len(text); i++ {
		switch c := text[i]; {
		case c > '>':
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '>':
			return i
		case c == '"' || c == '\'':
			quote = c
		}
	}
	return -1
}

// cutSection takes the comment or CDATA with which a text starts.
func (t *tagReader) cutSection(text, name, end string) bool {
	inner, rest, closed := strings.Cut(text[len(name):], end)
	if closed {
		t.name = name
		t.attributes = inner
		t.unread = rest
	}
	return closed
}

// eachAttribute yields the name, less any namespace, and the value of each of the tag's attributes.
func (t *tagReader) eachAttribute(yield func(name, value string) bool) {
	text := t.attributes
	start, end := 0, 0 // of the name
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"' || c == '\'':
			size := strings.IndexByte(text[i+1:], c)
			if size < 0 || !yield(text[start:end], text[i+1:i+1+size]) {
				return
			}
			i += size + 1
		case c > ' ' && c != '=' && c != ':':
			if end != i {
				start = i
			}
			end = i + 1
		}
	}
}

// attribute returns the value of one of the tag's attributes, or "".
func (t *tagReader) attribute(wanted string) string {
	for name, value := range t.eachAttribute {
		if name == wanted {
			return value
		}
	}
	return ""
}
