package city

import (
	"math"
	"slices"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/names"
	"github.com/millrace/millrace/internal/read/table"
)

// atHub is the distance in meters within which a vehicle is already at a hub.
const atHub = 50

var hubSchema = table.Schema{Noun: "hubs", Fields: []table.Field{
	idField, nameField, required(latField), required(lonField), targetField, capacityField, priorityField, countField,
	minField, maxField,
}}

func required(f table.Field) table.Field {
	f.Required = true
	return f
}

// addHubs adds the hubs to a builder whose sites are the loose vehicles.
func (b *feedBuilder) addHubs() error {
	hubs, err := b.readHubs()
	if err != nil {
		return err
	}
	if len(hubs) == 0 {
		return &input.Error{File: b.Hubs.Name, Message: "there are no hubs in it"}
	}
	if len(b.sites) > 0 {
		if far := farFrom(geo.Centre(pointsOf(hubs)), pointsOf(b.sites)); far != "" {
			return &input.Error{File: b.Hubs.Name, Message: "the middle of the hubs" + far}
		}
	}
	b.setHubTargets(hubs)
	b.settleAtHubs(hubs)
	b.sites = b.groupLoose(b.sites, hubs)
	b.sites = append(b.sites, hubs...)
	return nil
}

// setHubTargets gives a target to each hub that has none. As yet, a hub's FreeDocks is its whole capacity.
func (b *feedBuilder) setHubTargets(hubs []draftSite) {
	shared := false
	for i := range hubs {
		h := &hubs[i]
		switch {
		case h.target != Unknown:
		case h.FreeDocks == Unknown:
			h.target = (len(b.sites) + len(hubs) - 1) / len(hubs)
			shared = true
		case b.Fill != nil:
			h.target = int(math.Round(*b.Fill * float64(h.FreeDocks)))
		default:
			h.target = h.FreeDocks
		}
	}
	if shared {
		b.notes = append(b.notes, "Hubs without a target or a capacity take an even share of the vehicles.")
	}
}

// settleAtHubs lets the vehicles that are at a hub stay, up to its target and its
// capacity, and then sets each hub's count and free docks. If the hubs' file gives
// a greater count than the feed shows, that count is used.
func (b *feedBuilder) settleAtHubs(hubs []draftSite) {
	index := geo.NewIndex(pointsOf(hubs))
	staying := make([]int, len(hubs))
	occupied := make([]int, len(hubs)) // also by vehicles that are left out
	for _, p := range b.parked {
		if i := index.Within(p, atHub); i >= 0 {
			occupied[i]++
		}
	}
	b.sites = slices.DeleteFunc(b.sites, func(v draftSite) bool {
		i := index.Within(v.Point, atHub)
		if i < 0 || staying[i] >= hubs[i].target || hubs[i].FreeDocks != Unknown && occupied[i] >= hubs[i].FreeDocks {
			return false
		}
		staying[i]++
		occupied[i]++
		return true
	})
	for i := range hubs {
		h := &hubs[i]
		stated := h.Count
		h.Count = max(staying[i], min(stated, h.target))
		if stated > h.Count && !h.isLimited() { // a stop there would tell the driver to expect too few
			h.least = h.Count
		}
		if h.FreeDocks != Unknown {
			h.FreeDocks = max(h.FreeDocks-max(occupied[i], stated), 0)
		}
	}
}

// readHubs reads a table or GeoJSON.
func (b *builder) readHubs() (hubs []draftSite, err error) {
	text, err := input.Open(*b.Hubs)
	if err != nil {
		return nil, err
	}
	if text.Format() == input.JSONFormat {
		hubs, notes, err := readGeoJSON(input.NewJSON(text))
		b.notes = append(b.notes, notes...)
		return hubs, err
	}
	t, err := table.Read(input.File{Name: b.Hubs.Name, Reader: text}, b.Table, hubSchema)
	if err != nil {
		return nil, err
	}
	var ids names.List
	for r := range t.Body() {
		hub := readSite(t, r, &ids, true)
		if keyColumn(t) < 0 {
			hub.id = "hub " + hub.id
		}
		hubs = append(hubs, hub)
	}
	return hubs, t.Err()
}
