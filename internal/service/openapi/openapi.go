// Package openapi completes and serves the service's OpenAPI document. Huma derives
// the routes from their handlers. This package adds what it cannot see: all that
// depends on the commands of the registry, streamed bodies, and the guard's refusals.
package openapi

import (
	"maps"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/schema"
)

// FileType is the media type of a file in any format.
const FileType = "application/octet-stream"

const introduction = `millrace solves flows, assignments, budgeted forests and van routes.

All commands share the routes, and the schemas Problem and Answer.
A parameter, a part or a field that only some commands have says which.

A number with the format decimal is exact, and may have more digits than a double holds.

A later release may add fields to a response.`

// A document is an OpenAPI document that is being completed.
type document struct{ *huma.OpenAPI }

// Complete describes in full the routes that have been registered.
func Complete(api *huma.OpenAPI, needsToken bool) {
	d := document{api}
	d.Info.Description = introduction
	d.describeToken(needsToken)
	for _, s := range d.Components.Schemas.Map() {
		s.AdditionalProperties = nil // or a client would refuse the fields of a later release
	}
	d.Paths["/metrics"] = &huma.PathItem{Get: textOperation("metrics", "Get metrics for Prometheus", "text/plain")}
	for _, e := range editions {
		d.Paths[e.path] = &huma.PathItem{Get: textOperation(e.operationID, e.summary, e.mediaType)}
	}
	for _, path := range d.Paths {
		for _, op := range []**huma.Operation{&path.Get, &path.Post, &path.Delete} {
			if *op != nil {
				*op = d.describe(**op)
			}
		}
	}
}

// describe works on a copy of an operation, because huma would act on the
// original: it would read a body into memory, and refuse in its own words.
func (d document) describe(op huma.Operation) *huma.Operation {
	op.Parameters = slices.Clone(op.Parameters)
	op.Responses = maps.Clone(op.Responses)
	switch op.OperationID {
	case "status", "cancel": // huma expects 422 for a bad parameter, but these take any id
		op.Errors = slices.DeleteFunc(slices.Clone(op.Errors), func(status int) bool { return status == 422 })
		delete(op.Responses, "422")
	case "submit":
		d.takeProblem(&op)
	case "solve":
		d.takeProblem(&op)
		d.takeFormat(&op, "output")
		op.Responses["200"] = d.answerResponse()
	case "answer":
		d.takeFormat(&op, "format")
		op.Responses["200"] = d.answerResponse()
	case "download":
		d.takeFormat(&op, "format")
		op.Responses["200"] = d.fileResponse()
	}
	d.describeErrors(&op)
	describeLocation(&op)
	return &op
}

// describeToken names the token even if none is needed, so that a client
// that is generated from one server can call any other.
func (d document) describeToken(needed bool) {
	d.Components.SecuritySchemes = map[string]*huma.SecurityScheme{
		"token": {Type: "http", Scheme: "bearer", Description: "The token that the server was started with, if any."},
	}
	d.Security = []map[string][]string{{"token": {}}}
	if !needed {
		d.Security = append(d.Security, map[string][]string{})
	}
}

// ofAllCommands returns the union of a schema that each command has, unless it is nil.
func ofAllCommands(of func(*job.Command) *schema.Schema) *schema.Schema {
	var variants []schema.Variant
	for _, c := range kind.Commands {
		if s := of(c); s != nil {
			variants = append(variants, schema.Variant{Command: c.Name, Schema: s})
		}
	}
	return schema.Union(variants)
}
