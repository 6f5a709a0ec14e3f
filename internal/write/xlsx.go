package write

// This file writes the few parts of SpreadsheetML (ECMA-376) that a table needs.
// Excelize, which the tests read them with, cannot write a control character, and
// puts its sheets into the archive in a random order.

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"

	"github.com/klauspost/compress/flate"
)

// compression is the level of this deflate that packs a sheet about as the standard library's default does.
const compression = 7

const (
	schemas        = "http://schemas.openxmlformats.org/"
	mainSchema     = schemas + "spreadsheetml/2006/main"
	relationSchema = schemas + "officeDocument/2006/relationships"
	contentType    = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	// styles has two formats for cells: 0 is plain, and 1 is bold.
	styles = `<styleSheet xmlns="` + mainSchema + `"><fonts count="2">` +
		`<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

	frozenHeader = `<sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`
)

// An xlsxWriter streams a workbook, whose bytes depend only on its content. It keeps its first error.
type xlsxWriter struct {
	archive *zip.Writer
	part    *bufio.Writer // the member of the archive that is being written
	sheets  int           // started so far
	rows    int           // in the last sheet
	err     error
}

// newXLSXWriter writes the small parts, which list the sheets. Programs that tell
// a file's type by its content look for them at the start, and in this order.
func newXLSXWriter(w io.Writer, sheets []string) *xlsxWriter {
	x := &xlsxWriter{archive: zip.NewWriter(w), part: bufio.NewWriterSize(io.Discard, 32<<10)}
	compressor, _ := flate.NewWriter(nil, compression) // it refuses only a wrong level
	x.archive.RegisterCompressor(zip.Deflate, func(member io.Writer) (io.WriteCloser, error) {
		compressor.Reset(member)
		return compressor, nil
	})
	x.writeContentTypes(len(sheets))
	x.startRelationships("_rels/.rels")
	x.relate("book", "officeDocument", "xl/workbook.xml")
	x.part.WriteString(`</Relationships>`)
	x.writeBook(sheets)
	x.startPart("xl/styles.xml")
	x.part.WriteString(styles)
	return x
}

func (x *xlsxWriter) startPart(name string) {
	x.err = cmp.Or(x.err, x.part.Flush())
	member, err := x.archive.Create(name)
	if err != nil {
		x.err = cmp.Or(x.err, err)
		member = io.Discard
	}
	x.part.Reset(member)
	x.part.WriteString(xml.Header)
}

func (x *xlsxWriter) startRelationships(name string) {
	x.startPart(name)
	x.part.WriteString(`<Relationships xmlns="` + schemas + `package/2006/relationships">`)
}

func (x *xlsxWriter) relate(id, kind, target string) {
	fmt.Fprintf(x.part, `<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, relationSchema, kind, target)
}

// startSheet takes the widths of the columns, in characters. The first row will be bold, and stay in view.
func (x *xlsxWriter) startSheet(widths []int) {
	x.sheets++
	x.rows = 0
	x.startPart(fmt.Sprintf("xl/worksheets/sheet%d.xml", x.sheets))
	x.part.WriteString(`<worksheet xmlns="` + mainSchema + `">` + frozenHeader + `<cols>`)
	for c, width := range widths {
		fmt.Fprintf(x.part, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, c+1, width)
	}
	x.part.WriteString(`</cols><sheetData>`)
}

func (x *xlsxWriter) addRow(cells []Cell) {
	x.rows++
	line := strconv.Itoa(x.rows)
	row := append(x.part.AvailableBuffer(), `<row r="`+line+`">`...)
	for c, cell := range cells {
		if cell.text != "" {
			row = cell.appendXML(row, c, line)
		}
	}
	_, err := x.part.Write(append(row, `</row>`...))
	x.err = cmp.Or(x.err, err)
}

func (x *xlsxWriter) endSheet() { x.part.WriteString(`</sheetData></worksheet>`) }

func (x *xlsxWriter) close() error { return cmp.Or(x.err, x.part.Flush(), x.archive.Close()) }

func (x *xlsxWriter) writeBook(sheets []string) {
	x.startPart("xl/workbook.xml")
	x.part.WriteString(`<workbook xmlns="` + mainSchema + `" xmlns:r="` + relationSchema + `">`)
	x.part.WriteString(`<bookViews><workbookView/></bookViews><sheets>`)
	for i, name := range sheets {
		fmt.Fprintf(x.part, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, appendXMLText(nil, name), i+1)
	}
	x.part.WriteString(`</sheets></workbook>`)

	x.startRelationships("xl/_rels/workbook.xml.rels")
	for i := range sheets {
		x.relate(fmt.Sprint("rId", i+1), "worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i+1))
	}
	x.relate("styles", "styles", "styles.xml")
	x.part.WriteString(`</Relationships>`)
}

func (x *xlsxWriter) writeContentTypes(sheets int) {
	declare := func(part, kind string) {
		fmt.Fprintf(x.part, `<Override PartName="/xl/%s.xml" ContentType="%s%s+xml"/>`, part, contentType, kind)
	}
	x.startPart("[Content_Types].xml")
	x.part.WriteString(`<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>`)
	declare("workbook", "sheet.main")
	declare("styles", "styles")
	for i := range sheets {
		declare(fmt.Sprint("worksheets/sheet", i+1), "worksheet")
	}
	x.part.WriteString(`</Types>`)
}
