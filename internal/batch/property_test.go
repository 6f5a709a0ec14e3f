package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/write"
)

// A history is a random sequence of runs in one folder, with what a user and a crash may do between and during them.
type history struct {
	t      *testing.T
	random *rand.Rand
	batch  *Batch
	queue  map[string]string // the question that each idempotency key was given for
	edited map[string]string // the content of each file that the user has changed, until a batch may replace it
}

var (
	historyPaths   = []string{"a/x.txt", "b/x.txt", "y.txt"}
	historyFormats = []write.Format{write.JSON, write.CSV, write.DOT}
)

func TestAnyHistoryEndsAsAFreshRunDoes(t *testing.T) {
	for seed := range uint64(16) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			h := &history{t: t, random: rand.New(rand.NewPCG(seed, 0)), queue: map[string]string{}, edited: map[string]string{}}
			h.batch = newBatch(t, historyPaths...)
			h.batch.Concurrency = 1
			h.batch.Shared = []string{"shared"}
			writeFile(t, "shared", "1")
			for range 20 {
				h.change()
				h.change()
				if h.random.IntN(3) == 0 {
					h.runUntilKilled()
				} else {
					h.runAndCompare()
				}
			}
		})
	}
}

func (h *history) pick(choices ...string) string { return choices[h.random.IntN(len(choices))] }

func (h *history) change() {
	b := h.batch
	switch h.random.IntN(7) {
	case 0:
		b.Settings = h.pick("least", "greatest")
	case 1:
		b.Build = h.pick("old", "new")
	case 2:
		writeFile(h.t, h.pick(append(historyPaths, "shared")...), h.pick("1", "2", "bad"))
	case 3:
		b.Paths = slices.DeleteFunc(slices.Clone(historyPaths), func(string) bool { return h.random.IntN(3) == 0 })
	case 4, 5:
		b.Formats = slices.DeleteFunc(slices.Clone(historyFormats), func(f write.Format) bool {
			return f != write.JSON && h.random.IntN(2) == 0
		})
	case 6:
		path := filepath.Join("out", h.pick("x", "y")+h.pick(".json", ".csv", ".dot"))
		h.edited[path] = h.pick("", "mine")
		writeFile(h.t, path, h.edited[path])
	}
}

// solve gives an answer that spells out its question.
func (h *history) solve(_ context.Context, path, key string) (write.Answer, error) {
	problem, _ := os.ReadFile(path)
	shared, _ := os.ReadFile("shared")
	asked := fmt.Sprintf("%s %s %s %s %s", path, problem, shared, h.batch.Settings, h.batch.Build)
	if earlier, ok := h.queue[key]; ok && earlier != asked {
		h.t.Errorf("one key is for both %q and %q", earlier, asked)
	}
	h.queue[key] = asked
	if string(problem) == "bad" {
		return nil, errors.New("bad")
	}
	return spelled{"1", asked}, nil
}

type spelled struct {
	number
	question string
}

func (s spelled) Write(w io.Writer, format write.Format) error {
	return number(s.question).Write(w, format)
}

// runUntilKilled puts the folder back as it was at a random moment of a run.
func (h *history) runUntilKilled() {
	steps := h.random.IntN(12)
	step := func() {
		steps--
		if steps == -1 {
			must(h.t, os.CopyFS("killed", os.DirFS("out")))
		}
	}
	b := *h.batch
	b.Solve = h.solve
	b.Write = func(path string, content func(io.Writer) error) error {
		defer step()
		return writeWhole(path, func(w io.Writer) error {
			defer step()
			return content(w)
		})
	}
	_, err := b.Run(h.t.Context())
	must(h.t, err)
	if steps < 0 {
		must(h.t, os.RemoveAll("out"))
		must(h.t, os.Rename("killed", "out"))
	}
	h.checkEdits()
}

// checkEdits wants the user's files as they were, unless the run was asked to write them.
func (h *history) checkEdits() {
	for path, content := range h.edited {
		now, err := os.ReadFile(path)
		if err == nil && string(now) == content {
			continue
		}
		if _, asked := write.Find(h.batch.Formats, strings.TrimPrefix(filepath.Ext(path), ".")); !asked {
			h.t.Fatalf("the user's %s is lost", path)
		}
		delete(h.edited, path)
	}
}

func (h *history) runAndCompare() {
	b := *h.batch
	b.Solve = h.solve
	results, err := b.Run(h.t.Context())
	must(h.t, err)
	h.checkEdits()

	b.Out = "fresh"
	b.Formats = historyFormats
	must(h.t, os.RemoveAll(b.Out))
	_, err = b.Run(h.t.Context())
	must(h.t, err)
	for _, r := range results {
		for _, format := range historyFormats {
			path := filepath.Join("out", fileName(r.Name, format))
			got, absent := os.ReadFile(path)
			want, _ := os.ReadFile(filepath.Join("fresh", fileName(r.Name, format)))
			_, isUsers := h.edited[path]
			counts := slices.Contains(h.batch.Formats, format) || absent == nil && !isUsers
			if counts && string(got) != string(want) {
				h.t.Fatalf("%s has %q, but a fresh run writes %q", path, got, want)
			}
		}
	}
}
