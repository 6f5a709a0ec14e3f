package roads

import (
	"bufio"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

// A cache is one file for each router, with the drives between all points that it
// has been asked about. One that cannot be read or written is just empty.
type cache struct {
	path string
	content
	question question // of this fetch
	places   []int    // of its points in content, or −1
}

// content is what a cache's file holds. A drive is a fact of the map, and serves any question. That a
// point is off the roads depends on the others, so it is kept for the same question alone. Matrix.OffRoad,
// in which older versions kept it for all, is not read.
type content struct {
	Made    time.Time
	Points  []geo.Point
	Matrix  *Matrix
	OffRoad map[question][]int
}

// A question is a digest of a fetch's points and depots.
type question [sha256.Size]byte

// cacheLife is how long roads are taken to stay the same.
const cacheLife = 30 * 24 * time.Hour

func (r *Router) openCache(points []geo.Point, depots []int) *cache {
	c := &cache{content: content{Made: time.Now(), Matrix: newMatrix(0)}}
	if r.Cache != "" {
		key := sha256.Sum256([]byte(r.Name + r.base.String()))
		c.path = filepath.Join(r.Cache, fmt.Sprintf("roads-%x.gob", key[:12]))
		c.question = sha256.Sum256(fmt.Append(nil, points, depots))
		c.load()
	}
	c.places = placesOf(points, c.Points)
	return c
}

func (c *cache) load() {
	file, err := os.Open(c.path)
	if err != nil {
		return
	}
	defer file.Close()
	var saved content
	err = gob.NewDecoder(bufio.NewReader(file)).Decode(&saved)
	if err == nil && time.Since(saved.Made) < cacheLife && saved.isSquare() {
		c.content = saved
	}
}

// isSquare reports whether the matrix has a row and a column for each point.
func (c content) isSquare() bool {
	n := len(c.Points)
	m := c.Matrix
	return m != nil && len(m.Meters) == n && len(m.Seconds) == n &&
		!slices.ContainsFunc(slices.Concat(m.Meters, m.Seconds), func(row []int32) bool { return len(row) != n })
}

// placesOf returns the index of each point among others, or −1.
func placesOf(points, among []geo.Point) []int {
	index := map[geo.Point]int{} // plus one, so that a missing point gives −1
	places := make([]int, len(points))
	for k, p := range among {
		index[p] = k + 1
	}
	for i, p := range points {
		places[i] = index[p] - 1
	}
	return places
}

// fill copies what is known into the fetch's matrix, and reports which points are known.
func (c *cache) fill(m *Matrix) []bool {
	m.copyDrives(c.Matrix, c.places)
	known := make([]bool, len(c.places))
	for i, place := range c.places {
		known[i] = place >= 0
		m.OffRoad[i] = slices.Contains(c.OffRoad[c.question], i)
	}
	return known
}

// copyDrives takes the drives that another matrix knows, in which each point has a place or −1.
func (m *Matrix) copyDrives(from *Matrix, places []int) {
	for i, a := range places {
		if a < 0 {
			continue
		}
		for j, b := range places {
			if b >= 0 && from.Meters[a][b] != unknown {
				m.Meters[i][j], m.Seconds[i][j] = from.Meters[a][b], from.Seconds[a][b]
			}
		}
	}
}

// hasDrives reports whether the cache has a way from one of the fetch's points to each of some others.
func (c *cache) hasDrives(from int, to []int) bool {
	a := c.places[from]
	return a >= 0 && !slices.ContainsFunc(to, func(j int) bool {
		return c.places[j] < 0 || c.Matrix.Meters[a][c.places[j]] < 0
	})
}
