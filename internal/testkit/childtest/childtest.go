// Package childtest lets a test binary be the children of its own pools.
package childtest

import (
	"log/slog"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/millrace/millrace/internal/service/child"
)

// Main is the TestMain of a package whose tests have a pool.
func Main(m *testing.M) {
	if slices.Equal(os.Args[1:], []string{child.Argument}) {
		child.Main()
	}
	m.Run()
}

// Limits are ample for any test.
var Limits = child.Limits{MaxTime: time.Minute, MaxMemory: 4 << 30, Threads: 2}

// NewPool returns a pool that lasts until the test ends.
func NewPool(t testing.TB, limits child.Limits) *child.Pool {
	t.Helper()
	pool, err := child.NewPool(limits, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(pool.Close)
	return pool
}
