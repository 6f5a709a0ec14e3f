package city

import (
	"context"
	"fmt"
	"slices"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/kind/routes/roads"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/rebalance"
)

// visitable lists the sites where a van may stop, start or end. Only they need drives.
func (c *City) visitable() (sites []int) {
	terminal := make([]bool, len(c.Sites)+1) // shifted by one, since Anywhere is −1
	for _, v := range c.Vans {
		terminal[v.Start+1], terminal[v.End+1] = true, true
	}
	isLayout := c.builder != nil && c.builder.Layout
	for i, s := range c.Sites {
		curved := c.Goal == rebalance.FewestFailures && mayChange(s.Inventory)
		if s.Surplus != 0 || s.Required || terminal[i+1] || curved || isLayout {
			sites = append(sites, i)
		}
	}
	return sites
}

// mayChange reports whether there is an inventory, with limits that allow another count.
func mayChange(v *rebalance.Inventory) bool {
	if v == nil {
		return false
	}
	return v.Min < v.Count || v.Count < len(v.Failures)-1 && (v.Max == nil || v.Count < *v.Max)
}

// fullMatrix returns a matrix for all sites, where drive(a, b) is from sites[a] to sites[b].
// The other sites are unreachable, and share one row.
func (c *City) fullMatrix(sites []int, drive func(a, b int) int32) [][]int32 {
	noWay := slices.Repeat([]int32{rebalance.Unreachable}, len(c.Sites))
	matrix := slices.Repeat([][]int32{noWay}, len(c.Sites))
	for a, from := range sites {
		matrix[from] = slices.Clone(noWay)
		for b, to := range sites {
			matrix[from][to] = drive(a, b)
		}
	}
	return matrix
}

// AskRouter takes the travel matrices from a router.
func (c *City) AskRouter(ctx context.Context, router *roads.Router, progress func(done, tiles int)) error {
	sites := c.visitable()
	if !c.Located || c.Meters != nil {
		return &input.Error{Message: "a router is for sites that have positions and no matrix"}
	}
	if len(sites) > roads.MaxPoints || len(c.Sites) > limit.Matrix {
		const message = "%d sites need a visit, but a router is asked for at most %d; " +
			"raise --tolerance, or leave the router out"
		return &input.Error{Message: fmt.Sprintf(message, len(sites), roads.MaxPoints)}
	}
	points := make([]geo.Point, len(sites))
	for a, site := range sites {
		points[a] = geo.Of(c.Sites[site])
	}
	depots := c.depotsAmong(sites)
	m, err := router.Matrix(ctx, points, depots, progress)
	if err != nil {
		return err
	}
	var leftOut tally
	roaming := len(c.Vans) == 0 || slices.ContainsFunc(c.Vans, func(v rebalance.Van) bool {
		return v.Start == rebalance.Anywhere && v.End == rebalance.Anywhere
	})
	for a, site := range sites {
		cutOff := isCutOff(m.Meters, a)
		isDepot := slices.Contains(depots, a)
		if cutOff && isDepot {
			const message = "%s finds no road between %.80q and the other sites, or most of them; " +
				"move it nearer to their roads"
			return &input.Error{Message: fmt.Sprintf(message, router.Name, c.Name(site))}
		}
		meetsDepot := slices.ContainsFunc(depots, func(depot int) bool { return areJoined(m.Meters, a, depot) })
		if cutOff || !roaming && !isDepot && !meetsDepot {
			leftOut.add(1, "Sites", "with no way to them by road")
		}
	}
	c.Meters = c.fullMatrix(sites, func(a, b int) int32 { return m.Meters[a][b] })
	c.Seconds = c.fullMatrix(sites, func(a, b int) int32 { return m.Seconds[a][b] })
	c.Router = router.Name
	c.Notes = append(c.Notes, leftOut.lines()...)
	return nil
}

// depotsAmong returns the indices of those of some sites where a van starts or ends.
func (c *City) depotsAmong(sites []int) (depots []int) {
	for a, site := range sites {
		if slices.ContainsFunc(c.Vans, func(v rebalance.Van) bool { return v.Start == site || v.End == site }) {
			depots = append(depots, a)
		}
	}
	return depots
}

// areJoined reports whether there is a way between two sites, in either direction.
func areJoined(meters [][]int32, a, b int) bool {
	return meters[a][b] != rebalance.Unreachable || meters[b][a] != rebalance.Unreachable
}

// isCutOff reports whether there are other sites than a, but no way between it and any of them.
func isCutOff(meters [][]int32, a int) bool {
	for b := range meters {
		if b != a && areJoined(meters, a, b) {
			return false
		}
	}
	return len(meters) > 1
}

// A travelMatrix is a user's matrix. Without ids, its rows are the sites in order.
type travelMatrix struct {
	ids             *names.List
	meters, seconds [][]int32
}

// rowOf finds a site's row by its id, or else by its name.
func (m travelMatrix) rowOf(c *City, site int) (row int, known bool) {
	if m.ids == nil {
		return site, true
	}
	if row, known := m.ids.Find(c.SiteIDs.Name(site)); known {
		return row, true
	}
	return m.ids.Find(c.Name(site))
}

// readTravel takes the matrices from a file.
func (c *City) readTravel(file input.File, o *table.Options) error {
	text, err := input.Open(file)
	if err != nil {
		return err
	}
	if len(c.Sites) > limit.Matrix {
		return text.Fault(0, fmt.Sprintf("there are %d sites, but a matrix may have %d", len(c.Sites), limit.Matrix))
	}
	var m travelMatrix
	if text.Format() == input.JSONFormat {
		m, err = readTravelJSON(text)
	} else {
		m, err = c.readTravelTable(input.File{Name: file.Name, Reader: text}, o)
	}
	if err != nil {
		return err
	}
	if m.ids == nil && len(m.meters) != len(c.Sites) {
		return text.Fault(0, fmt.Sprintf(
			"the matrix has %d rows, but there are %d sites, with any depot last; label it with their ids",
			len(m.meters), len(c.Sites)))
	}
	sites := c.visitable()
	rows := make([]int, len(sites))
	for a, site := range sites {
		row, known := m.rowOf(c, site)
		if !known {
			id := c.SiteIDs.Name(site)
			return text.Fault(0, fmt.Sprintf("the matrix has no row for the site %.80q%s", id, m.ids.Hint(id, nil)))
		}
		rows[a] = row
	}
	c.Meters = c.fullMatrix(sites, func(a, b int) int32 { return m.meters[rows[a]][rows[b]] })
	c.Seconds = nil
	if m.seconds != nil {
		c.Seconds = c.fullMatrix(sites, func(a, b int) int32 { return m.seconds[rows[a]][rows[b]] })
	}
	return nil
}
