package roads

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/rebalance"
)

// MaxPoints is the most points that a matrix is fetched for.
const MaxPoints = 5000

// Concurrency is how many requests a job has under way, to a server that sets no limit.
const Concurrency = 4

// A Matrix holds the drives between some points, as package rebalance takes them.
type Matrix struct {
	Meters, Seconds [][]int32
	OffRoad         []bool // whether each point is too far from the roads that the others are on
}

// unknown marks a drive that has not been asked for.
const unknown = -2

func newMatrix(n int) *Matrix {
	m := &Matrix{OffRoad: make([]bool, n)}
	for range n {
		m.Meters = append(m.Meters, slices.Repeat([]int32{unknown}, n))
		m.Seconds = append(m.Seconds, make([]int32, n))
	}
	return m
}

// A fetch fills in a matrix, several tiles at a time.
type fetch struct {
	*Router
	points   []geo.Point
	depots   []int
	cache    *cache
	refusals atomic.Int64 // of tiles in which no single point is to blame

	mutex sync.Mutex // guards the next three
	*Matrix
	unsaved  bool     // whether the matrix has more than the cache's file
	tooLarge [][2]int // the rows and columns of the tiles that were refused for their size

	probing   sync.Mutex // guards the next two
	probed    []bool
	witnesses []int // points of the network that the plan is for, once it is known
}

// Matrix returns the drives between some points, of which depots are where vans start or end. It fetches
// what the cache lacks, in tiles, and calls progress as it goes. It caches what it got even if it then fails.
func (r *Router) Matrix(
	ctx context.Context, points []geo.Point, depots []int, progress func(done, tiles int),
) (*Matrix, error) {
	f := &fetch{Router: r, Matrix: newMatrix(len(points)), points: points, depots: depots}
	f.probed = make([]bool, len(points))
	f.cache = r.openCache(points, depots)
	tiles := f.missingTiles(f.cache.fill(f.Matrix))
	progress(0, len(tiles))

	stopSaving := f.keepSaving()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(Concurrency)
	var done atomic.Int64
	for _, t := range tiles {
		group.Go(func() error {
			err := f.fill(ctx, t[0], t[1])
			if err == nil {
				progress(int(done.Add(1)), len(tiles))
			}
			return err
		})
	}
	err := group.Wait()
	stopSaving()
	if err != nil {
		return nil, r.failed(err)
	}
	for i, row := range f.Meters {
		for j := range row {
			if f.OffRoad[i] || f.OffRoad[j] {
				row[j], f.Seconds[i][j] = rebalance.Unreachable, rebalance.Unreachable
			}
		}
	}
	return f.Matrix, nil
}

// missingTiles returns the origins and destinations of each tile to ask for. It keeps
// cached and new points in separate tiles, so that a few new points take a few tiles.
func (f *fetch) missingTiles(cached []bool) (tiles [][2][]int) {
	var old, fresh []int
	for i := range cached {
		if cached[i] {
			old = append(old, i)
		} else {
			fresh = append(fresh, i)
		}
	}
	groups := slices.AppendSeq(slices.Collect(slices.Chunk(old, f.side)), slices.Chunk(fresh, f.side))
	for _, from := range groups {
		for _, to := range groups {
			if rows, columns := f.missing(from, to); len(rows) > 0 {
				tiles = append(tiles, [2][]int{rows, columns})
			}
		}
	}
	return tiles
}

// missing narrows a tile to the rows and columns that have an unknown drive on the roads.
func (f *fetch) missing(from, to []int) (rows, columns []int) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	lacks := func(i, j int) bool { return f.Meters[i][j] == unknown && !f.OffRoad[i] && !f.OffRoad[j] }
	rows = slices.DeleteFunc(slices.Clone(from), func(i int) bool {
		return !slices.ContainsFunc(to, func(j int) bool { return lacks(i, j) })
	})
	columns = slices.DeleteFunc(slices.Clone(to), func(j int) bool {
		return !slices.ContainsFunc(rows, func(i int) bool { return lacks(i, j) })
	})
	return rows, columns
}
