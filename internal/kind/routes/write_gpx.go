package routes

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"time"

	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/rebalance"
)

// The parts of a GPX 1.1 file.
type (
	gpx struct {
		XMLName xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
		Version string     `xml:"version,attr"`
		Creator string     `xml:"creator,attr"`
		Routes  []gpxRoute `xml:"rte"`
		Tracks  []gpxTrack `xml:"trk"`
	}
	gpxRoute struct {
		Name   string     `xml:"name"`
		Points []gpxPoint `xml:"rtept"`
	}
	gpxTrack struct {
		Name   string     `xml:"name"`
		Points []gpxPoint `xml:"trkseg>trkpt"`
	}
	gpxPoint struct {
		Lat         string `xml:"lat,attr"`
		Lon         string `xml:"lon,attr"`
		Time        string `xml:"time,omitempty"`
		Name        string `xml:"name,omitempty"`
		Description string `xml:"desc,omitempty"`
	}
)

// writeGPX writes a route for each van and, where a router gave its shape, a track.
func (a *Answer) writeGPX(w *bufio.Writer) {
	file := gpx{Version: "1.1", Creator: "millrace"}
	visits := a.visits()
	for _, v := range a.drawn() {
		route := a.gpxRoute(v, visits[v])
		file.Routes = append(file.Routes, route)
		if a.shapes != nil && a.shapes[v] != nil {
			track := gpxTrack{Name: route.Name}
			for _, p := range a.shapes[v] {
				track.Points = append(track.Points, gpxPointAt(p))
			}
			file.Tracks = append(file.Tracks, track)
		}
	}
	w.WriteString(xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	encoder.Encode(file) // its only errors are w's
	w.WriteByte('\n')
}

func (a *Answer) gpxRoute(v int, visits []visit) gpxRoute {
	route := gpxRoute{Name: a.vanName(v)}
	add := func(site int, seconds int64, label, description string) {
		if site == rebalance.Anywhere {
			return
		}
		point := gpxPointAt(geo.Of(a.City.Sites[site]))
		point.Name = label + a.City.Name(site)
		if code := a.code(site); code != "" {
			point.Name += " (" + code + ")"
		}
		point.Description = description
		if at := a.localTime(seconds); !at.IsZero() {
			point.Time = at.UTC().Format(time.RFC3339) // GPX has no other zone
		}
		route.Points = append(route.Points, point)
	}
	add(a.City.Vans[v].Start, 0, "Start: ", "")
	for i, s := range visits {
		add(s.Site, s.Arrival, fmt.Sprintf("%d. ", i+1), a.instruction(s))
	}
	add(a.City.Vans[v].End, a.Plan.Routes[v].Seconds, "End: ", "")
	return route
}

// instruction puts a visit in one line.
func (a *Answer) instruction(s visit) string {
	when := a.timeOfDay(s.Arrival)
	if at := a.localTime(s.Arrival); !at.IsZero() {
		when += at.Format(" MST")
	}
	line := fmt.Sprintf("%s at %s; then %d on board", action(s.Change), when, s.Load)
	if s.expect != city.Unknown {
		line += fmt.Sprintf("; expect %d, leave %d", s.expect, s.leave)
	}
	return line
}

func gpxPointAt(p geo.Point) gpxPoint {
	lon := degrees(p.Lon)
	if lon == "180" { // GPX's longitudes stop short of it
		lon = "-180"
	}
	return gpxPoint{Lat: degrees(p.Lat), Lon: lon}
}
