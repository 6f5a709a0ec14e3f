package routes

import (
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/read/scale"
	"github.com/millrace/millrace/internal/write"
)

// Sheets starts with a row for each stop or, without a plan, for each site of the reason.
func (a *Answer) Sheets() []write.Sheet {
	if a.Plan == nil {
		return []write.Sheet{a.infeasibleSheet()}
	}
	sheets := []write.Sheet{a.stopSheet(), a.vanSheet()}
	if a.Comparison != nil {
		rows := a.comparisonTable()
		sheets = append(sheets, write.NewSheet("Comparison", rows[0], rows[1:], func(row []string) []write.Cell {
			return write.AppendCells(nil, row)
		}))
	}
	return append(sheets, a.undoneSheet())
}

// infeasibleSheet has one row even if the reason names no site.
func (a *Answer) infeasibleSheet() write.Sheet {
	sites := make([]write.Cell, max(len(a.Infeasible.Sites), 1))
	for i, site := range a.Infeasible.Sites {
		sites[i] = write.ID(&a.City.SiteIDs, site)
	}
	return write.NewSheet("Proof", []string{"status", "site", "reason"}, sites, func(site write.Cell) []write.Cell {
		return []write.Cell{write.Text(string(write.Infeasible)), site, write.Text(a.Infeasible.Reason)}
	})
}

func (a *Answer) vanSheet() write.Sheet {
	header := []string{"van", "stops", "picked up", "dropped off", "km", "time"}
	return write.NewSheet("Vans", header, a.vans(), func(v int) []write.Cell {
		route := a.Plan.Routes[v]
		picked, dropped := handled(route)
		return []write.Cell{
			write.ID(&a.City.VanIDs, v), write.Int(len(route.Stops)), write.Int(picked), write.Int(dropped),
			write.Number(scale.Unit{Places: 3}.Text(route.Meters)), write.Text(clock(route.Seconds)),
		}
	})
}

// stopSheet has an empty column, done, for the driver's ticks.
func (a *Answer) stopSheet() write.Sheet {
	header := []string{
		"van", "stop", "id", "name", "action", "change", "load", "arrival", "arrival_seconds", "lat", "lon", "navigate",
		"code", "expect", "leave", "local_time", "done",
	}
	c := a.City
	clash := spellingsOf(&c.VanIDs).clash() || spellingsOf(&c.SiteIDs).clash()
	if clash {
		header = append(header, vanOrdinal, idOrdinal)
	}
	var rows [][]write.Cell
	for v, visits := range a.visits() {
		for i, s := range visits {
			lat, lon := a.positionCells(s.Site)
			var local write.Cell
			if at := a.localTime(s.Arrival); !at.IsZero() {
				local = write.Text(at.Format("2006-01-02 15:04 MST"))
			}
			row := []write.Cell{
				write.ID(&c.VanIDs, v), write.Int(i + 1), write.ID(&c.SiteIDs, s.Site), write.Text(c.Name(s.Site)),
				write.Text(action(s.Change)), write.Int(s.Change), write.Int(s.Load),
				write.Text(clock(s.Arrival)), write.Int(s.Arrival), lat, lon, write.Text(a.navigation(s.Site)),
				write.Text(a.code(s.Site)), countCell(s.expect), countCell(s.leave), local, {},
			}
			if clash {
				row = append(row, write.Int(v+1), write.Int(s.Site+1))
			}
			rows = append(rows, row)
		}
	}
	return write.Sheet{Name: stopSheetName, Header: header, Rows: slices.Values(rows)}
}

// undoneSheet lists the sites at which something is still amiss, and then the stations that the plan does without.
func (a *Answer) undoneSheet() write.Sheet {
	header := []string{
		"id", "code", "name", "state", "before", "after", "best", "surplus", "failures", "avoidable", "lat", "lon", "why",
	}
	c := a.City
	stocks := a.stocks()
	var rows [][]write.Cell
	for _, site := range undone(stocks) {
		s := stocks[site]
		lat, lon := a.positionCells(site)
		var failures, avoidable write.Cell
		if s.curve != nil {
			failures = write.Number(fmt.Sprintf("%.2f", s.curve[s.after]))
			avoidable = write.Number(fmt.Sprintf("%.2f", s.avoidable()))
		}
		rows = append(rows, []write.Cell{
			write.ID(&c.SiteIDs, site), write.Text(a.code(site)), write.Text(c.Name(site)), write.Text(s.state()),
			countCell(s.before), countCell(s.after), countCell(s.best()), write.Int(s.surplusAfter),
			failures, avoidable, lat, lon, {},
		})
	}
	for _, station := range c.Omitted {
		row := make([]write.Cell, len(header))
		copy(row, []write.Cell{write.Text(station.ID), {}, write.Text(station.Name), write.Text("left out")})
		row[len(row)-1] = write.Text(station.Why)
		rows = append(rows, row)
	}
	return write.Sheet{Name: "Undone", Header: header, Rows: slices.Values(rows)}
}

func (a *Answer) positionCells(site int) (lat, lon write.Cell) {
	if !a.City.Located {
		return lat, lon
	}
	return write.Number(degrees(a.City.Sites[site].Lat)), write.Number(degrees(a.City.Sites[site].Lon))
}

// countCell is empty for a count that is not known.
func countCell(count int) write.Cell {
	if count == city.Unknown {
		return write.Cell{}
	}
	return write.Int(count)
}
