package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func TestBatchHere(t *testing.T) { testBatch(t) }

func testBatch(t *testing.T, flags ...string) {
	dir := t.TempDir()
	args := []string{"batch", "assign", "a/x.csv", "b/x.csv", "y.csv", "--maximize", "--out", "out", "-o", "csv"}
	run := func(code int) string {
		t.Helper()
		return runIn(t, dir, code, append(args, flags...)...)
	}
	put := func(name, content string) { putFile(t, filepath.Join(dir, name), content) }
	output := func(name string) string {
		content, err := os.ReadFile(filepath.Join(dir, "out", name))
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}

	put("a/x.csv", "1,2\n3,9\n")
	put("b/x.csv", "1,2\n3,NaN\n")
	put("y.csv", "5,7\n")
	testkit.Contains(t, run(2), "2 solved, 0 kept from an earlier run, 1 failed", "b/x.csv: line 2: cell B2")
	testkit.Contains(t, output("results.csv"), "a/x.csv,optimal,10,")
	testkit.Contains(t, output("y.csv"), "row,column,cost\n1,2,7\n")
	testkit.Contains(t, output("a_x.csv.json"), `"objective":10,`)

	put("b/x.csv", "1,2\n3,4\n")
	testkit.Contains(t, run(0), "1 solved, 2 kept")

	put("y.csv", "8,7\n")
	if err := os.Remove(filepath.Join(dir, "out", "a_x.csv.json")); err != nil {
		t.Fatal(err)
	}
	testkit.Contains(t, run(0), "2 solved, 1 kept")
	testkit.Contains(t, output("results.csv"), "y.csv,optimal,8,")
	testkit.Contains(t, output("a_x.csv.json"), `"objective":10,`)

	put("out/y.csv", "")
	testkit.Contains(t, run(0), "1 solved, 2 kept")

	// Another question, first without the table and then with it.
	args = []string{"batch", "assign", "y.csv", "--out", "out"}
	testkit.Contains(t, run(0), "1 solved")
	args = append(args, "-o", "csv")
	testkit.Contains(t, run(0), "1 solved")
	testkit.Contains(t, output("y.csv"), "row,column,cost\n1,2,7\n")
}

func TestBatchTakesAFeedsIndexForItsWholeFolder(t *testing.T) {
	dir := t.TempDir()
	city := filepath.Join(dir, "city")
	if err := os.CopyFS(city, os.DirFS(servicetest.ExamplePath("millbrook"))); err != nil {
		t.Fatal(err)
	}
	putFile(t, filepath.Join(city, "gbfs.json"), "{}")
	args := []string{"batch", "rebalance", filepath.Join(city, "gbfs.json"), "--iterations", "1", "--out", "out"}
	testkit.Contains(t, runIn(t, dir, 0, args...), "1 solved")
	testkit.Contains(t, runIn(t, dir, 0, args...), "1 kept")

	putFile(t, filepath.Join(city, "station_status.json"), `{"data":{"stations":[]},"ttl":0}`)
	putFile(t, filepath.Join(city, "station_information.json"), `{"data":{"stations":[]}}`)
	testkit.Contains(t, runIn(t, dir, 2, args...), "lists no stations")
}

// runIn runs millrace in a folder to its end, expects an exit code, and returns all that it printed.
func runIn(t *testing.T, dir string, code int, args ...string) string {
	t.Helper()
	command := exec.Command("millrace", args...)
	command.Dir = dir
	out, err := command.CombinedOutput()
	if command.ProcessState.ExitCode() != code {
		t.Fatalf("millrace %v: got %v, want exit code %d, after\n%s", args, err, code, out)
	}
	return string(out)
}

// putFile writes a file, and makes its folder if need be.
func putFile(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}
