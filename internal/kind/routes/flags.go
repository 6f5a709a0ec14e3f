package routes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/kind/routes/page"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/rebalance"
)

// The headings of the help.
const (
	aboutGoal    = "Goal"
	aboutVans    = "Vans"
	aboutTargets = "Targets"
	aboutFeeds   = "Feeds"
	aboutTravel  = "Travel"
	aboutSearch  = "Comparing and replanning"
)

var attachments = []job.Attachment{
	tripsAttachment,
	{Name: "fleet", Subject: aboutVans,
		Usage: "a `TABLE` of vans that differ: id, capacity, load, shift, max_km, start, end"},
	{Name: "targets", Subject: aboutTargets,
		Usage: "a `TABLE` of station id, target, min, max and priority"},
	{Name: "hubs", Subject: aboutTargets,
		Usage: "where dockless vehicles go: a table of id, lat, lon and target, or a GeoJSON `FILE`"},
	{Name: "matrix", Subject: aboutTravel, Expands: true,
		Usage: "the drives between the sites: a table of meters, or a JSON `FILE`"},
	{Name: "start", Subject: aboutSearch, Replaceable: true,
		Usage: "begin from the plan in `FILE`, an earlier JSON answer"},
}

// maxCompared is the most fleets that one comparison has.
const maxCompared = 30

type options struct {
	routing
	learning
	format      string // empty to go by the content
	city        city.Options
	tiles       page.Tiles
	compareVans fleetRange // zero for no comparison
}

func (o *options) AddFlags(flags *pflag.FlagSet) {
	job.Subject(flags, aboutGoal, o.addGoalFlags)
	job.Subject(flags, aboutVans, o.addVanFlags)
	job.Subject(flags, aboutVans, o.addClockFlags)
	job.Subject(flags, aboutTargets, o.addTargetFlags)
	job.Subject(flags, aboutFeeds, o.addFeedFlags)
	job.Subject(flags, aboutTravel, o.addTravelFlags)
	job.Subject(flags, aboutSearch, func(flags *pflag.FlagSet) {
		flags.Func("compare-vans", "also plan for each number of vans in a `RANGE` such as 1-6", o.compareVans.parse)
	})
	job.Subject(flags, aboutPage, o.addPageFlags)
	job.FormatFlag(flags, &o.format, "json|scooters|brp|table")
}

func (o *options) addGoalFlags(flags *pflag.FlagSet) {
	const usage = "plan for `GOAL`: fewest_failures, most_moved or serve_all " +
		"(default: most_moved, unless --trips)"
	job.TypedFlag(flags, "goal", usage, city.GoalSchema, o.parseGoal)
	o.learning.addFlags(flags)
}

func (o *options) addVanFlags(flags *pflag.FlagSet) {
	const week = 7 * 24 * time.Hour
	c := &o.city
	job.CountFlag(flags, "vans", "plan for `N` vans (default 1)", 1, rebalance.MaxVans, func(n int) { c.Vans = n })
	job.CountFlag(flags, "capacity", "a van holds `Q` vehicles (default 20)",
		1, rebalance.MaxVehicles, func(n int) { c.Capacity = n })
	job.DurationFlag(flags, "shift", "a van works for `TIME` (default 8h)",
		time.Second, 52*week, func(d time.Duration) { c.Shift = d })
	flags.StringVar(&c.Depot, "depot", "", "vans start and end at `LAT,LON`, or at a site's id (default: anywhere)")
	job.DurationFlag(flags, "stop-time", "each stop takes `TIME` (default 2m)",
		0, week, func(d time.Duration) { c.StopTime = &d })
	job.DurationFlag(flags, "vehicle-time", "each vehicle takes `TIME` to load or unload (default 30s)",
		0, week, func(d time.Duration) { c.VehicleTime = &d })
}

func (o *options) addTargetFlags(flags *pflag.FlagSet) {
	flags.Func("fill", "the target of each station, a `SHARE` such as 50% (default: even for all)", func(text string) error {
		share, err := parseShare(text)
		if err != nil || share.Value > 1 {
			return errors.New("give a share from 0% to 100%")
		}
		o.city.Fill = &share.Value
		return nil
	})
	const toleranceUsage = "leave a station alone within `N` vehicles of its target, or a share such as 10%"
	flags.Func("tolerance", toleranceUsage, func(text string) (err error) {
		o.city.Tolerance, err = parseShare(text)
		return err
	})
}

func (o *options) addTravelFlags(flags *pflag.FlagSet) {
	floatFlag := func(into *float64, name, usage string, lo, hi float64) {
		job.TypedFlag(flags, name, usage, schema.Float.Between(lo, hi), func(text string) error {
			return parseFloat(into, text, lo, hi)
		})
	}
	floatFlag(&o.city.Detour, "detour", "a drive is the straight line times `X` (default 1.3)", 1, 4)
	floatFlag(&o.city.Speed, "speed", "vans drive at `KMH` (default 25)", 1, 1000)
	job.OperatorFlags(flags, o.routing.addFlags)
}

func (o *options) parseGoal(text string) error {
	goal := slices.Index(city.Goals[:], strings.ReplaceAll(strings.ToLower(text), "-", "_"))
	if goal < 0 {
		return errors.New("give one of " + strings.Join(city.Goals[:], ", "))
	}
	o.city.Goal = new(rebalance.Goal(goal))
	return nil
}

func (r *fleetRange) parse(text string) error {
	first, last, _ := strings.Cut(text, "-")
	r.fewest, _ = strconv.Atoi(first) // 0 if it is no number
	r.most, _ = strconv.Atoi(last)
	if r.fewest < 1 || r.most < r.fewest || r.most-r.fewest >= maxCompared || r.most > rebalance.MaxVans {
		return fmt.Errorf("give a range such as 1-6, of at most %d numbers", maxCompared)
	}
	return nil
}

func parseFloat(into *float64, text string, lo, hi float64) (err error) {
	*into, err = strconv.ParseFloat(text, 64)
	if err != nil || !(lo <= *into && *into <= hi) {
		return fmt.Errorf("give a number from %.0f to %.0f", lo, hi)
	}
	return nil
}

func parseShare(text string) (s city.Share, err error) {
	text, s.Relative = strings.CutSuffix(text, "%")
	err = parseFloat(&s.Value, text, 0, rebalance.MaxVehicles)
	if s.Relative {
		s.Value /= 100
	}
	return s, err
}
