package pairs

import (
	"slices"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

var (
	ids      = schema.Array(schema.ID)
	decimals = schema.Array(schema.Decimal)
)

var problemSchema = schema.Closed("Problem",
	job.VersionField,
	schema.Optional("matrix", schema.Array(schema.Array(schema.Decimal.OrNull())),
		"The rows of costs, with null for a forbidden pair. Give either this or pairs."),
	schema.Optional("pairs", schema.Array(schema.Closed("AllowedPair",
		schema.Required("row", schema.ID, "Its row."),
		schema.Required("column", schema.ID, "Its column."),
		schema.Optional("cost", schema.Decimal, "Its cost. If no pair has one, each counts 1."),
	)), "The allowed pairs. Give either this or matrix."),
	schema.Optional("rows", ids, "The rows, in order. By default, those of a matrix are numbered from 1."),
	schema.Optional("columns", ids, "The columns, in order. By default, those of a matrix are numbered from 1."),
	schema.Optional("limits", schema.Array(schema.Closed("Limit",
		schema.Optional("row", schema.ID, "The row that it is for. Give either this or column."),
		schema.Optional("column", schema.ID, "The column that it is for. Give either this or row."),
		schema.Optional("min", schema.Int, "The fewest partners."),
		schema.Optional("max", schema.Int, "The most partners."),
		schema.Optional("required", schema.Int, "The exact number of partners."),
	)), "For assign: how many partners a row or a column has, if not at most one."),
)

var coverOutline = write.Outline{
	Statuses:  []write.Status{write.Optimal, write.Infeasible},
	Objective: "If optimal: the total cost of the chosen pairs.",
	Members: slices.Concat(answerFields, []schema.Field{
		schema.Optional("proof", schema.Object("Proof", shortageFields...),
			"If infeasible: those with no possible partner."),
	}),
}

var assignOutline = write.Outline{
	Statuses:  coverOutline.Statuses,
	Objective: coverOutline.Objective,
	Question: []schema.Field{
		schema.Optional("maximize", schema.Bool, "True if the greatest total is wanted."),
		schema.Optional("partial", schema.Bool, "True if anyone may go unmatched."),
		schema.Optional("pairs", schema.Int, "The number of pairs to make."),
		schema.Optional("limits", schema.Bool, "True if the problem has limits."),
		schema.Optional("max_cost", schema.Decimal, "The cost below which a pair is a gain."),
	},
	Members: slices.Concat(answerFields, []schema.Field{
		schema.Optional("gain", schema.Decimal, "With max-cost: the sum of that less each pair's cost."),
		schema.Optional("unmatched_rows", ids, "If optimal: the rows without a partner."),
		schema.Optional("unmatched_columns", ids, "If optimal: the columns without a partner."),
		schema.Optional("places", schema.Array(placeSchema), "With limits: each member of a side that has some."),
		schema.Optional("base_potential", schema.Decimal, "With limits: the part of the potentials that all pairs share."),
		schema.Optional("proof", schema.Object("Proof", slices.Concat(shortageFields, rosterProofFields)...),
			"Why there is no solution, or why there cannot be more pairs: a group with too few possible partners."),
	}),
}

var answerFields = []schema.Field{
	write.MessageField,
	write.RoundingField,
	schema.Optional("pairs", schema.Array(schema.Object("Pair",
		schema.Required("row", schema.ID, "Its row."),
		schema.Required("column", schema.ID, "Its column."),
		schema.Required("cost", schema.Decimal, "Its cost."),
		schema.Optional("pair", schema.Int, "If the problem was a list: its position among the allowed pairs, from 1."),
	)), "If optimal: the chosen pairs."),
	schema.Optional("choices", schema.Array(schema.Object("RankCount",
		schema.Required("rank", schema.Int, `The rank. For availability, 1 is "yes" and 2 is "if need be".`),
		schema.Required("count", schema.Int, "The chosen pairs that have it."),
	)), "If the costs are ranks: how often each was chosen."),
	schema.Optional("row_potential", decimals, "If optimal: the potential of each row, in order, as the proof."),
	schema.Optional("column_potential", decimals, "If optimal: the potential of each column, in order, as the proof."),
}

var placeSchema = schema.Object("Place",
	schema.Optional("row", schema.ID, "The member, if it is a row."),
	schema.Optional("column", schema.ID, "The member, if it is a column."),
	schema.Required("count", schema.Int, "Its partners in the answer."),
	schema.Required("min", schema.Int, "The fewest that it may have."),
	schema.Optional("max", schema.Int, "The most that it may have, unless that is unlimited."),
)

var shortageFields = []schema.Field{
	schema.Required("side", schema.Enum("Side", sideFields[:]...), "The side that the group is on."),
	schema.Required("group", ids, "The members of the group."),
	schema.Required("partners", ids, "All their possible partners."),
}

var rosterProofFields = []schema.Field{
	schema.Optional("need", schema.Int, "If the limits cannot be met: the pairs that the group needs."),
	schema.Optional("room", schema.Int, "If the limits cannot be met: the most pairs that the group can have."),
	schema.Optional("too_few_pairs", schema.Bool,
		"True if need is what all the limits need, and room is the number of pairs that was asked for."),
}
