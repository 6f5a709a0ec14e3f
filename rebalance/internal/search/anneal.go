package search

import (
	"fmt"
	"math"
	"time"

	"github.com/millrace/millrace/rebalance/internal/model"
)

type Plan struct {
	Routes        [][]Visit
	Value, Meters int64
}

var (
	t0, t1   = Knob("t0", 1), Knob("t1", 0.05)
	w0, w1   = Knob("w0", 20), Knob("w1", 3)
	eta      = Knob("eta", 0.02)
	verbose  = Knob("v", 0) > 0
	wasteP   = Knob("waste", 0)
)

func (s *search) plan() Plan {
	var p Plan
	for _, r := range s.routes {
		p.Routes = append(p.Routes, r.visits(nil))
		p.Value += r.value(&r.tally)
		p.Meters += r.tally.legs[s.Length]
	}
	return p
}

func (s *search) restore(p Plan) {
	for i, r := range s.routes {
		s.rewrite(r, 1, r.last(), p.Routes[i])
	}
}

func Run(m *model.Model, seed uint64, limit time.Duration) Plan {
	start := time.Now()
	s, spare := newSearch(m, seed), newSearch(m, seed)
	s.construct(false)
	s.wastePrice = wasteP
	var best Plan
	record := func() {
		spare.restore(s.plan())
		for _, r := range spare.routes {
			spare.legalise(r)
		}
		if p := spare.plan(); p.Value > best.Value || best.Routes == nil {
			best = p
		}
	}
	var legs, stops, value float64
	totals := func() {
		legs, stops, value = 1, 1, 1
		for _, r := range s.routes {
			legs, stops, value = legs+float64(r.tally.legs[0]), stops+float64(r.tally.stops), value+float64(r.value(&r.tally))
		}
	}
	totals()
	for _, r := range s.routes {
		r.walls[0].price = 0.5 * value / legs
	}
	shown, recorded := 0.0, 0.0
	var tried int64
	for {
		progress := float64(time.Since(start)) / float64(limit)
		if progress >= 1 {
			break
		}
		totals()
		leg := legs / stops
		width := leg * w0 * math.Pow(w1/w0, progress)
		price := 0.0
		for _, r := range s.routes {
			w := &r.walls[0]
			w.price *= math.Exp(eta * max(-1, min(1, float64(r.tally.legs[0]-r.van.Limit[0])/width)))
			price += w.price * float64(r.tally.stops+1) / (stops + float64(len(s.routes)))
		}
		s.heat = price * leg * t0 * math.Pow(t1/t0, progress)
		for _, r := range s.routes {
			w := &r.walls[0]
			w.price = max(w.price, price*0.3)
			w.floor = w.price * 0.5
			w.foot = float64(r.van.Limit[0]) - width
			w.bend = (w.price - w.floor) / width
			s.reprice(r)
		}
		if progress > recorded {
			record()
			recorded += 0.005
		}
		if verbose && progress > shown {
			shown += 0.05
			fmt.Printf("%.2f best %d value %.0f leg %.0f heat %.3f 1/price %.0f tried %dM", progress, best.Value/2, value/2, leg, s.heat, 1/price, tried/1e6)
			for _, r := range s.routes {
				fmt.Printf(" [%d %+d %.0f l%d]", r.tally.stops, r.tally.legs[0]-r.van.Limit[0], 1/r.walls[0].price, r.tally.lost)
			}
			fmt.Println()
		}
		for n := tried + 10000; tried < n; {
			tried += s.sweep()
		}
	}
	if verbose {
		fmt.Println(Stat)
	}
	return best
}
