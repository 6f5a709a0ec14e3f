package routes

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
	"github.com/millrace/millrace/rebalance/check"
)

// Verify replays the plan. A bound, or a reason that there is no plan, has no
// short proof, so it is worked out again: that takes no search.
func (o *options) Verify(ctx context.Context, req *job.Request, text *input.Text) (job.Verified, error) {
	isTable := text.Format() != input.JSONFormat
	read, err := answerReaderFor(text, req.Note)
	if err != nil {
		return nil, err
	}
	if req.Outdated && req.Attached["hubs"] != nil {
		o.city.IncludeFlat = true // as earlier releases did
	}
	c, err := o.readCity(ctx, req)
	if err != nil {
		return nil, err
	}
	c, stated, err := o.readStatement(ctx, req, c, read)
	if err != nil {
		return nil, err
	}
	if req.Outdated {
		c, err = o.readAsPlanned(ctx, req, c, &stated.plan)
		if err != nil {
			return nil, err
		}
	}
	if stated.comparison != nil {
		req.Note("the comparison of fleets holds no plans, so it is not checked")
	}
	answer := &Answer{City: c, Comparison: stated.comparison}
	bounds, err := boundsOf(ctx, &c.Problem)
	if err != nil && !errors.As(err, &answer.Infeasible) {
		return nil, err
	}
	if stated.status == write.Infeasible {
		err = checkInfeasible(stated, answer.Infeasible)
	} else {
		err = checkPlan(stated, answer, bounds)
	}
	if err != nil {
		o.explainRejection(req, c, stated, isTable)
		return nil, err
	}
	answer.tiles = o.tiles
	o.drawOnRoads(ctx, ctx, req, answer)
	return answer, nil
}

// explainRejection notes the likely cause where a plan seems to be for other targets than the city's.
func (o *options) explainRejection(req *job.Request, c *city.City, stated *statement, isTable bool) {
	if c.Goal != rebalance.MostMoved || c.Places == nil || stated.plan.Routes == nil {
		return
	}
	_, err := check.Routes(&c.Problem, stated.plan.Routes)
	faults, _ := errors.AsType[check.Faults](err)
	offTarget := func(f check.Fault) bool { return f.Rule == check.Work || f.Rule == check.Amount }
	switch {
	case isTable && o.city.Goal == nil && slices.ContainsFunc(faults, offTarget):
		req.Note("a table of stops is checked for the goal most_moved, unless you give the --goal or --trips that made it")
	case !isTable && holdsAsPlanned(c, &stated.plan):
		req.Note("the plan holds for other targets than these. It may be from other flags, other counts, " +
			"or an earlier release that read the source otherwise; rebalance --start carries it over")
	}
}

// bounds are those of a [rebalance.Plan].
type bounds struct {
	whole    int64
	failures float64
}

func boundsOf(ctx context.Context, p *rebalance.Problem) (b bounds, err error) {
	if p.Goal == rebalance.FewestFailures {
		b.failures, err = rebalance.FailuresBound(ctx, p)
	} else {
		b.whole, err = rebalance.Bound(ctx, p)
	}
	return b, err
}

// answerReaderFor returns the reader of a JSON answer, or of a table of stops.
// It refuses any other file before the city is read, which may take long.
func answerReaderFor(text *input.Text, note func(string)) (func(*city.City) (*statement, error), error) {
	if text.Format() == input.JSONFormat {
		return func(c *city.City) (*statement, error) { return readAnswer(text, c) }, nil
	}
	stops := findStops(input.File{Name: text.Name(), Reader: text}, note)
	if stops == nil {
		return nil, text.Fault(1, "this is not a JSON answer, nor a table of stops with van, id and change; "+
			"other tables hold no proof, so write the answer with --json or -o answer.json")
	}
	return func(c *city.City) (*statement, error) { return readStops(stops, c) }, nil
}

// recognises reports whether an answer that names no command is a van plan: it is
// a table, or its problem can only be a city.
func recognises(problem, answer *input.Text) bool {
	if answer.Format() != input.JSONFormat {
		return true
	}
	j := problem.PeekJSON()
	for field := range j.Object() {
		j.Skip()
		if field == "sites" || field == "vans" {
			return true
		}
	}
	return problem.Format() == input.Numbers
}

// checkInfeasible compares a claim that there is no plan with the real reason, which is nil if there is none.
func checkInfeasible(stated *statement, proof *rebalance.InfeasibleError) error {
	blameless := func(site int) bool {
		_, found := slices.BinarySearch(proof.Sites, site)
		return !found
	}
	switch {
	case proof == nil:
		return claim.Reject("it says infeasible, but nothing shows that")
	case stated.plan.Routes != nil || stated.objective != unstated:
		return claim.Reject("it says infeasible, but has routes or an objective")
	case slices.ContainsFunc(stated.blamed, blameless):
		return claim.Reject("it blames a site that is not shown to be at fault")
	}
	return nil
}

// checkPlan makes the statement's plan the answer's, and checks it.
func checkPlan(stated *statement, answer *Answer, shown bounds) error {
	p := &answer.City.Problem
	plan := &stated.plan
	if truth, _ := check.Routes(p, plan.Routes); truth != nil {
		truth.Bound, truth.FailuresBound = shown.whole, shown.failures
		complete(plan, truth)
	}
	if faults, wrong := errors.AsType[check.Faults](check.Plan(p, plan)); wrong {
		return claim.Reject(DescribeFaults(answer.City, faults))
	}
	claimed := bounds{plan.Bound, plan.FailuresBound}
	plan.Bound, plan.FailuresBound = shown.whole, shown.failures
	answer.Plan = plan
	objective := answer.objective()
	switch {
	case stated.objective != unstated && stated.objective != objective:
		return claim.Reject(fmt.Sprintf("the objective is given as %d, but is %d", stated.objective, objective))
	case p.Goal == rebalance.MostMoved && claimed.whole < shown.whole,
		p.Goal == rebalance.ServeAll && claimed.whole > shown.whole:
		return claim.Reject(fmt.Sprintf("the bound is given as %d, but only %d can be shown", claimed.whole, shown.whole))
	case claimed.failures > shown.failures+2*failuresTolerance(plan):
		return claim.Reject(fmt.Sprintf("the bound is given as %s, but only %s can be shown",
			failuresNumber(claimed.failures), failuresNumber(shown.failures)))
	case stated.status != "" && stated.status != write.Feasible && stated.status != answer.Status():
		return claim.Reject(fmt.Sprintf("its status is %.40q, but it is only shown to be feasible", stated.status))
	}
	return nil
}
