package routes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/replay"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/write"
	"github.com/millrace/millrace/rebalance"
)

var replayCommand = &job.Command{
	Name: "replay",
	Help: job.Help{
		Argument: "STATIONS",
		Short:    "Measure on past trips how many failures the vans would spare",
		Long: `Plan each night of a past period from earlier trips alone, play the recorded
trips against the result, and count the rentals and returns that fail: with no
van, with equal fill, and with the goal fewest_failures. Recorded trips hide
unmet demand, so the figures only compare the three.

STATIONS is a table with each station's id, position and capacity, or a GBFS
feed, of which station_information.json is enough. The time limit is shared
among all the plans, and --iterations holds for each.`,
		Example: `  printf 'id,lat,lon,docks\nA,41.89,-87.61,2\nB,41.87,-87.62,2\n' > demo-stations.csv
  echo started_at,ended_at,start_station_id,end_station_id > demo-trips.csv
  for day in 3 3 4 4 5 5 6 6; do echo "2024-06-0$day 08:00,2024-06-0$day 08:20,A,B"; done >> demo-trips.csv
  millrace replay demo-stations.csv --trips demo-trips.csv --vans 1 --time-limit 1s -o demo-replay.html`,
	},
	Formats: []write.Format{replay.HTML, write.CSV, write.XLSX, write.JSON},
	Attachments: slices.DeleteFunc(slices.Clone(attachments), func(a job.Attachment) bool {
		return a.Name == "hubs" || a.Name == "start"
	}),
	Feed: &job.Feed{
		Index:   "station_information.json",
		Subject: feed.Subject,
		Upload:  feed.Upload,
		Parts:   feed.Parts,
		Member:  feed.Member,
	},
	SearchTime: 30 * time.Second,
	Answer:     replay.Outline,
	NewOptions: func() job.Options { return &replayOptions{} },
}

const (
	aboutReplay = "Period and fleets"

	nightShift     = 4 * time.Hour
	usualShare     = 0.45 // of the docks, for a fleet whose size is not known
	stationsPerVan = 200  // in the smallest fleet of the default range
	largeCity      = 1000 // stations, beyond which the default time is too short for a range
	mostNights     = 366
	mostSizes      = 10
)

// replayOptions hold those flags of rebalance that a replay takes, and its own.
type replayOptions struct {
	options
	nights   int // 0 for the default
	vehicles []city.Share
}

func (o *replayOptions) AddFlags(flags *pflag.FlagSet) {
	job.Subject(flags, aboutReplay, func(flags *pflag.FlagSet) {
		o.addClockFlags(flags)
		job.CountFlag(flags, "nights", "replay `N` nights (default 14)", 1, mostNights, func(n int) { o.nights = n })
		const usage = "try fleets of `SIZES` such as 400, or 30%,45% of the docks (default: as counted, or 45%); may be repeated"
		flags.Func("vehicles", usage, o.parseVehicles)
		flags.Func("compare-vans", "try each number of vans in a `RANGE` such as 1-6", o.compareVans.parse)
	})
	job.Subject(flags, aboutGoal, o.learning.addFlags)
	job.Subject(flags, aboutVans, o.addVanFlags)
	job.Subject(flags, aboutTravel, o.addTravelFlags)
	flags.Lookup("begin").Usage = "the first shift begins at this local `TIME` (default: so as to end with the trips)"
	flags.Lookup("vans").Usage = "try only `N` vans (default: up to three numbers that suit the city)"
	flags.Lookup("shift").Usage = "a van works for `TIME` each night (default 4h)"
}

func (o *replayOptions) parseVehicles(text string) error {
	for size := range strings.SplitSeq(text, ",") {
		share, err := parseShare(strings.TrimSpace(size))
		isCount := !share.Relative && share.Value == math.Trunc(share.Value)
		if err != nil || share.Value == 0 || !isCount && (!share.Relative || share.Value > 1) {
			return errors.New("give whole numbers without separators, or shares up to 100%, as in 400,45%")
		}
		o.vehicles = append(o.vehicles, share)
	}
	if len(o.vehicles) > mostSizes {
		return fmt.Errorf("give at most %d sizes", mostSizes)
	}
	return nil
}

// Read reads the stations and the trips.
func (o *replayOptions) Read(ctx context.Context, req *job.Request) (job.Job, error) {
	if len(req.Repeated[tripsAttachment.Name]) == 0 {
		return nil, &input.Error{Message: "a replay needs past trips: give --trips FILE for each file of them"}
	}
	o.city.Layout = true
	o.city.Shift = cmp.Or(o.city.Shift, nightShift)
	c, err := o.readFiles(ctx, req)
	if err != nil {
		return nil, err
	}
	study := &replay.Study{City: c, Horizon: o.horizonSeconds(), Vans: o.vanNumbers(req, c), Progress: req.Progress}
	study.Search = rebalance.Options{Seed: req.Seed, Threads: req.Threads, Iterations: req.Iterations}
	if c.ShiftSeconds() > 24*3600 || slices.ContainsFunc(c.Vans, func(v rebalance.Van) bool { return v.Load > 0 }) {
		return nil, &input.Error{Message: "in a replay, vans start each night empty, and work for at most 24h"}
	}
	study.Vehicles, err = o.fleetSizes(c)
	if err != nil {
		return nil, err
	}
	study.Period, err = o.readPeriod(ctx, req, c)
	if err != nil {
		return nil, err
	}
	if err := req.Table.Close(); err != nil {
		return nil, err
	}
	return func(ctx context.Context) (write.Answer, error) {
		answer, err := study.Run(ctx)
		if answer == nil {
			return nil, err
		}
		return answer, err
	}, o.askRouter(ctx, req, c)
}

func (o *replayOptions) readPeriod(ctx context.Context, req *job.Request, c *city.City) (*replay.Period, error) {
	var begin time.Time // a feed's own time is of no use here
	if o.city.Clock.Begin != (city.Moment{}) {
		begin = c.Begin
	}
	recorder := replay.NewRecorder(c.Stations(), begin, o.nights)
	if err := o.readTrips(ctx, req, c, recorder.Add); err != nil {
		return nil, err
	}
	return recorder.Period()
}

// vanNumbers returns the numbers of vans to try.
func (o *replayOptions) vanNumbers(req *job.Request, c *city.City) (numbers []int) {
	if o.compareVans != (fleetRange{}) {
		for n := o.compareVans.fewest; n <= o.compareVans.most; n++ {
			numbers = append(numbers, n)
		}
		return numbers
	}
	if o.city.Vans != 0 || req.Attached["fleet"] != nil {
		return []int{len(c.Vans)}
	}
	fewest := (c.Stations() + stationsPerVan - 1) / stationsPerVan
	if c.Stations() > largeCity {
		return []int{fewest}
	}
	return []int{fewest, 2 * fewest, 3 * fewest}
}

// fleetSizes returns the numbers of vehicles to try. It notes where a default comes from.
func (o *replayOptions) fleetSizes(c *city.City) (sizes []int, err error) {
	var docks, counted int
	for _, place := range c.Places[:c.Stations()] {
		docks += place.Size()
		counted += place.Count
	}
	shares := o.vehicles
	if shares == nil && counted > 0 {
		shares = []city.Share{{Value: float64(counted)}}
		c.Notes = append(c.Notes, "The fleet is as many vehicles as the stations now hold (see --vehicles).")
	} else if shares == nil {
		shares = []city.Share{{Value: usualShare, Relative: true}}
		const note = "The fleet is taken to fill %.0f%% of the docks (see --vehicles)."
		c.Notes = append(c.Notes, fmt.Sprintf(note, 100*usualShare))
	}
	for _, share := range shares {
		size := int(math.Round(share.Of(docks)))
		if size > docks {
			return nil, &input.Error{Message: fmt.Sprintf("--vehicles %d is more than the %d docks", size, docks)}
		}
		if !slices.Contains(sizes, size) {
			sizes = append(sizes, size)
		}
	}
	return sizes, nil
}

// Verify proves nothing. It reads an answer back only for the service, to write it in another format.
func (o *replayOptions) Verify(_ context.Context, req *job.Request, answer *input.Text) (job.Verified, error) {
	if len(req.Formats) == 0 {
		return nil, answer.Fault(0, "a replay is a simulation, and has no proof to verify; "+
			"run it again with the same --seed and --iterations to repeat it")
	}
	return replay.ReadAnswer(answer)
}
