package routes

import (
	"math"

	"github.com/millrace/millrace/internal/kind/routes/geo"
	"github.com/millrace/millrace/internal/kind/routes/page"
)

func pagePoint(p geo.Point) page.Point {
	return page.Point{math.Round(p.Lat*1e6) / 1e6, math.Round(p.Lon*1e6) / 1e6}
}

// joinAcrossAntimeridian lets a page's longitudes run past ±180°, so that its flat maps show a city in one piece.
func joinAcrossAntimeridian(p *page.Page) {
	position := func(at page.Point) geo.Point { return geo.Point{Lat: at[0], Lon: at[1]} }
	sites := make([]geo.Point, len(p.Sites))
	for i, site := range p.Sites {
		sites[i] = position(site.At)
	}
	centre := geo.Centre(sites)
	join := func(at *page.Point) { *at = pagePoint(position(*at).Near(centre)) }
	for i := range p.Sites {
		join(&p.Sites[i].At)
	}
	for _, van := range p.Vans {
		for i := range van.Stops {
			join(&van.Stops[i].At)
		}
		for i := range van.Shape {
			join(&van.Shape[i])
		}
	}
}
