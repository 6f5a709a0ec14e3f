package write

import (
	"crypto/sha256"
	"fmt"
	"unicode/utf16"
)

const (
	maxCellLength = 32_767 // in UTF-16 units, as Excel counts
	longTextSheet = "Long texts"
)

// InWorkbook returns what a workbook's cell shows of a text. Of one that is too
// long, that is its start, and the key to the whole on a further sheet.
func InWorkbook(text string) string {
	if _, rest := cutUnits(text, maxCellLength); rest == "" {
		return text
	}
	mark := fmt.Sprintf("... [cut; the whole is %s on the sheet %s]", longTextKey(text), longTextSheet)
	start, _ := cutUnits(text, maxCellLength-len(mark))
	return start + mark
}

func longTextKey(text string) string { return fmt.Sprintf("#%.8x", sha256.Sum256([]byte(text))) }

// cutUnits splits a text between two characters, after at most so many UTF-16 units.
func cutUnits(text string, units int) (start, rest string) {
	if len(text) <= units { // no character has more units than bytes
		return text, ""
	}
	for i, r := range text {
		units -= utf16.RuneLen(r)
		if units < 0 {
			return text[:i], text[i:]
		}
	}
	return text, ""
}

// longTexts collects the distinct texts that are too long for a cell.
type longTexts struct {
	all   []string
	shown map[string]string // by the whole text
}

// fit returns a cell that a workbook can hold.
func (l *longTexts) fit(c Cell) Cell {
	if _, rest := cutUnits(c.text, maxCellLength); rest == "" {
		return c
	}
	if l.shown[c.text] == "" {
		l.shown[c.text] = InWorkbook(c.text)
		l.all = append(l.all, c.text)
	}
	return Text(l.shown[c.text])
}

// sheet has a row for each part of each text.
func (l *longTexts) sheet() Sheet {
	return Sheet{Name: longTextSheet, Header: []string{"key", "part", "text"}, Rows: func(yield func([]Cell) bool) {
		for _, rest := range l.all {
			key := Text(longTextKey(rest))
			for part := 1; rest != ""; part++ {
				var text string
				text, rest = cutUnits(rest, maxCellLength)
				if !yield([]Cell{key, Int(part), Text(text)}) {
					return
				}
			}
		}
	}}
}
