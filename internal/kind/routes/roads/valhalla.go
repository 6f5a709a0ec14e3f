package roads

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/twpayne/go-polyline"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

type valhallaRequest struct {
	Sources   []valhallaLocation `json:"sources,omitempty"`
	Targets   []valhallaLocation `json:"targets,omitempty"`
	Locations []valhallaLocation `json:"locations,omitempty"`

	Costing    string `json:"costing"`
	Units      string `json:"units"`
	Verbose    bool   `json:"verbose"`
	Directions string `json:"directions_type"`
}

func (q valhallaRequest) encode() []byte {
	q.Costing = "auto"
	q.Units = "kilometers"
	q.Directions = "none"
	body, _ := json.Marshal(q) // coordinates are finite
	return body
}

type valhallaLocation struct {
	Lat    float64 `json:"lat"`
	Lon    float64 `json:"lon"`
	Cutoff int     `json:"search_cutoff"`
}

func valhallaLocations(points []geo.Point) (locations []valhallaLocation) {
	for _, p := range points {
		locations = append(locations, valhallaLocation{p.Lat, p.Lon, maxSnap})
	}
	return locations
}

// valhallaRefusal returns the error that a refusal's body names, or nil.
func valhallaRefusal(body []byte) error {
	var refusal struct {
		Code    int    `json:"error_code"`
		Message string `json:"error"`
	}
	json.Unmarshal(body, &refusal) // any other body has no code
	switch refusal.Code {
	case 0:
		return nil
	case 150: // too many locations
		return errTooLarge
	case 430: // too many iterations in the search for a matrix
		return errTooHard
	case 154, 170, 171, 441, 442: // too far apart, in regions that do not meet, no road near, unreachable, no path
		return errNoWay
	}
	return fmt.Errorf("error %d: %.200q", refusal.Code, refusal.Message)
}

func valhallaTable(ctx context.Context, r *Router, from, to []geo.Point) (tile, error) {
	type table struct {
		Matrix json.RawMessage `json:"sources_to_targets"`
	}
	body := valhallaRequest{Sources: valhallaLocations(from), Targets: valhallaLocations(to)}.encode()
	reply, err := ask[table](ctx, r, "/sources_to_targets", "", body, valhallaRefusal)
	t := valhallaTile(reply.Matrix)
	for _, km := range slices.Concat(t.meters...) {
		if km != nil {
			*km = math.Round(*km * 1000)
		}
	}
	return t, err
}

// valhallaTile decodes a matrix, with its lengths still in kilometers. It takes the short
// form, or the long one that older servers always give. Anything else makes an empty tile.
func valhallaTile(matrix json.RawMessage) tile {
	var short struct{ Distances, Durations [][]*float64 }
	if err := json.Unmarshal(matrix, &short); err == nil {
		return tile{meters: short.Distances, seconds: short.Durations}
	}
	var long [][]struct{ Distance, Time *float64 }
	if err := json.Unmarshal(matrix, &long); err != nil {
		return tile{}
	}
	t := tile{meters: make([][]*float64, len(long)), seconds: make([][]*float64, len(long))}
	for i, row := range long {
		for _, leg := range row {
			t.meters[i] = append(t.meters[i], leg.Distance)
			t.seconds[i] = append(t.seconds[i], leg.Time)
		}
	}
	return t
}

func valhallaRoute(ctx context.Context, r *Router, through []geo.Point) (shape []geo.Point, err error) {
	type route struct {
		Trip struct{ Legs []struct{ Shape string } }
	}
	body := valhallaRequest{Locations: valhallaLocations(through)}.encode()
	reply, err := ask[route](ctx, r, "/route", "", body, valhallaRefusal)
	for _, leg := range reply.Trip.Legs {
		points, _, err := polyline.Codec{Dim: 2, Scale: 1e6}.DecodeCoords([]byte(leg.Shape))
		if err != nil {
			return nil, err
		}
		for _, p := range points {
			shape = append(shape, geo.Point{Lat: p[0], Lon: p[1]})
		}
	}
	return shape, err
}
