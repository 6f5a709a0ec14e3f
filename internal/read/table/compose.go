package table

import (
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// Compose returns an empty sheet, for the reader of another format to fill by
// [Sheet.Append]. The first row must be a header, as faults name a cell by it.
func Compose(file string, o *Options) *Sheet {
	s := newSheet(file, "", o)
	s.delimiter = '\t'
	s.composed = true
	o.books = append(o.books, Book{s})
	return s
}

// Append adds a row that stands on some line of the file, unless there has been a fault.
func (s *Sheet) Append(line int, cells []string) {
	if s.err == nil {
		s.add(line, cells)
	}
}

// UsePoint says that the format's decimal mark is the point, whatever other tables have.
func (s *Sheet) UsePoint() { s.notation.mark = '.' }

// Decode returns a whole file as UTF-8 with line feeds, within the limits on a table and on a line.
func (s *Sheet) Decode(text *input.Text) (string, error) {
	text.SetMaxSize(limit.Table)
	data, err := text.ReadAll((&gauge{sheet: s, longest: limit.Token, dialect: dialect{spaced: true}}).inspect)
	if err != nil {
		return "", err
	}
	return asString(s.decode(data)), s.err
}

// SplitWords appends the words of a line as they are found in a table with spaces between its cells.
func SplitWords(words []string, line string) []string { return splitAt(words, line, 1) }

// Default gives Columns a header for a field, unless the user has chosen one.
func (o *Options) Default(field, header string) {
	if o.Columns == nil {
		o.Columns = map[string]string{}
	}
	if o.Columns[field] == "" {
		o.Columns[field] = header
	}
}
