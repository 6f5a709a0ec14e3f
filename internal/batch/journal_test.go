package batch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/write"
)

func TestAnInterruptedBatchResumesWithTheSameKey(t *testing.T) {
	b := newBatch(t, "a.txt", "b.txt", "c.txt")
	b.Concurrency = 1
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var keys []string
	b.Solve = func(ctx context.Context, path, key string) (write.Answer, error) {
		if path == "b.txt" {
			keys = append(keys, key)
			interrupt()
		}
		return solveNumber(ctx, path, key) // as a search gives its best so far
	}
	results, err := b.Run(ctx)
	if len(results) != 1 || results[0].Path != "a.txt" || !errors.Is(err, context.Canceled) {
		t.Fatalf("got %+v and %v", results, err)
	}
	if _, err := os.Stat("out/b.json"); err == nil {
		t.Error("the answer of an interrupted search was written")
	}
	run(t, b, "kept", "solved", "solved")
	if len(keys) != 2 || keys[0] != keys[1] {
		t.Errorf("the keys are %q", keys)
	}
}

func TestKeysDifferBetweenFilesAttemptsAndBatches(t *testing.T) {
	b := newBatch(t, "a.txt", "b.txt")
	b.Concurrency = 1
	keys := map[string]bool{}
	b.Solve = func(_ context.Context, _, key string) (write.Answer, error) {
		keys[key] = true
		return nil, errors.New("out of time")
	}
	for _, out := range []string{"out", "out", "other"} {
		b.Out = out
		run(t, b, "failed", "failed")
	}
	if len(keys) != 6 {
		t.Errorf("six attempts had the keys %v", keys)
	}
}

func TestALineThatWasCutShortIsSkipped(t *testing.T) {
	for _, c := range []struct {
		name  string
		size  func(whole int64) int64
		first string // what then becomes of the first file
	}{
		{"the last", func(whole int64) int64 { return whole - 10 }, "kept"},
		{"the first", func(int64) int64 { return 10 }, "solved"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBatch(t, "a.txt", "b.txt")
			b.Concurrency = 1
			run(t, b, "solved", "solved")
			path := filepath.Join(b.Out, journalName)
			info, err := os.Stat(path)
			must(t, err)
			must(t, os.Truncate(path, c.size(info.Size())))
			run(t, b, c.first, "solved")
			run(t, b, "kept", "kept") // so the new line was not joined to the broken one
		})
	}
}

// This is a journal as the first release wrote it. Never change it. It says neither
// what wrote the answers nor which they are, so none is kept, and none is removed.
func TestJournalOfTheFirstReleaseOpens(t *testing.T) {
	b := newBatch(t, "a.txt")
	b.Settings = "assign0s []"
	writeFile(t, "a.txt", "5,7\n")
	writeFile(t, "out/a.json", "{}")
	writeFile(t, "out/a.csv", "row")
	writeFile(t, "out/.millrace-batch", `{"version":1,"batch":"MTMZEDSXOWRE6Q4TT53A7C3DXB"}
{"path":"a.txt","name":"a","digest":"1a5225e9a7486e502bf048c78e64c886ba1e16f46fea619a61e6b5344bc02163","status":"optimal","objective":5,"seconds":0.029704546}
`)
	b.Formats = b.Formats[:1]
	b.Build = "next"
	b.Solve = func(_ context.Context, _, key string) (write.Answer, error) {
		testkit.Contains(t, key, "MTMZEDSXOWRE6Q4TT53A7C3DXB")
		return number("5"), nil
	}
	notes := listen(b)
	run(t, b, "solved")
	run(t, b, "kept")
	wantFile(t, "out/a.json", "5 as json")
	wantFile(t, "out/a.csv", "row")
	testkit.Contains(t, notes.String(), "another version", "1 file, such as "+filepath.Join("out", "a.csv"))
}
