// Package near finds nearest places, given only a distance function.
package near

import (
	"cmp"
	"slices"
)

const leafSize = 8

// A Distance measures from one place to another.
type Distance func(from, to int32) int64

// Arrange orders places so that those in any half, quarter, eighth and so on
// lie close together. It takes O(n log² n) time.
func Arrange(places []int32, distance Distance) {
	type keyed struct {
		place int32
		key   int64
	}
	buffer := make([]keyed, len(places))
	var halve func(part []int32)
	halve = func(part []int32) {
		if len(part) <= leafSize {
			return
		}
		west, _ := farthest(part[0], part, distance)
		east, _ := farthest(west, part, distance)
		sorted := buffer[:len(part)]
		for i, p := range part {
			w, e := distance(west, p), distance(east, p)
			sorted[i] = keyed{p, w*w - e*e} // in a plane, the position along the axis
		}
		slices.SortFunc(sorted, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
		for i := range part {
			part[i] = sorted[i].place
		}
		halve(part[:len(part)/2])
		halve(part[len(part)/2:])
	}
	halve(places)
}

func farthest(from int32, places []int32, distance Distance) (place int32, reach int64) {
	place = from
	for _, p := range places {
		if d := distance(from, p); d > reach {
			place, reach = p, d
		}
	}
	return place, reach
}

// A Hit is a place found, and the distance to it.
type Hit struct {
	Place, Distance int32
}

// An Index finds the nearest of the places lo to hi − 1.
type Index struct {
	lo, hi   int32
	distance Distance
	radius   []int64 // of each part around its middle place, in heap order
}

// NewIndex indexes places that are numbered in the order of [Arrange]. A search
// takes about logarithmic time if the distance is metric: symmetric, and within
// the triangle inequality. If not, it looks at every place.
func NewIndex(lo, hi int32, distance Distance, metric bool) *Index {
	x := &Index{lo: lo, hi: hi, distance: distance}
	if metric {
		x.radius = make([]int64, 4*(hi-lo)/leafSize+2)
		x.measure(1, lo, hi)
	}
	return x
}

func (x *Index) measure(part int, lo, hi int32) {
	middle := (lo + hi) / 2
	for p := lo; p < hi; p++ {
		x.radius[part] = max(x.radius[part], x.distance(middle, p))
	}
	if hi-lo > leafSize {
		x.measure(2*part, lo, middle)
		x.measure(2*part+1, middle, hi)
	}
}

// Nearest fills the capacity of hits with the places nearest to from, other
// than itself, nearest first.
func (x *Index) Nearest(from int32, hits []Hit) []Hit {
	return x.search(from, hits[:0], 1, x.lo, x.hi)
}

func (x *Index) search(from int32, hits []Hit, part int, lo, hi int32) []Hit {
	if x.radius == nil || hi-lo <= leafSize {
		// Starting beside from finds close places early, and breaks ties locally.
		start := min(max(from-leafSize, lo), hi)
		return x.scan(from, x.scan(from, hits, start, hi), lo, start)
	}
	type half struct {
		part   int
		lo, hi int32
		away   int64
	}
	middle := (lo + hi) / 2
	halves := [2]half{{part: 2 * part, lo: lo, hi: middle}, {part: 2*part + 1, lo: middle, hi: hi}}
	for i, h := range halves {
		halves[i].away = x.distance(from, (h.lo+h.hi)/2)
	}
	if halves[1].away < halves[0].away || halves[1].away == halves[0].away && from >= middle {
		halves[0], halves[1] = halves[1], halves[0]
	}
	for _, h := range halves {
		if len(hits) < cap(hits) || max(h.away-x.radius[h.part], 0) < int64(hits[len(hits)-1].Distance) {
			hits = x.search(from, hits, h.part, h.lo, h.hi)
		}
	}
	return hits
}

func (x *Index) scan(from int32, hits []Hit, lo, hi int32) []Hit {
	for p := lo; p < hi; p++ {
		d := int32(x.distance(from, p))
		if len(hits) == cap(hits) && d >= hits[len(hits)-1].Distance || p == from {
			continue
		}
		hits = hits[:min(len(hits)+1, cap(hits))]
		i := len(hits) - 1
		for ; i > 0 && hits[i-1].Distance > d; i-- {
			hits[i] = hits[i-1]
		}
		hits[i] = Hit{p, d}
	}
	return hits
}
