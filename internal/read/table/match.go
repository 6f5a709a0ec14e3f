package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/millrace/millrace/internal/perf/lazy"
)

// A header is the result of matching one row to a schema.
type header struct {
	row     int
	columns map[string]int // by field
	guessed []string       // the fields whose match is only likely
	beside  int            // the column at which another table starts, or 0

	tiedField  string // a field that two columns fit equally well, if any
	tiedColumn int    // the later of those columns
}

func (h header) has(field string) bool {
	_, ok := h.columns[field]
	return ok
}

// missing lists the required fields that have no column.
func (h header) missing(schema Schema) (fields []string) {
	for _, f := range schema.Fields {
		if f.Required && !h.has(f.Name) {
			fields = append(fields, f.Name)
		}
	}
	if schema.AnyOf != nil && !slices.ContainsFunc(schema.AnyOf, h.has) {
		fields = append(fields, schema.AnyOf[0])
	}
	return fields
}

// A rule is a way in which a heading can fit a field. The surest comes first.
type rule int

const (
	byFlag     rule = iota // Options.Columns names the heading, or its letter
	byName                 // it is Field.Name
	bySynonym              // it is in Field.Synonyms, or has a Field.Rank
	byKeyword              // it is short, and has the name or one of Field.Keywords
	byFallback             // it is in Field.Fallbacks
	byRemote               // it is in Field.Remote
	ruleCount
)

func (by rule) isGuess() bool { return by >= byKeyword }

// match assigns a row's columns to fields. Each rule is tried for all fields
// before the next, so that no guess takes a column from a surer match.
func (s *Sheet) match(schema Schema, r int) header {
	headings := s.headings(r)
	h := header{row: r, columns: map[string]int{}}
	if i := s.secondTable(schema, r, headings); i > 0 {
		h.beside = headings[i].column
		headings = headings[:i]
	}
	claimed := map[int]bool{}
	for by := range ruleCount {
		for _, f := range schema.Fields {
			if h.has(f.Name) || by > byFlag && s.options.declines(f.Name) {
				continue
			}
			columns := s.bestColumns(headings, claimed, f, by)
			if by == byFlag && columns == nil {
				if c := s.chosenByLetter(f.Name, r); c >= 0 && !claimed[c] {
					columns = []int{c}
				}
			}
			if len(columns) == 0 {
				continue
			}
			h.columns[f.Name] = columns[0]
			claimed[columns[0]] = true
			if by.isGuess() {
				h.guessed = append(h.guessed, f.Name)
			}
			if len(columns) > 1 {
				h.tiedField = f.Name
				h.tiedColumn = columns[len(columns)-1]
			}
		}
	}
	s.matchIndex(schema, &h, headings)
	return h
}

// secondTable returns the first of the headings that belong to a table of nodes or
// owners, beyond an empty column beside a table of links, or else −1.
func (s *Sheet) secondTable(schema Schema, r int, headings []heading) int {
	if schema.Fields[0].Name != From.Name || r+1 == s.Rows() {
		return -1
	}
	for i := 2; i+1 < len(headings); i++ {
		gap := headings[i].column - 1
		isBudgets := headings[i].key == "owner" && headings[i+1].key == "budget"
		if s.Cell(r, gap) == "" && s.Cell(r+1, gap) == "" && (isBudgets || InList("node nodes site", headings[i].key)) {
			return i
		}
	}
	return -1
}

// matchIndex takes a first column without a header for the names, as pandas and R write
// them, in a table that needs one column of names and has no other. Beside a column
// of text that could be meant, numbers there are only those of the rows.
func (s *Sheet) matchIndex(schema Schema, h *header, headings []heading) {
	f := schema.Fields[0]
	needsNames := func(f Field) bool { return f.Required && !f.Numeric }
	if !needsNames(f) || slices.ContainsFunc(schema.Fields[1:], needsNames) || h.has(f.Name) ||
		len(h.columns) == 0 || len(headings) == 0 || s.options.Columns[f.Name] != "" || h.row+1 == s.Rows() {
		return
	}
	c := headings[0].column - 1
	if headings[0].key == "unnamed0" { // a blank header that pandas has read and written again
		c++
		headings = headings[1:]
	} else if c < 0 || s.Cell(h.row, c) != "" {
		return
	}
	first := s.Cell(h.row+1, c)
	holdsText := func(other heading) bool { return s.IsText(h.row+1, other.column) }
	if first == "" || (first == "0" || first == "1") && slices.ContainsFunc(headings, holdsText) {
		return
	}
	h.columns[f.Name] = c
	h.guessed = append(h.guessed, f.Name)
}

// bestColumns returns those that are not claimed and that fit a field best, by one rule.
func (s *Sheet) bestColumns(headings []heading, claimed map[int]bool, f Field, by rule) (columns []int) {
	best := 1
	for _, heading := range headings {
		if claimed[heading.column] {
			continue
		}
		switch rank := heading.rank(f, by, s.options); {
		case rank > best:
			best = rank
			columns = []int{heading.column}
		case rank == best:
			columns = append(columns, heading.column)
		}
	}
	return columns
}

// A heading is one cell of a header, such as "Unit cost (EUR)".
type heading struct {
	column      int
	text        string
	words       []string // without the unit: "unit", "cost"
	key         string   // "unitcost"
	keyWithUnit string   // "unitcosteur"
	unit        []string // "eur"
	isMinutes   bool     // see markMinutes
}

// maxColumns is how many columns of a table are searched for its fields.
const maxColumns = 512

var unitInHeading = lazy.Regexp(`\(.*\)|\[.*\]|(?i: per ).*`)

// opening returns as much of a cell as is searched for the words of a heading.
func opening(text string) string { return text[:min(len(text), 1<<10)] }

// headings returns the cells of a row that could head a column. One without
// letters can only be chosen by Options.Columns.
func (s *Sheet) headings(r int) []heading {
	var headings []heading
	for c := range min(s.Width(r), maxColumns) {
		text := s.Cell(r, c)
		if text == "" || len(s.options.Columns) == 0 && !strings.ContainsFunc(opening(text), unicode.IsLetter) {
			continue
		}
		allWords := Words(opening(text))
		words := Words(unitInHeading().ReplaceAllString(opening(text), ""))
		unit := Words(unitInHeading().FindString(opening(text)))
		if len(words) == 0 { // the brackets held no unit, as in [From]
			words, unit = allWords, nil
		}
		headings = append(headings, heading{
			column:      c,
			text:        text,
			words:       words,
			key:         strings.Join(words, ""),
			keyWithUnit: strings.Join(allWords, ""),
			unit:        unit,
		})
	}
	markMinutes(headings)
	return headings
}

// rank says how well a heading fits a field by one rule, or is 0.
func (h heading) rank(f Field, by rule, o *Options) int {
	switch {
	case f.Rank != nil && by == bySynonym:
		return cmp.Or(2*f.Rank(h.keyWithUnit), max(2*f.Rank(h.key)-1, 0)) // an unknown unit counts a little against it
	case f.Rank != nil && by != byFlag, !h.fits(f, by, o):
		return 0
	}
	return 1
}

func (h heading) fits(f Field, by rule, o *Options) bool {
	if by != byFlag && InList(boundWords, h.key) && h.hasOtherUnit() && !InList(f.Synonyms, h.keyWithUnit) {
		return false
	}
	if by != byFlag && h.isMinutes && f.Name == "lower" {
		return false
	}
	switch by {
	case byFlag:
		return strings.EqualFold(h.text, o.Columns[f.Name])
	case byName:
		return h.key == strings.ReplaceAll(f.Name, "_", "")
	case bySynonym:
		return InList(f.Synonyms, h.key) || InList(f.Synonyms, h.keyWithUnit)
	case byKeyword:
		suggests := func(word string) bool {
			return (word == f.Name && !f.Exact || InList(f.Keywords, word)) && !h.misleads(f, word)
		}
		return len(h.words) <= 4 && !slices.ContainsFunc(h.words, isDigits) && slices.ContainsFunc(h.words, suggests)
	case byFallback:
		return InList(f.Fallbacks, h.key)
	default:
		return InList(f.Remote, h.key)
	}
}

// InList reports whether a word is in a list that is separated by spaces.
func InList(list, word string) bool {
	return word != "" && strings.Contains(" "+list+" ", " "+word+" ")
}

// Words splits a header into its runs of letters and digits, in lower case.
func Words(header string) []string {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(strings.ToLower(norm.NFKC.String(header)), isSeparator)
}
