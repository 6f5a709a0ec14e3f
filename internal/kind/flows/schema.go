package flows

import (
	"slices"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

var problemSchema = schema.Closed("Problem",
	job.VersionField,
	schema.Optional("nodes", schema.Array(schema.Closed("Node",
		schema.Required("id", schema.ID, `Its name. 7 and "7" are the same node.`),
		schema.Optional("supply", schema.Decimal, "What it supplies or, if negative, demands. The default is 0."),
		schema.Optional("limit", schema.Decimal, "The most that may arrive there, with its own supply."),
	)), "Every node, in the order that answers use. The default is the order in which they are first mentioned."),
	schema.Required("arcs", schema.Array(schema.Closed("Arc",
		schema.Required("from", schema.ID, "The node that it leaves."),
		schema.Required("to", schema.ID, "The node that it enters."),
		schema.Optional("lower", schema.Decimal, "The least that it must carry. The default is 0."),
		schema.Optional("capacity", schema.Decimal, "The most that it may carry. The default is unlimited."),
		schema.Optional("cost", schema.Decimal, "The cost of each unit of flow, which mincost needs."),
		schema.Optional("two_way", schema.Bool, "Whether flow may use it in either direction."),
	)), "The arcs, in the order that answers use."),
	schema.Optional("source", schema.ID, "As the parameter from."),
	schema.Optional("sink", schema.ID, "As the parameter to."),
	schema.Optional("value", schema.Decimal, "As the parameter value."),
	schema.Optional("keep_surplus", schema.Bool, "As the parameter keep-surplus."),
)

var statuses = []write.Status{write.Optimal, write.Infeasible, write.Unbounded}

var maxFlowOutline = write.Outline{
	Statuses:  statuses,
	Objective: "If optimal: the amount of flow.",
	Question:  questionFields,
	Members:   answerFields,
}

var minCostOutline = write.Outline{
	Statuses:  statuses,
	Objective: "If optimal: the total cost.",
	Question: slices.Concat(questionFields, []schema.Field{
		schema.Optional("value", schema.Decimal, "The amount to send from the source to the sink."),
		schema.Optional("keep_surplus", schema.Bool, "True if suppliers may keep what nobody needs."),
		schema.Optional("best_effort", schema.Bool, "True if as much is to be shipped as can be."),
	}),
	Members: slices.Concat(answerFields, []schema.Field{
		schema.Optional("potential", decimals, "If optimal: the potential of each node, in node order, as the proof."),
		schema.Optional("value", schema.Decimal, "If optimal between two nodes: the amount sent."),
		schema.Optional("short", nodeAmounts, "With best-effort: the demand that is not met."),
		schema.Optional("unsent", nodeAmounts, "With best-effort: the supply that is not shipped."),
	}),
}

var questionFields = []schema.Field{
	schema.Optional("source", schema.ID, "The source, if there is one source and one sink."),
	schema.Optional("sink", schema.ID, "The sink, if there is one source and one sink."),
	schema.Optional("sources", ids, "The sources, if there are several sources or sinks."),
	schema.Optional("sinks", ids, "The sinks, if there are several sources or sinks."),
	schema.Optional("two_way", schema.Bool, "True if every link may be used in either direction."),
}

var answerFields = []schema.Field{
	write.MessageField,
	write.RoundingField,
	schema.Optional("flow", decimals, "Unless infeasible: the flow on each arc, in the input's order. "+
		"On a two-way link, it is negative if it runs against the listed direction."),
	schema.Optional("cut", ids, "For a maximum flow: the nodes on the source's side of a minimum cut."),
	schema.Optional("gives", nodeAmounts, "With several sources or sinks: what each source gives."),
	schema.Optional("gets", nodeAmounts, "With several sources or sinks: what each sink gets."),
	schema.Optional("added", schema.Object("Added",
		schema.Required("flow", decimals, "The flow on each added arc."),
		schema.Optional("potential", decimals, "For an optimal mincost: the potential of each added node."),
	), "The arcs and nodes that model node limits, zones, several sources or sinks, and best-effort."),
	schema.Optional("proof", proofSchema, "If infeasible, a set of nodes that is short. If unbounded, a cycle or a path."),
	schema.Optional("bottlenecks", schema.Array(bottleneckSchema), "With explain: the full arcs and nodes."),
	schema.Optional("bottlenecks_omitted", schema.Int, "With explain: how many more bottlenecks there are."),
	schema.Optional("paths", schema.Array(schema.Object("Path",
		schema.Required("amount", schema.Decimal, "The flow that takes it."),
		schema.Required("nodes", ids, "Its nodes, in order of travel."),
	)), "With explain: the routes that the flow takes, the largest first."),
	schema.Optional("paths_omitted", schema.Int, "With explain: how many more paths there are."),
}

var proofSchema = schema.Object("Proof",
	schema.Optional("nodes", ids, "If infeasible: the set."),
	schema.Optional("direction", schema.Enum("Direction", "in", "out"),
		"If infeasible: whether too much must enter the set, or leave it."),
	schema.Optional("need", schema.Decimal, "If infeasible: what must enter or leave the set."),
	schema.Optional("limit", schema.Decimal, "If infeasible: the most that its arcs allow."),
	schema.Optional("shortfall", schema.Decimal, "If infeasible: the need less the limit."),
	schema.Optional("arcs", schema.Array(schema.Int),
		"If unbounded: the unlimited arcs in order of travel, by their positions in the input, from 1."),
	schema.Optional("reversed", schema.Array(schema.Int),
		"The two-way links among those arcs that are travelled against the listed direction."),
)

var bottleneckSchema = schema.Object("Bottleneck",
	schema.Optional("arc", schema.Int, "For an arc: its position in the input, from 1."),
	schema.Optional("from", schema.ID, "For an arc: the node that its flow leaves."),
	schema.Optional("to", schema.ID, "For an arc: the node that its flow enters."),
	schema.Optional("node", schema.ID, "For a node at its limit: that node."),
	schema.Optional("gain", schema.Decimal, "How much more would flow with one more unit of capacity."),
	schema.Optional("saving", schema.Decimal, "What one more unit of capacity would save. It may be negative."),
)

var (
	ids         = schema.Array(schema.ID)
	decimals    = schema.Array(schema.Decimal)
	nodeAmounts = schema.Array(schema.Object("NodeAmount",
		schema.Required("node", schema.ID, "The node."),
		schema.Required("amount", schema.Decimal, "Its amount."),
	))
)
