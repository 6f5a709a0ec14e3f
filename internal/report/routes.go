package report

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/millrace/millrace/internal/cityfile"
	"github.com/millrace/millrace/rebalance"
)

// RouteFormats lists the files that routes can be written to.
var RouteFormats = []Format{JSON, CSV}

// Routes are the answer to a rebalancing problem: a Plan, or why there is none.
type Routes struct {
	City       *cityfile.City
	Plan       *rebalance.Plan
	Infeasible *rebalance.InfeasibleError
}

func (r *Routes) Status() Status {
	switch {
	case r.Infeasible != nil:
		return Infeasible
	case r.objective() == r.Plan.Bound:
		return Optimal
	}
	return Feasible
}

func (r *Routes) objective() int64 {
	if r.City.Goal == rebalance.ServeAll {
		return r.Plan.Meters
	}
	return r.Plan.Score
}

func (r *Routes) Objective() *big.Int {
	if r.Plan == nil {
		return nil
	}
	return big.NewInt(r.objective())
}

func (r *Routes) Write(w io.Writer, format Format) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	switch format {
	case Summary:
		r.writeSummary(out)
	case JSON:
		r.writeJSON(newJSONWriter(out))
	case CSV:
		r.writeCSV(out)
	default:
		return fmt.Errorf("routes cannot be written as %s", format)
	}
	return out.Flush()
}

// vans lists those that an answer shows.
func (r *Routes) vans() (vans []int) {
	for v, route := range r.Plan.Routes {
		if !r.City.AnyFleet || len(route.Stops) > 0 {
			vans = append(vans, v)
		}
	}
	return vans
}

// unserved lists the sites with something left.
func (r *Routes) unserved() (sites []int) {
	for site, left := range r.Plan.Unserved {
		if left != 0 {
			sites = append(sites, site)
		}
	}
	return sites
}

func (r *Routes) writeJSON(j jsonWriter) {
	sites := &r.City.SiteIDs
	j.object(func() {
		j.field("version").int(1)
		j.field("status").text(string(r.Status()))
		if r.Plan == nil {
			j.field("message").text(r.Headline())
			j.field("proof").object(func() {
				writeArray(j.field("sites"), r.Infeasible.Sites, func(site int) { j.id(sites, site) })
			})
			return
		}
		j.field("objective").int(r.objective())
		j.field("bound").int(r.Plan.Bound)
		j.field("goal").text(cityfile.Goals[r.City.Goal])
		j.field("moved").int(r.Plan.Moved)
		j.field("meters").int(r.Plan.Meters)
		writeArray(j.field("routes"), r.vans(), func(v int) { r.writeRoute(j, v) })
		writeArray(j.field("unserved"), r.unserved(), func(site int) {
			j.object(func() {
				j.field("id").id(sites, site)
				j.field("surplus").int(int64(r.Plan.Unserved[site]))
			})
		})
	})
}

func (r *Routes) writeRoute(j jsonWriter, v int) {
	route := r.Plan.Routes[v]
	j.object(func() {
		j.field("van").id(&r.City.VanIDs, v)
		j.field("start_load").int(int64(route.StartLoad))
		j.field("meters").int(route.Meters)
		j.field("seconds").int(route.Seconds)
		writeArray(j.field("stops"), route.Stops, func(s rebalance.Stop) {
			j.object(func() {
				j.field("id").id(&r.City.SiteIDs, s.Site)
				j.field("change").int(int64(s.Change))
				j.field("load").int(int64(s.Load))
				j.field("arrival_seconds").int(s.Arrival)
			})
		})
	})
}

// writeCSV has a row for each stop or, without a plan, for each site of the reason.
func (r *Routes) writeCSV(w io.Writer) {
	table, sites := csv.NewWriter(w), &r.City.SiteIDs
	defer table.Flush()
	if r.Plan == nil {
		table.Write([]string{"status", "site", "reason"})
		if len(r.Infeasible.Sites) == 0 {
			table.Write([]string{string(Infeasible), "", r.Infeasible.Reason})
		}
		for _, site := range r.Infeasible.Sites {
			table.Write([]string{string(Infeasible), cell(sites, site), r.Infeasible.Reason})
		}
		return
	}
	table.Write([]string{"van", "stop", "site", "change", "load", "arrival_seconds"})
	for v, route := range r.Plan.Routes {
		for i, s := range route.Stops {
			table.Write([]string{cell(&r.City.VanIDs, v), strconv.Itoa(i + 1), cell(sites, s.Site),
				strconv.Itoa(s.Change), strconv.Itoa(s.Load), strconv.FormatInt(s.Arrival, 10)})
		}
	}
}
