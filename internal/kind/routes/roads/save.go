package roads

import (
	"cmp"
	"encoding/gob"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

const (
	// savePeriod is the time between saves, for each drive in the matrix. A save takes a small part of that.
	savePeriod = 4 * time.Microsecond

	maxQuestions = 1000 // whose points off the roads are kept

	draftPrefix = "roads-draft-"
	draftLife   = time.Hour // far more than a save takes
)

// keepSaving writes the cache now and then, in case the process is killed, and once more when it is stopped.
func (f *fetch) keepSaving() (stop func()) {
	if f.cache.path == "" {
		return func() {}
	}
	quit := make(chan struct{})
	var saving sync.WaitGroup
	saving.Go(func() {
		defer f.save()
		period := max(time.Second, savePeriod*time.Duration(len(f.points)*len(f.points)))
		for ticks := time.Tick(period); ; {
			select {
			case <-ticks:
				f.save()
			case <-quit:
				return
			}
		}
	})
	return func() {
		close(quit)
		saving.Wait()
	}
}

func (f *fetch) save() {
	f.mutex.Lock()
	if !f.unsaved {
		f.mutex.Unlock()
		return
	}
	f.unsaved = false
	merged := f.cache.with(f.Matrix, f.points)
	f.mutex.Unlock()
	merged.write(f.cache.path)
}

// with returns a copy of a matrix, with as many old points as new ones at most. Dockless
// vehicles are never at the same points twice, so the file would otherwise only grow.
func (c *cache) with(m *Matrix, points []geo.Point) content {
	all := content{Made: c.Made, Points: slices.Clone(points), OffRoad: map[question][]int{}}
	for k, place := range placesOf(c.Points, points) {
		if place < 0 && len(all.Points) < min(2*len(points), MaxPoints) {
			all.Points = append(all.Points, c.Points[k])
		}
	}
	all.Matrix = newMatrix(len(all.Points))
	all.Matrix.copyDrives(c.Matrix, placesOf(all.Points, c.Points))
	all.Matrix.copyDrives(m, placesOf(all.Points, points))

	if len(c.OffRoad) < maxQuestions {
		maps.Copy(all.OffRoad, c.OffRoad)
	}
	delete(all.OffRoad, c.question)
	for i, off := range m.OffRoad {
		if off {
			all.OffRoad[c.question] = append(all.OffRoad[c.question], i)
		}
	}
	return all
}

// write replaces a file whole, or leaves it as it was.
func (c content) write(path string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return
	}
	removeOldDrafts(filepath.Dir(path))
	draft, err := os.CreateTemp(filepath.Dir(path), draftPrefix)
	if err != nil {
		return
	}
	defer os.Remove(draft.Name())
	if err := cmp.Or(gob.NewEncoder(draft).Encode(c), draft.Close()); err == nil {
		os.Rename(draft.Name(), path)
	}
}

// removeOldDrafts removes those of processes that were killed as they saved, as a service's cancelled job can be.
func removeOldDrafts(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), draftPrefix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > draftLife {
			os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}
