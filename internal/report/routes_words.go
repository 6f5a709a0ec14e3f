package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/millrace/millrace/rebalance"
	"github.com/millrace/millrace/rebalance/check"
)

// Headline puts the answer in one sentence, in the user's names.
func (r *Routes) Headline() string {
	if r.Plan == nil {
		who := ""
		if sites := r.Infeasible.Sites; len(sites) == 1 {
			who = "site " + list(&r.City.SiteIDs, sites, "") + ": "
		} else if len(sites) > 1 {
			who = "sites " + list(&r.City.SiteIDs, sites, ", ") + ": "
		}
		return "infeasible: " + who + r.Infeasible.Reason
	}
	p := r.Plan
	if r.City.Goal == rebalance.ServeAll {
		return fmt.Sprintf("%s: every site is served in %d m; no plan takes less than %d m", r.Status(), p.Meters, p.Bound)
	}
	moved := fmt.Sprintf("%s: %s moved in %s", r.Status(), count(int(p.Moved), "vehicle"), kilometers(p.Meters))
	if p.Score == p.Moved {
		return fmt.Sprintf("%s; no plan moves more than %d", moved, p.Bound)
	}
	return fmt.Sprintf("%s, for a score of %d; no plan scores more than %d", moved, p.Score, p.Bound)
}

func kilometers(meters int64) string {
	if meters < 1000 {
		return fmt.Sprintf("%d m", meters)
	}
	return fmt.Sprintf("%.1f km", float64(meters)/1000)
}

func hours(seconds int64) string {
	minutes := (seconds + 30) / 60
	return fmt.Sprintf("%d h %02d min", minutes/60, minutes%60)
}

func (r *Routes) writeSummary(w io.Writer) {
	fmt.Fprintln(w, r.Headline())
	if r.Plan == nil {
		return
	}
	if c := r.City; c.Meters == nil {
		fmt.Fprintf(w, "Distances are estimates: straight lines times %g.\n", max(c.Detour, 1))
	}
	r.writeVans(w)
	var spare, wanted, givers, takers int
	for _, left := range r.Plan.Unserved {
		if left > 0 {
			spare, givers = spare+left, givers+1
		} else if left < 0 {
			wanted, takers = wanted-left, takers+1
		}
	}
	if givers+takers > 0 {
		fmt.Fprintf(w, "\nUnserved: %d to pick up at %s, and room for %d at %s.\n", spare, count(givers, "site"), wanted, count(takers, "site"))
	}
}

// shownVans is the most vans that a summary lists.
const shownVans = 40

func (r *Routes) writeVans(w io.Writer) {
	vans := r.vans()
	if len(vans) == 0 {
		return
	}
	timed := r.City.Seconds != nil || r.City.Speed > 0
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	row := func(cells ...string) {
		if !timed {
			cells = cells[:len(cells)-1]
		}
		fmt.Fprintln(table, strings.Join(cells, "\t")+"\t")
	}
	fmt.Fprintln(w)
	row("Van", "Stops", "Picked up", "Dropped off", "Distance", "Time")
	for _, v := range vans[:min(len(vans), shownVans)] {
		route, picked, dropped := r.Plan.Routes[v], 0, 0
		for _, s := range route.Stops {
			picked, dropped = picked+max(s.Change, 0), dropped+max(-s.Change, 0)
		}
		row(forTerminal(r.City.VanIDs.Name(v)), fmt.Sprint(len(route.Stops)), fmt.Sprint(picked), fmt.Sprint(dropped), kilometers(route.Meters), hours(route.Seconds))
	}
	table.Flush()
	if len(vans) > shownVans {
		fmt.Fprintf(w, "  … and %d more; -o plan.csv writes the whole plan\n", len(vans)-shownVans)
	}
}

// Reject words a plan's faults in the user's names. It shows the first few of each rule.
func (r *Routes) Reject(faults check.Faults) *Rejection {
	const perRule = 5
	var lines []string
	seen := map[check.Rule]int{}
	for _, f := range faults {
		if seen[f.Rule]++; seen[f.Rule] > perRule {
			continue
		}
		var place []string
		if f.Van >= 0 {
			place = append(place, "van "+forTerminal(r.City.VanIDs.Name(f.Van)))
		}
		if f.Stop >= 0 {
			place = append(place, fmt.Sprint("stop ", f.Stop+1))
		}
		if f.Site >= 0 {
			place = append(place, "site "+forTerminal(r.City.SiteIDs.Name(f.Site)))
		}
		line := f.Reason
		if place != nil {
			line = strings.Join(place, ", ") + ": " + line
		}
		lines = append(lines, fmt.Sprintf("%s [%s]", line, f.Rule))
	}
	if len(faults) == 1 {
		return &Rejection{lines[0]}
	} else if len(lines) < len(faults) {
		lines = append(lines, fmt.Sprintf("… and %d more of the same rules", len(faults)-len(lines)))
	}
	return &Rejection{count(len(faults), "fault") + "\n  " + strings.Join(lines, "\n  ")}
}
