package contest

import (
	"fmt"
	"strings"
	"unicode/utf8"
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
