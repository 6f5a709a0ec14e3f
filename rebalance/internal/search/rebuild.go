package search

import (
	"math"
	"slices"

	"github.com/millrace/millrace/rebalance/internal/load"
	"github.com/millrace/millrace/rebalance/internal/model"
)

func init() { model.Inner, model.Spread = Knob("inner", 0.8), Knob("spread", 1) }

var (
	maxString = int(Knob("ms", 5))
	maxStrings = int(Knob("mn", 3))
	extraOpen = int(Knob("xo", 4))
	faithLo, faithHi = Knob("f0", 0.8), Knob("f1", 1.2)
	faithCap = Knob("fc", 4)
	nearTries = int(Knob("nt", 10))
	rrHeat = Knob("rh", 1.5)
	openSeed = int(Knob("os", 35))
	holdPct = int(Knob("hold", 50))
	scanFrom = int32(Knob("scan", 10))
)

// A rebuilder holds the state of one ruin and rebuilding.
type rebuilder struct {
	saved  []saved // the routes changed so far
	queue  []int32 // sites that may get a visit
	opening opening
	forced int32
	queued []bool
	seams  []int32 // the sites before the strings removed
}

type saved struct {
	route  *route
	visits []Visit
	energy float64
}

// edit is rewrite, for a change that may be undone.
func (s *search) edit(r *route, lo, hi int, visits ...Visit) {
	if !s.edited(r) {
		s.saved = slices.Grow(s.saved, 1)[:len(s.saved)+1]
		old := &s.saved[len(s.saved)-1]
		*old = saved{r, r.visits(old.visits[:0]), r.energy}
	}
	s.rewrite(r, lo, hi, visits)
	s.reprice(r)
}

func (s *search) edited(r *route) bool {
	for i := range s.saved {
		if s.saved[i].route == r {
			return true
		}
	}
	return false
}

func (s *search) undo() {
	for _, old := range s.saved {
		r, visits := old.route, old.visits
		lo, hi := 1, r.last()
		for len(visits) > 0 && lo < hi && r.stops[lo].Visit == visits[0] {
			lo, visits = lo+1, visits[1:]
		}
		for len(visits) > 0 && lo < hi && r.stops[hi-1].Visit == visits[len(visits)-1] {
			hi, visits = hi-1, visits[:len(visits)-1]
		}
		s.rewrite(r, lo, hi, visits)
		s.reprice(r)
	}
}

// rebuild removes a few strings of stops that lie close together, puts them and
// other sites back greedily, and keeps the result if it is good enough.
func (s *search) rebuild() {
	s.saved, s.queue, s.seams = s.saved[:0], s.queue[:0], s.seams[:0]
	s.ruin()
	s.recreate()
	Stat[10][1]++
	rise := 0.0
	for _, old := range s.saved {
		s.prune(old.route)
		rise += old.route.energy - old.energy
	}
	if d := s.random.next(); rise >= rrHeat*s.allowed(&d) {
		s.undo()
	} else if math.Abs(rise) > 1e-9 {
		Stat[10][2]++
	}
}

func (s *search) enqueue(site int32) {
	if !s.queued[site] && s.open(site) {
		s.queue, s.queued[site] = append(s.queue, site), true
	}
}

var forcePct, widePct, longPct, otherPct = int(Knob("force", 80)), int(Knob("wide", 30)), int(Knob("long", 3)), int(Knob("other", 100))

func (s *search) ruin() {
	strings, open := 1+s.random.below(maxStrings), s.random.below(2*extraOpen+1)
	r := s.routes[s.random.below(len(s.routes))]
	centre := int32(s.random.below(len(s.Sites)))
	s.forced = -1
	if q, i := s.find(centre); !r.empty() && s.random.below(100) >= openSeed {
		i := 1 + s.random.below(r.last()-1)
		centre = r.stops[i].Site
		s.remove(r, i)
		strings--
	} else if s.seams = append(s.seams, ^r.index); q != nil {
		s.remove(q, i)
		strings--
	} else {
		for range 8 {
			if !s.open(centre) {
				centre = int32(s.random.below(len(s.Sites)))
			}
		}
	}
	if s.enqueue(centre); len(s.saved) == 0 {
		if s.random.below(100) < forcePct {
			s.forced = centre
		}
		if s.random.below(100) < widePct {
			open = 24
		}
		strings--
	}
	if q, j := s.find(centre); q != nil && strings > 0 {
		s.remove(q, j)
		strings--
	}
	var wanted [2]bool
	if s.random.below(100) < otherPct {
		wanted = [2]bool{true, true}
	}
	for _, hit := range s.Near(centre) {
		side := model.Side(s.Sites[hit.Place].Surplus)
		if q, j := s.find(hit.Place); q != nil && strings > 0 && s.random.below(2) == 0 {
			s.remove(q, j)
			strings--
		} else if !s.queued[hit.Place] && s.open(hit.Place) && (open > 0 || wanted[side]) {
			s.enqueue(hit.Place)
			open, wanted[side] = open-1, false
		}
	}
}

// remove takes out a string that has stop i.
func (s *search) remove(r *route, i int) {
	n := 1 + s.random.below(maxString)
	if s.random.below(100) < longPct {
		n *= 3
	}
	lo := max(i-s.random.below(n), 1)
	hi := min(lo+n, r.last())
	removed := piece{route: r, lo: lo, hi: hi}.appendTo(s.buffers[0][:0])
	s.edit(r, lo, hi)
	for _, v := range removed {
		s.enqueue(v.Site)
	}
	if s.buffers[0] = removed; lo == 1 {
		s.seams = append(s.seams, ^r.index)
	} else {
		s.seams = append(s.seams, r.stops[lo-1].Site)
	}
}

func (s *search) recreate() {
	queue := s.queue
	for i := range queue {
		j := s.random.below(i + 1)
		queue[i], queue[j] = queue[j], queue[i]
		s.queued[queue[j]] = false
	}
	faith := faithLo + (faithHi-faithLo)*s.random.fraction()
	hold := s.OneVisit || s.random.below(100) < holdPct
	if s.forced >= 0 && s.open(s.forced) {
		s.insert(s.forced, faith, true, math.Inf(-1))
	}
	for _, site := range queue {
		for s.open(site) && s.insert(site, faith, hold, 0) {
		}
	}
	for _, site := range queue {
		for s.open(site) && s.insert(site, 0, s.OneVisit, 0) {
		}
	}
}

// wasteWith returns what r would lose with v in place of stops lo to hi − 1.
func (s *search) wasteWith(r *route, lo, hi int, v Visit) (lost, waste int64) {
	for layer := range r.profiles {
		p := &r.profiles[layer]
		head := p.heads[lo-1]
		if layer == 0 || v.Amount == 0 || s.counts(v, layer) {
			head = head.Then(v.Amount, r.van.Capacity)
		} else {
			head = head.Perhaps(v.Amount, r.van.Capacity)
		}
		loss := load.Join(head, p.tails[hi])
		if waste += s.Layers[layer] * loss; layer == 0 {
			lost = loss
		}
	}
	return lost, waste
}

// An opening is the best place found so far for a visit to a site.
type opening struct {
	site  int32
	faith float64 // what a vehicle counts for that the van cannot yet serve
	route *route
	at    int
	gain  float64
	used  int32 // how many vehicles the van could serve there
}

// consider looks for a better opening before each of stops lo to hi − 1.
func (s *search) consider(r *route, lo, hi int) {
	best := &s.opening
	site, v := best.site, s.offer(r, best.site)
	size, offer := int64(v.Size()), s.weight(v)
	most := offer + min(r.tally.waste, size*int64(s.heaviest))
	trades := r.van.MostAtEnd > 0 || r.van.MostAtStart > 0
	if len(s.Layers) == 1 && !trades {
		most = 2 * min(offer, r.tally.waste)
	}
	hope := float64(most) + best.faith*min(float64(size), faithCap)
	if hope <= best.gain {
		return
	}
	for i := lo; i < hi; i++ {
		before, after := &r.stops[i-1], &r.stops[i]
		cost := r.perLeg * float64(s.gauge.Leg(before.Site, site)+s.gauge.Leg(site, after.Site)-(after.ahead-before.ahead))
		if hope-cost <= best.gain {
			continue
		}
		if before.Site != site && after.Site != site {
			cost += r.perStop
		}
		lost, waste := s.wasteWith(r, i, i, v)
		handled := size - lost + r.tally.lost
		used := (handled + 1) / 2
		if trades && lost <= r.tally.lost {
			used = size
		} else if trades {
			used = handled
		}
		gain := float64(offer-waste+r.tally.waste) - r.perVehicle*float64(handled) + best.faith*min(float64(size-used), faithCap) - cost
		if gain > best.gain && s.random.next()&31 != 0 {
			best.route, best.at, best.gain, best.used = r, i, gain, int32(used)
		}
	}
}

// insert visits a site where that gains the most, if it gains at all. Vehicles
// that the van cannot yet serve count for faith times their weight.
func (s *search) insert(site int32, faith float64, hold bool, least float64) bool {
	best := &s.opening
	*best = opening{site: site, faith: faith * float64(s.Sites[site].Weight), gain: least}
	consider := func(r *route, i int) { s.consider(r, i, i+1) }
	tries := nearTries
	if r, i := s.find(site); r != nil {
		consider(r, i)
	}
	for _, hit := range s.Near(site) {
		if r, i := s.find(hit.Place); r != nil {
			s.consider(r, i, i+2)
			if tries--; tries == 0 {
				break
			}
		}
	}
	if s.spare[site] > scanFrom || tries == nearTries {
		for _, old := range s.saved {
			s.consider(old.route, 1, len(old.route.stops))
		}
		if len(s.saved) == 0 {
			r := s.routes[s.random.below(len(s.routes))]
			s.consider(r, 1, len(r.stops))
		}
	}
	for _, seam := range s.seams {
		if seam < 0 {
			consider(s.routes[^seam], 1)
		} else if r, i := s.find(seam); r != nil {
			consider(r, i+1)
		}
	}
	r, lo, hi := best.route, best.at, best.at
	if r == nil {
		return false
	}
	v := s.offer(r, site)
	if !hold && best.used > 0 {
		v.Amount = min(v.Size(), best.used) * (v.Amount>>31 | 1)
	}
	if r.stops[lo-1].Site == site {
		lo--
	} else if r.stops[hi].Site == site {
		hi++
	}
	if lo < hi {
		if r.stops[lo].Size() >= r.van.Capacity {
			return false
		}
		v.Amount = max(min(v.Amount+r.stops[lo].Amount, r.van.Capacity), -r.van.Capacity)
	}
	s.edit(r, lo, hi, v)
	return best.used > 0
}

// prune drops the visits of r that are not worth their detour, worst first.
func (s *search) prune(r *route) {
	for i := s.worst(r); i > 0; i = s.worst(r) {
		s.edit(r, i, i+1)
	}
}

// worst returns the stop of r whose removal gains the most, or 0.
func (s *search) worst(r *route) (worst int) {
	most := 0.0
	for i := 1; i < r.last() && r.tally.lost > 0; i++ {
		before, after := &r.stops[i-1], &r.stops[i+1]
		waste := load.Join(r.profiles[0].heads[i-1], r.profiles[0].tails[i+1]) * s.Layers[0]
		for layer := 1; layer < len(r.profiles); layer++ {
			waste += load.Join(r.profiles[layer].heads[i-1], r.profiles[layer].tails[i+1]) * s.Layers[layer]
		}
		cost := float64(r.stops[i].offer - before.offer + waste - r.tally.waste)
		if r.perLeg*float64(after.ahead-before.ahead)+r.perStop-cost <= most {
			continue
		}
		if gain := r.perLeg*float64(after.ahead-before.ahead-s.gauge.Leg(before.Site, after.Site)) + r.perStop - cost; gain > most {
			worst, most = i, gain
		}
	}
	return worst
}
