package search

// The moves in this file keep every visit, and change their order or their van.
// Each draws a site near stop i of r, and makes its visit the next or the
// previous stop.

// length draws how many stops a string has: mostly few, at times dozens.
func length(d *dice) int { return int(lengths[d.roll(5)]) }

var lengths = [32]uint8{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6, 7, 8, 10, 13, 17, 24}

// stringAt returns up to n stops that start or end with a visit, turned so that
// the visit is first or, if it should not lead, last.
func stringAt(b location, n int, onwards, leads bool) piece {
	if onwards {
		return piece{b.route, b.at, min(b.at+n, b.route.last()), !leads}
	}
	return piece{b.route, max(b.at+1-n, 1), b.at + 1, leads}
}

// relocate moves a string of stops.
func (s *search) relocate(r *route, i int, d dice) {
	b := s.where[s.neighbour(r.stops[i].Site, &d)]
	if b.route == nil {
		return
	}
	after := d.flip() && i < r.last() || i == 0
	s.carry(r, i, after, stringAt(b, length(&d), d.flip(), after), &d)
}

// carry tries to move a piece to just after stop i, or just before it.
func (s *search) carry(r *route, i int, after bool, p piece, d *dice) {
	if after {
		i++
	}
	q := p.route
	if q == r && p.lo <= i && i <= p.hi {
		return
	}
	allowed := s.allowed(d)
	rise := r.perLeg*float64(s.detour(r, i, i, p)) + q.perLeg*float64(s.detour(q, p.lo, p.hi, piece{}))
	if rise < allowed+hope(r, q) {
		s.attempt(allowed, splice{r, i, i, p}, splice{q, p.lo, p.hi, piece{}})
	}
}

// bridge moves a string of any length into a leg, where both its ends are near.
func (s *search) bridge(r *route, i int, d dice) {
	if i == r.last() {
		return
	}
	b, c := s.where[s.neighbour(r.stops[i].Site, &d)], s.where[s.neighbour(r.stops[i+1].Site, &d)]
	if b.route != nil && b.route == c.route {
		s.carry(r, i, true, piece{b.route, min(b.at, c.at), max(b.at, c.at) + 1, c.at < b.at}, &d)
	}
}

// swap exchanges two strings of stops.
func (s *search) swap(r *route, i int, d dice) {
	b := s.where[s.neighbour(r.stops[i].Site, &d)]
	if b.route == nil {
		return
	}
	after, n := d.flip(), length(&d)
	theirs := stringAt(b, n, d.flip(), after)
	if d.flip() {
		n = length(&d)
	}
	ours := piece{r, max(i-n, 1), i, d.flip()}
	if after {
		ours.lo, ours.hi = i+1, min(i+1+n, r.last())
	}
	if ours.lo < ours.hi {
		s.exchange(ours, theirs, s.allowed(&d))
	}
}

// exchange tries to put each piece in the other's place.
func (s *search) exchange(ours, theirs piece, allowed float64) bool {
	r, q := ours.route, theirs.route
	rise := r.perLeg*float64(s.detour(r, ours.lo, ours.hi, theirs)) + q.perLeg*float64(s.detour(q, theirs.lo, theirs.hi, ours))
	if r != q { // the prices of two routes are not comparable over long pieces
		rise = min(r.perLeg, q.perLeg) * float64(s.detour(r, ours.lo, ours.hi, theirs)+s.detour(q, theirs.lo, theirs.hi, ours))
	}
	return rise < allowed+hope(r, q) && s.attempt(allowed, splice{r, ours.lo, ours.hi, theirs}, splice{q, theirs.lo, theirs.hi, ours})
}

// reconnect cuts two legs. Within a route it reverses the stops between them.
// Between routes it exchanges the tails, or the heads, or a head and a tail.
func (s *search) reconnect(r *route, i int, d dice) {
	b := s.where[s.neighbour(r.stops[i].Site, &d)]
	q, j, after := b.route, b.at, d.flip() && i < r.last() || i == 0
	if q == nil {
		return
	}
	allowed := s.allowed(&d)
	if q == r {
		p := piece{r, min(i, j), max(i, j), true}
		if after {
			p.lo, p.hi = p.lo+1, p.hi+1
		}
		if p.hi-p.lo > 1 && r.perLeg*float64(s.detour(r, p.lo, p.hi, p)) < allowed+r.hope {
			s.attempt(allowed, splice{r, p.lo, p.hi, p})
		}
		return
	}
	theirs := stringAt(b, len(q.stops), d.flip(), after)
	ours := piece{r, 1, i, theirs.reversed}
	if after {
		ours.lo, ours.hi = i+1, r.last()
	}
	s.exchange(ours, theirs, allowed)
}

// cross exchanges two strings of any length, where both pairs of ends are near.
// If the first pair is promising, it looks at several for the second.
func (s *search) cross(r *route, i int, d dice) {
	b := s.where[s.neighbour(r.stops[i].Site, &d)]
	q, j, onwards := b.route, b.at, d.flip()
	if q == nil || i >= r.last()-1 || q == r && max(i-j, j-i) < 2 {
		return
	}
	allowed := s.allowed(&d)
	ours, theirs := r.stops[i:i+2], q.stops[j-1:j+2]
	rise := s.gauge.Leg(ours[0].Site, theirs[1].Site) - (ours[1].ahead - ours[0].ahead)
	if onwards {
		rise += s.gauge.Leg(theirs[0].Site, ours[1].Site) - (theirs[1].ahead - theirs[0].ahead)
	} else {
		rise += s.gauge.Leg(ours[1].Site, theirs[2].Site) - (theirs[2].ahead - theirs[1].ahead)
	}
	if r.perLeg*float64(rise) >= allowed/2 {
		return
	}
	for range crossTries {
		d = s.random.next()
		end := i + 2 + s.reach(r.last()-i-1, &d)
		c := s.where[s.neighbour(r.stops[end].Site, &d)]
		if c.route != q || c.at < j == onwards {
			continue
		}
		if s.exchange(piece{r, i + 1, end, !onwards}, piece{q, min(j, c.at), max(j, c.at) + 1, !onwards}, allowed) {
			return
		}
	}
}

var crossTries = int(Knob("crossTries", 12))

// hope returns the most that two routes, perhaps the same, can gain in value
// from the visits that they have.
func hope(r, q *route) float64 {
	if r == q {
		return r.hope
	}
	return r.hope + q.hope
}
