package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"
)

// Results are those of a batch.
type Results []Result

// A Result is what became of one file: it has a Status or an Error.
type Result struct {
	File, Answer string
	Status       Status
	Objective    json.Number
	Seconds      float64
	Error        string
	Kept         bool // from an earlier run
}

func (r Result) status() string { return cmp.Or(string(r.Status), "failed") }

// WriteCSV writes a row for each file.
func (all Results) WriteCSV(w io.Writer) error {
	out := bufio.NewWriter(w)
	sheet{header: []string{"file", "status", "objective", "seconds", "answer", "error"}, rows: rowsOf(all, func(r Result) []cell {
		if r.Error != "" {
			r.Answer = ""
		}
		return []cell{text(r.File), text(r.status()), figure(r.Objective.String()), figure(fmt.Sprintf("%.3f", r.Seconds)), text(r.Answer), text(r.Error)}
	})}.writeCSV(out)
	return out.Flush()
}

// WriteSummary writes the same for a person, with the totals last.
func (all Results) WriteSummary(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "File\tStatus\tObjective")
	failed, kept := 0, 0
	for _, r := range all {
		last := r.Objective.String()
		if r.Kept {
			kept++
		} else if r.Error != "" {
			last, failed = forTerminal(r.Error), failed+1
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", forTerminal(r.File), r.status(), cmp.Or(last, "–"))
	}
	fmt.Fprintf(table, "\n%s: %d solved, %d kept from an earlier run, %d failed.\n", count(len(all), "file"), len(all)-kept-failed, kept, failed)
	return table.Flush()
}
