package table

import (
	"bytes"
	"unicode/utf8"
)

// A dialect tells a [gauge] what the bytes of a text mean.
type dialect struct {
	classes, quotedClasses *[256]class // outside quotes, and within them; nil until they are detected
	delimiter, newline     byte
	spaced                 bool // a run of separators counts as one, and a line may be a comment
}

// A class is a set of the roles that a byte has.
type class uint8

const (
	separator class = 1 << iota // is 1, so that it can be summed
	ink
	quotation
	lineEnd
)

// detect chooses the classes by the head of a text.
func (d *dialect) detect(head []byte) {
	d.newline = '\n'
	if bytes.IndexByte(head, '\n') < 0 {
		d.newline = '\r'
		head = bytes.ReplaceAll(head, []byte{'\r'}, []byte{'\n'})
	}
	delimiter, rest := findDelimiter(head)
	d.delimiter = byte(delimiter)
	isStated := len(rest) < len(head)
	isDrawn := !isStated && isMarkdown(head)
	d.spaced = d.spaced || !isStated && !isDrawn && isSpaced(asString(head), delimiter)
	var classes [256]class
	for b := '!'; int(b) < len(classes); b++ {
		classes[b] = ink
	}
	if !d.spaced && !isDrawn {
		classes['"'] = quotation
	}
	classes['\n'] = lineEnd
	classes[d.newline] = lineEnd
	d.quotedClasses = new(classes)
	if d.spaced {
		classes[' '] = separator
		classes['\t'] = separator
	} else {
		classes[delimiter] = separator
	}
	d.classes = &classes
}

// countHigh counts the bytes beyond ASCII.
func countHigh(piece []byte) (n int) {
	for _, b := range piece {
		n += int(b >> 7)
	}
	return n
}

// isUTF8Within is [utf8.Valid] for a piece whose ends may split characters.
func isUTF8Within(piece []byte) bool {
	isHigh := func(b byte) bool { return b >= utf8.RuneSelf }
	for i := 1; i < utf8.UTFMax && len(piece) > 0 && !utf8.RuneStart(piece[0]); i++ {
		piece = piece[1:]
	}
	for i := 0; i < utf8.UTFMax && len(piece) > 0 && isHigh(piece[len(piece)-1]); i++ {
		last := piece[len(piece)-1]
		piece = piece[:len(piece)-1]
		if utf8.RuneStart(last) {
			break
		}
	}
	return utf8.Valid(piece)
}
