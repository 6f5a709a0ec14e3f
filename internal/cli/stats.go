package cli

import (
	"encoding/json"
	"io"
	"time"

	"github.com/millrace/millrace/internal/report"
)

// A watch times the stages of a command.
type watch struct{ started, read, solved time.Time }

func startWatch() *watch { return &watch{started: time.Now()} }

func (w *watch) readDone()  { w.read = time.Now() }
func (w *watch) solveDone() { w.solved = time.Now() }

func (w *watch) write(to io.Writer, status report.Status, objective json.Number) error {
	var stated *json.Number
	if objective != "" {
		stated = &objective
	}

	return json.NewEncoder(to).Encode(struct {
		Status    report.Status `json:"status"`
		Objective *json.Number  `json:"objective"`
		Read      float64       `json:"read_seconds"`
		Solve     float64       `json:"solve_seconds"`
	}{status, stated, w.read.Sub(w.started).Seconds(), w.solved.Sub(w.read).Seconds()})
}
