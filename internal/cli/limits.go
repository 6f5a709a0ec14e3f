package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

// limits are what a command may use. Zero means no limit.
type limits struct {
	time    time.Duration
	threads int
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

// apply limits the process's cores, and returns a context that ends on time.
func (l *limits) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.threads > 0 {
		runtime.GOMAXPROCS(min(l.threads, runtime.NumCPU()))
	}
	if l.time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, l.time, fmt.Errorf("out of time after %v; raise --time-limit", l.time))
}
