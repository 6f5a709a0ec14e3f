package dimacsfile

import (
	"bytes"
	"unicode"
)

// splitLines is a [bufio.SplitFunc] whose tokens are runs of whole lines.
// It never parts a CR from its LF.
func splitLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := len(data)
	if !atEOF {
		end = bytes.LastIndexAny(bytes.TrimSuffix(data, []byte{'\r'}), "\r\n") + 1
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

// cutLine splits text after its first line, which LF, CRLF or CR ends.
func cutLine(text []byte) (line, rest []byte) {
	for i, c := range text {
		switch {
		case c == '\r' && i+1 < len(text) && text[i+1] == '\n':
			return text[:i], text[i+2:]
		case c == '\r' || c == '\n':
			return text[:i], text[i+1:]
		}
	}
	return text, nil
}

// isBlank also covers the byte-order mark and the end-of-file mark of DOS.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\uFEFF' || r == '\x1A'
}

// scanLine is the fast path of [Read]. If text starts with a letter, then exactly
// len(into) integers of up to 18 digits, then a line end, it fills into and
// returns the line's length. Otherwise it returns 0.
func scanLine(text []byte, letter byte, into []int64) int {
	if text[0]|0x20 != letter {
		return 0
	}
	i := 1
	for k := range into {
		start := i
		i = skipBlanks(text, i)
		if i == start {
			return 0
		}
		sign := int64(1)
		if i < len(text) && text[i] == '-' {
			sign = -1
			i++
		}
		var x int64
		for start = i; i < len(text) && text[i]-'0' <= 9; i++ {
			x = x*10 + int64(text[i]-'0')
		}
		if i == start || i-start > 18 {
			return 0
		}
		if i+1 < len(text) && text[i] == '.' && text[i+1] == '0' {
			for i += 2; i < len(text) && text[i] == '0'; i++ {
			}
		}
		into[k] = sign * x
	}
	i = skipBlanks(text, i)
	switch {
	case i < len(text) && text[i] == '\n':
		return i + 1
	case i+1 < len(text) && text[i] == '\r' && text[i+1] == '\n':
		return i + 2
	}
	return 0
}

func skipBlanks(text []byte, i int) int {
	for i < len(text) && (text[i] == ' ' || text[i] == '\t') {
		i++
	}
	return i
}
