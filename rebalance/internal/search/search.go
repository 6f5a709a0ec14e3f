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
	loose1 bool

	wastePrice float64 // of each weight offered and not served, beyond its loss
	stopPrice  float64
	pace       float64 // units of the second gauge to one of the first
	base       float64 // the price of a meter, limits aside

	scraps  [2]route
	buffers [2][]Visit

	// audit, if set, is told what each move that is made had predicted.
	audit func(r *route, predicted tally, energy float64)
}

func newSearch(m *model.Model, seed uint64) *search {
	s := &search{fleet: newFleet(m), random: random(seed)}
	s.random = random(s.random.next())
	for i := range s.scraps {
		s.scraps[i] = route{stops: make([]stop, 2), sums: make([]sums, 2)}
	}
	return s
}

// allowed draws how far a move may raise the energy.
func (s *search) allowed(d *dice) float64 { return s.heat * exponential[d.roll(8)] }

// rank draws a place in a list of neighbours, more often a near one.
func rank(d *dice) int { return min(d.roll(4), d.roll(4)) }

// neighbour draws a site near a place. At times it strays farther, by way of
// the sites' numbering, so that clumps do not hide all else.
func (s *search) neighbour(place int32, d *dice) int32 {
	lists := &s.Near[place]
	if kind := d.roll(4); kind > 2 {
		return lists.Any[rank(d)]
	} else if kind > 0 {
		return lists.BySide[kind-1][rank(d)]
	}
	return s.stray(lists)
}

func (s *search) stray(lists *model.Neighbours) int32 {
	d, n := s.random.next(), len(s.Sites)
	site, offset := int(lists.BySide[d.roll(1)][rank(&d)]), s.reach(n, &d)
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

var shares = [...]int{int(Knob("wRel", 3)), int(Knob("wBridge", 1)), int(Knob("wSwap", 2)), int(Knob("wRec", 2)), int(Knob("wCross", 1)), int(Knob("wVisit", 2)), int(Knob("wLeave", 1))}
var moves = [...]func(*search, *route, int, dice){(*search).relocate, (*search).bridge, (*search).swap, (*search).reconnect, (*search).cross, (*search).visit, (*search).leave}

// sweep tries each kind of move at each stop, and returns how many it tried.
func (s *search) sweep() (tried int64) {
	for _, r := range s.routes {
		for kind, move := range moves {
			s.kind = kind
			for range shares[kind] {
				for i := 0; i < len(r.stops); i++ {
					move(s, r, i, s.random.next())
				}
				tried += int64(len(r.stops))
				Stat[kind][0] += int64(len(r.stops))
			}
		}
	}
	return tried
}
