package routes

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
)

// readAnswer reads a JSON answer to a city. Unknown fields are skipped.
func readAnswer(text *input.Text, c *city.City) (*statement, error) {
	if err := checkGoal(text.PeekJSON(), c); err != nil {
		return nil, err
	}
	return readRoutes(text, c, false)
}

// checkGoal looks ahead for an answer's goal, since the figures that come before it depend on it.
func checkGoal(head *input.JSON, c *city.City) error {
	for field := range head.Object() {
		if field != "goal" {
			head.Skip()
			continue
		}
		stated := head.Text()
		if slices.Contains(city.Goals[:], stated) && stated != city.Goals[c.Goal] {
			return claim.Reject(otherGoal(stated, c))
		}
	}
	return nil
}

func otherGoal(stated string, c *city.City) string {
	const reason = "it is a plan for the goal %.40q, and does not claim to meet the problem's, %q; " +
		"give the --goal or --trips that made it"
	return fmt.Sprintf(reason, stated, city.Goals[c.Goal])
}

func readRoutes(text *input.Text, c *city.City, earlier bool) (*statement, error) {
	j, err := claim.Open(text)
	if err != nil {
		return nil, err
	}
	r := &answerReader{Reader: j, city: c, earlier: earlier, routed: make([]bool, len(c.Vans))}
	r.Expect(len(c.Sites)+len(c.Vans), 0)
	r.statement = newStatement()
	for field := range r.Object() {
		if earlier && field != "routes" && field != "version" {
			r.Skip()
		} else {
			r.readField(field)
		}
	}
	if r.status != write.Infeasible && r.plan.Routes == nil {
		r.Reject("it has no routes")
	}
	if r.otherGoal != "" && r.JSON.OK() { // which explains any figure before it that was rejected
		return nil, claim.Reject(otherGoal(r.otherGoal, c))
	}
	return new(r.statement), r.Close()
}

type answerReader struct {
	*claim.Reader
	statement
	city    *city.City
	earlier bool   // whether the answer is to an earlier state of the city
	routed  []bool // whether each van's route has been read

	otherGoal string // that the answer states, if it is not the city's
}

func (r *answerReader) readField(field string) {
	switch field {
	case "version":
		r.Version()
	case "status":
		r.status = write.Status(r.Text())
	case "goal":
		if stated := r.Text(); stated != city.Goals[r.city.Goal] {
			r.Reject(otherGoal(stated, r.city))
			r.otherGoal = stated
		}
	case "objective":
		r.readByGoal(field, &r.objective, &r.plan.Failures)
	case "bound":
		r.readByGoal(field, &r.plan.Bound, &r.plan.FailuresBound)
	case "failures_before":
		r.plan.FailuresBefore = r.failures(field)
	case "moved":
		r.plan.Moved = r.figure(field)
	case "meters":
		r.plan.Meters = r.figure(field)
	case "routes":
		r.plan.Routes = make([]rebalance.Route, len(r.city.Vans))
		for v, van := range r.city.Vans {
			r.plan.Routes[v].StartLoad = van.Load
		}
		for i := range r.Array(rebalance.MaxVans) {
			r.readRoute(i)
		}
	case "comparison":
		for range r.Array(rebalance.MaxVans) {
			r.readFleetResult()
		}
	case "unserved":
		r.readUnserved()
	case "proof":
		r.readProof()
	default:
		r.Skip()
	}
}

// readByGoal reads a figure that is a number of failures if the goal is the fewest, and otherwise whole.
func (r *answerReader) readByGoal(field string, whole *int64, failures *float64) {
	if r.city.Goal == rebalance.FewestFailures {
		*failures = r.failures(field)
	} else {
		*whole = r.figure(field)
	}
}

func (r *answerReader) readFleetResult() {
	var result FleetResult
	for field := range r.Object() {
		if i := slices.Index(fleetResultFields, field); i >= 0 {
			*result.figures()[i] = r.figure(field)
		} else if field == "failures" {
			result.Failures = r.failures(field)
		} else {
			r.Skip()
		}
	}
	r.comparison = append(r.comparison, result)
}

func (r *answerReader) readProof() {
	for field := range r.Object() {
		if field != "sites" {
			r.Skip()
			continue
		}
		for range r.Array(rebalance.MaxSites) {
			r.blamed = append(r.blamed, r.Index(&r.city.SiteIDs, "site"))
		}
	}
}

func (r *answerReader) readUnserved() {
	r.plan.Unserved = make([]int, len(r.city.Sites))
	for range r.Array(rebalance.MaxSites) {
		site, left := -1, 0
		for field := range r.Object() {
			switch field {
			case "id":
				site = r.Index(&r.city.SiteIDs, "site")
			case "surplus":
				left = r.amount(field)
			default:
				r.Skip()
			}
		}
		if site < 0 {
			r.Fail(`an unserved site needs an "id"`)
		} else if r.Rejection() == nil {
			r.plan.Unserved[site] += left
		}
	}
}

// figure reads a total, which is never negative.
func (r *answerReader) figure(field string) int64 { return r.Whole(field, 0, math.MaxInt64) }

// failures reads an expected number of them, which is never negative.
func (r *answerReader) failures(field string) float64 {
	text := r.Number()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || x < 0 {
		r.Reject(fmt.Sprintf("the %s %.40s on line %d is not a possible number of failures", field, text, r.Line()))
	}
	return x
}

// amount reads a number of vehicles, which may be negative.
func (r *answerReader) amount(field string) int {
	return int(r.Whole(field, -rebalance.MaxVehicles, rebalance.MaxVehicles))
}
