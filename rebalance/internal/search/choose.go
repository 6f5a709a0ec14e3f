package search

import "github.com/millrace/millrace/rebalance/internal/model"

// The moves in this file choose which sites are visited.

// A change adds, drops or replaces one visit. Rise is the least that it adds to
// the energy, if the routes lose no vehicles.
type change struct {
	route  *route
	lo, hi int
	visit  Visit // with no amount, if none is added
	rise   float64
}

// open reports whether a site can have another visit.
func (f *fleet) open(site int32) bool {
	return f.spare[site] > 0 && (!f.OneVisit || f.spare[site] == f.Sites[site].Size())
}

// offer returns a visit to an open site, for all that r's van could do there.
func (f *fleet) offer(r *route, site int32) Visit {
	amount := min(f.spare[site], r.van.Capacity)
	if site >= f.Givers {
		amount = -amount
	}
	return Visit{site, amount}
}

// worth returns what serving a visit in full gains r, before the driving.
func (s *search) worth(r *route, v Visit) float64 {
	return float64(v.size())*max(float64(s.Sites[v.Site].Weight)-r.perVehicle, 0) - r.perStop
}

// adding puts a visit to an open site in place of stops lo to hi − 1.
func (s *search) adding(r *route, lo, hi int, site int32) change {
	before, after, v := &r.stops[lo-1], &r.stops[hi], s.offer(r, site)
	detour := s.gauge.Leg(before.Site, site) + s.gauge.Leg(site, after.Site) - (after.ahead - before.ahead)
	c := change{r, lo, hi, v, r.perLeg*float64(detour) - s.worth(r, v)}
	if lo < hi {
		c.rise += s.worth(r, r.stops[lo].Visit)
	}
	return c
}

func (s *search) dropping(r *route, i int) change {
	before, after := &r.stops[i-1], &r.stops[i+1]
	detour := s.gauge.Leg(before.Site, after.Site) - (after.ahead - before.ahead)
	return change{route: r, lo: i, hi: i + 1, rise: r.perLeg*float64(detour) + s.worth(r, r.stops[i].Visit)}
}

func (s *search) splice(slot int, c change) splice {
	if c.visit.Amount == 0 {
		return splice{c.route, c.lo, c.hi, piece{}}
	}
	return splice{c.route, c.lo, c.hi, s.loose(slot, c.visit)}
}

// visit adds a site near stop i: beside it, or in place of its neighbour.
func (s *search) visit(r *route, i int, d dice) {
	site := s.neighbour(r.stops[i].Site, &d)
	if !s.open(site) {
		return
	}
	after := d.flip() && i < r.last() || i == 0
	lo, hi := i, i
	if after {
		lo, hi = i+1, i+1
	}
	if d.flip() {
		if after && hi < r.last() {
			hi++
		} else if !after && lo > 1 {
			lo--
		}
	}
	c := s.adding(r, lo, hi, site)
	surplus := c.visit.Amount
	if lo < hi {
		surplus -= r.stops[lo].Amount
	}
	s.settleChange(c, surplus, &d)
}

// leave drops stop i.
func (s *search) leave(r *route, i int, d dice) {
	if i > 0 && i < r.last() {
		s.settleChange(s.dropping(r, i), -r.stops[i].Amount, &d)
	}
}

var partnerTries = int(Knob("partnerTries", 6))
var partnerSlack = Knob("partnerSlack", 0.5)

// settleChange tries a change alone, and then with the best of a few others
// that would make up for the surplus that it adds to the load.
func (s *search) settleChange(c change, surplus int32, d *dice) {
	r, allowed := c.route, s.allowed(d)
	if c.rise < allowed+r.hope && (surplus == 0 || r.hope > 0 || s.loose1) && s.attempt(allowed, s.splice(0, c)) {
		return
	}
	if surplus == 0 || c.rise >= allowed+r.hope+partnerSlack {
		return
	}
	best, side := change{rise: allowed + r.hope - c.rise}, model.Side(-surplus)
	for range partnerTries {
		d := s.random.next()
		at := c.hi + s.reach(len(r.stops)-c.hi, &d)
		if d.flip() {
			at = c.lo - 1 - s.reach(c.lo, &d)
		}
		if amount := r.stops[at].Amount; amount != 0 && model.Side(amount) != side {
			if other := s.dropping(r, at); other.rise < best.rise && c.apart(other) {
				best = other
			}
		}
		site := s.Near[r.stops[at].Site].BySide[side][rank(&d)]
		if !s.open(site) || site == c.visit.Site && c.visit.Amount != 0 {
			continue
		}
		if d.flip() && at < r.last() || at == 0 {
			at++
		}
		if other := s.adding(r, at, at, site); other.rise < best.rise && c.apart(other) {
			best = other
		}
	}
	if best.route != nil {
		s.attempt(allowed, s.splice(0, c), s.splice(1, best))
	}
}

func (c change) apart(other change) bool { return c.hi < other.lo || other.hi < c.lo }
