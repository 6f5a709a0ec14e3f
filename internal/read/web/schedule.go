package web

import (
	"context"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	// horizon is more than a user's processes book ahead. A later time is from a clock that has been set back.
	horizon = 2 * time.Minute

	lockPatience = time.Second // with a process that was suspended while it held the lock
	lockPoll     = 2 * time.Millisecond
)

// A schedule lets all of one user's processes share a host's rate. It is a file with the latest start
// that has been booked for each host. The file is locked only for a booking, so processes are
// served in order, and one that is killed costs the others a single interval.
type schedule struct {
	path string // or "" for none
	host string
}

func userSchedule(host string) schedule {
	home, err := os.UserCacheDir()
	if err != nil {
		return schedule{}
	}
	return schedule{path: filepath.Join(home, "millrace", "pace.json"), host: host}
}

// book returns when a request may start: an interval after the one before, or at once if the file cannot be used.
func (s schedule) book(ctx context.Context, interval time.Duration) time.Time {
	if s.path == "" || os.MkdirAll(filepath.Dir(s.path), 0o755) != nil {
		return time.Time{}
	}
	ctx, cancel := context.WithTimeout(ctx, lockPatience)
	defer cancel()
	lock := flock.New(s.path + ".lock") // apart, as Windows lets nobody else read a locked file
	if locked, _ := lock.TryLockContext(ctx, lockPoll); !locked {
		return time.Time{}
	}
	defer lock.Unlock()

	latest := s.read()
	start := time.Now()
	if next := latest[s.host].Add(interval); next.After(start) {
		start = next
	}
	latest[s.host] = start
	text, _ := json.Marshal(latest)
	os.WriteFile(s.path, text, 0o600)
	return start
}

// read returns the bookings within the horizon. A broken file has none.
func (s schedule) read() map[string]time.Time {
	var latest map[string]time.Time
	text, _ := os.ReadFile(s.path)
	if err := json.Unmarshal(text, &latest); err != nil || latest == nil {
		return map[string]time.Time{}
	}
	maps.DeleteFunc(latest, func(_ string, start time.Time) bool { return time.Until(start).Abs() > horizon })
	return latest
}
