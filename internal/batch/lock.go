package batch

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	// lockName is an empty file, since on Windows a locked file cannot be read.
	lockName = ".millrace-lock"

	// holderName is a file with a hash of the settings of the batch that has the lock.
	holderName = ".millrace-running"

	lockInterval = 100 * time.Millisecond // between attempts
)

// A lock gives a folder to one batch at a time. It ends with the process.
type lock struct {
	*flock.Flock
	holderPath string
}

// lockFolder waits for any batch with the same settings, such as one on other files. It refuses to
// follow one with other settings, whose answers it would replace before anyone could read them.
func lockFolder(ctx context.Context, b *Batch) (lock, error) {
	l := lock{flock.New(filepath.Join(b.Out, lockName), flock.SetPermissions(0o666)), filepath.Join(b.Out, holderName)}
	ours := fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %q", b.Settings, b.Shared)))
	for {
		locked, err := l.TryLock()
		if err != nil { // some network file systems have no locks
			b.Note(fmt.Sprintf("cannot lock %s, so run only one batch there at a time: %v", b.Out, err))
			return l, nil
		}
		if locked {
			os.WriteFile(l.holderPath, []byte(ours), 0o666) // without it, any other batch waits
			return l, nil
		}
		switch theirs, _ := os.ReadFile(l.holderPath); string(theirs) {
		case "": // it is just starting or ending
		case ours:
			b.Note("waiting for another batch to finish in " + b.Out)
		default:
			const message = "another batch is writing in %s, with other flags; wait for it to end, or give --out another folder"
			return lock{}, fmt.Errorf(message, b.Out)
		}
		select {
		case <-ctx.Done():
			return lock{}, context.Cause(ctx)
		case <-time.After(lockInterval):
		}
	}
}

func (l lock) release() {
	if l.Locked() {
		os.Remove(l.holderPath)
	}
	l.Close()
}
