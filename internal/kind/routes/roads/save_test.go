package roads

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestASaveRemovesOnlyAbandonedDrafts(t *testing.T) {
	router, _ := islandOSRM(t)
	router.Cache = t.TempDir()
	const abandoned = draftPrefix + "1"
	ages := map[string]time.Duration{abandoned: 2 * draftLife, draftPrefix + "2": 0, "draft-of-a-letter": 2 * draftLife}
	for name, age := range ages {
		path := filepath.Join(router.Cache, name)
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
		os.Chtimes(path, time.Time{}, time.Now().Add(-age))
	}
	offRoad(t, router, "mm")
	for name := range ages {
		if _, err := os.Stat(filepath.Join(router.Cache, name)); (err != nil) != (name == abandoned) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
