package city

import (
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/schema"
)

// GoalSchema describes the name of a goal.
var GoalSchema = schema.Enum("Goal", Goals[:]...)

// Schema describes a problem in JSON.
var Schema = schema.Closed("Problem",
	job.VersionField,
	schema.Required("sites", schema.Array(jsonSite), "The stations and depots."),
	schema.Required("vans", schema.Array(jsonVan), "The fleet."),
	schema.Optional("goal", GoalSchema,
		"The default is fewest_failures if any site has a curve, and otherwise most_moved."),
	schema.Optional("one_visit", schema.Bool, "Whether each site gets at most one stop, counting all vans."),
	schema.Optional("depot_gives", schema.Bool, "Whether a van may leave with extra vehicles from the depot."),
	schema.Optional("depot_takes", schema.Bool, "Whether a van may finish with vehicles on board."),
	schema.Optional("meters", jsonMatrix, "The drive from each site to each other, or null if there is no way."),
	schema.Optional("seconds", jsonMatrix, "The time of each of those drives."),
	schema.Optional("detour", schema.Float, "Without meters, a drive is the straight line times this. The default is 1.3."),
	schema.Optional("speed_kmh", schema.Float, "Without seconds, vans drive at this speed. The default is 25."),
	schema.Optional("stop_seconds", schema.Int, "The time for each stop. The default is 0."),
	schema.Optional("vehicle_seconds", schema.Int, "The time for each vehicle loaded or unloaded. The default is 0."),
)

var jsonMatrix = schema.Array(schema.Array(schema.Float.OrNull()))

var jsonSite = schema.Closed("Site",
	schema.Optional("id", schema.ID, "The default is its position in the list, from 0."),
	schema.Optional("name", schema.Text, "A name to show to people."),
	schema.Optional("surplus", schema.Int, "The vehicles that it can give or, if negative, take. A depot has none."),
	schema.Optional("count", schema.Int, "The vehicles there now. It goes with failures."),
	schema.Optional("failures", schema.Array(schema.Float), "Its curve: the expected failures for each count, from 0."),
	schema.Optional("min", schema.Int, "The fewest vehicles that a site with a curve should be left with."),
	schema.Optional("max", schema.Int, "The most vehicles that a site with a curve should be left with."),
	schema.Optional("priority", schema.Int, "From 1, the default, to 1,000."),
	schema.Optional("required", schema.Bool, "Whether serve_all stops here even though the surplus is 0."),
	schema.Optional("lat", schema.Float, "The latitude in degrees, which is needed unless the problem has meters."),
	schema.Optional("lon", schema.Float, "The longitude in degrees, which is needed unless the problem has meters."),
)

var jsonVan = schema.Closed("Van",
	schema.Optional("id", schema.ID, "The default is its position in the list, from 1."),
	schema.Required("capacity", schema.Int, "The vehicles that it holds."),
	schema.Optional("load", schema.Int, "The vehicles on board at the start. The default is 0."),
	schema.Optional("start", schema.ID, "The site where it starts. The default is its first stop."),
	schema.Optional("end", schema.ID, "The site where it ends. The default is its last stop."),
	schema.Optional("max_meters", schema.Float, "The longest that its route may be. The default is unlimited."),
	schema.Optional("max_seconds", schema.Float, "The longest that its route may take. The default is unlimited."),
)
