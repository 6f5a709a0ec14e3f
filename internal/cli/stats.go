package cli

import (
	"encoding/json"
	"io"
	"math/big"
	"time"

	"github.com/millrace/millrace/internal/report"
)

// A watch times the stages of a command.
type watch struct{ started, read, solved time.Time }

func startWatch() *watch { return &watch{started: time.Now()} }

func (w *watch) readDone()  { w.read = time.Now() }
func (w *watch) solveDone() { w.solved = time.Now() }

func (w *watch) write(to io.Writer, status report.Status, objective *big.Int) error {
	return json.NewEncoder(to).Encode(struct {
		Status    report.Status `json:"status"`
		Objective *big.Int      `json:"objective"`
		Read      float64       `json:"read_seconds"`
		Solve     float64       `json:"solve_seconds"`
	}{status, objective, w.read.Sub(w.started).Seconds(), w.solved.Sub(w.read).Seconds()})
}
