package geo

import "math"

// Near returns p with whole turns added to its longitude, so that it is within 180° of q's.
// On a flat map, points near one another then stay so across the antimeridian.
func (p Point) Near(q Point) Point {
	if east := p.Lon - q.Lon; math.Abs(east) > 180 {
		p.Lon -= 360 * math.Round(east/360)
	}
	return p
}

// Wrapped returns p with a longitude from −180° to 180°.
func (p Point) Wrapped() Point { return p.Near(Point{}) }

// CutAtAntimeridian splits a line wherever it crosses the antimeridian, as RFC 7946, section 3.1.9
// asks. Each step goes the short way round. A line that only touches the antimeridian stays whole.
func CutAtAntimeridian(line []Point) (parts [][]Point) {
	var part []Point
	for _, p := range line {
		if part == nil {
			part = []Point{p}
			continue
		}
		last := part[len(part)-1]
		next := p.Near(last)
		if math.Abs(next.Lon) <= 180 {
			part = append(part, next)
			continue
		}
		edge := math.Copysign(180, next.Lon)
		crossing := Point{last.Lat + (next.Lat-last.Lat)*(edge-last.Lon)/(next.Lon-last.Lon), edge}
		if last.Lon != edge {
			part = append(part, crossing)
		}
		if len(part) > 1 {
			parts = append(parts, part)
		}
		part = []Point{{crossing.Lat, -edge}, p}
	}
	return append(parts, part)
}
