//go:build unix

package self

import (
	"syscall"
	"time"
)

// ProcessorTime returns how long the process has run on all processors together.
func ProcessorTime() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
