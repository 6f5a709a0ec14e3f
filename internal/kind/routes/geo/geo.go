// Package geo measures on the Earth's surface.
package geo

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/millrace/millrace/rebalance"
)

// A Point is in degrees.
type Point struct{ Lat, Lon float64 }

// To returns the distance along the great circle, in whole meters as the solver measures it.
func (p Point) To(q Point) float64 {
	two := rebalance.Problem{Sites: []rebalance.Site{{Lat: p.Lat, Lon: p.Lon}, {Lat: q.Lat, Lon: q.Lon}}}
	meters, _, _ := two.Leg(0, 1)
	return float64(meters)
}

// Direction returns which of the eight points of the compass leads from p to a point nearby.
func (p Point) Direction(q Point) string {
	compass := [...]string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}
	east := math.Remainder(q.Lon-p.Lon, 360) * math.Cos(p.Lat*math.Pi/180)
	eighths := int(math.Round(math.Atan2(east, q.Lat-p.Lat) / (math.Pi / 4)))
	return compass[(eighths+len(compass))%len(compass)]
}

// Of returns where a site is.
func Of(s rebalance.Site) Point { return Point{s.Lat, s.Lon} }

// Centre returns the median of each coordinate, which a few outliers do not move. There must be a point.
// Longitudes are ranked around their circular mean, so that the antimeridian does not part them.
func Centre(points []Point) Point {
	var sumSin, sumCos float64
	for _, p := range points {
		sin, cos := math.Sincos(p.Lon * math.Pi / 180)
		sumSin += sin
		sumCos += cos
	}
	mean := Point{Lon: math.Atan2(sumSin, sumCos) * 180 / math.Pi}
	lats, lons := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		lats[i], lons[i] = p.Lat, p.Near(mean).Lon
	}
	return Point{Median(lats), Median(lons)}.Wrapped()
}

// Median sorts some values, and returns the upper middle one.
func Median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// An Index finds the nearest of some points within a short distance. It looks only at those of a similar latitude.
type Index struct {
	points []Point
	order  []int // by latitude
}

// NewIndex indexes some points, in O(n log n) time.
func NewIndex(points []Point) Index {
	x := Index{points, make([]int, len(points))}
	for i := range x.order {
		x.order[i] = i
	}
	slices.SortStableFunc(x.order, func(a, b int) int { return cmp.Compare(points[a].Lat, points[b].Lat) })
	return x
}

// Within returns the index of the nearest point within some meters of p, or −1.
func (x Index) Within(p Point, meters float64) int {
	const metersPerDegree = 111_000 // of latitude, at least
	band := meters / metersPerDegree
	nearest := -1
	first := sort.Search(len(x.order), func(k int) bool { return x.points[x.order[k]].Lat >= p.Lat-band })
	for _, i := range x.order[first:] {
		if x.points[i].Lat > p.Lat+band {
			break
		}
		if math.Abs(x.points[i].Lat-p.Lat)*metersPerDegree > meters+1 { // the nearest so far is nearer
			continue
		}
		if d := p.To(x.points[i]); d <= meters {
			nearest = i
			meters = d
		}
	}
	return nearest
}
