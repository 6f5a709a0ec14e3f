//go:build !unix

package self

import "time"

var started = time.Now()

// ProcessorTime returns the time since the process started, in place of that which it has run.
func ProcessorTime() time.Duration { return time.Since(started) }
