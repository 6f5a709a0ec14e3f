package write

import (
	"slices"

	"github.com/millrace/millrace/internal/schema"
)

// An Outline describes what is a command's own in the JSON that [As] writes.
type Outline struct {
	Statuses  []Status
	Objective string         // what it measures
	Question  []schema.Field // the members of "question", but for "command"
	Members   []schema.Field // the others that [Document.WriteJSON] writes
}

// Schema describes a command's whole answer.
func (o Outline) Schema(command string) *schema.Schema {
	name := schema.Required("command", schema.Enum("Command", command), "The command that was run.")
	question := schema.Object("Question", append([]schema.Field{name}, o.Question...)...)
	common := []schema.Field{
		schema.Required("version", schema.Int, "The version of the format, which is 1."),
		schema.Required("status", schema.Enum("AnswerStatus", o.Statuses...),
			"A feasible answer is valid, but not proved to be the best. An infeasible or unbounded one has a proof."),
		schema.Optional("objective", schema.Decimal, o.Objective),
		schema.Required("question", question, "What was asked."),
		schema.Optional("warnings", schema.Array(schema.Text), "Why the answer may not be to the question that was meant."),
		schema.Optional("reading", schema.Array(schema.Text), "How each table was understood."),
	}
	return schema.Object("Answer", slices.Concat(common, o.Members)...)
}

// The members that the answers of several kinds have.
var (
	MessageField  = schema.Optional("message", schema.Text, "If there is no solution: the reason, for people.")
	RoundingField = schema.Optional("rounding_error", schema.Float,
		"If numbers were rounded: the most by which the objective can be off.")
)
