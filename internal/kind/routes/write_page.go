package routes

import (
	"archive/zip"
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/kind/routes/page"
	"github.com/millrace/millrace/internal/write"
)

func (a *Answer) writePage(w *bufio.Writer) {
	a.page().Write(w) // its only errors are w's
}

// writePages writes an archive of the page, and of a file for each van that has stops.
func (a *Answer) writePages(w *bufio.Writer) {
	archive := zip.NewWriter(w)
	defer archive.Close()
	add := func(name string, content func(io.Writer) error) {
		// A fixed date keeps the archive the same for the same plan.
		header := &zip.FileHeader{Name: name + ".html", Method: zip.Deflate, Modified: time.Unix(1e9, 0).UTC()}
		if file, err := archive.CreateHeader(header); err == nil {
			content(file) // its only errors are w's
		}
	}
	p := a.page()
	add("plan", p.Write)
	for _, van := range p.Vans {
		if van.Stops != nil {
			add(van.Slug, func(file io.Writer) error { return p.WriteVan(file, van) })
		}
	}
}

func (a *Answer) page() *page.Page {
	c := a.City
	p := &page.Page{
		Title:    strings.TrimSpace(c.Title + " rebalancing plan"),
		Headline: a.Headline(),
		Notes:    a.notes(),
		Clock:    page.NewClock(c.Begin),
		Tiles:    a.tiles,
	}
	if c.Title == "" {
		p.Title = "Rebalancing plan"
	}
	if !c.Updated.IsZero() {
		p.AsOf = c.Updated.In(c.Begin.Location()).Format("2 January 2006, 15:04 MST")
	}
	if a.Plan == nil {
		return p
	}
	stocks := a.stocks()
	p.Notes = append(p.Notes, a.leftOver())
	p.Figures = a.pageFigures()
	p.Vans = a.pageVans()
	p.Located = c.Located && len(c.Sites) > 0
	p.Sites = a.pageSites(stocks)
	p.Undone = a.pageUndone(stocks)
	if p.Located {
		joinAcrossAntimeridian(p)
	}
	if a.Comparison != nil {
		a.addComparison(p)
	}
	return p
}

// pageFigures leads with what the goal is about.
func (a *Answer) pageFigures() []page.Figure {
	work := []page.Figure{
		{Label: "vehicles moved", Value: fmt.Sprint(a.Plan.Moved)},
		{Label: "by " + write.Count(len(a.drawn()), "van"), Value: kilometers(a.Plan.Meters)},
	}
	var stations []page.Figure
	if before, after := a.countStations(nil), a.countStations(a.Plan); before.all > 0 {
		stations = []page.Figure{
			{Label: "stations empty", Value: fmt.Sprint(before.empty, " → ", after.empty)},
			{Label: "stations full", Value: fmt.Sprint(before.full, " → ", after.full)},
		}
	}
	if !a.forRiders() {
		return append(work, stations...)
	}
	failures := page.Figure{
		Label: "failed rentals and returns expected",
		Value: expected(a.Plan.FailuresBefore) + " → " + expected(a.Plan.Failures),
	}
	return slices.Concat([]page.Figure{failures}, stations, work)
}

func (a *Answer) addComparison(p *page.Page) {
	p.Comparison = a.comparisonTable()
	p.BarsShow = "Vehicles moved"
	if a.forRiders() {
		p.BarsShow = "Failures spared"
	}
	for _, fleet := range a.Comparison {
		bar := page.Bar{Vans: int(fleet.Vans), Value: float64(fleet.Moved), Label: fmt.Sprint(fleet.Moved)}
		if a.forRiders() {
			bar.Value = a.Plan.FailuresBefore - fleet.Failures
			bar.Label = expected(bar.Value)
		}
		bar.Chosen = bar.Vans == len(a.City.Vans)
		p.Bars = append(p.Bars, bar)
	}
}

func (a *Answer) pageSites(stocks []stock) (sites []page.Site) {
	c := a.City
	depots := map[int]bool{}
	for _, v := range c.Vans {
		depots[v.Start] = true
		depots[v.End] = true
	}
	for i, s := range stocks {
		site := page.Site{
			Name:   c.Name(i),
			Code:   a.code(i),
			At:     pagePoint(geo.Of(c.Sites[i])),
			Size:   s.size,
			Before: page.State{Count: s.before, Surplus: s.surplusBefore, Extreme: s.extreme(s.before)},
			After:  page.State{Count: s.after, Surplus: s.surplusAfter, Extreme: s.extreme(s.after)},
			Depot:  depots[i],
		}
		if s.curve != nil {
			site.Curve = page.NewCurve(s.curve, s.before, s.after, s.best())
		}
		sites = append(sites, site)
	}
	return sites
}

// pageUndone lists the few sites that are most worth a dispatcher's attention.
func (a *Answer) pageUndone(stocks []stock) (lines []page.Undone) {
	const shown, negligible = 10, 0.05
	sites := slices.DeleteFunc(undone(stocks), func(site int) bool {
		s := stocks[site]
		return s.curve != nil && s.avoidable() < negligible && s.extreme(s.after) == ""
	})
	for _, site := range sites[:min(len(sites), shown)] {
		s := stocks[site]
		amiss := s.state()
		if s.extreme(s.after) == "" {
			amiss = fmt.Sprint(max(s.surplusAfter, -s.surplusAfter), " ", amiss)
		}
		if s.curve != nil {
			amiss += "; " + expected(s.avoidable()) + " avoidable failures"
		}
		lines = append(lines, page.Undone{Site: site, Name: a.City.Name(site), Amiss: amiss})
	}
	return lines
}
