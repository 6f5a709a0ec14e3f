package table

import (
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/testkit"
)

func TestZerosThatStandInForResultsAreCalculated(t *testing.T) {
	const links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	for _, tt := range []struct{ recalculates, saved, want string }{
		{"1", "0", "7|14|21"},
		{"1", "5", "7|0|5"},
		{"0", "0", "7|0|0"},
	} {
		content := zipOf(
			"_rels/.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`+
				`<Relationship Type="`+links+`/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
			workbookPart, `<workbook xmlns="`+spreadsheetML+`" xmlns:r="`+links+`"><sheets><sheet name="S" r:id="x"/>`+
				`</sheets><calcPr fullCalcOnLoad="`+tt.recalculates+`"/></workbook>`,
			relationshipsPart, `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`+
				`<Relationship Id="x" Target="worksheets/sheet1.xml"/></Relationships>`,
			"xl/worksheets/sheet1.xml", `<worksheet xmlns="`+spreadsheetML+`"><sheetData><row r="1">`+
				`<c r="A1"><v>7</v></c><c r="B1"><f>A1*2</f><v>0</v></c><c r="C1"><f>A1+B1</f><v>`+tt.saved+`</v></c>`+
				`</row></sheetData></worksheet>`)
		if got := cellsOf(mustOpen(t, content, &Options{})[0]); got != tt.want {
			t.Errorf("%v: got %s", tt, got)
		}
	}
}

const spreadsheetML = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

func TestASumOfWhatCannotBeCalculatedIsWarnedOf(t *testing.T) {
	book := excelize.NewFile()
	book.SetCellFormula("Sheet1", "A1", "SUM(B1:B2)")
	book.SetCellFormula("Sheet1", "B1", "UNKNOWN(3)")
	content, _ := book.WriteToBuffer()
	var warning string
	mustOpen(t, content.String(), &Options{Warn: func(text string) { warning = text }})
	testkit.Contains(t, warning, `sheet "Sheet1": cell B1 cannot be calculated`)
}
