package search

import (
	"context"
	"time"
)

// A turn is how long a search may run: until either part is used up.
type turn struct {
	steps float64
	time  time.Duration
}

// anneal sweeps for one turn, while the climate goes from one to the other.
func (s *search) anneal(ctx context.Context, from, to climate, t turn) {
	began, first := time.Now(), s.steps
	share := func() float64 {
		if ctx.Err() != nil || time.Since(began) >= t.time {
			return 1
		}
		return float64(s.steps-first) / t.steps
	}
	s.over = func() bool { return share() >= 1 }
	s.steer(from)
	s.meanPromise, s.meanMeters = s.promise(0), float64(s.meters())
	for sweeps := 1.0; !s.over(); sweeps++ {
		s.sweep()
		s.steer(from.between(to, min(max(share(), s.clock(began, t)), 1)))
		recent := 2 / (sweeps + 1) // later sweeps count for more
		s.meanPromise += recent * (s.promise(0) - s.meanPromise)
		s.meanMeters += recent * (float64(s.meters()) - s.meanMeters)
		s.record(false)
	}
	s.record(true)
}

func (s *search) clock(began time.Time, t turn) float64 {
	if t.time > 1000*time.Hour { return 0 }
	return float64(time.Since(began)) / float64(t.time)
}

func (f *fleet) meters() (sum int64) {
	for _, r := range f.routes {
		sum += r.tally.legs[f.Length]
	}
	return sum
}

// record keeps the routes, made legal, if they are the best so far. Unless
// forced, it looks only at routes that need little or no cutting.
func (s *search) record(force bool) {
	if !s.keepsBest {
		return
	}
	value, past := int64(0), 0
	for _, r := range s.routes {
		if value += r.tally.value(r.van); s.overrun(r, &r.tally) > 0 {
			past++
		}
	}
	if !force && (!s.best.beatenBy(value-int64(past), s.meters()) || past > 0 && s.random.below(8) > 0) {
		return
	}
	spare := s.spare2()
	spare.restore(s.routing())
	if plan := spare.legal(); s.best.beatenBy(plan.Value, plan.Meters) {
		s.best = plan
	}
}

func (s *search) spare2() *search {
	if s.twin == nil {
		s.twin = newSearch(s.Model, s.scale, 0)
	}
	return s.twin
}

// routing returns a copy of the visits of each route.
func (f *fleet) routing() [][]Visit {
	routes := make([][]Visit, len(f.routes))
	for i, r := range f.routes {
		routes[i] = r.visits(make([]Visit, 0, r.tally.stops))
	}
	return routes
}

func (f *fleet) restore(routes [][]Visit) {
	for i, r := range f.routes {
		f.rewrite(r, 1, r.last(), routes[i])
	}
}

// settled returns the routes as the vans would serve them.
func (s *search) settled() [][]Visit {
	for _, r := range s.routes {
		s.settle(r)
	}
	return s.routing()
}

// legal cuts the routes down to a plan.
func (s *search) legal() (p Plan) {
	for _, r := range s.routes {
		s.legalise(r)
		p.Value += r.tally.value(r.van)
	}
	p.Routes, p.Meters = s.routing(), s.meters()
	return p
}

// follow makes s a copy of another search, with its own luck.
func (s *search) follow(leader *search) {
	s.restore(leader.routing())
	s.price, s.wastePrice = leader.price, leader.wastePrice
	for i, r := range s.routes {
		r.walls = leader.routes[i].walls
	}
}
