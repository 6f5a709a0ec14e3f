package table

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/millrace/millrace/internal/read/formula"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// readWorkbook returns the visible sheets of an xlsx file, and a hidden one if the options name it.
func readWorkbook(text *input.Text, o *Options) (book Book, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indices and the formats in a file
			err = fmt.Errorf("%v", cause)
		}
		if _, isFault := errors.AsType[*input.Error](err); err != nil && !isFault && !text.IsFailure(err) {
			err = &input.Error{File: text.Name(), Message: "this is not a sound xlsx workbook: " + err.Error()}
		}
	}()
	archive, err := text.Archive()
	if err != nil {
		return nil, err
	}
	file, err := openXLSX(context.Background(), text.Name(), archive)
	if err != nil {
		return nil, err
	}
	w := &workbook{survey: survey{file: file, mostShared: file.mostShared()}}
	var outlines []*outline
	var hidden []string
	for _, part := range file.sheets {
		if part.hidden && !strings.EqualFold(part.name, o.Sheet) {
			if file.hasCells(part) {
				hidden = append(hidden, fmt.Sprintf("%.40q", part.name))
			}
			continue
		}
		s := newSheet(file.name, part.name, o)
		found, err := w.add(part, s)
		if err != nil {
			return nil, err
		}
		book = append(book, s)
		outlines = append(outlines, found)
	}
	if book == nil {
		return nil, errors.New("it has no sheets")
	}
	book[0].hiddenSheets = hidden
	return book, w.fill(book, outlines)
}

// hasCells reports whether a sheet has anything in its first rows.
func (x *xlsxFile) hasCells(part sheetPart) bool {
	for r := x.cells(part); r.nextRow() && r.line <= titleRows; {
		if len(r.cells) > 0 {
			return true
		}
	}
	return false
}

// A workbook fills sheets from an xlsx file that has been surveyed.
type workbook struct {
	survey
	shared    *sharedTexts
	formatter *formatter
	results   []formula.Result // of the cells that lack theirs and are yet to be filled, in order

	spareMerged, spareRepeats int64 // what is left of those limits
}

func (w *workbook) fill(book Book, outlines []*outline) (err error) {
	w.shared, err = w.file.readShared(&w.wanted)
	if err != nil {
		return err
	}
	w.formatter, err = w.file.readFormats()
	if err != nil {
		return err
	}
	if w.uncalculated || w.hasPlaceholders() {
		w.results, err = w.calculate(outlines, book[0].options)
		if err != nil {
			return err
		}
	}
	w.file.spareTags = limit.Tags + limit.TagsPerValue*w.values
	w.spareMerged = limit.Merged + w.values
	w.spareRepeats = limit.Repeats + int64(w.shared.text.Len())
	for i, s := range book {
		if err := w.fillSheet(s, outlines[i]); err != nil {
			return err
		}
	}
	return nil
}

func (w *workbook) fillSheet(s *Sheet, o *outline) error {
	s.stored = map[int]string{}
	s.reserve(o.rows, o.cells)
	s.text.Grow(w.likelySize(o))
	r := w.file.cells(o.sheetPart)
	merger := newMerger(o.mergedRanges, o.width)
	row := &entryRow{stored: map[int]string{}}
	for s.err == nil && r.line < o.lastLine && r.nextRow() {
		if len(r.cells) == 0 {
			continue
		}
		if r.hidden && s.hiddenLine == 0 {
			s.hiddenLine = r.line
		}
		w.spareRepeats += limit.RepeatsPerCell * int64(len(r.cells))
		row.reset()
		for i := range r.cells {
			e, err := w.entry(r, &r.cells[i])
			if err != nil {
				return err
			}
			row.set(r.cells[i].column, e)
		}
		if fault := w.merge(row, merger.advance(r.line, row)); fault != "" {
			return &input.Error{File: s.file, Line: r.line, Message: fault}
		}
		row.addTo(s, r.line)
		s.written += int64(len(r.cells))
	}
	if r.err != nil {
		return r.err
	}
	return s.err
}

// likelySize estimates a sheet's text, as growing to a large size would take twice that.
func (w *workbook) likelySize(o *outline) int {
	mean := int64(w.shared.text.Len()) / max(w.distinct, 1)
	repeated := min(o.sharedCells*mean, w.spareRepeats+limit.RepeatsPerCell*o.sharedCells)
	return int(min(o.ownText+repeated, limit.Table))
}

func (w *workbook) entry(r *cellReader, cell *storedCell) (entry, error) {
	if len(w.results) > 0 && w.lacksResult(cell) {
		result := w.results[0]
		w.results = w.results[1:]
		return newEntry(result.Shown, result.Stored), nil
	}
	value := r.text(cell, w.shared)
	shown, err := w.formatter.show(cell, value)
	e := newEntry(shown, value)
	if (cell.kind == sharedCell || cell.kind == inlineCell) && isAmbiguous(value) {
		e.stored = ""
		e.differs = true
	}
	w.spareRepeats -= int64(max(len(e.text)-len(cell.value), 0))
	return e, err
}

// merge fills in the ranges that cover a row. It returns the limit that the row passes, or "".
func (w *workbook) merge(row *entryRow, ranges []openRange) (fault string) {
	for _, m := range ranges {
		cells := int64(m.right - m.left + 1)
		w.spareRepeats -= cells * int64(len(m.value.text))
		w.spareMerged -= cells
		if w.spareMerged < 0 {
			return tooMerged
		}
		for c := m.left; c <= m.right; c++ {
			row.set(int(c), m.value)
		}
	}
	if w.spareRepeats < 0 {
		return fmt.Sprintf("the text that cells repeat passes the limit of %d MiB; remove or shorten the long texts",
			limit.Repeats>>20)
	}
	return ""
}
