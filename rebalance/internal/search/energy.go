package search

// pricing turns a route's tally into its energy, which the search lowers. The
// unit is a vehicle's weight.
//
// A limit is a soft wall. Each gauge has a price, which is steered so that the
// route just uses up its limit. Near the limit the price rises with use, which
// holds the route there between two steerings.
type pricing struct {
	walls  [2]wall
	energy float64

	// These follow from the energy's convexity, and let most moves be rejected
	// at a glance.
	perLeg, perStop, perVehicle float64 // the slopes
	hope                        float64 // all that serving the lost vehicles could gain
}

// A wall's slope is floor up to foot, and from there rises by bend a unit.
type wall struct {
	price             float64 // what is steered: the rise from the foot to the limit
	floor, foot, bend float64
}

func (w *wall) at(use float64) float64 {
	past := max(use-w.foot, 0)
	return w.floor*use + w.bend/2*past*past
}

func (w *wall) slope(use float64) float64 { return w.floor + w.bend*max(use-w.foot, 0) }

// use returns how much of a gauge a route takes.
func (f *fleet) use(t *tally, gauge int) int64 {
	g := &f.Gauges[gauge]
	return t.legs[gauge] + g.PerStop*t.stops + g.PerVehicle*(t.volume-t.lost)
}

// value returns the weight that a route earns.
func (r *route) value(t *tally) int64 {
	if t.stops == 0 {
		return 0
	}
	return t.offer - t.waste + r.van.WeightOfLoad
}

func (s *search) energy(r *route, t *tally) float64 {
	e := s.wastePrice*float64(t.waste) + s.stopPrice*float64(t.stops) - float64(r.value(t))
	for g := range s.Gauges {
		e += r.walls[g].at(float64(s.use(t, g)))
	}
	return e
}

// reprice brings r's energy and slopes up to date.
func (s *search) reprice(r *route) {
	r.energy = s.energy(r, &r.tally)
	slope := r.walls[0].slope(float64(s.use(&r.tally, 0)))
	r.perLeg, r.perStop, r.perVehicle = slope, slope*float64(s.gauge.PerStop)+s.stopPrice, slope*float64(s.gauge.PerVehicle)
	if len(s.Gauges) > 1 {
		r.perLeg += r.walls[1].slope(float64(s.use(&r.tally, 1))) * s.pace
	}
	r.hope = (1 + s.wastePrice) * float64(r.tally.waste)
}
