package table

import "slices"

// The methods in this file look for a table without reading it, so they note and describe nothing.

// Has reports whether some sheet has a header for a schema.
func (b Book) Has(schema Schema) bool {
	return slices.ContainsFunc(b, func(s *Sheet) bool {
		_, found := s.Fits(schema)
		return found
	})
}

// HeaderRow returns the row that best fits a schema. A title such as "Supply" gives way to a wider header just below it.
func (s *Sheet) HeaderRow(schema Schema) (r int, found bool) {
	h, found := s.bestHeader(schema)
	if !found {
		return 0, false
	}
	if cells, _ := s.Filled(h.row); cells == 1 && h.row+1 < s.Rows() && s.match(schema, h.row+1).missing(schema) == nil {
		return h.row + 1, true
	}
	return h.row, true
}

// maxDisguised is the most rows of a tableau that is recognised in spite of a list's header.
const maxDisguised = 2000

// HasList reports whether the book has a table of a schema whose first two fields are
// the ends of a link. It is not taken in by a matrix that has "From" and "To" among its titles.
func (b Book) HasList(schema Schema) bool {
	sheets, _ := b.Candidates(schema.Main)
	return slices.ContainsFunc(sheets, func(s *Sheet) bool {
		h, ok := s.bestHeader(schema)
		if !ok || s.Rows() > maxDisguised || s.widest() > sheetWidth {
			return ok
		}
		t := s.Tableau(false)
		switch {
		case t == nil:
			return true
		case t.head != h.row:
			namesFollow := t.head > h.row && t.HasLabels && axis{s, false}.numbers(t.head, 0, t.width) == 0
			return !namesFollow && !t.HasBothMargins()
		}
		from, to := h.columns[schema.Fields[0].Name], h.columns[schema.Fields[1].Name]
		return !t.HasBothMargins() || s.IsText(h.row+1, to) || !s.IsText(h.row+1, from)
	})
}
