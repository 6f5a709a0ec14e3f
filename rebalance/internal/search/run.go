package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/millrace/millrace/rebalance/internal/model"
)

// A Plan keeps every rule, and its visits are served in full.
type Plan struct {
	Routes        [][]Visit // of each van
	Value, Meters int64
}

func (p *Plan) beatenBy(value, meters int64) bool {
	return value > p.Value || value == p.Value && meters < p.Meters
}

// Settings steer a run.
type Settings struct {
	Seed    uint64
	Threads int

	// The run is over at the Deadline or after Steps, where those are set. If
	// Steps decide, the result depends on neither time nor Threads.
	Deadline time.Time
	Steps    int64

	Ceiling int64     // no plan has a higher value
	Start   [][]Visit // routes to begin from, or nil; they may break limits
	Report  func(best Plan)
}

// A stage is a part of the annealing schedule.
type stage struct {
	end        float64 // as a share of the run
	rounds     int
	from, to   climate
}

var (
	explore = stage{Knob("cs", 0.8), int(Knob("rounds", 20)), climate{Knob("t0", 1.8), Knob("w0", 70)}, climate{Knob("t1", 0.3), Knob("w1", 5)}}
	refine  = stage{Knob("fs", 0.97), 6, climate{Knob("t2", 0.25), Knob("w2", 8)}, climate{Knob("t3", 0.04), Knob("w3", 2)}}
	polish  = stage{1, 1, climate{Knob("t4", 0.1), 0}, climate{0.02, 0}}
	verbose = Knob("v", 0) > 0
	radiusK = Knob("rad", 0.85)
	sweepsEach = Knob("each", 1500)
	shrink = Knob("shrink", 1)
)

const (
	maxPopulation  = 64
	stepsPerSecond = 250_000 // of one core; only sizes the population
)

// A run anneals a population of searches.
type run struct {
	Settings
	ctx     context.Context
	began   time.Time
	fine    *model.Model
	scale   scale
	members []*search
	done    float64 // the share of the run that is over
	best    Plan
	random  random
}

// Run returns the best plan that it finds before the settings or ctx end it.
func Run(ctx context.Context, m *model.Model, settings Settings) Plan {
	r := &run{Settings: settings, ctx: ctx, fine: m, random: random(settings.Seed), best: Plan{Routes: make([][]Visit, len(m.Vans))}}
	r.Deadline, _ = ctx.Deadline()
	if r.Report == nil { r.Report = func(Plan){} }
	first := r.newSearch(m)
	if r.Start != nil {
		r.offer(first, r.Start)
	}
	if len(m.Sites) == 0 || len(m.Vans) == 0 || m.FindNeighbours(ctx) != nil {
		return r.best
	}
	first.construct(ctx, false)
	r.scale, first.price = first.measure(r.Ceiling)
	r.offer(first, first.routing())

	level, coarse := m, m.Coarsen(ctx, int64(radiusK*r.scale.leg))
	if coarse != nil {
		level = &coarse.Model
	}
	r.began = time.Now()
	r.populate(level, first)
	r.anneal(explore, func(leader *search) {
		if coarse != nil {
			r.offer(first, coarse.Refine(leader.settled()))
		}
	})
	for i, old := range r.members {
		routes := old.settled()
		if coarse != nil {
			routes = coarse.Refine(routes)
		}
		r.members[i] = r.newSearch(m)
		r.members[i].price = old.price
		r.members[i].restore(routes)
	}
	if r.Start != nil {
		r.members[len(r.members)-1].restore(r.best.Routes)
	}
	r.anneal(refine, nil)
	for _, s := range r.members {
		s.restore(r.best.Routes)
	}
	r.anneal(polish, nil)
	return r.best
}

func (r *run) newSearch(m *model.Model) *search {
	s := newSearch(m, r.scale, uint64(r.random.next()))
	s.keepsBest = m == r.fine
	return s
}

// offer makes routes legal, with the help of a spare search, and keeps them if they are the best.
func (r *run) offer(spare *search, routes [][]Visit) {
	spare.restore(routes)
	if plan := spare.legal(); r.best.beatenBy(plan.Value, plan.Meters) {
		r.best = plan
	}
	r.Report(r.best)
}

// fewest returns the size of the population at the end.
func (r *run) fewest() int {
	if r.Steps > 0 {
		return 2
	}
	return r.Threads
}

// populate starts as many searches as can each get enough sweeps.
func (r *run) populate(level *model.Model, first *search) {
	steps := float64(r.Steps)
	if steps == 0 {
		steps = min(time.Until(r.Deadline).Seconds()*float64(r.Threads)*stepsPerSecond, r.enough())
	}
	stops := float64(len(r.fine.Vans))
	for _, route := range r.best.Routes {
		stops += float64(len(route)*len(level.Sites)) / float64(len(r.fine.Sites))
	}
	r.members = make([]*search, max(int(min(steps/stops/sweepsEach, maxPopulation)), r.fewest()))
	for i := range r.members {
		r.members[i] = r.newSearch(level)
		r.members[i].price = first.price
	}
	r.each(func(i int, s *search) { s.construct(r.ctx, i > 0) })
	if verbose { fmt.Println("members", len(r.members), "sites", len(level.Sites), "leg", r.scale.leg) }
}

// enough returns the steps past which a small problem gains nothing.
func (r *run) enough() float64 {
	n := float64(len(r.fine.Sites) + 4)
	return 1500 * n * n
}

// each calls work for every member, on all threads.
func (r *run) each(work func(i int, s *search)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(r.Threads, len(r.members)) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(r.members); i = int(next.Add(1)) - 1 {
				work(i, r.members[i])
			}
		})
	}
	group.Wait()
}

// anneal takes the population through a stage, in rounds. After each, the
// least promising members leave or become copies of the leader.
func (r *run) anneal(st stage, show func(leader *search)) {
	start, size := r.done, float64(len(r.members))
	for round := 0; round < st.rounds && r.ctx.Err() == nil; round++ {
		share, next := float64(round)/float64(st.rounds), float64(round+1)/float64(st.rounds)
		from, to := st.from.between(st.to, share), st.from.between(st.to, next)
		turn := r.turn(start + (st.end-start)*next)
		r.each(func(_ int, s *search) { s.anneal(r.ctx, from, to, turn) })
		for _, s := range r.members {
			if r.best.beatenBy(s.best.Value, s.best.Meters) {
				r.best = s.best
			}
		}
		r.rank()
		if verbose {
			s := r.members[0]
			fmt.Printf("%.2f n %d best %d promise %.1f..%.1f heat %.3f 1/price %.0f steps %dk", r.done, len(r.members), r.best.Value/2, s.outlook/2, r.members[len(r.members)-1].outlook/2, s.heat, 1/s.price, s.steps/1000)
			for _, r := range s.routes {
				if !r.empty() {fmt.Printf(" [%d %+d %.1f]", r.tally.stops, s.use(&r.tally, 0)-min(r.van.Limit[0],1e6), r.walls[0].stiffness)}
			}
			fmt.Println(r.best.Meters)
		}
		keep := int(math.Round(size * math.Pow(float64(r.fewest())/size, min(next*shrink, 1))))
		if keep > r.Threads && r.Steps == 0 {
			keep = min((keep+r.Threads-1)/r.Threads*r.Threads, len(r.members))
		}
		if r.members = r.members[:keep]; keep == r.fewest() {
			for _, s := range r.members[(keep+1)/2:] {
				s.follow(r.members[0])
			}
		}
		if show != nil {
			show(r.members[0])
		}
		r.Report(r.best)
	}
	r.members = r.members[:min(len(r.members), r.fewest())]
	if verbose { fmt.Println(Stat); clear(Stat[:]) }
}

// turn shares the run up to a point among the members.
func (r *run) turn(until float64) (t turn) {
	share, members := until-r.done, len(r.members)
	if r.done = until; r.Steps > 0 {
		t.steps = share * float64(r.Steps) / float64(members)
	} else {
		t.steps = share * r.enough() / float64(members)
	}
	if t.time = math.MaxInt64; !r.Deadline.IsZero() {
		end := r.began.Add(time.Duration(until * float64(r.Deadline.Sub(r.began))))
		t.time = time.Until(end) / time.Duration((members+r.Threads-1)/r.Threads)
	}
	return t
}

// rank puts the most promising members first.
func (r *run) rank() {
	perMeter := 0.0
	for _, s := range r.members {
		perMeter += floorShare * s.price / s.pace[s.Length] / float64(len(r.members))
	}
	for _, s := range r.members {
		s.outlook = s.meanPromise - perMeter*s.meanMeters
	}
	slices.SortStableFunc(r.members, func(a, b *search) int { return cmp.Compare(b.outlook, a.outlook) })
}
