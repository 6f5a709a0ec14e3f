package batch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// A number is the answer to a file that holds that number.
type number string

func (number) Status() write.Status     { return write.Optimal }
func (n number) Objective() json.Number { return json.Number(n) }

func (n number) Write(w io.Writer, format write.Format) error {
	_, err := fmt.Fprintf(w, "%s as %s", string(n), format)
	return err
}

// solveNumber takes a file with a number in it. Three words stand for the ways to fail.
func solveNumber(_ context.Context, path, _ string) (write.Answer, error) {
	content, _ := os.ReadFile(path) // a feed's folder has no content
	switch string(content) {
	case "bad":
		return nil, &input.Error{File: path, Message: "not a number"}
	case "slow":
		return nil, errors.New("out of time")
	case "partial":
		return number("0"), errors.New("some sites are not served")
	}
	return number(content), nil
}

func writeWhole(path string, content func(io.Writer) error) error {
	var text strings.Builder
	if err := content(&text); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text.String()), 0o666)
}

// newBatch moves to an empty folder, and returns a batch of files there that each hold a 1.
func newBatch(t *testing.T, paths ...string) *Batch {
	t.Chdir(t.TempDir())
	for _, path := range paths {
		writeFile(t, path, "1")
	}
	return &Batch{
		Paths:       paths,
		Out:         "out",
		Formats:     []write.Format{write.JSON, write.CSV},
		Concurrency: 2,
		Solve:       solveNumber,
		Write:       writeWhole,
		Progress:    func(int, int) {},
		Note:        func(string) {},
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(content), 0o666))
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s has %q and %v, want %q", path, got, err, want)
	}
}

func wantAbsent(t *testing.T, path string) {
	t.Helper()
	if _, err := os.Stat(path); err == nil {
		t.Errorf("%s is still there", path)
	}
}

// listen returns all that the batch notes from now on.
func listen(b *Batch) *strings.Builder {
	var notes strings.Builder
	b.Concurrency = 1
	b.Note = func(line string) { notes.WriteString(line + "\n") }
	return &notes
}

// run expects what becomes of each file in turn: solved, kept or failed.
func run(t *testing.T, b *Batch, want ...string) Results {
	t.Helper()
	results, err := b.Run(t.Context())
	must(t, err)
	var got []string
	for _, r := range results {
		switch {
		case r.Kept:
			got = append(got, "kept")
		case r.failed():
			got = append(got, "failed")
		default:
			got = append(got, "solved")
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v, in %+v", got, want, results)
	}
	return results
}

func TestRunGoesOnPastFailures(t *testing.T) {
	b := newBatch(t, "bad.txt", "slow.txt", "good.txt")
	b.Paths = append(b.Paths, "absent.txt")
	writeFile(t, "bad.txt", "bad")
	writeFile(t, "slow.txt", "slow")
	var progress []string
	b.Concurrency = 1
	b.Progress = func(done, failed int) { progress = append(progress, fmt.Sprint(failed, " of ", done)) }

	results := run(t, b, "failed", "failed", "solved", "failed")
	if !results[0].BadInput || results[1].BadInput || results[1].Error != "out of time" {
		t.Errorf("the failures are %+v", results[:2])
	}
	wantFile(t, "out/good.json", "1 as json")
	wantFile(t, "out/good.csv", "1 as csv")
	if want := []string{"1 of 1", "2 of 2", "2 of 3", "3 of 4"}; !slices.Equal(progress, want) {
		t.Errorf("the progress is %q, want %q", progress, want)
	}
}

func TestUnchangedFilesAreKept(t *testing.T) {
	b := newBatch(t, "a.txt")
	want := run(t, b, "solved")[0]
	want.Kept = true
	b.Solve = func(context.Context, string, string) (write.Answer, error) {
		return nil, errors.New("it was solved again")
	}
	if got := run(t, b, "kept")[0]; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestChangesAreSolvedAgain(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(t *testing.T, b *Batch)
		other  string // what becomes of the second file
	}{
		{"the file", func(t *testing.T, _ *Batch) { writeFile(t, "a.txt", "2") }, "kept"},
		{"a missing answer", func(t *testing.T, _ *Batch) { must(t, os.Remove("out/a.csv")) }, "kept"},
		{"an empty answer", func(t *testing.T, _ *Batch) { writeFile(t, "out/a.json", "") }, "kept"},
		{"an edited answer", func(t *testing.T, _ *Batch) { writeFile(t, "out/a.csv", "7 as csv") }, "kept"},
		{"a file's path", func(_ *testing.T, b *Batch) { b.Paths[0] = "./a.txt" }, "kept"},
		{"the program", func(_ *testing.T, b *Batch) { b.Build = "next" }, "solved"},
		{"a setting", func(_ *testing.T, b *Batch) { b.Settings = "maximize" }, "solved"},
		{"a further format", func(_ *testing.T, b *Batch) { b.Formats = append(b.Formats, write.DOT) }, "solved"},
		{"an attachment", func(t *testing.T, _ *Batch) { writeFile(t, "nodes.csv", "xz") }, "solved"},
		{"the boundary between attachments", func(t *testing.T, _ *Batch) {
			writeFile(t, "nodes.csv", "x")
			writeFile(t, "fleet.csv", "yz")
		}, "solved"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBatch(t, "a.txt", "b.txt")
			b.Shared = []string{"nodes.csv", "fleet.csv"}
			writeFile(t, "nodes.csv", "xy")
			writeFile(t, "fleet.csv", "z")
			run(t, b, "solved", "solved")
			c.change(t, b)
			run(t, b, "solved", c.other)
			run(t, b, "kept", "kept")
		})
	}
}

func TestOnlyAFeedsOwnFilesCountAsChanges(t *testing.T) {
	b := newBatch(t, "city/status.json", "city/notes.txt", "city/old.json/status.json")
	b.Paths = []string{"city"}
	b.Feed = &job.Feed{Member: func(name string) string {
		if strings.HasPrefix(name, "status") {
			return name
		}
		return ""
	}}
	b.Out = "city"
	run(t, b, "solved")
	writeFile(t, "city/notes.txt", "2")
	writeFile(t, "city/old.json/status.json", "2")
	run(t, b, "kept")
	writeFile(t, "city/status.json", "2")
	run(t, b, "solved")
	must(t, os.Rename("city/status.json", "city/status"))
	run(t, b, "solved")
}

func TestAFailureRemovesTheOldAnswer(t *testing.T) {
	b := newBatch(t, "a.txt")
	run(t, b, "solved")
	writeFile(t, "a.txt", "bad")
	run(t, b, "failed")
	if left, _ := filepath.Glob("out/a.*"); left != nil {
		t.Errorf("%v are still there", left)
	}
	run(t, b, "failed")
}

func TestAPartialAnswerIsWrittenButNeverKept(t *testing.T) {
	b := newBatch(t, "a.txt")
	run(t, b, "solved")
	writeFile(t, "a.txt", "partial")
	run(t, b, "failed")
	wantFile(t, "out/a.json", "0 as json")

	writeFile(t, "a.txt", "1") // as the journal's first result has it
	run(t, b, "solved")
	wantFile(t, "out/a.json", "1 as json")
}

func TestAnAnswerThatCannotBeWrittenIsAFailure(t *testing.T) {
	b := newBatch(t, "a.txt")
	run(t, b, "solved")
	writeFile(t, "a.txt", "2")
	b.Write = func(path string, content func(io.Writer) error) error {
		if filepath.Ext(path) == ".json" {
			return errors.New("the disk is full")
		}
		return writeWhole(path, content)
	}
	if r := run(t, b, "failed")[0]; r.Error != "the disk is full" || r.Status != "" {
		t.Errorf("got %+v", r)
	}
	wantFile(t, "out/a.csv", "2 as csv")
	wantAbsent(t, "out/a.json")
}

func TestAMissingAttachmentStopsTheBatch(t *testing.T) {
	b := newBatch(t, "a.txt")
	b.Shared = []string{"absent.csv"}
	if results, err := b.Run(t.Context()); results != nil || !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %+v and %v", results, err)
	}
}
