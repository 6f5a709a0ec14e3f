package gbfs

import "cmp"

// A builder joins the records of a feed's files.
type builder struct {
	Feed
	stations  map[string]int // by id
	described map[string]bool
	vehicles  map[string]bool
}

func (b *builder) readData(r reader, file, key string) {
	var each func(reader)
	switch {
	case file == "station_information" && key == "stations":
		each = b.readStation
	case file == "station_status" && key == "stations":
		each = b.readStatus
	case (file == "vehicle_status" || file == "free_bike_status") && (key == "vehicles" || key == "bikes"):
		each = b.readVehicle
	case key == "vehicle_types":
		each = func(r reader) {
			f := r.scalars()
			b.Types = append(b.Types, VehicleType{f["vehicle_type_id"], f["form_factor"], f["propulsion_type"]})
		}
	case file == "system_information" && key == "name" && r.Next() == '[':
		each = func(r reader) { b.Name = cmp.Or(b.Name, r.scalars()["text"]) }
	case file == "system_information" && key == "name":
		b.Name = r.Scalar()
		return
	default:
		r.Skip()
		return
	}
	for range r.list() {
		each(r)
	}
}

// station returns the station of a record, or nil if it has no id.
func (b *builder) station(f record) *Station {
	id := f["station_id"]
	if id == "" {
		b.Nameless++
		return nil
	}
	if _, known := b.stations[id]; !known {
		b.stations[id], b.Stations = len(b.Stations), append(b.Stations, Station{ID: id, Capacity: Unknown})
	}
	return &b.Stations[b.stations[id]]
}

func (b *builder) readStation(r reader) {
	f := r.scalars()
	s := b.station(f)
	if s == nil {
		return
	} else if b.described[s.ID] {
		if b.Repeats++; s.Position != nil {
			return
		}
	}
	b.described[s.ID] = true
	s.Name, s.Position, s.Capacity, s.Virtual = f["name"], f.position(), f.count("capacity"), f.truth("is_virtual_station", false)
}

func (b *builder) readStatus(r reader) {
	status := &Status{}
	f := r.record(func(field string) bool {
		switch field {
		case "vehicle_types_available":
			status.VehiclesByType = r.countsByType()
		case "vehicle_docks_available":
			status.DocksByType = r.countsByType()
		default:
			return false
		}
		return true
	})
	status.Installed, status.Renting, status.Returning = f.truth("is_installed", true), f.truth("is_renting", true), f.truth("is_returning", true)
	status.Vehicles, status.DisabledVehicles = f.count("num_vehicles_available", "num_bikes_available"), f.count("num_vehicles_disabled", "num_bikes_disabled")
	status.Docks, status.DisabledDocks, status.Reported = f.count("num_docks_available"), f.count("num_docks_disabled"), moment(f["last_reported"])

	s := b.station(f)
	if s == nil {
		return
	} else if s.Status != nil {
		b.Repeats++
	}
	if old := s.Status; old == nil || status.Reported.After(old.Reported) {
		s.Status = status
	} else if status.Reported.Equal(old.Reported) {
		old.Vehicles, old.Docks = min(old.Vehicles, status.Vehicles), min(old.Docks, status.Docks)
		old.Installed, old.Renting, old.Returning = old.Installed && status.Installed, old.Renting && status.Renting, old.Returning && status.Returning
		for id, count := range old.VehiclesByType {
			old.VehiclesByType[id] = min(count, status.VehiclesByType[id])
		}
	}
}

// countsByType reads a list of counts, each for one type or for several.
func (r reader) countsByType() (counts map[string]int) {
	for range r.list() {
		var ids []string
		f := r.record(func(field string) bool {
			if field == "vehicle_type_ids" {
				for range r.list() {
					ids = append(ids, r.Scalar())
				}
			}
			return field == "vehicle_type_ids"
		})
		if id, ok := f["vehicle_type_id"]; ok {
			ids = append(ids, id)
		}
		if counts == nil {
			counts = map[string]int{}
		}
		for _, id := range ids {
			counts[id] = min(counts[id]+max(f.count("count"), 0), maxCount)
		}
	}
	return counts
}

func (b *builder) readVehicle(r reader) {
	f := r.scalars()
	switch id := cmp.Or(f["vehicle_id"], f["bike_id"]); {
	case id == "":
		b.Nameless++
	case b.vehicles[id]:
		b.Repeats++
	default:
		b.vehicles[id] = true
		b.Vehicles = append(b.Vehicles, Vehicle{
			ID: id, Type: f["vehicle_type_id"], Position: f.position(), Station: f["station_id"],
			Reserved: f.truth("is_reserved", false), Disabled: f.truth("is_disabled", false), Reported: moment(f["last_reported"]),
		})
	}
}
