package forests

import (
	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

var problemSchema = schema.Closed("Problem",
	job.VersionField,
	schema.Required("links", schema.Array(schema.Closed("Link",
		schema.Required("from", schema.ID, "The node at one end."),
		schema.Required("to", schema.ID, "The node at the other."),
		schema.Optional("owner", schema.ID, "Who pays for it. If no link has an owner, one budget pays for all."),
		schema.Required("cost", schema.Decimal, "Its cost."),
	)), "The links to choose from."),
	schema.Optional("owners", schema.Array(schema.Closed("Owner",
		schema.Required("id", schema.ID, "The owner."),
		schema.Required("budget", schema.Decimal, "What it may spend."),
	)), "The owners that have a budget of their own."),
	schema.Optional("budget", schema.Decimal, "The budget of each other owner."),
	schema.Optional("nodes", schema.Array(schema.ID), "The nodes in order, with any that no link touches."),
)

var outline = write.Outline{
	Statuses:  []write.Status{write.Optimal, write.Feasible},
	Objective: "The number of components that the chosen links leave.",
	Question:  []schema.Field{schema.Optional("budget", schema.Decimal, "The budget that was given for every owner.")},
	Members: []schema.Field{
		schema.Required("bound", schema.Int, "A number of components that no choice of links can get below."),
		schema.Required("links", schema.Array(schema.Int), "The chosen links, by their positions in the input, from 1."),
		schema.Required("spending", schema.Array(schema.Object("Spending",
			schema.Required("owner", schema.ID, "The owner."),
			schema.Required("spent", schema.Decimal, "The cost of its chosen links."),
		)), "What each owner pays."),
		schema.Required("groups", schema.Array(schema.Int),
			"For each node, the number of its group in the proof of the bound. These are not the components."),
	},
}
