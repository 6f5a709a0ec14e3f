package city

import (
	"math"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// A geometry is one of GeoJSON's, as lists of positions.
type geometry struct {
	kind     string
	elements [][]geo.Point // the positions in each element of its coordinates
	members  [][]geo.Point // the parts of the geometries that it holds
}

func readGeometry(j *input.JSON) (g geometry) {
	for field := range j.Object() {
		g.readMember(j, field)
	}
	return g
}

func (g *geometry) readMember(j *input.JSON, field string) {
	switch field {
	case "type":
		g.kind = j.Scalar()
	case "coordinates":
		g.elements = readCoordinates(j)
	case "geometries":
		for range j.Array(limit.Nodes) {
			if !j.Null() {
				g.members = append(g.members, readGeometry(j).parts()...)
			}
		}
	default:
		j.Skip()
	}
}

// parts returns the positions of each point, line or polygon. An empty geometry has none.
func (g geometry) parts() [][]geo.Point {
	switch {
	case g.members != nil || g.elements == nil:
		return g.members
	case strings.HasPrefix(g.kind, "Multi"):
		return g.elements
	}
	return [][]geo.Point{slices.Concat(g.elements...)}
}

// readCoordinates reads a position, or an array of them nested to any depth. It returns the
// positions in each element that has any.
func readCoordinates(j *input.JSON) (elements [][]geo.Point) {
	var position []float64
	for i := range j.Array(limit.Nodes) {
		switch {
		case j.PeekKind() == '[':
			if inner := readCoordinates(j); inner != nil {
				elements = append(elements, slices.Concat(inner...))
			}
		case i < 2:
			position = append(position, j.FloatIn(-1e9, 1e9))
		case !j.Null():
			j.Number() // an altitude, or a measure
		}
	}
	switch {
	case position == nil:
		return elements
	case len(position) < 2 || math.Abs(position[0]) > 180 || math.Abs(position[1]) > 90:
		j.Fail("a position must be longitude and then latitude, in degrees")
		return nil
	}
	return [][]geo.Point{{{Lat: position[1], Lon: position[0]}}}
}

// middle returns the mean of the distinct positions. A ring repeats its first, which must count once.
func middle(positions []geo.Point) geo.Point {
	seen := map[geo.Point]bool{}
	var sum geo.Point
	for _, p := range positions {
		p = p.Near(positions[0])
		if !seen[p] {
			seen[p] = true
			sum.Lat += p.Lat
			sum.Lon += p.Lon
		}
	}
	n := float64(len(seen))
	return geo.Point{Lat: sum.Lat / n, Lon: sum.Lon / n}.Wrapped()
}
