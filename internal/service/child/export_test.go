package child

import "testing"

// HideProc makes this system look like one without /proc, until a test ends that runs alone.
func HideProc(t *testing.T) {
	usual := procRoot
	procRoot = t.TempDir()
	t.Cleanup(func() { procRoot = usual })
}
