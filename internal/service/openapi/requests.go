package openapi

import (
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

// takeProblem gives an operation a command, the flags of every command, and a body.
func (d document) takeProblem(op *huma.Operation) {
	var summaries []string
	for _, c := range kind.Commands {
		summaries = append(summaries, c.Name+": "+c.Help.Short+".")
	}
	names := ofAllCommands(func(c *job.Command) *schema.Schema { return schema.Enum("Command", c.Name) })
	command := schema.Required("command", names, strings.Join(summaries, "\n\n"))
	for _, f := range append([]schema.Field{command}, ofAllCommands((*job.Command).Parameters).Fields...) {
		param := &huma.Param{Name: f.Name, In: "query", Description: f.Doc, Required: f.Required, Schema: d.use(f.Schema)}
		if f.Schema.Type == schema.TypeArray {
			param.Explode = new(true) // from=A&from=B, since a name may hold a comma
		}
		op.Parameters = append(op.Parameters, param)
	}
	op.RequestBody = &huma.RequestBody{
		Description: "The problem: with further files, as JSON, or as one file in any format that the command reads.",
		Required:    true,
		Content: map[string]*huma.MediaType{
			multipartType:        {Schema: d.use(parts())},
			write.JSON.MediaType: {Schema: d.use(ofAllCommands(func(c *job.Command) *schema.Schema { return c.Problem }))},
			FileType:             {Schema: d.use(schema.File)},
		},
	}
}

const multipartType = "multipart/form-data"

// parts describes a multipart body.
func parts() *schema.Schema {
	problem := schema.Optional(queue.Problem, schema.File, "The main file, in any format that the command reads.")
	return schema.Object("Files", append([]schema.Field{problem}, ofAllCommands((*job.Command).Parts).Fields...)...)
}

// takeFormat lists the values of the parameter that names an answer's format.
func (d document) takeFormat(op *huma.Operation, name string) {
	i := slices.IndexFunc(op.Parameters, func(p *huma.Param) bool { return p.Name == name })
	param := *op.Parameters[i]
	var names []string
	for _, f := range formats() {
		names = append(names, f.Name)
	}
	param.Schema = d.use(schema.Enum("AnswerFormat", names...))
	for _, c := range kind.Commands {
		own := []string{write.Summary.Name}
		for _, f := range c.Formats {
			own = append(own, f.Name)
		}
		param.Description += "\n\nFor " + c.Name + ": " + strings.Join(own, ", ") + "."
	}
	op.Parameters[i] = &param
}

// formats lists those that the answer of any command has.
func formats() []write.Format {
	return append([]write.Format{write.Summary}, job.Formats(kind.Commands)...)
}
