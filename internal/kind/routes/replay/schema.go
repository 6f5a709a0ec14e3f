package replay

import (
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

// Outline describes an answer in JSON.
var Outline = write.Outline{
	Statuses:  []write.Status{write.Feasible},
	Objective: "The failures of the policy fewest_failures with the first fleet.",
	Members: []schema.Field{
		schema.Optional("title", schema.Text, "The system's name, if its feed has one."),
		schema.Required("begin", schema.Text, "When the first shift begins, in local time, as in 2024-06-03T22:00:00."),
		schema.Required("nights", schema.Int, "The nights replayed."),
		schema.Required("trips", schema.Int, "The trips replayed."),
		schema.Required("stations", schema.Int, "The number of stations."),
		schema.Required("docks", schema.Int, "The docks of all stations."),
		schema.Required("results", schema.Array(resultSchema), "A result for each fleet and policy."),
		schema.Required("caveat", schema.Text, "What the figures cannot show, for people."),
		schema.Required("rules", schema.Array(schema.Text), "The rules of the simulation, for people."),
		schema.Required("notes", schema.Array(schema.Text), "Its assumptions, and what was left out, for people."),
	},
}

var resultSchema = schema.Object("ReplayResult",
	schema.Required("vehicles", schema.Int, "The vehicles in the system."),
	schema.Required("vans", schema.Int, "The number of vans."),
	schema.Required("policy", schema.Enum("Policy", NoVan, EqualFill, FewestFailures), "How each night was planned."),
	schema.Required("failures", schema.Int, "The failed rentals and returns together."),
	schema.Required("failed_rentals", schema.Int, "The rentals that found no vehicle."),
	schema.Required("failed_returns", schema.Int, "The returns that found no dock."),
	schema.Required("moved", schema.Int, "The vehicles that the vans moved."),
	schema.Required("meters", schema.Int, "The total length of their routes."),
	schema.Required("failures_by_day", schema.Array(schema.Int), "The failures of each day."),
)
