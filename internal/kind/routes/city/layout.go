package city

// A layout is a city's stations and vans, apart from where the vehicles are. A replay
// reads one, and stocks it afresh for each night.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/millrace/millrace/gbfs"
	"github.com/millrace/millrace/internal/kind/routes/demand"
	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/rebalance"
)

var layoutSchema = table.Schema{Noun: "stations", Main: true, Fields: []table.Field{
	idField, nameField, required(latField), required(lonField), required(capacityField),
	countField, targetField, priorityField, minField, maxField,
}}

// readLayout reads the stations of a feed or a table. What a feed says of their state today is passed over.
func readLayout(s Source, o Options) (*City, error) {
	if err := s.openLayout(); err != nil {
		return nil, err
	}
	b := &builder{Source: s, Options: o}
	if s.Feed != nil {
		b.addFeedLayout()
	} else if err := b.addTableLayout(); err != nil {
		return nil, err
	}
	if err := b.settleDocks(); err != nil {
		return nil, err
	}
	c, err := b.finish(true)
	if err != nil {
		return nil, err
	}
	if s.Feed != nil {
		c.Title = s.Feed.Name
	}
	c.Notes = slices.Concat(c.Notes, b.notes, b.leftOut.lines())
	return c, nil
}

// openLayout takes a file of JSON for a feed's station_information, whatever its name.
func (s *Source) openLayout() error {
	if s.Feed != nil {
		return nil
	}
	text, err := input.Open(s.File)
	if err != nil {
		return err
	}
	s.File.Reader = text
	if text.Format() != input.JSONFormat {
		return nil
	}
	text.SetMaxSize(limit.Feed)
	folder, err := input.Folder(input.File{Name: "station_information.json", Reader: text})
	if err != nil {
		return err
	}
	s.Feed, err = gbfs.ReadFS(folder)
	if fault, ok := errors.AsType[*gbfs.ParseError](err); ok {
		const advice = "; give a table of stations, or a feed: its address, its folder or its station_information.json"
		return text.Fault(fault.Line, fault.Message+advice)
	}
	return err
}

// addFeedLayout leaves each station's whole capacity in FreeDocks, as addTableLayout does.
func (b *builder) addFeedLayout() {
	for _, station := range b.Feed.Stations {
		if station.Position == nil {
			b.leftOut.add(1, "Stations", "without a position in station_information")
			continue
		}
		place := Place{Name: station.Name, Code: station.ShortName, Count: Unknown, FreeDocks: station.Capacity}
		if status := station.Status; status != nil {
			place.Count = status.Vehicles
			if station.Capacity <= 0 && status.Docks != Unknown {
				place.FreeDocks = status.Docks + max(status.Vehicles, 0)
			}
		}
		at := geo.Point(*station.Position)
		b.sites = append(b.sites, draftSite{id: station.ID, Place: place, Point: at, target: Unknown})
	}
}

func (b *builder) addTableLayout() error {
	t, err := table.Read(b.File, b.Table, layoutSchema)
	if err != nil {
		return err
	}
	var ids names.List
	for r := range t.Body() {
		b.sites = append(b.sites, readSite(t, r, &ids, true))
	}
	return t.Err()
}

// settleDocks gives every station a count and free docks. One without a capacity gets the median.
func (b *builder) settleDocks() error {
	var sizes []int
	for _, p := range b.sites {
		if p.FreeDocks > 0 {
			sizes = append(sizes, p.FreeDocks)
		}
	}
	if sizes == nil {
		return &input.Error{File: b.File.Name, Message: "no station has both a position and a capacity"}
	}
	slices.Sort(sizes)
	median := sizes[len(sizes)/2]
	for i := range b.sites {
		p := &b.sites[i]
		docks := min(cmp.Or(max(p.FreeDocks, 0), median), rebalance.MaxDocks)
		p.Count = min(max(p.Count, 0), docks)
		p.FreeDocks = docks - p.Count
	}
	if unsized := len(b.sites) - len(sizes); unsized > 0 {
		b.notes = append(b.notes, fmt.Sprintf("Stations without a capacity: %d, taken to have %d docks.", unsized, median))
	}
	return nil
}

// Stocked returns the problem of a layout whose stations hold some counts. The forecast may be nil.
func (c *City) Stocked(counts []int, goal rebalance.Goal, forecast *demand.Forecast) (*rebalance.Problem, error) {
	b := &builder{Source: c.builder.Source, Options: c.builder.Options, sites: slices.Clone(c.builder.sites)}
	b.Goal = &goal
	b.forecast = forecast
	for i, count := range counts {
		p := &b.sites[i]
		p.FreeDocks = p.size() - count
		p.Count = count
	}
	stocked := *c
	stocked.Sites = slices.Clone(c.Sites)
	return &stocked.Problem, b.aim(&stocked)
}

// Spread shares out vehicles among a layout's stations, in proportion to their docks, which must hold them.
func (c *City) Spread(vehicles int) (counts []int) {
	var stations []*draftSite
	var docks int64
	for _, p := range c.builder.sites {
		stations = append(stations, &draftSite{Place: Place{FreeDocks: p.size()}})
		docks += int64(p.size())
	}
	apportion(slices.Clone(stations), int64(vehicles), docks)
	for _, p := range stations {
		counts = append(counts, p.target)
	}
	return counts
}
