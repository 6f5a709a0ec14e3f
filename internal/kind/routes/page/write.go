package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/millrace/millrace/internal/write"
)

//go:embed *.html script style leaflet
var files embed.FS

var layout = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(files, "page.html", "van.html"))
})

// join returns the text of some embedded files, as a browser sees it when it takes a hash.
func join(names ...string) string {
	var all strings.Builder
	for _, name := range names {
		text, _ := files.ReadFile(name) // it is embedded
		code, _, _ := strings.Cut(string(text), "//# sourceMappingURL")
		all.WriteString(strings.ReplaceAll(code, "\r", "") + "\n")
	}
	return all.String()
}

// A bundle is a style sheet and a script, with the hash that lets the script run.
type bundle struct {
	Style  template.CSS
	Script template.JS
	Hash   string
}

func newBundle(style, script string) *bundle {
	hash := sha256.Sum256([]byte(script))
	return &bundle{template.CSS(style), template.JS(script), base64.StdEncoding.EncodeToString(hash[:])}
}

// routeBundle is all that a van's own file needs.
var routeBundle = sync.OnceValue(func() *bundle {
	return newBundle(
		join("style/page.css", "style/route.css", "style/print.css"),
		join("script/base.js", "script/ticks.js", "script/clock.js"))
})

// fleetBundle adds the map and the rest of the dispatcher's view.
var fleetBundle = sync.OnceValue(func() *bundle {
	return newBundle(
		join("leaflet/leaflet.css", "style/map.css", "style/fleet.css"),
		"/*\n"+join("leaflet/LICENSE")+"*/\n"+join("leaflet/leaflet.js", "script/station.js", "script/tiles.js",
			"script/sites.js", "script/routes.js", "script/save.js", "script/fleet.js"))
})

// A view is what the templates are given. Fleet is nil for a van's own file.
type view struct {
	*Page
	Route, Fleet *bundle
}

// A card is what the template of a van is given.
type card struct {
	Van
	Page *view
	Open bool // whether its stops are shown at first
}

// Cards returns a card for each van. Those of a large fleet are all closed, so that it can be seen at once.
func (v *view) Cards() (cards []card) {
	const few = 4
	for i, van := range v.Vans {
		cards = append(cards, card{Van: van, Page: v, Open: i == 0 && len(v.Vans) <= few})
	}
	return cards
}

// Key names the card's ticks in a browser's storage. It is the same in the van's
// own file, and differs for another route or another night.
func (c card) Key() string {
	hash := sha256.New()
	fmt.Fprintln(hash, c.Page.Title, c.Page.AsOf, c.Page.Clock, c.Name, c.Stops)
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// Write writes the whole plan.
func (p *Page) Write(w io.Writer) error {
	return layout().Execute(write.Display(w), &view{Page: p, Route: routeBundle(), Fleet: fleetBundle()})
}

// WriteVan writes a van's own file, which is small and reads well without scripts.
func (p *Page) WriteVan(w io.Writer, van Van) error {
	alone := &Page{Title: p.Title, AsOf: p.AsOf, Clock: p.Clock, Vans: []Van{van}}
	return layout().Execute(write.Display(w), &view{Page: alone, Route: routeBundle()})
}
