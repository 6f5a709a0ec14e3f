// Package routes is the command rebalance: it plans with package rebalance, and
// writes and verifies the plan. Below it, city makes the problem from a user's
// files or feed, trips reads past trips, demand turns them into curves of failures,
// roads asks a router, geo measures, and page is the plan's HTML. The command replay
// shares its flags and readers, and has its simulation in the package of that name.
package routes

import (
	"time"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/write"
)

// Commands lists rebalance and replay.
var Commands = []*job.Command{rebalanceCommand, replayCommand}

// searchTime is the default limit of rebalance.
const searchTime = 10 * time.Second

var rebalanceCommand = &job.Command{
	Name: "rebalance",
	Help: job.Help{
		Argument: "SOURCE",
		Short:    "Plan van routes so that riders find a bike and a dock",
		Long: `Plan van routes so that riders find a vehicle and a dock. With --goal
fewest_failures, the plan leaves the fewest expected failed rentals and returns,
going by the stations' sizes or, better, by past --trips. Without either flag,
the goal is most_moved: to move the most vehicles towards the sites' targets.
At the time limit, or on Ctrl-C, the best plan so far is the answer.

SOURCE is one of:
  the address of a GBFS feed's gbfs.json, or a folder of the feed's files;
  a table of sites, in CSV, TSV or xlsx;
  a problem in JSON, or in the scooters or brp format.
A file may be gzipped, and - is standard input.`,
		Example: `  printf 'name,lat,lon,bikes,docks\nPier,41.89,-87.61,19,20\nPark,41.87,-87.62,1,20\n' > demo-sites.csv
  millrace rebalance demo-sites.csv --goal fewest_failures --shift 4h --depot 41.88,-87.66 -o demo-plan.html
  millrace rebalance demo-sites.csv --compare-vans 1-3 --time-limit 1s -o demo-plan.xlsx`,
	},
	Formats:      []write.Format{formatHTML, write.CSV, write.XLSX, formatGeoJSON, formatGPX, formatPages, write.JSON},
	Attachments:  attachments,
	Feed:         feed,
	SearchTime:   searchTime,
	Answer:       outline,
	Problem:      city.Schema,
	NewOptions:   func() job.Options { return &options{} },
	AnswerFields: []string{"routes", "goal"},
	Recognises:   recognises,
}

var feed = &job.Feed{
	Index:   "gbfs.json",
	Subject: aboutFeeds,
	Upload:  "the GBFS file of this name; a feed's files take the place of the problem",
	Member:  feedMember,
	Parts: []string{
		"system_information", "station_information", "station_status", "vehicle_types", "vehicle_status", "free_bike_status",
	},
}

var (
	formatHTML    = write.Format{Name: "html", MediaType: "text/html; charset=utf-8"}
	formatPages   = write.Format{Name: "zip", MediaType: "application/zip"}
	formatGeoJSON = write.Format{Name: "geojson", MediaType: "application/geo+json"}
	formatGPX     = write.Format{Name: "gpx", MediaType: "application/gpx+xml"}
)
