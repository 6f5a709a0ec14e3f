package testkit

import (
	"runtime"
	"strings"
)

// An Endless yields a head, and then a body over and over. It counts the bytes that it has given.
type Endless struct {
	Given int64

	unread, body string
}

// NewEndless returns a reader that never ends.
func NewEndless(head, body string) *Endless {
	return &Endless{unread: head, body: strings.Repeat(body, 1+(64<<10)/len(body))}
}

func (e *Endless) Read(p []byte) (int, error) {
	if e.unread == "" {
		e.unread = e.body
	}
	n := copy(p, e.unread)
	e.unread = e.unread[n:]
	e.Given += int64(n)
	return n, nil
}

// Allocated returns the bytes that are allocated while work runs. No other test may run meanwhile.
func Allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}
