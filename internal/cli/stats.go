package cli

import (
	"encoding/json"
	"io"
	"math/big"
	"time"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/report"
)

func addStatsFlag(command *cobra.Command, stats *bool) {
	command.Flags().BoolVar(stats, "stats", false, "end standard error with a JSON line of status, objective and times")
}

// A watch times the stages of a command.
type watch struct{ started, read, solved time.Time }

func startWatch() *watch { return &watch{started: time.Now()} }

func (w *watch) readDone()  { w.read = time.Now() }
func (w *watch) solveDone() { w.solved = time.Now() }

func (w *watch) write(to io.Writer, answer report.Answer) error {
	return json.NewEncoder(to).Encode(struct {
		Status    report.Status `json:"status"`
		Objective *big.Int      `json:"objective"`
		Read      float64       `json:"read_seconds"`
		Solve     float64       `json:"solve_seconds"`
	}{answer.Status(), answer.Objective(), w.read.Sub(w.started).Seconds(), w.solved.Sub(w.read).Seconds()})
}
