package cityfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/millrace/millrace/internal/geo"
	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/lazy"
	"github.com/millrace/millrace/internal/names"
	"github.com/millrace/millrace/internal/table"
	"github.com/millrace/millrace/rebalance"
)

// What a feed or a table of sites takes unless flags say otherwise.
const (
	defaultCapacity       = 20
	defaultShift          = 8 * time.Hour
	defaultStopSeconds    = 120
	defaultVehicleSeconds = 30
)

var fleetSchema = table.Schema{Of: "vans", AnyOf: []string{"capacity", "shift", "id"}, Fields: []table.Field{
	{Name: "id", Also: "van vehicle truck vanid", Perhaps: "name driver"},
	{Name: "capacity", Numeric: true, Also: "cap size bikes", Absent: "--capacity holds for all"},
	{Name: "load", Numeric: true, Also: "startload onboard initialload"},
	{Name: "shift", Also: "shifthours hours maxhours", Absent: "--shift holds for all"},
	{Name: "max_seconds", Numeric: true},
	{Name: "max_km", Numeric: true, Also: "rangekm km", Perhaps: "range"},
	{Name: "max_meters", Numeric: true},
	{Name: "start", Also: "from depot base home"},
	{Name: "end", Also: "to finish"},
	{Name: "lat", Numeric: true, Also: "latitude startlat depotlat"},
	{Name: "lon", Numeric: true, Also: "lng longitude startlon depotlon"},
}}

// addVans adds vans that are all alike, or those of a table, which has the flags as its defaults.
func (c *City) addVans(s Source, o Options) error {
	d := depots{City: c, sites: len(c.Sites), at: map[geo.Point]int{}}
	home, err := d.find(o.Depot)
	if err != nil {
		return &input.Error{Message: "--depot " + err.Error()}
	}
	shift := cmp.Or(o.Shift, defaultShift)
	usual := rebalance.Van{Capacity: cmp.Or(o.Capacity, defaultCapacity), Start: home, End: home, MaxSeconds: new(int64(shift.Seconds()))}
	if s.Fleet == nil {
		n := cmp.Or(o.Vans, o.DefaultVans, 1)
		c.Vans, c.VanIDs = slices.Repeat([]rebalance.Van{usual}, n), names.Numbered(1, n)
		if o.Capacity == 0 || o.Shift == 0 || o.Depot == "" {
			from := "from the depot and back"
			if o.Depot == "" {
				from = "with no --depot"
			}
			c.Remarks = slices.Insert(c.Remarks, 0, fmt.Sprintf("A van holds %d, and works for %g h, %s.", usual.Capacity, math.Round(100*shift.Hours())/100, from))
		}
		return nil
	} else if o.Vans != 0 {
		return &input.Error{Message: "give --vans or --fleet, not both"}
	}
	t, err := findTable(*s.Fleet, s.Table, fleetSchema)
	if err != nil {
		return err
	} else if t.Len() == 0 {
		return t.Fault(t.Header, -1, "there are no vans below the header")
	}
	for r := range t.Body() {
		id := strconv.Itoa(len(c.Vans) + 1)
		if t.Column("id") >= 0 {
			id = t.Label(r, t.Column("id"))
		}
		if _, added := c.VanIDs.Add(id, false); !added {
			t.Fail(r, t.Column("id"), fmt.Sprintf("the van %.80q is listed twice", id))
		}
		c.Vans = append(c.Vans, d.readVan(t, r, usual))
	}
	return t.Err()
}

func (d depots) readVan(t *table.Table, r int, v rebalance.Van) rebalance.Van {
	if capacity, given := t.Int(r, t.Column("capacity"), "capacity", 0, rebalance.MaxVehicles); given {
		v.Capacity = capacity
	}
	v.Load, _ = t.Int(r, t.Column("load"), "load", 0, v.Capacity)
	if c := t.Column("shift"); t.Cell(r, c) != "" {
		v.MaxSeconds = new(readShift(t, r, c))
	} else if seconds, given := t.Float(r, t.Column("max_seconds"), "time", 0, 1e9); given {
		v.MaxSeconds = new(int64(seconds))
	}
	if km, given := t.Float(r, t.Column("max_km"), "range", 0, 1e6); given {
		v.MaxMeters = new(int64(math.Round(1000 * km)))
	} else if meters, given := t.Float(r, t.Column("max_meters"), "range", 0, 1e9); given {
		v.MaxMeters = new(int64(meters))
	}
	place := func(c int, text string) int {
		site, err := d.find(text)
		if err != nil {
			t.Fail(r, c, err.Error())
		}
		return site
	}
	lat, hasLat := t.Float(r, t.Column("lat"), "latitude", -90, 90)
	if lon, hasLon := t.Float(r, t.Column("lon"), "longitude", -180, 180); hasLat || hasLon {
		v.Start = place(t.Column("lat"), fmt.Sprint(lat, ",", lon))
		v.End = v.Start
	}
	if c := t.Column("start"); t.Cell(r, c) != "" {
		v.Start = place(c, t.Cell(r, c))
		v.End = v.Start
	}
	if c := t.Column("end"); t.Cell(r, c) != "" {
		v.End = place(c, t.Cell(r, c))
	}
	return v
}

var clockTime = lazy.Regexp(`^(\d+):(\d\d)(?::(\d\d))?$`)

// readShift reads 4h30m, 4:30, or a number of hours, as seconds.
func readShift(t *table.Table, r, c int) int64 {
	text := strings.ReplaceAll(t.Cell(r, c), " ", "")
	if parts := clockTime().FindStringSubmatch(text); parts != nil {
		text = parts[1] + "h" + parts[2] + "m" + cmp.Or(parts[3], "0") + "s"
	}
	if shift, err := time.ParseDuration(text); err == nil && shift >= 0 {
		return int64(shift.Seconds())
	} else if header := strings.ToLower(t.Cell(t.Header, c)); t.IsText(r, c) || strings.Contains(header, "min") || strings.Contains(header, "sec") {
		t.Fail(r, c, fmt.Sprintf("%.40q is not a shift; write it as 4h30m or 4:30", t.Cell(r, c)))
	}
	hours, _ := t.Float(r, c, "shift in hours", 0, 24)
	return int64(math.Round(3600 * hours))
}

// depots adds a site for each place where vans start or end.
type depots struct {
	*City
	sites int // before the first depot
	at    map[geo.Point]int
}

// find returns the site for an id or a position.
func (d depots) find(text string) (int, error) {
	if site, ok := d.SiteIDs.Find(text); ok {
		return site, nil
	} else if text == "" || strings.EqualFold(text, "anywhere") {
		return rebalance.Anywhere, nil
	}
	p, ok := parsePoint(text)
	if site, known := d.at[p]; ok && known {
		return site, nil
	} else if !ok {
		return 0, fmt.Errorf("%.80q is neither LAT,LON in degrees nor a site's id%s", text, d.SiteIDs.Hint(text, nil))
	} else if math.Abs(p.Lat) > 90 {
		return 0, fmt.Errorf("%s has a latitude past 90; latitude and longitude may be swapped", text)
	}
	var points []geo.Point
	for _, s := range d.Sites[:d.sites] {
		points = append(points, geo.Of(s))
	}
	if far := farFrom(p, points); far != "" && d.Located {
		return 0, errors.New(text + far)
	}
	id := "depot"
	for n := 2; ; n++ {
		if _, added := d.SiteIDs.Add(id, false); added {
			break
		}
		id = fmt.Sprint("depot ", n)
	}
	d.at[p] = len(d.Sites)
	d.Sites = append(d.Sites, rebalance.Site{Lat: p.Lat, Lon: p.Lon})
	d.Places = append(d.Places, Place{Name: "D" + id[1:], Count: Unknown, Room: Unknown})
	return d.at[p], nil
}

// parsePoint reads LAT,LON. The latitude may be past 90, for the caller to explain.
func parsePoint(text string) (p geo.Point, ok bool) {
	lat, lon, _ := strings.Cut(text, ",")
	var badLat, badLon error
	p.Lat, badLat = strconv.ParseFloat(strings.TrimSpace(lat), 64)
	p.Lon, badLon = strconv.ParseFloat(strings.TrimSpace(lon), 64)
	return p, badLat == nil && badLon == nil && math.Abs(p.Lat) <= 180 && math.Abs(p.Lon) <= 180
}

// farFrom ends a sentence about a point that is far from all sites, or returns "".
func farFrom(p geo.Point, sites []geo.Point) string {
	nearest, swapped := math.Inf(1), math.Inf(1)
	for _, s := range sites {
		nearest, swapped = min(nearest, p.To(s)), min(swapped, s.To(geo.Point{Lat: p.Lon, Lon: p.Lat}))
	}
	switch far := fmt.Sprintf(" is far from every site: %.0f km from the nearest", nearest/1000); {
	case nearest > farAway/4 && 5*swapped < nearest && swapped < farAway:
		return fmt.Sprintf("%s. Latitude and longitude look swapped; try %g,%g", far, p.Lon, p.Lat)
	case nearest > farAway && len(sites) > 0:
		return far + "; check the signs, and that latitude and longitude are not swapped"
	}
	return ""
}
