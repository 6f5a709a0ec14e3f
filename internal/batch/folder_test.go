package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/write"
)

func TestAFormatThatIsNotAskedFor(t *testing.T) {
	for _, c := range []struct {
		name         string
		change       func(t *testing.T, b *Batch)
		result, left string // in a.csv
	}{
		{"stays for the same answer", func(t *testing.T, _ *Batch) { must(t, os.Remove("out/a.json")) }, "solved", "1 as csv"},
		{"goes with its question", func(_ *testing.T, b *Batch) { b.Settings = "other" }, "solved", ""},
		{"goes when the file fails", func(t *testing.T, _ *Batch) { must(t, os.Remove("a.txt")) }, "failed", ""},
		{"goes when a search finds another answer", func(t *testing.T, b *Batch) {
			must(t, os.Remove("out/a.json"))
			b.Solve = func(context.Context, string, string) (write.Answer, error) { return number("2"), nil }
		}, "solved", ""},
		{"stays if it was edited", func(t *testing.T, b *Batch) {
			b.Settings = "other"
			writeFile(t, "out/a.csv", "mine")
		}, "solved", "mine"},
		{"stays if it is now an input", func(_ *testing.T, b *Batch) { b.Shared = []string{"out/a.csv"} }, "solved", "1 as csv"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBatch(t, "a.txt")
			run(t, b, "solved")
			b.Formats = b.Formats[:1]
			c.change(t, b)
			run(t, b, c.result)
			if left, _ := os.ReadFile("out/a.csv"); string(left) != c.left {
				t.Errorf("got %q, want %q", left, c.left)
			}
		})
	}
}

func TestAnswersUnderAnEarlierNameGoWithTheirQuestion(t *testing.T) {
	b := newBatch(t, "a/x.txt", "b/x.txt")
	run(t, b, "solved", "solved")
	b.Paths = b.Paths[:1]
	b.Settings = "other"
	run(t, b, "solved")
	wantAbsent(t, "out/a_x.txt.json")
	wantFile(t, "out/b_x.txt.json", "1 as json")
}

func TestAnInputThatChangesDuringItsSolveIsNotKept(t *testing.T) {
	for _, path := range []string{"a.txt", "nodes.csv"} {
		b := newBatch(t, "a.txt")
		b.Shared = []string{"nodes.csv"}
		writeFile(t, "nodes.csv", "1")
		info, err := os.Stat(path)
		must(t, err)
		b.Solve = func(context.Context, string, string) (write.Answer, error) {
			writeFile(t, path, "2")
			return number("2"), os.Chtimes(path, info.ModTime(), info.ModTime())
		}
		notes := listen(b)
		run(t, b, "solved")
		testkit.Contains(t, notes.String(), "a.txt: its input changed")
		writeFile(t, path, "1")
		b.Solve = solveNumber
		run(t, b, "solved")
	}
}

func TestLaterFilesFollowAChangedAttachment(t *testing.T) {
	b := newBatch(t, "a.txt", "b.txt")
	b.Shared = []string{"nodes.csv"}
	writeFile(t, "nodes.csv", "1")
	notes := listen(b)
	b.Progress = func(done, _ int) {
		if done == 1 {
			writeFile(t, "nodes.csv", "22")
		}
	}
	run(t, b, "solved", "solved")
	testkit.Contains(t, notes.String(), "nodes.csv changed during the batch")
	b.Progress = func(int, int) {}
	run(t, b, "solved", "kept")
}

func TestNoEarlierTableStandsWhileAnswersChange(t *testing.T) {
	b := newBatch(t, "a.txt")
	run(t, b, "solved")
	b.Settings = "other"
	b.Solve = func(context.Context, string, string) (write.Answer, error) {
		wantFile(t, "out/results.csv", "file,status,objective,seconds,answer,error\n")
		return nil, io.EOF
	}
	run(t, b, "failed")
}

func TestABatchWaitsOnlyForOneWithItsSettings(t *testing.T) {
	b := newBatch(t, "a.txt")
	holder, err := openFolder(t.Context(), b, nil)
	must(t, err)

	other := *b
	other.Settings = "other"
	_, err = other.Run(t.Context())
	testkit.Contains(t, fmt.Sprint(err), "another batch is writing in out")

	ctx, interrupt := context.WithCancel(t.Context())
	b.Note = func(string) { interrupt() }
	if _, err := b.Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted wait gave %v", err)
	}
	wantAbsent(t, "out/a.json")

	b.Note = func(note string) {
		testkit.Contains(t, note, "waiting for another batch")
		holder.close()
	}
	run(t, b, "solved")
	wantAbsent(t, "out/"+holderName)
}
