package table

import (
	"strings"

	"github.com/millrace/millrace/internal/perf/lazy"
)

// An entry is a workbook's cell twice: as it is shown, for names, and as it is stored, for numbers.
type entry struct {
	text    string
	stored  string // as in Sheet.stored
	differs bool   // whether it belongs there
}

// notQuantity matches a date, a time of day or a truth value, which a workbook stores as a number.
var notQuantity = lazy.Regexp(`\d[-/:]\d|\d\.\d+\.\d|^(TRUE|FALSE)$|` +
	`\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun)`)

// longestQuantity spares that search a long text, in bytes. The greatest number has 309 digits.
const longestQuantity = 512

func newEntry(shown, stored string) entry {
	switch {
	case shown == stored, trim(shown) == "":
		return entry{text: stored}
	case len(shown) > longestQuantity, notQuantity().MatchString(shown):
		return entry{text: shown}
	}
	return entry{text: shown, stored: strings.Clone(stored), differs: true}
}

var ambiguousText = lazy.Regexp(`^-?[1-9]\d{0,2}\.\d{3}$`)

// isAmbiguous reports whether a text is one such as 1.500, which must not be taken for a stored number.
func isAmbiguous(text string) bool {
	return len(text) > 4 && text[len(text)-4] == '.' && ambiguousText().MatchString(text)
}

// An entryRow is a row of entries, by column.
type entryRow struct {
	texts  []string
	stored map[int]string // of those that differ
}

func (r *entryRow) reset() {
	r.texts = r.texts[:0]
	clear(r.stored)
}

func (r *entryRow) at(c int) entry {
	stored, differs := r.stored[c]
	return entry{r.texts[c], stored, differs}
}

func (r *entryRow) set(c int, e entry) {
	r.texts = padded(r.texts, c+1)
	r.texts[c] = e.text
	if e.differs {
		r.stored[c] = e.stored
	} else {
		delete(r.stored, c)
	}
}

// size returns the length of all its text.
func (r *entryRow) size() (size int) {
	for _, text := range r.texts {
		size += len(text)
	}
	return size
}

// addTo appends the row to a sheet.
func (r *entryRow) addTo(s *Sheet, line int) {
	first := s.cellCount()
	s.add(line, r.texts)
	for c, stored := range r.stored {
		if first+c < s.cellCount() {
			s.stored[first+c] = stored
		}
	}
}
