package replay

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/millrace/millrace/internal/write"
)

// HTML is a page with the table and its charts. It has no script, and needs no network.
var HTML = write.Format{Name: "html", MediaType: "text/html; charset=utf-8"}

//go:embed page.html
var pageSource string

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Parse(pageSource))
})

// The measures of the charts, which page.html shares.
const (
	barsLeft, barsWidth = 180.0, 470.0
	barPitch, groupGap  = 24.0, 12.0

	plotLeft, plotWidth = 50.0, 640.0
	plotTop, plotHeight = 10.0, 200.0
)

var policyNames = map[Policy]string{NoVan: "No van", EqualFill: "Equal fill", FewestFailures: "Fewest failures"}

type page struct {
	Title, Headline, Scope, Caveat string
	Table                          [][]string
	Fleets                         []barChart
	Days                           lineChart
	Rules, Notes                   []string
}

// A barChart shows the results for one number of vehicles.
type barChart struct {
	Title  string
	Height float64
	Bars   []bar
}

// A bar runs from barsLeft to Split for the rentals, and on to End for the returns.
type bar struct {
	Result
	Label         string
	Y, Split, End float64
}

type lineChart struct {
	Title         string
	Lines         []line
	Levels, Dates []tick
}

type line struct {
	Policy       Policy
	Name, Points string
}

type tick struct {
	At    float64
	Label string
}

// writePage leaves errors to w, which should keep them.
func (a *Answer) writePage(w io.Writer) {
	pageTemplate().Execute(write.Display(w), page{
		Title: a.Title, Headline: a.Headline(), Scope: a.scope(), Caveat: caveat,
		Table: a.table(), Fleets: a.barCharts(), Days: a.lineChart(), Rules: rules, Notes: a.Notes,
	})
}

// barCharts returns charts that all have the same scale.
func (a *Answer) barCharts() (charts []barChart) {
	most := 1
	for _, r := range a.Results {
		most = max(most, r.Failures())
	}
	x := func(failures int) float64 { return barsLeft + math.Round(barsWidth*float64(failures)/float64(most)) }
	for _, r := range a.Results {
		if r.Policy == NoVan || charts == nil {
			charts = append(charts, barChart{Title: "Failures with a fleet of " + a.fleetSize(r.Vehicles)})
		}
		chart := &charts[len(charts)-1]
		label := policyNames[r.Policy]
		if r.Policy != NoVan {
			label = write.Count(r.Vans, "van") + ", " + strings.ToLower(label)
		}
		if r.Policy == EqualFill {
			chart.Height += groupGap
		}
		chart.Bars = append(chart.Bars, bar{r, label, chart.Height, x(r.Rentals), x(r.Failures())})
		chart.Height += barPitch
	}
	return charts
}

// lineChart shows the first fleet's failures on each day.
func (a *Answer) lineChart() lineChart {
	const mostDates = 7
	c := a.comparisons()[0]
	chart := lineChart{Title: fmt.Sprintf("Failures by day, with %s and %s",
		write.Count(c.fewest.Vehicles, "vehicle"), write.Count(c.fewest.Vans, "van"))}
	most := slices.Max(slices.Concat(c.none.ByDay, c.equal.ByDay, c.fewest.ByDay))
	step := roundStep(most)
	top := (most/step + 1) * step
	x := func(night int) float64 {
		return plotLeft + math.Round(plotWidth*(float64(night)+0.5)/float64(a.Nights))
	}
	y := func(failures int) float64 { return plotTop + math.Round(plotHeight*(1-float64(failures)/float64(top))) }
	for level := 0; level <= top; level += step {
		chart.Levels = append(chart.Levels, tick{y(level), fmt.Sprint(level)})
	}
	for night := 0; night < a.Nights; night += (a.Nights + mostDates - 1) / mostDates {
		chart.Dates = append(chart.Dates, tick{x(night), a.Begin.AddDate(0, 0, night).Format("Mon 2 Jan")})
	}
	for _, r := range []Result{c.none, c.equal, c.fewest} {
		points := []string{fmt.Sprint(x(0), ",", y(r.ByDay[0]))} // twice, so that a single day is drawn as a dot
		for night, failures := range r.ByDay {
			points = append(points, fmt.Sprint(x(night), ",", y(failures)))
		}
		chart.Lines = append(chart.Lines, line{r.Policy, policyNames[r.Policy], strings.Join(points, " ")})
	}
	return chart
}

// roundStep returns the least of 1, 2, 5, 10, 20 and so on of which five exceed a number.
func roundStep(most int) int {
	for power := 1; ; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			if step > most/5 {
				return step
			}
		}
	}
}
