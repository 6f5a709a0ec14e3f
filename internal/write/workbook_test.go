package write

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/testkit"
)

// A tabulated is a document with any one sheet.
type tabulated struct {
	report
	sheet Sheet
}

func (d tabulated) Sheets() []Sheet { return []Sheet{d.sheet} }

func workbookOf(t *testing.T, d Document) (content []byte, notes string) {
	t.Helper()
	var out bytes.Buffer
	if err := As(WithNotes(&out, func(note string) { notes += note }), XLSX, d, nil); err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), notes
}

func rowsOf(t *testing.T, content []byte, sheet string) [][]string {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows(sheet)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestWorkbookKeepsEveryCharacter(t *testing.T) {
	texts := []string{
		"\x00\x01\x1b\x7f\u0085\u009b\uFFFE\uFFFF\u202E", " a\r\nb\rc\t", `<&>"']]>`, "😀",
		"_x0041_", "_x0041_x0042_", "_x005F_x0041_", "_x0041\x01", "_x0041", "__x000d__",
	}
	d := tabulated{sheet: Sheet{Name: "A&B", Header: texts, Rows: slices.Values([][]Cell{AppendCells(nil, texts)})}}
	content, notes := workbookOf(t, d)
	expect(t, fmt.Sprintf("%q", rowsOf(t, content, "A&B"))+notes, fmt.Sprintf("%q", [][]string{texts, texts}))
	if again, _ := workbookOf(t, d); !bytes.Equal(again, content) {
		t.Error("the same answer gave other bytes")
	}
}

func TestALongTextIsKeptOnASheetOfItsOwn(t *testing.T) {
	fits := strings.Repeat("é", maxCellLength)
	long := strings.Repeat("😀", maxCellLength/2+1) // one unit too many
	content, notes := workbookOf(t, report{cells: []Cell{Text(fits), Text(long), Text(long)}})
	testkit.Contains(t, notes, "the whole of 1 longer text")
	testkit.Contains(t, fmt.Sprint(rowsOf(t, content, "Summary")), notes)

	cells, parts := rowsOf(t, content, "Cells"), rowsOf(t, content, longTextSheet)
	if cells[1][0] != fits || len(parts) != 3 || parts[1][2]+parts[2][2] != long {
		t.Fatalf("text was lost, in %d parts", len(parts)-1)
	}
	testkit.Contains(t, cells[2][0], "😀... [cut; the whole is "+parts[1][0])
	if _, rest := cutUnits(cells[2][0], maxCellLength); rest != "" {
		t.Errorf("%q is beyond the limit", rest)
	}
}

func TestRowsGoOnInFurtherSheets(t *testing.T) {
	t.Parallel()
	cells := make([]Cell, maxRows)
	cells[maxRows-2], cells[maxRows-1] = Text("last"), Text("next")
	content, notes := workbookOf(t, report{cells: cells})
	testkit.Contains(t, notes, `as far as the sheet "Cells (2)"`)
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	first, _ := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	testkit.Contains(t, string(first[len(first)-200:]), `"A1048576"`, "last</t></is></c></row></sheetData>")
	expect(t, fmt.Sprint(rowsOf(t, content, "Cells (2)")), "[[=value] [next]]")
}

func TestColumnsGoOnInFurtherSheets(t *testing.T) {
	header := make([]string, maxColumns+1)
	row := make([]Cell, len(header))
	for c := range header {
		header[c], row[c] = fmt.Sprint("h", c), Int(c)
	}
	content, _ := workbookOf(t, tabulated{sheet: Sheet{"Wide", header, slices.Values([][]Cell{row})}})
	if got := rowsOf(t, content, "Wide")[0]; !slices.Equal(got, header[:maxColumns]) {
		t.Errorf("the first sheet has %d columns", len(got))
	}
	expect(t, fmt.Sprint(rowsOf(t, content, "Wide (2)")), "[[h0 h16384] [0 16384]]")
}

func TestASheetIsFilledBeforeTheNextIsNamed(t *testing.T) {
	for count, want := range []int{1, 1, 1, 1, 2, 2, 3, 3, 4} {
		if got := bands(count, 3); got != want {
			t.Errorf("%d rows take %d sheets of 3, want %d", count, got, want)
		}
	}
}

// file(1) and upload filters go by the names of the first few members.
func TestAWorkbookStartsWithWhatIdentifiesIt(t *testing.T) {
	content, _ := workbookOf(t, report{})
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"[Content_Types].xml", "_rels/.rels", "xl/workbook.xml"} {
		expect(t, archive.File[i].Name, want)
	}
}
