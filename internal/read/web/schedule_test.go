package web

import (
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// Each throttle stands for a process: they share nothing but the file. The server has a stated limit, or a hidden one.
func TestProcessesShareASchedule(t *testing.T) {
	const processes, requests = 3, 80 // enough that one which waited for another to finish would give up
	for floor, mostRefusals := range map[time.Duration]int{time.Second: 0, 0: processes * requests / 8} {
		shared := schedule{path: filepath.Join(t.TempDir(), "new", "pace"), host: "router"}
		synctest.Test(t, func(t *testing.T) {
			var mutex sync.Mutex
			refusals := 0
			limit := tokenBucket(time.Second, 1)
			send := func() error {
				mutex.Lock()
				defer mutex.Unlock()
				if limit() == 0 {
					return nil
				}
				refusals++
				return &StatusError{Code: http.StatusTooManyRequests, tooMany: true}
			}
			var group sync.WaitGroup
			for range processes {
				th := newThrottle(floor)
				th.schedule = shared
				group.Go(func() {
					for range requests {
						if err := th.do(t.Context(), send); err != nil {
							t.Error(err)
							return
						}
					}
				})
			}
			group.Wait()
			t.Logf("with a stated pause of %v: %d refusals", floor, refusals)
			if refusals > mostRefusals {
				t.Fail()
			}
		})
	}
}

func TestAScheduleDelaysNothingWithoutCause(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pace")
	another := `{"another":"` + time.Now().Add(time.Minute).Format(time.RFC3339) + `"}`
	for _, text := range []string{"", "null", `{"router":"20`, `{"router":"2999-01-01T00:00:00Z"}`, another} {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		for _, s := range []schedule{{path, "router"}, {filepath.Join(path, "in a file"), "router"}} {
			if start := s.book(t.Context(), time.Minute); start.After(time.Now()) {
				t.Errorf("%q, %s: got %v", text, s.path, start)
			}
		}
	}
}
