package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/millrace/millrace/internal/number"
)

// limits are what a command may use. Zero means no limit.
type limits struct {
	time    time.Duration
	threads int

	// A search has a default time, which holds unless it has a number of
	// iterations. An exact solver has neither.
	searchTime time.Duration
	iterations *int64
}

func (l *limits) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.Func("time-limit", "give up after `TIME`, such as 10s or 2m", func(text string) (err error) {
		if l.time, err = time.ParseDuration(text); err != nil || l.time <= 0 {
			return errors.New("give a positive time with its unit, such as 10s or 2m")
		}
		return nil
	})
	flags.Func("threads", "use at most `N` cores (default: all)", func(text string) (err error) {
		if l.threads, err = strconv.Atoi(text); err != nil || l.threads < 1 {
			return errors.New("give a whole number of 1 or more")
		}
		return nil
	})
}

// addSearchFlags makes the command a search, with a default time.
func (l *limits) addSearchFlags(command *cobra.Command, iterations *int64, searchTime time.Duration) {
	l.iterations, l.searchTime = iterations, searchTime
	flags := command.Flags()
	flags.Lookup("time-limit").Usage = fmt.Sprintf("give the best answer found within `TIME` (default %v)", searchTime)
	flags.Func("iterations", "search for `N` iterations, which gives the same answer each time", func(text string) (err error) {
		if *iterations, err = number.Int64(text); err != nil || *iterations < 1 {
			return errors.New("give a whole number of 1 or more")
		}
		return nil
	})
}

// patience returns the context within which an answer must be made and written.
// A search's answer is wanted most when its time is up.
func (l *limits) patience(ctx context.Context) context.Context {
	if l.searchTime > 0 {
		return context.WithoutCancel(ctx)
	}
	return ctx
}

// apply limits the process's cores, and returns a context that ends on time.
func (l *limits) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.threads > 0 {
		runtime.GOMAXPROCS(min(l.threads, runtime.NumCPU()))
	}
	limit, reserve := l.time, time.Duration(0)
	if l.searchTime > 0 {
		if limit == 0 && *l.iterations == 0 {
			limit = l.searchTime
		}
		reserve = min(limit/25, 150*time.Millisecond) // to write the answer
	}
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, limit-reserve, fmt.Errorf("out of time after %v; raise --time-limit", limit))
}
