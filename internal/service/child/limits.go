package child

import (
	"cmp"
	"fmt"
	"log/slog"
	"math"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/dustin/go-humanize"
)

// Limits are what a pool's tasks may use.
type Limits struct {
	MaxTime   time.Duration // of one task, apart from waiting for its files or for its output to be taken
	MaxMemory int64         // bytes, of one task
	AllMemory int64         // bytes, of all together; raised to an eighth more than MaxMemory
	Threads   int           // of one task

	// ShareThreads says that Threads also limits all tasks together, though each has at least one.
	ShareThreads bool
}

// LogValue shows the limits of one task as their flags take them.
func (l Limits) LogValue() slog.Value {
	return slog.GroupValue(slog.String("max_time", l.MaxTime.String()), slog.String("max_memory", l.maxMemoryText()))
}

func (l Limits) maxMemoryText() string { return humanize.IBytes(uint64(l.MaxMemory)) }

// MinMemory is the least MaxMemory that leaves room for a small job.
const MinMemory = 32 << 20

// MachineMemory returns the bytes of memory that the machine has, or this process's container if that has less.
func MachineMemory() int64 {
	const assumed = 8 << 30 // on a system that does not tell
	system, _ := memlimit.FromSystem()
	container, _ := memlimit.FromCgroup()
	return int64(min(cmp.Or(system, assumed), cmp.Or(container, math.MaxInt64)))
}

// grace returns how long a task may overrun a time limit. It stops by itself
// within that time if it can, and a search then still gives its answer.
func grace(limit time.Duration) time.Duration { return max(limit/50, time.Second) }

// An Abort says why a task's process was killed, or died. Trying again would not help.
type Abort struct{ error }

func (l Limits) outOfMemory() error {
	return &Abort{fmt.Errorf("out of memory at %s; raise --max-memory", l.maxMemoryText())}
}
