package routes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/read/claim"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
)

const (
	stopSheetName = "Stops"

	// These columns are written only where ids clash: see [spellings].
	vanOrdinal = "van_ordinal"
	idOrdinal  = "id_ordinal"
)

var stopSchema = table.Schema{Noun: "stops", Fields: []table.Field{
	{Name: "van", Required: true},
	{Name: "id", Required: true, Synonyms: "site"},
	{Name: "change", Required: true, Numeric: true},
	{Name: "name"},
	{Name: "action"},
	{Name: vanOrdinal},
	{Name: idOrdinal},
}}

// findStops returns the table of a plan that was saved for a spreadsheet, with
// those on the sheets that continue it, or nil.
func findStops(file input.File, note func(string)) (tables []*table.Table) {
	book, err := table.Open(file, &table.Options{Note: note})
	if err != nil {
		return nil
	}
	parts := []table.Book{slices.Clone(book)}
	for {
		name := write.SheetName(stopSheetName, len(parts)+1)
		i := slices.IndexFunc(parts[0], func(s *table.Sheet) bool { return s.Name == name })
		if i < 0 || len(parts[0]) == 1 {
			break
		}
		parts = append(parts, table.Book{parts[0][i]})
		parts[0] = slices.Delete(parts[0], i, i+1)
	}
	for _, part := range parts {
		t, _ := part.FindOptional(stopSchema)
		if t == nil {
			return nil
		}
		tables = append(tables, t)
	}
	return tables
}

// readStops reads a plan from tables of stops, in the order of their rows. Only its
// vans, sites and changes count, so that it can be edited.
func readStops(tables []*table.Table, c *city.City) (*statement, error) {
	stops := make([][]rebalance.Stop, len(c.Vans))
	for _, t := range tables {
		if err := addStops(stops, t, c); err != nil {
			return nil, err
		}
	}
	stated := newStatement()
	stated.plan.Routes = make([]rebalance.Route, len(c.Vans))
	for v, van := range c.Vans {
		load := impliedLoad(c, van, stops[v])
		stated.plan.Routes[v] = rebalance.Route{StartLoad: load, Stops: stops[v], Meters: unstated, Seconds: unstated}
	}
	return &stated, nil
}

// addStops appends a table's stops to those of their vans.
func addStops(stops [][]rebalance.Stop, t *table.Table, c *city.City) error {
	vans, ids, changes := t.Column("van"), t.Column("id"), t.Column("change")
	siteNames, actions := t.Column("name"), t.Column("action")
	vanOrdinals, idOrdinals := t.Column(vanOrdinal), t.Column(idOrdinal)
	vanIDs, siteIDs := spellingsOf(&c.VanIDs), spellingsOf(&c.SiteIDs)
	byName := sitesByName(c)
	for r := range t.Body() {
		van, id := t.Cell(r, vans), t.Cell(r, ids)
		v, isVan := vanIDs.find(&c.VanIDs, van, t.Cell(r, vanOrdinals))
		site, isSite := siteIDs.find(&c.SiteIDs, id, t.Cell(r, idOrdinals))
		if !isSite && (id == "" || !t.IsText(r, ids)) { // a spreadsheet may have rounded a long id
			site, isSite = byName[t.Cell(r, siteNames)]
			isSite = isSite && site != ambiguous
		}
		change, _ := t.Int(r, changes, "change", -rebalance.MaxVehicles, rebalance.MaxVehicles)
		if !isVan || !isSite {
			reason := fmt.Sprintf("the problem does not have both the van %.80q and the site %.80q", van, id)
			return claim.Reject(t.Fault(r, -1, reason).Error())
		}
		if told := t.Cell(r, actions); told != "" && !strings.EqualFold(told, action(change)) {
			t.Note(r, actions, fmt.Sprintf(
				"the driver reads %.40q, but the change that is checked is %q; make them agree", told, action(change)))
		}
		stops[v] = append(stops[v], rebalance.Stop{Site: site, Change: change, Load: unstated, Arrival: unstated})
	}
	return t.Err()
}

// ambiguous stands for a name that several sites have.
const ambiguous = -1

func sitesByName(c *city.City) map[string]int {
	byName := map[string]int{}
	for site := range c.Sites {
		if _, twice := byName[c.Name(site)]; twice {
			byName[c.Name(site)] = ambiguous
		} else {
			byName[c.Name(site)] = site
		}
	}
	return byName
}
