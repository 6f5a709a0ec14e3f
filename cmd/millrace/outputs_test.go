package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/write"
)

const controls = "\x1b[2J\x01\x7f\u009b\u202E\uFFFE\r\nforged_x0041_"

func wantNoControls(t *testing.T, text string) {
	t.Helper()
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "\t", ""), "\n") {
		if write.Escape(line) != line {
			t.Errorf("this has a control character: %.200q", line)
		}
	}
}

func TestVerifyReadsBackAnyID(t *testing.T) {
	t.Parallel()
	const city = `{"sites": [
		{"id": %s, "lat": 54.00, "lon": 10, "surplus": 3}, {"id": %s, "lat": 54.01, "lon": 10, "surplus": -3},
		{"id": %s, "lat": 54.02, "lon": 10, "surplus": 2}, {"id": %s, "lat": 54.03, "lon": 10, "surplus": -2}],
		"vans": [{"id": %[1]s, "capacity": 3}, {"id": %[2]s, "capacity": 2}]}`
	quote := func(id string) []byte {
		quoted, _ := json.Marshal(id)
		return quoted
	}
	long := strings.Repeat("x", 40_000)
	for _, ids := range [][4]string{
		{"a" + controls, "b" + controls, "\x00", `="q"`},
		{"a", "a\r", " a", "\t"},
		{"x\r\ny", "x\ny", "=1", "'=1"},
		{long + "1", long + "2", "c", "d"},
	} {
		dir := t.TempDir()
		putFile(t, filepath.Join(dir, "city.json"), fmt.Sprintf(city, quote(ids[0]), quote(ids[1]), quote(ids[2]), quote(ids[3])))
		args := strings.Fields("rebalance city.json --iterations 5 -o p.csv -o p.xlsx -o p.html")
		wantNoControls(t, runIn(t, dir, 0, args...))
		for _, plan := range []string{"p.csv", "p.xlsx"} {
			testkit.Contains(t, runIn(t, dir, 0, "verify", "city.json", plan), "5 vehicles")
		}
		page, err := os.ReadFile(filepath.Join(dir, "p.html"))
		if err != nil {
			t.Fatal(err)
		}
		wantNoControls(t, string(page))
	}
}

func TestVerifyReadsStopsThatGoOnInFurtherSheets(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, "city.json"), `{"vans": [{"id": "v", "capacity": 3}], "sites": [
		{"id": "a", "lat": 54, "lon": 10, "surplus": 3}, {"id": "b", "lat": 54.01, "lon": 10, "surplus": -3}]}`)
	book := excelize.NewFile()
	for i, stop := range [][]string{{"v", "a", "3"}, {"v", "b", "-2"}, {"v", "b", "-1"}} {
		sheet := write.SheetName("Stops", i+1)
		book.NewSheet(sheet)
		book.SetSheetRow(sheet, "A1", &[]string{"van", "id", "change"})
		book.SetSheetRow(sheet, "A2", &stop)
	}
	if err := book.SaveAs(filepath.Join(dir, "plan.xlsx")); err != nil {
		t.Fatal(err)
	}
	testkit.Contains(t, runIn(t, dir, 0, "verify", "city.json", "plan.xlsx"), "3 vehicles")
}

func TestAPathCannotDriveTheTerminal(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a path there cannot hold control characters")
	}
	t.Parallel()
	dir := t.TempDir()
	name := "a\x1b[2J\u009b\u202E\r\nforged"
	putFile(t, filepath.Join(dir, name), "1,2\n3,NaN\n")
	putFile(t, filepath.Join(dir, name+".csv"), "Caf\xe9,Tea\n1,2\n")
	for _, c := range []struct {
		code int
		args []string
	}{
		{0, []string{"assign", name + ".csv"}},
		{2, []string{"assign", name}},
		{1, []string{"assign", name + "\xff"}},
		{1, []string{"assign", name, "-o", name + "/a.csv"}},
		{1, []string{"mincost", name, "--nodes=absent" + name}},
		{2, []string{"assign", name, "--" + name + "=1"}},
		{2, []string{"batch", "assign", name, "--out", "out"}},
	} {
		printed := runIn(t, dir, c.code, c.args...)
		wantNoControls(t, printed)
		testkit.Contains(t, printed, "forged")
		if strings.Contains(printed, "\nforged") {
			t.Errorf("%q: the path starts a line, in\n%s", c.args, printed)
		}
	}
}
