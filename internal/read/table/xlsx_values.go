package table

import (
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/millrace/millrace/internal/perf/lazy"
	"github.com/millrace/millrace/internal/read/limit"
)

// markup is what an element has, besides the text of its value.
type markup struct {
	hasValue, hasFormula bool
}

// appendValue reads up to the end tag of a cell or a shared string, and appends its
// value, or its runs of text. It leaves out formulas, and guides to pronunciation.
// Of a cell with both a value and a text, it takes the text only if inline is set.
func (t *tagReader) appendValue(value []byte, end string, inline bool) ([]byte, markup) {
	var found markup
	if t.empty {
		return value, found
	}
	start := len(value)
	var phonetic, overruled, inText bool
	for t.next() {
		if inText && t.before != "" {
			value = append(value, unescape(t.before)...)
			t.spend(-limit.TagsPerValue - len(t.before)/bytesPerTag)
		}
		if t.name == "v" || t.name == "is" {
			preferred := inline == (t.name == "is")
			if preferred {
				value = value[:start]
			}
			overruled = len(value) > start
		}
		switch t.name {
		case end:
			return value, found
		case "rPh", "/rPh":
			phonetic = t.name == "rPh" && !t.empty
		case "v", "t":
			inText = !t.empty && !phonetic && !overruled
			found.hasValue = true
		case "/v", "/t":
			inText = false
		case "f":
			found.hasFormula = true
			t.spend(-limit.TagsPerValue)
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

// escapedUnits matches a workbook's own way to write UTF-16, such as _x000D_ for a carriage return.
var escapedUnits = lazy.Regexp(`(?:_x[0-9A-Fa-f]{4}_)+`)

// unescape undoes the escapes of XML, and then those of workbooks.
func unescape(text string) string {
	if strings.IndexByte(text, '\r') >= 0 { // XML reads every line end as a line feed
		text = lineFeeds.Replace(text)
	}
	text = html.UnescapeString(text)
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedUnits().ReplaceAllStringFunc(text, func(escapes string) string {
		var units []uint16
		for ; escapes != ""; escapes = escapes[len("_x000D_"):] {
			unit, _ := strconv.ParseUint(escapes[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
