package job

import (
	"sync"
	"time"
)

// maxExitDelay is more than the largest cache of drives takes to write.
const maxExitDelay = 10 * time.Second

// exiting has a reader for each piece of work that delays the exit.
var exiting sync.RWMutex

// DelayExit keeps the process from ending until done is called. It is for work that stops with its
// context but first saves what it has, since the command line does not wait for a job that is cut short.
func DelayExit() (done func()) {
	exiting.RLock()
	return exiting.RUnlock
}

// AwaitExit returns when no work delays the exit, or after a while in any case.
func AwaitExit() {
	if exiting.TryLock() {
		exiting.Unlock()
		return
	}
	idle := make(chan struct{})
	go func() {
		exiting.Lock()
		defer exiting.Unlock()
		close(idle)
	}()
	select {
	case <-idle:
	case <-time.After(maxExitDelay):
	}
}
