package search

import (
	"math"

	"github.com/millrace/millrace/rebalance/internal/model"
)

// legal cuts the routes down to a plan.
func (s *search) legal() (p Plan) {
	for _, r := range s.routes {
		s.legalise(r)
		p.Value += r.tally.value(r.van)
	}
	p.Routes, p.Meters = s.routing(), s.meters()
	return p
}

// legalise cuts r down until it keeps every rule. A well-chosen cut takes linear
// time, so a long route gets only so many, and then loses stops from its end.
func (s *search) legalise(r *route) {
	const tiny = 1e-12 // makes any vehicle worth any drive
	for cuts := 1_000_000 / len(r.stops); ; cuts-- {
		if cuts > 0 {
			if idle := s.worst(r, tiny, 0); idle > 0 {
				s.rewrite(r, idle, idle+1, nil)
				continue
			}
		}
		s.settle(r)
		blocked := min(r.blocked(), r.last()-1)
		switch {
		case blocked == 0 && s.overrun(r, &r.tally) == 0:
			return
		case cuts <= 0:
			s.rewrite(r, r.last()-1-r.last()/64, r.last(), nil)
		case blocked > 0:
			s.rewrite(r, blocked, blocked+1, nil)
		default:
			s.trim(r)
		}
	}
}

// overrun returns by what share of its limits r is past them, or 0.
func (f *fleet) overrun(r *route, t *tally) (share float64) {
	for g := range f.Gauges {
		if over := f.use(t, g) - r.van.Limit[g]; over > 0 {
			share += float64(over) / float64(r.van.Limit[g]+1)
		}
	}
	return share
}

// blocked returns the first stop of r that there is no way to, or 0.
func (r *route) blocked() int {
	for i := 1; i < len(r.stops) && r.tally.legs[0] >= model.NoWay; i++ {
		if r.stops[i].ahead-r.stops[i-1].ahead == model.NoWay {
			return i
		}
	}
	return 0
}

// trim makes the cut that saves the most for its weight: of a stop, of the end
// of r, or of some vehicles of a stop.
func (s *search) trim(r *route) {
	var best splice
	var left Visit // of a stop that is cut in part
	bestRatio, over := math.Inf(-1), s.overrun(r, &r.tally)
	consider := func(lo, hi int, v Visit) {
		t, cut := r.tally, s.splice(0, change{route: r, lo: lo, hi: hi, visit: v})
		s.add(&t, &cut)
		if !r.van.Trades() { // the vehicles that it unbalances go too
			t.lost = max(t.net-r.tally.net, r.tally.net-t.net)
		}
		if ratio := (over - s.overrun(r, &t)) / float64(r.tally.offer-t.offer+t.lost); ratio > bestRatio {
			best, left, bestRatio = cut, v, ratio
		}
	}
	var excess int64 // half the vehicles whose handling is past the limit; their partners go too
	if perVehicle := s.gauge.PerVehicle; perVehicle > 0 {
		excess = (s.use(&r.tally, 0) - r.van.Limit[0] + 2*perVehicle - 1) / (2 * perVehicle)
	}
	for i := 1; i < r.last(); i++ {
		if v := r.stops[i].Visit; excess > 0 && v.Size() > 1 {
			consider(i, i+1, v.Resized(int32(max(int64(v.Size())-excess, 1))))
		}
		consider(i, i+1, none)
		consider(i, r.last(), none)
	}
	if left == none {
		s.rewrite(r, best.lo, best.hi, nil)
	} else {
		s.rewrite(r, best.lo, best.hi, []Visit{left})
	}
}
