package city

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/rebalance"
)

// widestHub is how many meters the parts of a hub may lie from its middle without a note.
const widestHub = 500

// A geoJSON is any object of RFC 7946. Its type may come last, so its members tell what it is.
type geoJSON struct {
	isFeature    bool
	isCollection bool      // of features
	features     []geoJSON // of a collection
	hub          draftSite // of a feature, as yet without a position
	geometry
}

// readGeoJSON reads hubs: one for each feature or, from a bare geometry, for each of its parts.
func readGeoJSON(j *input.JSON) (hubs []draftSite, notes []string, err error) {
	root := readObject(j, true)
	features := root.features
	if root.isFeature && !root.isCollection {
		features = []geoJSON{root}
	} else if !root.isCollection {
		for _, part := range root.parts() {
			features = append(features, geoJSON{hub: newHub(), geometry: geometry{members: [][]geo.Point{part}}})
		}
	}
	if len(features) > rebalance.MaxSites {
		j.Fail(fmt.Sprintf("there are more hubs than the limit of %d", rebalance.MaxSites))
	}
	var leftOut, scattered roll
	for i, f := range features {
		hub := f.hub
		hub.id = cmp.Or(hub.id, fmt.Sprint("hub ", i+1))
		parts := f.parts()
		if parts == nil {
			leftOut.add("with no geometry", cmp.Or(hub.Name, hub.id))
			continue
		}
		hub.Point = middle(slices.Concat(parts...))
		if slices.ContainsFunc(parts, func(part []geo.Point) bool { return hub.To(middle(part)) > widestHub }) {
			scattered.add("whose parts lie far apart", cmp.Or(hub.Name, hub.id))
		}
		hubs = append(hubs, hub)
	}
	if hubs == nil && features != nil {
		j.Fail("no feature has a geometry, so there are no hubs")
	}
	notes = append(leftOut.lines("Hubs left out"), scattered.lines("Hubs put in the middle of their parts")...)
	return hubs, notes, j.Close()
}

func newHub() draftSite { return draftSite{Place: Place{FreeDocks: Unknown}, target: Unknown} }

// readObject reads a feature or, at the root, any object.
func readObject(j *input.JSON, isRoot bool) geoJSON {
	o := geoJSON{hub: newHub(), isFeature: !isRoot}
	for field := range j.Object() {
		switch {
		case field == "type":
			o.kind = j.Scalar()
			o.isFeature = o.isFeature || o.kind == "Feature"
			o.isCollection = o.isCollection || o.kind == "FeatureCollection"
		case field == "features" && !o.isFeature:
			o.isCollection = true
			for range j.Array(rebalance.MaxSites) {
				o.features = append(o.features, readObject(j, false))
			}
		case o.isCollection: // whose other members are all foreign
			j.Skip()
		case field == "id":
			o.hub.id = cmp.Or(o.hub.id, j.Scalar())
		case field == "properties" && j.PeekKind() == '{':
			readProperties(j, &o.hub)
		case field == "geometry":
			o.isFeature = o.isFeature || o.kind == ""
			o.members = readGeometry(j).parts()
		case o.isFeature: // in which coordinates are foreign
			j.Skip()
		default:
			o.readMember(j, field)
		}
	}
	return o
}

func readProperties(j *input.JSON, hub *draftSite) {
	count := func(lo, hi int64) int {
		x, err := number.Int64(j.Scalar())
		if err != nil || x < lo || x > hi {
			j.Fail(fmt.Sprintf("expected a whole number from %d to %d", lo, hi))
		}
		return int(x)
	}
	for field := range j.Object() {
		switch strings.ToLower(field) {
		case "id", "hub_id", "station_id":
			hub.id = j.Scalar()
		case "name":
			hub.Name = j.Scalar()
		case "target":
			hub.target = count(0, rebalance.MaxVehicles)
		case "capacity", "spaces":
			hub.FreeDocks = count(0, rebalance.MaxVehicles)
		case "count":
			hub.Count = count(0, rebalance.MaxVehicles)
		case "priority":
			hub.priority = count(1, rebalance.MaxPriority)
		default:
			j.Skip()
		}
	}
}
