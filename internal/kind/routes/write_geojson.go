package routes

import (
	"bufio"
	"time"

	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/write"
)

// writeGeoJSON writes a line for each route, and a point for each stop.
func (a *Answer) writeGeoJSON(w *bufio.Writer) {
	j := write.NewEncoder(w)
	visits := a.visits()
	position := func(p geo.Point) { write.Array(j, []string{degrees(p.Lon), degrees(p.Lat)}, j.Number) }
	line := func(points []geo.Point) { write.Array(j, points, position) }
	feature := func(v int, kind string, coordinates, properties func()) {
		j.Object(func() {
			j.Field("type").Text("Feature")
			j.Field("geometry").Object(func() {
				j.Field("type").Text(kind)
				j.Field("coordinates")
				coordinates()
			})
			j.Field("properties").Object(func() {
				j.Field("van").ID(&a.City.VanIDs, v)
				properties()
			})
		})
	}
	j.Object(func() {
		j.Field("type").Text("FeatureCollection")
		write.Array(j.Field("features"), a.drawn(), func(v int) {
			route := a.Plan.Routes[v]
			if shape := a.shape(v); len(shape) > 1 {
				parts := geo.CutAtAntimeridian(shape)
				kind, coordinates := "LineString", func() { line(parts[0]) }
				if len(parts) > 1 {
					kind, coordinates = "MultiLineString", func() { write.Array(j, parts, line) }
				}
				feature(v, kind, coordinates, func() {
					j.Field("meters").Int(route.Meters)
					j.Field("seconds").Int(route.Seconds)
					j.Field("stroke").Text(colour(v))
				})
			}
			for i, s := range visits[v] {
				feature(v, "Point", func() { position(geo.Of(a.City.Sites[s.Site])) }, func() {
					j.Field("stop").Position(i)
					a.writeVisit(j, s)
				})
			}
		})
	})
}

// writeVisit adds what a driver needs to a stop's fields, as far as that is known.
func (a *Answer) writeVisit(j write.Encoder, s visit) {
	a.writeStop(j, s.Stop)
	if code := a.code(s.Site); code != "" {
		j.Field("code").Text(code)
	}
	if s.expect != city.Unknown {
		j.Field("expect").Int(int64(s.expect))
		j.Field("leave").Int(int64(s.leave))
	}
	if at := a.localTime(s.Arrival); !at.IsZero() {
		j.Field("local_time").Text(at.Format(time.RFC3339))
	}
}
