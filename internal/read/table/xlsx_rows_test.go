package table

import (
	"fmt"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
)

func TestCellsAreWhereTheySayTheyAre(t *testing.T) {
	const a1, b1, a2 = `<c r="A1"><v>1</v></c>`, `<c r="B1"><v>2</v></c>`, `<c r="A2"><v>3</v></c>`
	for rows, want := range map[string]string{
		`<row>` + b1 + a1 + `</row>`:            "1|2",
		`<row><c r="D1"/>` + a1 + b1 + `</row>`: "1|2",
		`<row r="1">` + a1 + `</row><row r="1">` + b1 + `</row><row r="2">` + a2 + `</row><row/>`:    "1|2 / 3",
		`<row><c t="inlineStr"><v>0</v><is><t>12</t></is></c><c><v>3</v><is><t>x</t></is></c></row>`: "12|3",
		`<row><c t="inlineStr"><is><t>_xD83D__xDE00_</t></is><v>0</v></c></row>`:                     "😀",
		`<row><c t="d"><v>2023-07-01T06:00:00.000Z</v></c><c t="d"><v>2023-07-01</v></c></row>`:      "45108.25|2023-07-01",
	} {
		if got := cellsOf(mustOpen(t, bookOfRows(rows, ""), &Options{})[0]); got != want {
			t.Errorf("%s: got %s", rows, got)
		}
	}
	for rows, message := range map[string]string{
		`<row>` + a1 + b1 + a1 + `</row>`:                        "it has the cell A1 twice",
		`<row r="2">` + a2 + `</row><row r="1">` + a1 + `</row>`: "row 1 comes after row 2",
		`<row>` + a1: "it ends within a row",
	} {
		_, err := Open(file(bookOfRows(rows, "")), &Options{})
		testkit.Contains(t, fmt.Sprint(err), message)
	}
}

func TestARepeatedValueIsShownInEachCellsOwnFormat(t *testing.T) {
	const row = `<row><c s="1"><v>2</v></c><c s="2"><v>2</v></c><c s="1"><v>3</v></c></row>`
	content := bookOfRows(row+row, "", stylesPart, `<cellXfs><xf/><xf numFmtId="2"/><xf numFmtId="9"/></cellXfs>`)
	if got := cellsOf(mustOpen(t, content, &Options{})[0]); got != "2.00|200%|3.00 / 2.00|200%|3.00" {
		t.Errorf("got %s", got)
	}
}
