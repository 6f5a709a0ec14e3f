package main

import (
	"os"
	"syscall"
)

// peakMegabytes returns the greatest resident size. It is never less than the
// parent's, which is why instances are made in a process of their own.
func peakMegabytes(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}
