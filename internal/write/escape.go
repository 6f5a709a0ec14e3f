package write

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isControl reports whether a character would act on a display, and not appear on it:
// it could move a terminal's cursor, reorder the text after it, or be refused by XML.
// The marks and joiners that some scripts need act only on their neighbours, and are not controls.
func isControl(r rune) bool {
	switch r {
	case '\u2028', '\u2029', '\uFFFE', '\uFFFF':
		return true
	}
	return unicode.IsControl(r) || '\u202A' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069'
}

// Escape makes a text one line that is safe to show. A control character becomes
// an escape such as \u001b, which JSON and JavaScript read as that character, and
// a byte that is not UTF-8 becomes one such as \xff.
func Escape(text string) string { return escape(text, "") }

// escape leaves the characters in spared as they are. It allocates only if it changes the text.
func escape(text, spared string) string {
	var escaped []byte
	copied := 0
	for i := 0; i < len(text); {
		if ' ' <= text[i] && text[i] <= '~' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == utf8.RuneError && size == 1:
			escaped = fmt.Appendf(escaped, `%s\x%02x`, text[copied:i], text[i])
			copied = i + size
		case isControl(r) && !strings.ContainsRune(spared, r):
			escaped = fmt.Appendf(escaped, `%s\u%04x`, text[copied:i], r)
			copied = i + size
		}
		i += size
	}
	if escaped == nil {
		return text
	}
	return string(escaped) + text[copied:]
}

// Display returns a writer for what people will look at. It applies [Escape] to
// all but line feeds and tabs. Each write to it must hold whole characters.
func Display(w io.Writer) io.Writer { return display{w} }

type display struct{ w io.Writer }

func (d display) Write(text []byte) (int, error) {
	if _, err := io.WriteString(d.w, escape(string(text), "\n\t")); err != nil {
		return 0, err
	}
	return len(text), nil
}
