package routes

import (
	"slices"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/write"
)

// spellings holds the indices of some names, by what is left of each once it has
// been written to a table and read back.
type spellings map[string][]int

func spellingsOf(list *names.List) spellings {
	s := spellings{}
	for i := range list.Len() {
		whole, shown := spelling(list.Name(i)), spelling(write.InWorkbook(list.Name(i)))
		s[whole] = append(s[whole], i)
		if shown != whole {
			s[shown] = append(s[shown], i)
		}
	}
	return s
}

// spelling drops what a table does not keep faithfully: the blanks around a cell, the
// apostrophe that keeps it from being a formula, and the carriage returns that CSV may lose.
func spelling(name string) string {
	name = strings.ReplaceAll(name, "\r", "")
	for {
		shorter := strings.TrimPrefix(table.Trim(name), "'")
		if shorter == name {
			return name
		}
		name = shorter
	}
}

// clash reports whether a table cannot tell two of the names apart.
func (s spellings) clash() bool {
	for _, indices := range s {
		if len(indices) > 1 {
			return true
		}
	}
	return false
}

// find returns the index of the name in a cell. Among names that clash it goes by
// the ordinal, which counts from 1, or without that by the exact text.
func (s spellings) find(list *names.List, cell, ordinal string) (i int, found bool) {
	alike := s[spelling(cell)]
	if len(alike) == 1 {
		return alike[0], true
	}
	if n, err := strconv.Atoi(ordinal); err == nil && slices.Contains(alike, n-1) {
		return n - 1, true
	}
	if i, found := list.Find(cell); found {
		return i, true
	}
	return list.Find(strings.TrimPrefix(cell, "'"))
}
