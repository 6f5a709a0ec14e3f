package table

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/perf/lazy"
	"github.com/millrace/millrace/internal/read/limit"
)

// markup is what an element has, besides the text of its value.
type markup struct {
	hasValue, hasFormula bool
	formula              string // only if it has a range, which is all that is asked of it
}

// appendValue reads up to the end tag of a cell or a shared string, and appends its
// value, or its runs of text. It leaves out formulas, and guides to pronunciation.
func (t *tagReader) appendValue(value []byte, end string) ([]byte, markup) {
	var found markup
	if t.empty {
		return value, found
	}
	start := len(value)
	var phonetic, inText bool
	for t.next() {
		if inText && t.before != "" {
			value = append(value, unescape(t.before)...)
			t.spend(-limit.TagsPerValue - len(t.before)/bytesPerTag)
		}
		switch t.name {
		case end:
			return value, found
		case "rPh", "/rPh":
			phonetic = t.name == "rPh" && !t.empty
		case "v", "t":
			inText = !t.empty && !phonetic
			found.hasValue = true
		case "/v", "/t":
			inText = false
		case "f":
			found.hasFormula = true
			t.spend(-limit.TagsPerValue)
		case "/f":
			if strings.Contains(t.before, ":") {
				found.formula = strings.Clone(t.before)
			}
		case cdataTag:
			if inText {
				value = append(value, t.attributes...)
				t.spend(-limit.TagsPerValue)
			}
		}
		if len(value)-start > limit.Token {
			t.fail(fmt.Sprintf("a cell is longer than the limit of %d MiB", limit.Token>>20))
		}
	}
	t.fail("it ends within a cell")
	return value, found
}

// escapedCharacter matches a workbook's own way to write a character, such as _x000D_ for a carriage return.
var escapedCharacter = lazy.Regexp(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes the escapes of XML, and then those of workbooks.
func unescape(text string) string {
	if strings.IndexByte(text, '\r') >= 0 { // XML reads every line end as a line feed
		text = lineFeeds.Replace(text)
	}
	text = html.UnescapeString(text)
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}
