package rebalance

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/millrace/millrace/rebalance/internal/search"
)

// ErrIncomplete comes with a valid plan that does not meet the goal [ServeAll].
// Unlike an [InfeasibleError], it does not say that no plan does.
var ErrIncomplete = errors.New("found no plan that serves every site")

// defaultTime ends a search that has no other end.
const defaultTime = 10 * time.Second

// Options steer [Solve]. The zero value is ready to use.
type Options struct {
	Seed    uint64
	Threads int // at most; 0 for all

	// Iterations, if positive, ends the search after so much work: an iteration
	// tries moves at ten stops. If that comes before the context's end, the
	// plan is the same on each run, with any number of threads.
	Iterations int64

	// Start is a plan to begin from. Only the sites and changes of its stops are
	// read, and they are cut down to fit the problem. If they already fit, the
	// result is no worse.
	Start *Plan

	// Progress is called with each better plan, a few hundred times at most, on
	// the goroutine that called Solve.
	Progress func(*Plan)
}

// Solve searches for the best plan until ctx's deadline, and paces itself to
// that. Without a deadline or [Options.Iterations] it takes ten seconds. Small
// problems take less. If ctx is cancelled, the best plan so far is returned,
// with no error. A first plan may take a quarter of a second longer.
//
// The error wraps [ErrInvalid] or, for [ServeAll] only, is an
// [*InfeasibleError] or [ErrIncomplete].
func Solve(ctx context.Context, p *Problem, o Options) (*Plan, error) {
	settings := search.Settings{Seed: o.Seed, Threads: runtime.GOMAXPROCS(0), Steps: 10 * min(o.Iterations, math.MaxInt64/10)}
	if o.Threads > 0 {
		settings.Threads = min(settings.Threads, o.Threads)
	}
	if _, timed := ctx.Deadline(); !timed && o.Iterations == 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, defaultTime)
		defer cancel()
	}
	if o.Threads < 0 || o.Iterations < 0 {
		return nil, fmt.Errorf("%w: Threads and Iterations cannot be negative", ErrInvalid)
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	c := compile(p)
	bound, ceiling, err := c.bound(ctx)
	if err == nil && o.Start != nil {
		settings.Start, err = c.visits(o.Start)
	}
	if err != nil {
		return nil, err
	}
	settings.Ceiling = ceiling
	if o.Progress != nil {
		settings.Report = func(best search.Plan) { o.Progress(c.plan(best.Routes, bound)) }
	}
	best := search.Run(ctx, &c.Model, settings)
	if p.Goal == ServeAll && best.Value < ceiling {
		err = ErrIncomplete
	}
	return c.plan(best.Routes, bound), err
}
