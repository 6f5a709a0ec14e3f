package search

import (
	"math/bits"
	"os"
	"strconv"

	"github.com/millrace/millrace/rebalance/internal/model"
)

func Knob(name string, x float64) float64 {
	if v := os.Getenv(name); v != "" {
		x, _ = strconv.ParseFloat(v, 64)
	}
	return x
}

var Stat [16][3]int64

// A search anneals one fleet, on one core.
type search struct {
	fleet
	random random
	heat   float64 // the temperature, as an energy
	kind   int
	bids []bid
	units bool
	scale

	price      float64 // of a unit of the first gauge, at a limit
	wastePrice float64 // of each weight offered and not served, beyond its loss
	stuckPrice float64

	steps int64
	over func() bool
	keepsBest bool
	best Plan
	twin *search
	meanPromise, meanMeters, outlook float64

	cuts [2]splice
	drafts [2]draft
	rebuilder
	scraps  [2]route
	buffers [2][]Visit

	// audit, if set, is told what each move that is made had predicted.
	audit func(r *route, predicted tally, energy float64)
}

func newSearch(m *model.Model, k scale, seed uint64) *search {
	s := &search{fleet: newFleet(m), random: random(seed), scale: k, stuckPrice: 4*k.heaviest}
	s.queued = make([]bool, m.Places)
	s.units = true
	for _, x := range m.Sites { s.units = s.units && x.Size() == 1 }
	s.bids = make([]bid, m.Places)
	s.random = random(s.random.next())
	for i := range s.scraps {
		s.scraps[i] = route{stops: make([]stop, 2), second: make([]legs, 2)}
	}
	return s
}

// allowed draws how far a move may raise the energy.
func (s *search) allowed(d *dice) float64 { return s.heat * exponential[d.roll(8)] }

// stray draws a site that may be far from a place, by way of the sites' numbering.
func (s *search) stray(place int32) int32 {
	d, n := s.random.next(), len(s.Sites)
	site, offset := 0, s.reach(n, &d)
	if hits := s.Near(place); len(hits) > 0 {
		site = int(hits[d.roll(8)*len(hits)>>8].Place)
	}
	if d.flip() {
		offset = n - offset
	}
	if site += offset; site >= n {
		site -= n
	}
	return int32(site)
}

// reach draws a number from 0 to n − 1, each order of magnitude about as often.
func (s *search) reach(n int, d *dice) int {
	return d.roll(20) * n >> (20 + d.roll(6)*bits.Len(uint(n>>2))>>6)
}

var choosings = int(Knob("ch", 1))
var rebuilds = Knob("rr", 0.2)
var rebuildsFine = Knob("rrf", 0.05)
var reorders = int(Knob("ro", 1))

// sweep tries moves at each stop, and returns at how many.
func (s *search) sweep() {
	var tried int64
	for _, r := range s.routes {
		for range reorders {
		for i := 0; i < r.last(); i++ {
			if d := s.random.next(); d.flip() {
				s.reorder(r, i, 1, d)
			} else {
				s.reorder(r, i+1, -1, d)
			}
		}
		}
		s.retask(r)
		tried += int64(len(r.stops))
	}
	for range choosings {
	s.collectBids()
	for _, r := range s.routes {
		s.choose(r)
	}
	}
	share := rebuilds
	if s.keepsBest { share = rebuildsFine }
	for range int(float64(tried)*share+0.99) {
		s.rebuild()
	}
	s.reoffer()
	s.steps += tried
}
