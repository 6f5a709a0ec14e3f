package contest

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/millrace/millrace/internal/read/input"
)

// An Outcome is how a check ends. Its value is testlib's exit code.
type Outcome int

const (
	Right     Outcome = iota
	Wrong             // the output breaks a rule, or is not optimal
	Malformed         // the output is not in the format
	Failed            // the check itself could not be made
)

func (o Outcome) String() string {
	return [...]string{"ok", "wrong answer", "wrong output format", "FAIL"}[o]
}

// String returns the line that a testlib checker prints.
func (v Verdict) String() string { return v.Outcome.String() + " " + v.Reason }

// XML returns the report that a testlib checker writes with -appes. Judges match it as text, so
// its spacing is testlib's. It is all ASCII, and so agrees with the encoding that it declares.
func (v Verdict) XML() string {
	outcome := [...]string{"accepted", "wrong-answer", "presentation-error", "fail"}[v.Outcome]
	entities := map[rune]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;"}
	var text strings.Builder
	for _, c := range v.Reason {
		switch {
		case entities[c] != "":
			text.WriteString(entities[c])
		case c < ' ':
			text.WriteByte('.')
		case c >= utf8.RuneSelf:
			fmt.Fprintf(&text, "&#%d;", c)
		default:
			text.WriteRune(c)
		}
	}
	const report = `<?xml version="1.0" encoding="windows-1251"?><result outcome = "%s">%s</result>` + "\n"
	return fmt.Sprintf(report, outcome, &text)
}

// isInteger reports whether a word is a whole number in the one form that testlib takes:
// no plus sign, leading zero, negative zero, point or exponent.
func isInteger(word string) bool {
	unsigned := strings.TrimPrefix(word, "-")
	return word == "0" || unsigned != "" && unsigned[0] != '0' && strings.Trim(unsigned, "0123456789") == ""
}

// asTestlibReads makes a contestant's output malformed wherever package input is more lenient than
// testlib, which knows neither gzip nor UTF-16, and no blank but space, tab, CR and LF.
func asTestlibReads(output input.File) input.File {
	return input.File{Name: output.Name, Reader: maskingReader{output.Reader}}
}

// A maskingReader puts a question mark for each other control byte, and for the bytes of UTF-16's mark.
type maskingReader struct{ io.Reader }

func (r maskingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	for i, c := range p[:n] {
		if c < ' ' && c != '\t' && c != '\r' && c != '\n' || c >= 0xFE {
			p[i] = '?'
		}
	}
	return n, err
}
