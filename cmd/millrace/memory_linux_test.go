//go:build !race

// The race detector multiplies a process's memory and time, which these tests measure.

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/testkit"
)

// mostMemory is what a file may take that is refused, or holds little, in bytes.
const mostMemory = 500e6

func init() { programs["measured"] = measured }

// measured runs millrace, and prints its exit code and peak resident size on standard error. It stands
// between that and the tests, since Linux starts a process's peak at that of its parent.
func measured() {
	command := exec.Command("millrace", os.Args[1:]...)
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stdout
	command.Run()
	peak := int64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) << 10
	fmt.Fprintln(os.Stderr, command.ProcessState.ExitCode(), peak)
}

// expectWithinMemory runs millrace, and checks its exit code, a part of what it prints, and its peak resident size.
func expectWithinMemory(t *testing.T, stdin io.Reader, code int, part string, args ...string) {
	t.Helper()
	var measures strings.Builder
	command := exec.Command("measured", args...)
	command.Stdin, command.Stderr = stdin, &measures
	output, _ := command.Output()
	var exit, peak int64
	if _, err := fmt.Sscan(measures.String(), &exit, &peak); err != nil {
		t.Fatalf("%v: %v in %q", args, err, measures.String())
	}
	if exit != int64(code) || !strings.Contains(string(output), part) || peak > mostMemory {
		t.Errorf("%v: exit code %d after %d MB: %.300s", args, exit, peak/1e6, output)
	}
}

func TestSmallFilesTakeLittleMemory(t *testing.T) {
	t.Parallel()
	in := func(name string) string { return filepath.Join(testkit.Shared(t, "cases/limits"), name) }
	const between = "mincost --from 1 --to 2 --value 1"
	expectWithinMemory(t, nil, 0, "15000 arcs", append(strings.Fields(between), in("merged-wide.xlsx"))...)
	expectWithinMemory(t, nil, 2, "line 1837: cell XFD1837", append(strings.Fields(between), in("far-column.xlsx"))...)
	expectWithinMemory(t, nil, 0, "20000000 nodes", "mincost", in("wide.min"), "-o", filepath.Join(t.TempDir(), "a.xlsx"))
	expectWithinMemory(t, nil, 3, "row 1 has no possible partner", "assign", in("wide.asn"))
	expectWithinMemory(t, strings.NewReader("20000000 1\n1 20000000 3 4\n"), 0, "12\n", "contest", "mcmf")
	expectWithinMemory(t, strings.NewReader("20000000 2\n5 9 3\n9 5 1\n"), 0, "6\n3\n3\n", "contest", "gas")
	expectWithinMemory(t, strings.NewReader("3000 3000 1 0\n9 9\n"), 0, "1\n", "contest", "agrarian")
	expectWithinMemory(t, strings.NewReader("20000000 1 20000000 5\n4 9 7 3\n"), 0, "1\n", "contest", "bridges")
}

func TestFormulasTakeBoundedTimeAndMemory(t *testing.T) {
	t.Parallel()
	for _, tt := range []struct {
		formula string
		code    int
		part    string
	}{
		{"SUM(A:B)*2+COUNT(E1:G90000)", 0, "is 6"},
		{"SUM(MUNIT(20000))", 2, "calculating them passes the limit"},
		{"FACT(1E12)", 2, "calculating them passes the limit of 3 s"},
	} {
		book := excelize.NewFile()
		book.SetSheetRow("Sheet1", "A1", &[]string{"from", "to", "cost"})
		book.SetSheetRow("Sheet1", "A2", &[]int{1, 2})
		book.SetCellFormula("Sheet1", "C2", tt.formula)
		content, _ := book.WriteToBuffer()
		expectWithinMemory(t, content, tt.code, tt.part, "mincost", "-", "--from", "1", "--to", "2", "--value", "1")
	}
}

func TestLargeFilesAreRefusedWithLittleMemory(t *testing.T) {
	t.Parallel()
	const header = "from,to,cost\n"
	expectWithinMemory(t, testkit.NewEndless(header, ","), 2, "line 2: the row has more cells", "mincost", "-")

	path := filepath.Join(t.TempDir(), "large.csv")
	if err := os.WriteFile(path, []byte(header+strings.Repeat("a,b,1\n", 1000)), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, 1100<<20); err != nil { // a hole, which takes no room
		t.Fatal(err)
	}
	expectWithinMemory(t, nil, 2, "larger than the limit of 1024 MiB", "mincost", path)
}
