package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/millrace/millrace/internal/write"
)

// tick is how often progress is drawn, and so how long a quick command stays quiet.
const tick = 200 * time.Millisecond

// progress shows the stage and the time spent, if standard error is a terminal.
type progress struct {
	mutex sync.Mutex
	stage string
	noted map[string]bool
	bar   *progressbar.ProgressBar // once it is drawn
	stop  func()                   // clears the line; may be called again
}

func startProgress(stage string) *progress {
	p := &progress{stage: stage, noted: map[string]bool{}, stop: func() {}}
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return p
	}
	quit := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		bar := progressbar.NewOptions(-1, progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetElapsedTime(true))
		defer bar.Clear()
		for ticks := time.Tick(tick); ; {
			select {
			case <-quit:
				return
			case <-ticks:
				p.mutex.Lock()
				p.bar = bar
				bar.Describe(write.Escape(p.stage))
				p.mutex.Unlock()
			}
		}
	})
	p.stop = sync.OnceFunc(func() {
		close(quit)
		drawing.Wait()
	})
	return p
}

func (p *progress) show(stage string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.stage = stage
}

const notePrefix = "millrace: note:"

// note prints a line on standard error, clear of the progress. It does so once, however many files of a batch give it.
func (p *progress) note(line string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.noted[line] {
		return
	}
	p.noted[line] = true
	if p.bar != nil {
		p.bar.Clear()
	}
	fmt.Fprintln(os.Stderr, notePrefix, write.Escape(line))
}
