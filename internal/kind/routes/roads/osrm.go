package roads

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

// OSRM's table service can give a short drive a negative length or time; a distance of −86.8 m has
// been reported. Down to these values, that counts as 0.
const (
	LeastMeters  = -100
	LeastSeconds = -30
)

// osrmPath puts longitude first. Two hundred points take under 5 kB.
func osrmPath(service string, points []geo.Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = fmt.Sprintf("%.6f,%.6f", p.Lon, p.Lat)
	}
	return "/" + service + "/v1/driving/" + strings.Join(pairs, ";")
}

func osrmIndices(first, n int) string {
	indices := make([]string, n)
	for i := range indices {
		indices[i] = strconv.Itoa(first + i)
	}
	return strings.Join(indices, "%3B")
}

// osrmRefusal returns the error that a refusal's body names, or nil.
func osrmRefusal(body []byte) error {
	var refusal struct{ Code, Message string }
	json.Unmarshal(body, &refusal) // any other body has no code
	switch refusal.Code {
	case "":
		return nil
	case "TooBig":
		return errTooLarge
	case "NoSegment", "NoTable", "NoRoute", "DistanceExceeded":
		return errNoWay
	}
	return fmt.Errorf("%.40q: %.200q", refusal.Code, refusal.Message)
}

func osrmTable(ctx context.Context, r *Router, from, to []geo.Point) (tile, error) {
	type waypoint struct{ Distance float64 } // from the point to its road
	type table struct {
		Distances, Durations  [][]*float64
		Sources, Destinations []waypoint
	}
	query := "annotations=duration,distance&sources=" + osrmIndices(0, len(from)) +
		"&destinations=" + osrmIndices(len(from), len(to))
	reply, err := ask[table](ctx, r, osrmPath("table", slices.Concat(from, to)), query, nil, osrmRefusal)
	t := tile{meters: reply.Distances, seconds: reply.Durations}
	noteFar := func(points []geo.Point, waypoints []waypoint) {
		for i, w := range waypoints[:min(len(waypoints), len(points))] {
			if w.Distance > maxSnap {
				t.far = append(t.far, points[i])
			}
		}
	}
	noteFar(from, reply.Sources)
	noteFar(to, reply.Destinations)
	if t.far != nil {
		return t, errNoWay
	}
	return t, err
}

func osrmRoute(ctx context.Context, r *Router, through []geo.Point) (shape []geo.Point, err error) {
	type routes struct {
		Routes []struct {
			Geometry struct{ Coordinates [][2]float64 }
		}
	}
	const query = "overview=full&geometries=geojson&continue_straight=false"
	reply, err := ask[routes](ctx, r, osrmPath("route", through), query, nil, osrmRefusal)
	if len(reply.Routes) > 0 {
		for _, p := range reply.Routes[0].Geometry.Coordinates {
			shape = append(shape, geo.Point{Lat: p[1], Lon: p[0]})
		}
	}
	return shape, err
}
