package table

import (
	"archive/zip"
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
)

// EachStream calls read for each table in a file that has a schema's required
// fields. The file is delimited text, a workbook, or a zip archive of those. Other
// sheets and members are passed over with a note, but there must be one table.
func EachStream(ctx context.Context, file input.File, o *Options, schema Schema, read func(*Stream) error) error {
	w := &walker{ctx: ctx, options: o, schema: schema, read: read}
	if err := w.file(file, 0); err != nil {
		return err
	}
	if w.found == 0 {
		const formats = "there is no CSV file or xlsx sheet in this archive"
		return cmp.Or[error](w.noHeader, &input.Error{File: file.Name, Message: formats})
	}
	if len(w.passed) > 0 {
		note := fmt.Sprintf("%s: this is no table of %s, and is not read", w.passed[0], schema.Noun)
		if len(w.passed) > 1 {
			note += fmt.Sprintf("; nor are %d more in %s", len(w.passed)-1, file.Name)
		}
		o.note(note)
	}
	return nil
}

// A walker visits the tables of one file.
type walker struct {
	ctx     context.Context
	options *Options
	schema  Schema
	read    func(*Stream) error

	found    int
	passed   []string // the names of the sheets and members that are not read
	noHeader error    // why the longest of them is not
	longest  int      // its rows, as far as they were read
}

// file visits a file that lies within some archives.
func (w *walker) file(file input.File, depth int) error {
	const maxDepth = 2 // a year's archive of monthly archives of workbooks
	text, err := input.OpenStream(file)
	if err != nil {
		return err
	}
	if !text.IsWorkbook() {
		sheet := newSheet(file.Name, "", w.options)
		source, err := newTextRows(w.ctx, text, sheet)
		if err != nil {
			return err
		}
		return w.table(sheet, source, false)
	}
	if depth > maxDepth {
		return text.Fault(0, "this archive lies within too many others; unzip them")
	}
	archive, err := text.Archive()
	if err != nil {
		return err
	}
	if slices.ContainsFunc(archive.File, func(f *zip.File) bool { return partKey(f.Name) == workbookPart }) {
		return w.workbook(file.Name, archive)
	}
	return w.archive(file.Name, archive, depth)
}

func (w *walker) archive(name string, archive *zip.Reader, depth int) error {
	for _, member := range archive.File {
		if isClutter(member.Name) {
			continue
		}
		memberName := fmt.Sprintf("%s: %.200s", name, strings.ToValidUTF8(member.Name, "?"))
		extension := strings.ToLower(path.Ext(member.Name))
		if !slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx", ".gz", ".zip", ""}, extension) {
			w.passed = append(w.passed, memberName)
			continue
		}
		file, err := input.Member(memberName, member)
		if err != nil {
			return err
		}
		if err := w.file(file, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// isClutter reports whether a member of an archive is a folder, or was left there by macOS or Office.
func isClutter(name string) bool {
	base := path.Base(name)
	return strings.HasSuffix(name, "/") || strings.Contains(name, "__MACOSX/") ||
		strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$")
}

func (w *walker) workbook(name string, archive *zip.Reader) error {
	book, err := openXLSX(w.ctx, name, archive)
	if err != nil {
		return err
	}
	shared, err := book.readShared(nil)
	if err != nil {
		return err
	}
	for _, s := range book.sheets {
		if s.hidden {
			continue
		}
		source := sheetRows{book.cells(s), shared}
		if err := w.table(newSheet(name, s.name, w.options), source, book.since1904); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) table(sheet *Sheet, source rowSource, since1904 bool) error {
	stream, err := newStream(sheet, source, w.schema)
	if err != nil {
		return err
	}
	if stream != nil {
		w.found++
		stream.Since1904 = since1904
		return w.read(stream)
	}
	if sheet.Rows() > 0 {
		w.passed = append(w.passed, sheet.file)
	}
	if w.noHeader == nil || sheet.Rows() > w.longest {
		w.noHeader = sheet.noHeaderError(w.schema)
		w.longest = sheet.Rows()
	}
	return nil
}
