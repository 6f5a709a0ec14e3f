package city

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/rebalance"
)

// The estimates that stand in for a matrix.
const (
	defaultDetour = 1.3
	defaultKMH    = 25
)

var fields = []string{"sites", "vans", "goal", "one_visit", "depot_gives", "depot_takes",
	"meters", "seconds", "detour", "speed_kmh", "stop_seconds", "vehicle_seconds"}

// Goals holds the name of each goal in JSON.
var Goals = [...]string{
	rebalance.MostMoved:      "most_moved",
	rebalance.ServeAll:       "serve_all",
	rebalance.FewestFailures: "fewest_failures",
}

// A jsonReader leaves to the end what depends on the order of the fields.
type jsonReader struct {
	*input.JSON
	City
	terminals [][2]reference // each van's start and end
	unplaced  reference      // the first site without a position
	curveless reference      // the first site with a surplus, but no curve
	hasGoal   bool
	rowLines  map[string][]int // of each matrix: the line of each row, and then of its end
}

// A reference is a site's id, with the line that it is on. The zero value is no site.
type reference struct {
	id   string
	line int
}

func readJSON(text *input.Text) (*City, error) {
	r := &jsonReader{JSON: input.NewJSON(text), rowLines: map[string][]int{}}
	r.Detour, r.Speed = defaultDetour, defaultKMH/3.6
	for field := range r.Object() {
		r.readField(field)
	}
	if r.Sites == nil || r.Vans == nil {
		r.Fail(`a rebalancing problem needs "sites" and "vans"`)
	}
	r.checkGoal()
	r.findTerminals()
	r.checkMatrix("meters", r.Meters, len(r.Sites))
	r.checkMatrix("seconds", r.Seconds, len(r.Sites))
	if r.Meters == nil && r.unplaced.line > 0 {
		r.FailAt(r.unplaced.line, fmt.Sprintf(
			`the site %.80q needs "lat" and "lon", since there is no matrix of "meters"`, r.unplaced.id))
	}
	r.Located = r.unplaced.line == 0
	return new(r.City), r.Close()
}

func (r *jsonReader) readField(field string) {
	switch field {
	case "version":
		r.Version()
	case "sites":
		r.Sites = []rebalance.Site{}
		for range r.Array(rebalance.MaxSites) {
			r.readSite()
		}
	case "vans":
		r.Vans = []rebalance.Van{}
		for range r.Array(rebalance.MaxVans) {
			r.readVan()
		}
	case "goal":
		r.hasGoal = true
		r.Goal = rebalance.Goal(slices.Index(Goals[:], r.Text()))
		if r.Goal < 0 {
			r.Fail("the goal must be one of " + strings.Join(Goals[:], ", "))
		}
	case "one_visit":
		r.OneVisit = r.Bool()
	case "depot_gives":
		r.DepotGives = r.Bool()
	case "depot_takes":
		r.DepotTakes = r.Bool()
	case "meters":
		r.Meters = r.readMatrix(field, 0)
	case "seconds":
		r.Seconds = r.readMatrix(field, 0)
	case "detour":
		r.Detour = r.FloatIn(1, 4)
	case "speed_kmh":
		r.Speed = r.FloatIn(1, 1000) / 3.6
	case "stop_seconds":
		r.StopSeconds = r.IntIn(0, rebalance.MaxService)
	case "vehicle_seconds":
		r.VehicleSeconds = r.IntIn(0, rebalance.MaxService)
	case "data", "last_updated", "ttl":
		r.Fail("this looks like one file of a GBFS feed; give the folder that it is in")
	default:
		r.Fail("unknown field; a rebalancing problem has version, " + strings.Join(fields, ", "))
	}
}

func (r *jsonReader) readSite() {
	var s rebalance.Site
	place := Place{Count: Unknown, FreeDocks: Unknown}
	id, numeric := strconv.Itoa(len(r.Sites)), true
	coordinates := 0
	inventory := rebalance.Inventory{Count: Unknown}
	hasSurplus := false
	for field := range r.Object() {
		switch field {
		case "id":
			id, numeric = r.ID()
		case "name":
			place.Name = r.Text()
		case "surplus":
			s.Surplus = int(r.IntIn(-rebalance.MaxVehicles, rebalance.MaxVehicles))
			hasSurplus = true
		case "count", "failures", "min", "max":
			r.readInventory(field, &inventory)
			s.Inventory = &inventory
		case "priority":
			s.Priority = int(r.IntIn(1, rebalance.MaxPriority))
		case "required":
			s.Required = r.Bool()
		case "lat":
			s.Lat = r.FloatIn(-90, 90)
			coordinates++
		case "lon":
			s.Lon = r.FloatIn(-180, 180)
			coordinates++
		default:
			r.Fail("unknown field; a site has id, name, surplus, count, failures, min, max, priority, required, lat and lon")
		}
	}
	_, added := r.SiteIDs.Add(id, numeric)
	if !added {
		r.Fail(fmt.Sprintf("the site %.80q is listed twice", id))
	}
	if s.Inventory != nil {
		r.finishInventory(&s, &place, hasSurplus)
	} else if s.Surplus != 0 && r.curveless.line == 0 {
		r.curveless = reference{id, r.Line()}
	}
	if coordinates < 2 && r.unplaced.line == 0 {
		r.unplaced = reference{id, r.Line()}
	}
	r.Sites = append(r.Sites, s)
	r.Places = append(r.Places, place)
}

func (r *jsonReader) readVan() {
	v := rebalance.Van{Capacity: -1}
	var terminals [2]reference
	id, numeric := strconv.Itoa(len(r.Vans)+1), true
	for field := range r.Object() {
		switch field {
		case "id":
			id, numeric = r.ID()
		case "capacity":
			v.Capacity = int(r.IntIn(0, rebalance.MaxVehicles))
		case "load":
			v.Load = int(r.IntIn(0, rebalance.MaxVehicles))
		case "start":
			terminals[0] = r.readReference()
		case "end":
			terminals[1] = r.readReference()
		case "max_meters":
			v.MaxMeters = new(int64(r.FloatIn(0, 1e15)))
		case "max_seconds":
			v.MaxSeconds = new(int64(r.FloatIn(0, 1e15)))
		default:
			r.Fail("unknown field; a van has id, capacity, load, start, end, max_meters and max_seconds")
		}
	}
	_, added := r.VanIDs.Add(id, numeric)
	switch {
	case !added:
		r.Fail(fmt.Sprintf("the van %.80q is listed twice", id))
	case v.Capacity < 0:
		r.Fail(`the van has no "capacity"`)
	case v.Load > v.Capacity:
		r.Fail(fmt.Sprintf("the load %d is above the capacity %d", v.Load, v.Capacity))
	}
	r.Vans = append(r.Vans, v)
	r.terminals = append(r.terminals, terminals)
}

func (r *jsonReader) readReference() reference {
	id, _ := r.ID()
	return reference{id, r.Line()}
}

// findTerminals sets each van's start and end, once all sites are known.
func (r *jsonReader) findTerminals() {
	find := func(ref reference) int {
		if ref.line == 0 {
			return rebalance.Anywhere
		}
		site, known := r.SiteIDs.Find(ref.id)
		if !known {
			r.FailAt(ref.line, fmt.Sprintf(`unknown site %.80q: add it to "sites", or mend its spelling`, ref.id))
		}
		return site
	}
	for i, ends := range r.terminals {
		r.Vans[i].Start = find(ends[0])
		r.Vans[i].End = find(ends[1])
	}
}
