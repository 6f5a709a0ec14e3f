package table

import (
	"fmt"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/testkit"
)

func TestEndlessTextIsRefusedEarly(t *testing.T) {
	for _, tt := range []struct {
		head, body, message string
		most                int64 // MiB read
	}{
		{"a,b\n", ",", "line 2: the row has more cells than the limit of 2000000", 3},
		{"a,b\r1,2\r", ",", "line 3: the row has more cells", 3},
		{"a;b\n", `"";`, "line 2: the row has more cells", 7},
		{"1 2\n", "3  ", "line 2: the row has more cells", 7},
		{"\xFF\xFEa\x00,\x00b\x00\n\x00", ",\x00", "line 2: the row has more cells", 5},
		{"a,b\n", "x", "line 2: the line is longer than the limit of 32 MiB", 33},
		{"a,b\n1,\"", "a long line, in quotes\n", "line 2: a quote is not closed within the limit of 32 MiB", 33},
		{"a,b\n", "\n", "line 16777250: blank rows and comments pass the limit", 17},
	} {
		source := testkit.NewEndless(tt.head, tt.body)
		_, err := Open(input.File{Name: "in", Reader: source}, &Options{})
		wantError(t, err, "in: "+tt.message)
		if source.Given > tt.most<<20 {
			t.Errorf("%q: %d bytes were read", tt.body, source.Given)
		}
	}
}

func TestTheGaugeCountsTheCellsThatAreRead(t *testing.T) {
	for _, rows := range []string{
		"a,b,c\n", "a,b,c\r\n\r\n,,\r\n", "a;b,c\r", "é,b\n", "1  2   3\n# no cells\n",
		"\"a,\"\"b,\",\"c\nd,\"\n", "5\" nail,b\n", "a, \"b,c\"\n",
	} {
		content := strings.Repeat(rows, 2*limit.Row/len(rows))
		g := &gauge{sheet: newSheet("in", "", &Options{}), longest: limit.TableRow}
		split := (limit.Row/len(rows)+1)*len(rows) + 1
		wantError(t, g.inspect([]byte(content[:split])), "")
		wantError(t, g.inspect([]byte(content[split:])), "")
		if want := mustOpen(t, content, &Options{})[0].written; int64(g.cells) != want || g.high > 0 {
			t.Errorf("%q: counted %d cells of %d, and %d bytes of a code page", rows, g.cells, want, g.high)
		}
	}
}

func TestTheGaugeStopsAtTheLimitsOfAWholeTable(t *testing.T) {
	piece := []byte(strings.Repeat("\xE9,b\n", limit.Row))
	sheet := newSheet("in", "", &Options{})
	g := &gauge{sheet: sheet, longest: limit.TableRow, cells: limit.Cells - 4}
	wantError(t, g.inspect(piece), "in: line 3: the table passes the limit of 200000000 cells")
	g = &gauge{sheet: sheet, longest: limit.TableRow, high: limit.Table - limit.Row}
	testkit.Contains(t, fmt.Sprint(g.inspect(piece)), "in UTF-8, the table is larger than the limit of 1024 MiB")
}

func TestEndlessBlankRowsEndAStream(t *testing.T) {
	_, _, err := streamed(t.Context(), testkit.NewEndless("from,to\n", strings.Repeat(" ", 1000)+"\n"), Options{})
	testkit.Contains(t, fmt.Sprint(err), "f: line 134", "blank rows and comments pass the limit")
}

func TestEmptyCellsThatEndRowsTakeNoMemory(t *testing.T) {
	s := mustOpen(t, "a,,b,,\n,c,,,", &Options{})[0]
	if got := cellsOf(s); got != "a||b|| / |c|||" || s.cellCount() != 5 {
		t.Errorf("got %s, in %d cells", got, s.cellCount())
	}
}

// bookOfRows returns a workbook whose sheet has some rows and then some more XML, with other parts.
func bookOfRows(rows, after string, parts ...string) string {
	const links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	return zipOf(append(parts,
		workbookPart, `<workbook xmlns:r="`+links+`"><sheets><sheet name="S" r:id="x"/></sheets></workbook>`,
		relationshipsPart, `<Relationships><Relationship Id="x" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml", "<worksheet><sheetData>"+rows+"</sheetData>"+after+"</worksheet>")...)
}

func TestSmallWorkbooksThatStandForMuchAreRefused(t *testing.T) {
	const (
		one    = "<c><v>1</v></c>"
		pair   = "<row>" + one + one + "</row>"
		far    = `<row><c r="XFD1"><v>1</v></c></row>`
		shared = `<row><c t="s"><v>0</v></c></row>`
	)
	many := strings.Repeat
	for _, tt := range []struct {
		content, message string
		most             uint64 // MiB allocated
	}{
		{bookOfRows(many(far, 2000), ""), `"S": line 1833: cell XFD1833: the empty cells to the left`, 2},
		{bookOfRows(`<row r="1048577">`+one+"</row>", ""), "line 1048577: the row is past the limit", 2},
		{bookOfRows(`<row r="2097152"/><row/>`, ""), "the row is past the limit", 2},
		{bookOfRows("<row>"+many("<c/>", 20_000)+"</row>", ""), "row 1 has more cells than the limit", 2},
		{bookOfRows(many(pair, 200), `<mergeCell ref="B1:XFC200"/>`), "line 123: merged cells pass the limit", 80},
		{bookOfRows(pair, many(" ", 2<<20)), "a tag or a text is longer than the limit of 1 MiB", 4},
		{bookOfRows(pair, "", stylesPart, "<cellXfs>"+many("<xf/>", maxStyles+1)), "its styles pass the limit", 90},
		{bookOfRows(many(shared, 50_000), "", sharedTextsPart, "<si><t>"+many("x", 30_000)+"</t></si>"),
			"the text that cells repeat passes the limit of 128 MiB", 160},
		{zipOf(relationshipsPart, "<r/>", workbookPart, many("<sheet/>", 5000)), "more sheets than the limit", 4},
	} {
		var err error
		allocated := testkit.Allocated(func() { _, err = Open(file(tt.content), &Options{}) })
		testkit.Contains(t, fmt.Sprint(err), "in: ", tt.message)
		if allocated > tt.most<<20 {
			t.Errorf("%s: %d bytes were allocated", tt.message, allocated)
		}
	}
}

func TestTagsWithoutValuesAreBounded(t *testing.T) {
	text, _ := input.Open(file(bookOfRows(strings.Repeat("<row><c><v>1</v></c></row>", 50), strings.Repeat("<x/>", 2000))))
	archive, _ := text.Archive()
	x, err := openXLSX(t.Context(), "in", archive)
	wantError(t, err, "")
	x.spareTags = 10
	r := x.cells(x.sheets[0])
	for r.nextRow() {
	}
	wantError(t, r.err, "in: empty cells, styles and other XML tags without a value pass the limit")
	if r.line != 50 {
		t.Errorf("%d rows were read", r.line)
	}
}

func TestWorkbooksKeepOnlyWhatTheirCellsUse(t *testing.T) {
	content := bookOfRows(`<row><c t="s"><v>300</v></c><c><v>2</v></c></row><row r="1048576"><c><v>3</v></c></row>`,
		`<mergeCell ref="B1:XFD1048576"/>`,
		sharedTextsPart, strings.Repeat("<si><t>"+strings.Repeat("x", 30_000)+"</t></si>", 300)+"<si><t>a</t></si>")
	var book Book
	allocated := testkit.Allocated(func() { book = mustOpen(t, content, &Options{}) })
	if got := cellsOf(book[0]); got != "a|2 / 3|2" || allocated > 4<<20 {
		t.Errorf("got %s, for %d bytes", got, allocated)
	}
}

func TestWorkbookInAnotherEncodingWithBracketsInAttributes(t *testing.T) {
	sheet := `<?xml version="1.0" encoding="ISO-8859-1"?>` +
		`<row><c t="str"><v>Caf` + "\xE9" + `</v></c><c s="1"><v>7</v></c></row>`
	content := zipOf(`xl\workbook.xml`, `<sheet name="S" id="x"/>`,
		relationshipsPart, `<Relationship Id="x" Target="s.xml"/>`, "xl/s.xml", sheet,
		stylesPart, `<numFmt formatCode="&quot;>&quot;000" numFmtId="164"/><cellXfs><xf/><xf numFmtId="164"/></cellXfs>`)
	if got := cellsOf(mustOpen(t, content, &Options{})[0]); got != "Café|>007" {
		t.Errorf("got %s", got)
	}
}

func TestAMatrixOfCellsThatAreNotWrittenIsRefused(t *testing.T) {
	full := strings.Repeat("1,", 5999) + "1\n"
	_, err := mustOpen(t, full+strings.Repeat(",\n", 5998)+full, &Options{}).Matrix("none")
	wantError(t, err, "in: line 1: the matrix has 6000 rows and 6000 columns, and passes the limit of 30000000 cells")
	book := mustOpen(t, full+strings.Repeat("1\n", 5999), &Options{})
	cells, _ := ParseRange("A1:XFD9999")
	_, err = book.Block(cells, nil)
	wantError(t, err, "in: the range A1:XFD9999 has 6000 rows and 6000 columns, and passes the limit")
}
