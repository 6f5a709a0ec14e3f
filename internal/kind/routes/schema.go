package routes

import (
	"github.com/millrace/millrace/internal/kind/routes/city"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

var outline = write.Outline{
	Statuses:  []write.Status{write.Optimal, write.Feasible, write.Infeasible},
	Objective: "Unless infeasible: by the goal, the expected failures, the score or the meters.",
	Members: []schema.Field{
		schema.Optional("goal", city.GoalSchema, "Unless infeasible: what the plan is for."),
		schema.Optional("bound", schema.Decimal, "Unless infeasible: an objective that no plan can beat."),
		schema.Optional("failures_before", schema.Float, "For fewest_failures: the expected failures with no plan."),
		schema.Optional("moved", schema.Int, "Unless infeasible: the vehicles moved."),
		schema.Optional("meters", schema.Int, "Unless infeasible: the total length of the routes."),
		schema.Optional("routes", schema.Array(routeSchema), "Unless infeasible: a route for each van."),
		schema.Optional("unserved", schema.Array(schema.Object("Unserved",
			schema.Required("id", schema.ID, "The site."),
			vehicleIDsField,
			schema.Required("surplus", schema.Int, "What it can still give or, if negative, take."),
		)), "Unless infeasible: the sites that are not served in full."),
		schema.Optional("stations", stationsSchema, "Where their counts are known: how the stations fare."),
		schema.Optional("comparison", schema.Array(fleetResultSchema), "With compare-vans: each size of fleet."),
		schema.Optional("omitted", schema.Array(schema.Object("Omission",
			schema.Required("id", schema.Text, "The station."),
			schema.Required("name", schema.Text, "Its name."),
			schema.Required("why", schema.Text, "The reason, for people."),
		)), "The stations of a feed that the plan does without."),
		schema.Optional("notes", schema.Array(schema.Text), "The plan's assumptions, and what was left out, for people."),
		write.MessageField,
		schema.Optional("proof", schema.Object("Proof",
			schema.Required("sites", schema.Array(schema.ID), "The sites that cause it."),
		), "If infeasible: why not every site can be served."),
	},
}

var vehicleIDsField = schema.Optional("vehicle_ids", schema.Array(schema.Text),
	"If the site is a group of free vehicles: their ids.")

var routeSchema = schema.Object("Route",
	schema.Required("van", schema.ID, "The van."),
	schema.Required("start_load", schema.Int, "The vehicles on board at the start."),
	schema.Required("meters", schema.Int, "The route's length."),
	schema.Required("seconds", schema.Int, "Its duration."),
	schema.Required("stops", schema.Array(schema.Object("Stop",
		schema.Required("id", schema.ID, "The site."),
		schema.Optional("name", schema.Text, "Its name, if it has one."),
		vehicleIDsField,
		schema.Required("change", schema.Int, "The vehicles to pick up or, if negative, to drop off."),
		schema.Required("load", schema.Int, "The vehicles on board after the stop."),
		schema.Required("arrival_seconds", schema.Int, "The time of arrival, from the start of the route."),
	)), "Its stops, in order."),
)

var stationsSchema = schema.Object("Stations",
	schema.Required("count", schema.Int, "The stations whose counts are known."),
	schema.Required("empty_before", schema.Int, "Those that are empty before the plan."),
	schema.Required("empty_after", schema.Int, "Those that are empty after it."),
	schema.Required("full_before", schema.Int, "Those that are full before the plan."),
	schema.Required("full_after", schema.Int, "Those that are full after it."),
)

var fleetResultSchema = schema.Object("FleetResult",
	schema.Required("vans", schema.Int, "The size of the fleet."),
	schema.Required("moved", schema.Int, "The vehicles that its plan moves."),
	schema.Required("score", schema.Int, "The plan's score."),
	schema.Required("meters", schema.Int, "The total length of its routes."),
	schema.Required("empty_after", schema.Int, "The stations that it leaves empty."),
	schema.Required("full_after", schema.Int, "The stations that it leaves full."),
	schema.Optional("failures", schema.Float, "For fewest_failures: the expected failures after it."),
)
