// Package check verifies the plans of package [rebalance] by driving them.
//
// It uses only the problem's own definitions: [rebalance.Problem.Validate] and
// [rebalance.Problem.Leg]. It takes linear time.
package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/rebalance"
)

// A Rule is one that a plan can break.
type Rule string

const (
	Shape    Rule = "shape"     // there is a route for each van, and each stop is at a site
	Work     Rule = "work"      // a stop picks up where there is a surplus, or drops off where there is room
	Amount   Rule = "amount"    // no site gives or takes more than it can
	OneVisit Rule = "one visit" // no site has two stops, if that is asked
	ServeAll Rule = "serve all" // every site is served in full, if that is the goal
	Start    Rule = "start"     // a van leaves with its load, and what the depot gives
	Load     Rule = "load"      // the load stays between 0 and the capacity
	End      Rule = "end"       // a van finishes empty, unless the depot takes
	Way      Rule = "way"       // there is a way for each drive
	Distance Rule = "distance"  // a route is within its van's limit on meters
	Time     Rule = "time"      // a route is within its van's limit on seconds
	Figures  Rule = "figures"   // loads, times, lengths and totals are as stated
)

// A Fault is one place where a plan breaks a rule.
type Fault struct {
	Rule            Rule
	Van, Stop, Site int // where it is; each is −1 if it does not apply
	Reason          string
}

// Faults is the error that lists all that is wrong with a plan.
type Faults []Fault

func (faults Faults) Error() string {
	var text strings.Builder
	for _, f := range faults {
		fmt.Fprintf(&text, "\n%s: ", f.Rule)
		for i, index := range []int{f.Van, f.Stop, f.Site} {
			if index >= 0 {
				fmt.Fprintf(&text, "%s %d: ", []string{"van", "stop", "site"}[i], index)
			}
		}
		text.WriteString(f.Reason)
	}
	return strings.TrimPrefix(text.String(), "\n")
}

// Plan returns nil if a plan keeps every rule and its figures are right, and
// otherwise [Faults], or the problem's own error. Of the bound it checks only
// that the plan does not beat it.
func Plan(p *rebalance.Problem, plan *rebalance.Plan) error {
	if plan == nil {
		return Faults{{Shape, -1, -1, -1, "there is no plan"}}
	}
	truth, err := Routes(p, plan.Routes)
	if truth == nil {
		return err
	}
	faults, _ := err.(Faults)
	compare := func(van, stop, site int, what string, stated, real int64) {
		if stated != real {
			faults = append(faults, Fault{Figures, van, stop, site, fmt.Sprintf("%s is given as %d, but is %d", what, stated, real)})
		}
	}
	for v, route := range plan.Routes {
		for i, stop := range route.Stops {
			real := truth.Routes[v].Stops[i]
			compare(v, i, stop.Site, "the load", int64(stop.Load), int64(real.Load))
			compare(v, i, stop.Site, "the time of arrival", stop.Arrival, real.Arrival)
		}
		compare(v, -1, -1, "the length", route.Meters, truth.Routes[v].Meters)
		compare(v, -1, -1, "the time", route.Seconds, truth.Routes[v].Seconds)
	}
	compare(-1, -1, -1, "the number moved", plan.Moved, truth.Moved)
	compare(-1, -1, -1, "the score", plan.Score, truth.Score)
	compare(-1, -1, -1, "the total length", plan.Meters, truth.Meters)
	compare(-1, -1, -1, "the length of the unserved list", int64(len(plan.Unserved)), int64(len(p.Sites)))
	for site, left := range plan.Unserved[:min(len(plan.Unserved), len(p.Sites))] {
		compare(-1, -1, site, "what is unserved", int64(left), int64(truth.Unserved[site]))
	}
	complete := !slices.ContainsFunc(faults, func(f Fault) bool { return f.Rule == ServeAll })
	if p.Goal == rebalance.MostMoved && plan.Bound < truth.Score || p.Goal == rebalance.ServeAll && complete && plan.Bound > truth.Meters {
		faults = append(faults, Fault{Figures, -1, -1, -1, fmt.Sprintf("the plan itself beats the bound, %d", plan.Bound)})
	}
	return faults.orNil()
}

func (faults Faults) orNil() error {
	if len(faults) == 0 {
		return nil
	}
	return faults
}
