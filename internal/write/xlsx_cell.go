package write

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxDigits is how many a spreadsheet keeps of a number.
const maxDigits = 15

// appendXML appends the cell as an element of a row. That of the first line is bold.
func (c Cell) appendXML(row []byte, column int, line string) []byte {
	row = append(row, `<c r="`...)
	row = appendColumnName(row, column)
	row = append(row, line...)
	if line == "1" {
		row = append(row, `" s="1`...)
	}
	if x, exact := c.float(); exact {
		row = append(row, `"><v>`...)
		row = strconv.AppendFloat(row, x, 'f', -1, 64)
		return append(row, `</v></c>`...)
	}
	row = append(row, `" t="inlineStr"><is><t xml:space="preserve">`...)
	row = appendXMLText(row, c.text)
	return append(row, `</t></is></c>`...)
}

// appendColumnName appends A for column 0, and AA for column 26.
func appendColumnName(name []byte, column int) []byte {
	const letters = 26
	if column >= letters {
		name = appendColumnName(name, column/letters-1)
	}
	return append(name, 'A'+byte(column%letters))
}

// float returns a cell's number, if a spreadsheet would keep all of its digits.
func (c Cell) float() (x float64, exact bool) {
	if !c.numeric {
		return 0, false
	}
	x, err := strconv.ParseFloat(c.text, 64)
	digits := strings.Trim(strings.Replace(c.text, ".", "", 1), "-0")
	return x, err == nil && len(digits) <= maxDigits
}

// appendXMLText writes a character that XML forbids in a workbook's own way, such
// as _x001B_. So it does the underscore of any text that would be taken for one.
func appendXMLText(xml []byte, text string) []byte {
	for i, r := range text {
		switch {
		case r == '<', r == '>', r == '&', r == '"', r == '\r':
			xml = fmt.Appendf(xml, "&#%d;", r)
		case isForbiddenInXML(r), r == '_' && looksEscaped(text[i:]):
			xml = fmt.Appendf(xml, "_x%04X_", r)
		default:
			xml = utf8.AppendRune(xml, r)
		}
	}
	return xml
}

func isForbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == '\uFFFE' || r == '\uFFFF'
}

// looksEscaped reports whether a text, once written, would start like _x0041_.
// The last underscore may be the first of a real escape.
func looksEscaped(text string) bool {
	const length = len("_x0041")
	if len(text) <= length || text[1] != 'x' {
		return false
	}
	_, err := strconv.ParseUint(text[2:length], 16, 16)
	next, _ := utf8.DecodeRuneInString(text[length:])
	return err == nil && (next == '_' || isForbiddenInXML(next))
}
