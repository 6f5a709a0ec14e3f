package batch

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
)

// ResultsFile is the name of the table of results, in the folder of answers.
const ResultsFile = "results.csv"

// A Result is what became of one file: it has a Status or an Error.
type Result struct {
	Path      string       `json:"path"`
	Name      string       `json:"name"`   // of its answers, less their extension
	Digest    string       `json:"digest"` // of the question; empty if its answers must not be kept
	Status    write.Status `json:"status,omitempty"`
	Objective json.Number  `json:"objective,omitempty"`
	Seconds   float64      `json:"seconds"`
	Error     string       `json:"error,omitempty"`
	BadInput  bool         `json:"-"`
	Kept      bool         `json:"-"` // from an earlier run
}

func (r Result) failed() bool   { return r.Error != "" }
func (r Result) status() string { return cmp.Or(string(r.Status), "failed") }

// Results are those of a batch, in the order of its files.
type Results []Result

// Err returns nil if no file failed. It returns an [*input.Error] if every failure was due to bad input.
func (all Results) Err() error {
	var failed, badInput int
	for _, r := range all {
		if r.failed() {
			failed++
		}
		if r.BadInput {
			badInput++
		}
	}
	message := fmt.Sprintf("%d of %d files failed", failed, len(all))
	switch failed {
	case 0:
		return nil
	case badInput:
		return &input.Error{Message: message}
	}
	return errors.New(message)
}

// WriteCSV writes a row for each file.
func (all Results) WriteCSV(w io.Writer) error {
	out := bufio.NewWriter(w)
	header := []string{"file", "status", "objective", "seconds", "answer", "error"}
	write.NewSheet("", header, all, func(r Result) []write.Cell {
		answer := fileName(r.Name, write.JSON)
		if r.failed() {
			answer = ""
		}
		return []write.Cell{
			write.Text(r.Path), write.Text(r.status()), write.Number(r.Objective.String()),
			write.Number(fmt.Sprintf("%.3f", r.Seconds)), write.Text(answer), write.Text(r.Error),
		}
	}).WriteCSV(out)
	return out.Flush()
}

// WriteSummary writes a table for a person to read, and then the totals.
func (all Results) WriteSummary(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "File\tStatus\tObjective")
	var failed, kept int
	for _, r := range all {
		detail := r.Objective.String()
		if r.Kept {
			kept++
		} else if r.failed() {
			failed++
			detail = write.Escape(r.Error)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", write.Printable(r.Path), r.status(), cmp.Or(detail, "–"))
	}
	fmt.Fprintf(table, "\n%s: %d solved, %d kept from an earlier run, %d failed.\n",
		write.Count(len(all), "file"), len(all)-kept-failed, kept, failed)
	return table.Flush()
}
