package search

import (
	"context"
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

	// If Steps is positive, the run is paced by that much work, and its result
	// depends on neither time nor Threads. If not, it needs a deadline.
	Steps int64

	Ceiling int64           // no plan has a higher value
	Start   [][]Visit       // routes to begin from, or nil; they may break limits
	Report  func(best Plan) // if set, is told of each better plan
}

// A stage is a part of the annealing schedule.
type stage struct {
	end      float64 // as a share of the run
	rounds   int
	from, to climate
	rebuilds float64 // for each stop in a sweep
}

var (
	explore = stage{end: 0.8, rounds: 20, from: climate{1.8, 70}, to: climate{0.3, 5}, rebuilds: 0.2}
	refine  = stage{end: 0.97, rounds: 6, from: climate{0.25, 8}, to: climate{0.04, 2}, rebuilds: 0.05}
	polish  = stage{end: 1, rounds: 1, from: climate{0.1, 0}, to: climate{0.02, 0}, rebuilds: 0.05}
)

// clumpRadius is in typical legs.
const clumpRadius = 0.85

// A run anneals a population of searches.
type run struct {
	Settings
	ctx             context.Context
	began, deadline time.Time
	done            float64 // the share of the run that is over
	random          random

	fine    *model.Model
	coarse  *model.Coarse // while the members are on it
	scale   scale
	members []*member
	cutter  *search // cuts routes of the fine model down to plans
	best    Plan
}

// Run returns the best plan that it finds before the settings or ctx end it.
func Run(ctx context.Context, m *model.Model, settings Settings) Plan {
	r := &run{Settings: settings, ctx: ctx, fine: m, random: random(settings.Seed), best: Plan{Routes: make([][]Visit, len(m.Vans))}}
	if len(m.Sites) == 0 || len(m.Vans) == 0 {
		return r.best
	}
	r.cutter = newSearch(m, scale{}, r.random.next())
	if r.Start != nil {
		r.offer(r.Start)
	}
	if m.FindNeighbours(ctx) != nil {
		return r.best
	}
	r.cutter.restore(make([][]Visit, len(m.Vans)))
	r.cutter.construct(ctx, false)
	var price float64
	r.scale, price = r.cutter.measure(r.Ceiling)
	r.offer(r.cutter.routing())
	r.coarse = m.Coarsen(ctx, int64(clumpRadius*r.scale.leg))

	r.began = time.Now()
	r.deadline, _ = ctx.Deadline()
	r.populate(price)
	if r.anneal(explore); ctx.Err() != nil {
		return r.best
	}
	r.leaveCoarse()
	if r.Start != nil {
		r.members[len(r.members)-1].restore(r.best.Routes)
	}
	r.anneal(refine)
	for _, member := range r.members {
		member.restore(r.best.Routes)
	}
	r.anneal(polish)
	return r.best
}

// offer makes routes legal, and keeps them if they are the best.
func (r *run) offer(routes [][]Visit) {
	r.cutter.restore(routes)
	r.keep(r.cutter.legal())
}

func (r *run) keep(plan Plan) {
	if r.best.beatenBy(plan.Value, plan.Meters) {
		if r.best = plan; r.Report != nil {
			r.Report(plan)
		}
	}
}

// anneal takes the population through a stage, in rounds.
func (r *run) anneal(st stage) {
	start, size := r.done, len(r.members)
	for round := 0; round < st.rounds && r.ctx.Err() == nil; round++ {
		share, next := float64(round)/float64(st.rounds), float64(round+1)/float64(st.rounds)
		from, to := st.from.between(st.to, share), st.from.between(st.to, next)
		turn := r.turn(start + (st.end-start)*next)
		r.each(func(_ int, m *member) {
			m.rebuilds = st.rebuilds
			m.anneal(r.ctx, from, to, turn)
		})
		best := r.best
		for _, m := range r.members {
			if best.beatenBy(m.best.Value, m.best.Meters) {
				best = m.best
			}
		}
		r.keep(best)
		if r.thin(size, next); r.coarse != nil {
			r.offer(r.coarse.Refine(r.members[0].settled()))
		}
	}
}

// turn shares the run up to a point among the members.
func (r *run) turn(until float64) turn {
	share, members := until-r.done, len(r.members)
	if r.done = until; r.Steps > 0 {
		return turn{steps: share * float64(r.Steps) / float64(members)}
	}
	end := r.began.Add(time.Duration(until * float64(r.deadline.Sub(r.began))))
	batches := (members + r.Threads - 1) / r.Threads
	return turn{share * r.enough() / float64(members), max(time.Until(end)/time.Duration(batches), 1)}
}

// enough returns the steps past which a small problem gains nothing.
func (r *run) enough() float64 {
	n := float64(len(r.fine.Sites) + 4)
	return 1500 * n * n
}
