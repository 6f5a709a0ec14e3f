package roads

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/millrace/millrace/internal/kind/routes/geo"
)

// Shape returns the way along the roads through some points. It halves a request that is too large.
func (r *Router) Shape(ctx context.Context, through []geo.Point) (shape []geo.Point, err error) {
	offEarth := func(p geo.Point) bool { return math.Abs(p.Lat) > 90 || math.Abs(p.Lon) > 180 }
	for stops := r.stops; len(through) > 1; {
		stops = min(stops, len(through))
		part, err := r.route(ctx, r, through[:stops])
		if err == errTooLarge && stops > 2 {
			stops = (stops + 1) / 2
			continue
		}
		if err == nil && (len(part) == 0 || slices.ContainsFunc(part, offEarth)) {
			err = errors.New("the reply has no shape")
		}
		if err != nil {
			return nil, r.failed(err)
		}
		shape = append(shape, part...)
		through = through[stops-1:]
	}
	return shape, nil
}

// TimeToDraw estimates how long the present pace makes the shapes of some routes take. It is 0 for a free pace.
func (r *Router) TimeToDraw(routes, stops int) time.Duration {
	return r.Pace().Interval * time.Duration(routes+stops/r.stops)
}
