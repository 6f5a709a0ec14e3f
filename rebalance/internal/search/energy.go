package search

import "github.com/millrace/millrace/rebalance/internal/model"

// pricing turns a route's tally into its energy, which the search lowers: the
// price of its driving, less the weight that it earns. Limits are soft walls.
type pricing struct {
	walls  [2]wall // on each gauge
	energy float64

	// The energy's slopes. They let most moves be rejected at a glance.
	perLeg, perStop, perVehicle float64
	hope                        float64 // all that serving the lost vehicles could gain
}

// A wall's slope is floor up to foot, and from there rises by bend a unit.
type wall struct {
	floor, foot, bend float64
	stiffness         float64 // at least 1; grows while the route stays past its limit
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
func (t *tally) value(van *model.Van) int64 {
	if t.stops == 0 {
		return 0
	}
	return t.offer - t.waste + van.WeightOfLoad
}

// stuck returns how much of its first load a van has nowhere to leave.
func (t *tally) stuck(van *model.Van) int64 {
	if t.stops == 0 {
		return 0
	}
	return max(int64(van.Load-van.MostAtEnd)-(t.volume-t.net)/2, 0)
}

// stuckPrice is that of a stuck vehicle, in the weights of the heaviest.
const stuckPrice = 4

func (s *search) energy(r *route, t *tally) float64 {
	e := stuckPrice*s.heaviest*float64(t.stuck(r.van)) - float64(t.value(r.van))
	for g := range s.Gauges {
		e += r.walls[g].at(float64(s.use(t, g)))
	}
	return e
}

// reprice brings r's energy and slopes up to date.
func (s *search) reprice(r *route) {
	r.energy = s.energy(r, &r.tally)
	r.perLeg, r.perStop, r.perVehicle = 0, 0, 0
	for g := range s.Gauges {
		slope := r.walls[g].slope(float64(s.use(&r.tally, g)))
		r.perLeg += slope * s.pace[g]
		r.perStop += slope * float64(s.Gauges[g].PerStop)
		r.perVehicle += slope * float64(s.Gauges[g].PerVehicle)
	}
	r.hope = float64(r.tally.waste)
}
