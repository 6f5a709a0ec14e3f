package routes

import (
	"fmt"
	"sync"
	"time"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/roads"
	"github.com/millrace/millrace/internal/read/web"
)

// routerProgress tells how a stage of requests to a router stands, also while it waits.
type routerProgress struct {
	req         *job.Request
	router      *roads.Router
	stage, unit string
	began       time.Time
	stop        func() // after which the fields may be read

	mutex       sync.Mutex
	done, total int
	noted       bool
}

func watchRouter(req *job.Request, router *roads.Router, stage, unit string) *routerProgress {
	p := &routerProgress{req: req, router: router, stage: stage, unit: unit, began: time.Now()}
	req.Progress(stage)
	quit := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		for ticks := time.Tick(time.Second / 2); ; {
			select {
			case <-ticks:
				p.show()
			case <-quit:
				return
			}
		}
	})
	p.stop = func() {
		close(quit)
		watching.Wait()
	}
	return p
}

// count records how many units are done. Calls may come out of order.
func (p *routerProgress) count(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done = max(p.done, done)
	p.total = total
}

func (p *routerProgress) show() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.done == p.total {
		return
	}
	pace := p.router.Pace()
	left := timeLeft(p.done, p.total, time.Since(p.began), pace)
	line := fmt.Sprintf("%s: %s %d of %d", p.stage, p.unit, p.done+1, p.total)
	if pace.Hold > 0 {
		line += fmt.Sprintf(", waiting %v for its rate limit", wholeSeconds(pace.Hold))
	} else if pace.Interval > 0 {
		line += ", within its rate limit"
	}
	if left > 0 {
		line += fmt.Sprintf(", about %v left", wholeSeconds(left))
	}
	p.req.Progress(line)
	if pace.Interval > 0 && !p.noted { // for logs, which show no progress
		p.noted = true
		const note = "%s at %s limits the rate of requests, so they go one at a time"
		p.req.Note(fmt.Sprintf(note, p.router.Name, p.router.Address()))
	}
}

// noteShortfall tells, after a fetch that was cut short, how long the rest takes and what is kept.
func (p *routerProgress) noteShortfall() {
	if p.done == 0 || p.done == p.total {
		return
	}
	state := "have come, and the whole would take about %v"
	needed := time.Since(p.began)
	left := timeLeft(p.done, p.total, needed, p.router.Pace())
	if p.router.Cache == "" {
		needed += left
	} else {
		state = "are in the cache, so the next run goes on from there, for about %v"
		needed = left
	}
	p.req.Note(fmt.Sprintf("%d of %d tiles from %s "+state, p.done, p.total, p.router.Name, wholeSeconds(needed)))
}

// noteTimeTaken tells if a slow router has used most of a time limit, and left little for the search.
func (p *routerProgress) noteTimeTaken(left time.Duration) {
	spent := time.Since(p.began)
	if p.noted && left < min(spent, searchTime) {
		const note = "%s took %v of the time limit, and left %v to search; raise the limit for a better plan"
		p.req.Note(fmt.Sprintf(note, p.router.Name, wholeSeconds(spent), max(left, 0).Round(time.Second/10)))
	}
}

// timeLeft estimates by the pace or, if that is slower, by the time so far: a unit may take
// several requests, and other jobs may share the pace. It returns 0 if it cannot tell.
func timeLeft(done, total int, spent time.Duration, pace web.Pace) time.Duration {
	each := pace.Interval
	if done > 0 {
		each = max(each, spent/time.Duration(done))
	}
	return pace.Hold + each*time.Duration(total-done)
}

func wholeSeconds(d time.Duration) time.Duration { return (d + time.Second - 1).Truncate(time.Second) }
