// Package table reads CSV, TSV and xlsx files as people save them. It finds a
// table by its header, reads numbers in the ways that spreadsheets write them,
// and names the cell and the flag where a file could mean two things.
//
// [Open] reads a file into a [Book] of sheets. [Book.Find] then looks for a
// [Table] whose header fits a [Schema], and [Book.Matrix] for a [Grid] of numbers
// with labels along its edges. Both read their cells through a [Sheet], which
// keeps the first fault, so a caller can read on and check [Sheet.Err] once.
//
// [EachStream] reads tables that are too long to keep, as a [Stream] of rows.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A Book is the sheets of a workbook, or the one sheet of a text file.
type Book []*Sheet

// Open reads a whole file into memory.
func Open(file input.File, o *Options) (Book, error) {
	book, err := readBook(file, o)
	if err != nil {
		return nil, err
	}
	o.books = append(o.books, book)
	return book, nil
}

func readBook(file input.File, o *Options) (Book, error) {
	text, err := input.Open(file)
	if err != nil {
		return nil, err
	}
	text.SetMaxSize(limit.Table)
	if text.IsWorkbook() {
		return readWorkbook(text, o)
	}
	s := newSheet(text.Name(), "", o)
	data, err := text.ReadAll((&gauge{sheet: s, longest: limit.TableRow}).inspect)
	if err != nil {
		return nil, err
	}
	s.readText(data)
	return Book{s}, s.err
}

// Candidates returns the sheets that may hold a table. That is all of them,
// unless it is the main table and the options name its sheet.
func (b Book) Candidates(main bool) (Book, error) {
	want := b[0].options.Sheet
	if !main || want == "" || b[0].Name == "" {
		return b, nil
	}
	if i := slices.IndexFunc(b, func(s *Sheet) bool { return strings.EqualFold(s.Name, want) }); i >= 0 {
		return b[i : i+1], nil
	}
	message := fmt.Sprintf("this is the first sheet, and none is called %.40q", want)
	return b, &input.Error{File: b[0].file, Message: message}
}

// MainSheet returns the sheet that the options name, or else the one with the most cells.
// It is taken to hold one table, and loses any notes below that.
func (b Book) MainSheet() (*Sheet, error) {
	b, err := b.Candidates(true)
	if err != nil {
		return nil, err
	}
	largest := slices.MaxFunc(b, func(x, y *Sheet) int { return cmp.Compare(x.cellCount(), y.cellCount()) })
	if largest.Rows() == 0 {
		return nil, largest.emptyError()
	}
	largest.cutFootnotes()
	return largest, nil
}
