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
	return Visit{Site: site, Amount: amount}
}

// worth returns what serving a visit in full gains r, before the driving.
func (s *search) worth(r *route, v Visit) float64 {
	return float64(v.Size())*max(float64(s.Sites[v.Site].Weight)-r.perVehicle, 0) - r.perStop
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

// A bid is an open site that would fit in after a stop.
type bid struct {
	site [2]int32 // one that gives and one that takes, plus 1
	cost [2]int32
}

// collectBids has each open site bid for a leg beside one of its neighbours.
func (s *search) collectBids() {
	clear(s.bids)
	for site := range int32(len(s.Sites)) {
		if !s.open(site) {
			continue
		}
		d := s.random.next()
		var r *route
		var i int
		for _, hit := range s.Near(site) {
			if q, j := s.find(hit.Place); q != nil {
				if r, i = q, j; d.roll(2) != 0 && d.roll(2) != 0 {
					break
				}
			}
		}
		if r == nil {
			if r, i = s.find(s.stray(site)); r == nil {
				continue
			}
		}
		i -= d.roll(1)
		before, after := &r.stops[i], &r.stops[i+1]
		cost := int32(min(s.gauge.Leg(before.Site, site)+s.gauge.Leg(site, after.Site)-(after.ahead-before.ahead), model.NoWay))
		if b, side := &s.bids[before.Site], model.Side(s.Sites[site].Surplus); b.site[side] == 0 || cost < b.cost[side] {
			b.site[side], b.cost[side] = site+1, cost
		}
	}
}

var noise = Knob("noise", 2)
var forget = Knob("forget", 0)

// choose goes along r, and tries to add, drop and replace visits: each change
// alone, and with the best earlier one whose effect on the load it would undo.
func (s *search) choose(r *route) {
	var partners [2]change // that raise the load, and that lower it
	var scores [2]float64
	try := func(c change, side int) bool {
		d := s.random.next()
		allowed := s.allowed(&d)
		s.kind = 6
		if r.hope > 0 && c.rise < allowed+r.hope && s.attempt(allowed, s.splice(0, c)) {
			partners = [2]change{}
			return true
		}
		s.kind = 7
		if p := partners[1-side]; p.route != nil && p.rise+c.rise < allowed && p.hi < c.lo && (p.visit.Site != c.visit.Site || c.visit.Amount == 0) &&
			s.attempt(allowed, s.splice(0, p), s.splice(1, c)) {
			partners = [2]change{}
			return true
		}
		if score := c.rise - noise*s.allowed(&d); partners[side].route == nil || score < scores[side] {
			partners[side], scores[side] = c, score
		}
		return false
	}
	for i := 0; i < r.last(); i++ {
		if i > 0 && try(s.dropping(r, i), model.Side(-r.stops[i].Amount)) {
			continue
		}
		head, tail := r.profiles[0].heads[i], r.profiles[0].tails[i+1]
		if min(head.Lo, tail.Lo) == r.van.Capacity {
			partners[0].route = nil
		} else if max(head.Hi, tail.Hi) == 0 {
			partners[1].route = nil
		}
		scores[0] += forget*s.heat
		scores[1] += forget*s.heat
		for side, site := range s.bids[r.stops[i].Site].site {
			if site--; site < 0 || !s.open(site) {
				continue
			}
			d := s.random.next()
			if at := i + d.roll(1); at > 0 && at < r.last() && model.Side(r.stops[at].Amount) == side {
				s.kind = 8
				if c, allowed := s.adding(r, at, at+1, site), s.allowed(&d); c.rise < allowed && s.attempt(allowed, s.splice(0, c)) {
					partners = [2]change{}
					break
				}
			}
			if try(s.adding(r, i+1, i+1, site), side) {
				break
			}
		}
	}
}

func (c change) apart(other change) bool { return c.hi < other.lo || other.hi < c.lo }
