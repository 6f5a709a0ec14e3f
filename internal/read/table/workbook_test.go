package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// An xlsx builds a workbook, and ends the test if a step fails.
type xlsx struct {
	*excelize.File
	t *testing.T
}

// newXLSX returns a workbook with one empty sheet, Sheet1.
func newXLSX(t *testing.T) xlsx { return xlsx{excelize.NewFile(), t} }

func (x xlsx) must(err error) {
	x.t.Helper()
	if err != nil {
		x.t.Fatal(err)
	}
}

// fill writes text cells to a sheet, which it adds if need be. Commas separate a row's cells.
func (x xlsx) fill(sheet string, rows ...string) {
	_, err := x.NewSheet(sheet)
	x.must(err)
	for i, row := range rows {
		x.must(x.SetSheetRow(sheet, fmt.Sprint("A", i+1), new(strings.Split(row, ","))))
	}
}

// number stores a number in Sheet1 with all its digits, to be shown in a format.
func (x xlsx) number(cell, value, format string) {
	style, err := x.NewStyle(&excelize.Style{CustomNumFmt: &format})
	x.must(err)
	x.must(x.SetCellDefault("Sheet1", cell, value))
	x.must(x.SetCellStyle("Sheet1", cell, cell, style))
}

func (x xlsx) content() string {
	saved, err := x.WriteToBuffer()
	x.must(err)
	return saved.String()
}

func TestWorkbookNumbersAreAsStoredAndNamesAsShown(t *testing.T) {
	cases := []struct{ value, format, shown, want string }{
		{"7", "000", "007", "7"},
		{"1234.56", "#,##0", "1,235", "1234.56"},
		{"1.234", "0.000", "1.234", "1.234"},
		{"0.125", "0%", "13%", "0.125"},
		{"5", `0" kg"`, "5 kg", "5"},
		{"5", ";;;", "5", "5"},
		{"0.30000000000000004", "0.0", "0.3", "0.3"},
		{"0.3333333333333333", "0.00", "0.33", "0.3333333333333333"},
	}
	x := newXLSX(t)
	for i, tt := range cases {
		x.number(fmt.Sprint("A", i+1), tt.value, tt.format)
	}
	s := mustOpen(t, x.content(), &Options{Decimal: "comma"})[0] // the flag is for text only
	for r, tt := range cases {
		if got := numberAt(s, r, 0); got != tt.want || s.Cell(r, 0) != tt.shown || s.IsText(r, 0) {
			t.Errorf("%+v: got %s, shown as %q; %v", tt, got, s.Cell(r, 0), s.Err())
		}
	}
}

func TestWorkbookValuesThatAreNoNumbers(t *testing.T) {
	date := time.Date(2026, 5, 2, 0, 0, 0, 0, time.UTC)
	for name, set := range map[string]func(x xlsx){
		"date":           func(x xlsx) { x.must(x.SetCellValue("Sheet1", "B3", date)) },
		"named month":    func(x xlsx) { x.number("B3", "46144", "d mmm") },
		"time of day":    func(x xlsx) { x.number("B3", "0.5", "h:mm") },
		"truth value":    func(x xlsx) { x.must(x.SetCellBool("Sheet1", "B3", true)) },
		"failed formula": func(x xlsx) { x.must(x.SetCellFormula("Sheet1", "B3", "1/0")) },
	} {
		t.Run(name, func(t *testing.T) {
			x := newXLSX(t)
			set(x)
			s := mustOpen(t, x.content(), &Options{})[0]
			s.Number(0, 1)
			wantError(t, s.Err(), fmt.Sprintf(`in: sheet "Sheet1": line 3: cell B3: %q is not a number`, s.Cell(0, 1)))
		})
	}
}

func TestWorkbookTextTakesItsMarkFromOtherText(t *testing.T) {
	x := newXLSX(t)
	x.fill("Sheet1", "from,to,cost", "a,b,1.500", "a,b", "a,b")
	x.must(x.SetCellStr("Sheet1", "C3", "0,5"))
	x.number("C4", "2.5", "General")
	table := mustRead(t, x.content(), &Options{}, arcSchema)
	if got := numbersOf(table, "cost"); got != "1500 0.5 2.5" || table.Err() != nil {
		t.Errorf("got %s, %v", got, table.Err())
	}
}

func TestFormulasWithoutValuesAreCalculated(t *testing.T) {
	x := newXLSX(t)
	x.number("A1", "600", "General")
	x.must(x.SetCellFormula("Sheet1", "C1", "A1*2"))
	if got := cellsOf(mustOpen(t, x.content(), &Options{})[0]); got != "600||1200" {
		t.Errorf("got %s", got)
	}
}

func TestMergedCellsRepeatTheirValueExceptInTitles(t *testing.T) {
	x := newXLSX(t)
	x.fill("Sheet1", "Title", "from,to,cost", "a,b,1", ",c,2", "d,e")
	for _, corners := range [][2]string{{"A1", "C1"}, {"A3", "A4"}, {"B5", "C5"}, {"E8", "F9"}} {
		x.must(x.MergeCell("Sheet1", corners[0], corners[1]))
	}
	const want = "Title / from|to|cost / a|b|1 / a|c|2 / d|e|e"
	if got := cellsOf(mustOpen(t, x.content(), &Options{})[0]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCarriedWorkbookCellsKeepTheirDigits(t *testing.T) {
	x := newXLSX(t)
	x.fill("Sheet1", "from,to,code,toll,note", "a,b,,,1.50")
	x.number("C2", "7", "000")
	x.number("D2", "1234.56", "#,##0")
	got := mustRead(t, x.content(), &Options{}, arcSchema).Carry().Row(0)
	if want := []string{"007", "1234.56", "1.50"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTablesAreFoundAmongSheets(t *testing.T) {
	x := newXLSX(t)
	x.fill("Stock", "node,supply", "a,1")
	x.fill("May", "from,to", "a,b")
	x.fill("June", "from,to", "a,c")
	x.fill("Old", "from,to", "a,d")
	x.must(x.SetSheetVisible("Old", false))
	content := x.content()
	for _, tt := range []struct {
		sheet       string
		schema      Schema
		want, fault string
	}{
		{"", nodeSchema, "Stock", ""},
		{"June", nodeSchema, "Stock", ""},
		{"june", arcSchema, "June", ""},
		{"Old", arcSchema, "Old", ""},
		{"", arcSchema, "", `in: sheet "June": line 1: this and the sheet "May" both look like arcs; choose with --sheet`},
		{"July", arcSchema, "", `in: sheet "Sheet1": this is the first sheet, and none is called "July"`},
		{"Stock", arcSchema, "", `in: sheet "Stock": line 1: a table of arcs needs a column headed "from"`},
	} {
		table, err := Read(file(content), &Options{Sheet: tt.sheet}, tt.schema)
		wantError(t, err, tt.fault)
		if err == nil && table.Name != tt.want {
			t.Errorf("%s with --sheet %q: got %s, want %s", tt.schema.Noun, tt.sheet, table.Name, tt.want)
		}
	}

	t.Run("taken and hidden sheets are passed over", func(t *testing.T) {
		book := mustOpen(t, content, &Options{Sheet: "May"})
		may, err := book.Find(arcSchema)
		wantError(t, err, "")
		second := Schema{Noun: "links", Fields: arcSchema.Fields}
		_, err = book.Find(second)
		wantError(t, err, `in: sheet "June": line 1: this and the sheet "May" both look like links; hide or remove one`)
		if table, err := book.Find(second, nil, may); err != nil || table.Name != "June" {
			t.Errorf("got %v, %v", table, err)
		}
	})
}

func TestMatrixIsTheLargestSheet(t *testing.T) {
	x := newXLSX(t)
	x.fill("Notes", "Draft")
	x.fill("Costs", "", ",,5,6", ",,7")
	content := x.content()
	g, err := mustOpen(t, content, &Options{}).Matrix("")
	if err != nil {
		t.Fatal(err)
	}
	if got := describe(g); got != "1 2 × 1 2: 5 6 / 7 empty" {
		t.Errorf("got %s", got)
	}
	_, err = mustOpen(t, content, &Options{Sheet: "Prices"}).Matrix("")
	wantError(t, err, `in: sheet "Sheet1": this is the first sheet, and none is called "Prices"`)
}

func TestSparseMatrixPastTheLimitOnCells(t *testing.T) {
	x := newXLSX(t)
	x.fill("Sheet1", slices.Repeat([]string{"5"}, 12_300)...)
	x.number("XFD1", "5", "General") // column 16,384
	_, err := mustOpen(t, x.content(), &Options{}).Matrix("none")
	wantError(t, err, `in: sheet "Sheet1": line 1: the matrix passes the limit of 200000000 cells`)
}

func TestDamagedWorkbooks(t *testing.T) {
	whole := newXLSX(t).content()
	for _, content := range []string{"PK\x03\x04 and no more", whole[:len(whole)/2]} {
		_, err := Open(file(content), &Options{})
		wantError(t, err, "in: this is not a sound xlsx workbook")
	}
}
