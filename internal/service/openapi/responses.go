package openapi

import (
	"net/http"
	"reflect"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/write"
)

const aboutAnswer = "The answer, which may be a proof that there is no optimum."

// answerResponse describes an answer in each media type that it may have.
func (d document) answerResponse() *huma.Response {
	content := map[string]*huma.MediaType{}
	for _, format := range formats() {
		mediaType, _, _ := strings.Cut(format.MediaType, ";")
		content[mediaType] = &huma.MediaType{Schema: opaque(mediaType)}
	}
	answer := ofAllCommands(func(c *job.Command) *schema.Schema { return c.Answer.Schema(c.Name) })
	content[write.JSON.MediaType].Schema = d.use(answer)
	return &huma.Response{Description: aboutAnswer, Content: content}
}

func (d document) fileResponse() *huma.Response {
	return &huma.Response{
		Description: aboutAnswer,
		Headers:     map[string]*huma.Header{"Content-Disposition": header("A name for the file.", huma.TypeString)},
		Content:     map[string]*huma.MediaType{FileType: {Schema: opaque(FileType)}},
	}
}

// textOperation describes a route that huma does not serve, and that takes no parameters.
func textOperation(id, summary, mediaType string) *huma.Operation {
	ok := &huma.Response{Description: "OK", Content: map[string]*huma.MediaType{mediaType: {Schema: opaque(mediaType)}}}
	return &huma.Operation{OperationID: id, Summary: summary, Responses: map[string]*huma.Response{"200": ok}}
}

// opaque describes content whose form is some other standard's.
func opaque(mediaType string) *huma.Schema {
	object := &huma.Schema{Type: huma.TypeObject, AdditionalProperties: true}
	switch {
	case mediaType == "application/geo+json":
		// As an object with any fields, it would hide the types of an Answer's fields from TypeScript.
		properties := map[string]*huma.Schema{
			"type":     {Type: huma.TypeString, Description: "FeatureCollection, as in RFC 7946."},
			"features": {Type: huma.TypeArray, Items: object},
		}
		return &huma.Schema{Type: huma.TypeObject, Properties: properties, Required: []string{"type", "features"}}
	case strings.HasSuffix(mediaType, "+json"):
		return object
	case strings.HasPrefix(mediaType, "text/"):
		return &huma.Schema{Type: huma.TypeString}
	}
	return &huma.Schema{Type: huma.TypeString, Format: schema.File.Format}
}

// reasons says what each status of an error means.
var reasons = map[int]string{
	400: "The input or a parameter is bad. The detail gives the place and the cause.",
	401: "The server has a token, and the request does not give it.",
	403: "The server has no token, and the request names another host, or is from another site's page.",
	404: "There is no such job, or it has expired.",
	409: "The job has no answer yet, or was cancelled.",
	413: "The body is larger than the server's limit.",
	422: "The job failed, for instance for lack of time or memory; or the idempotency key was used for another request.",
	429: "The queue is full.",
	500: "The server has failed.",
	503: "The job store is not responding, or is full. A job may have been stored, so repeat it with its idempotency key.",
}

// describeErrors explains an operation's errors, and adds those of the guard, unless it is open to all.
func (d document) describeErrors(op *huma.Operation) {
	if op.Security == nil {
		op.Errors = append([]int{http.StatusUnauthorized, http.StatusForbidden}, op.Errors...)
	}
	model := d.Components.Schemas.Schema(reflect.TypeFor[huma.ErrorModel](), true, "")
	for _, status := range op.Errors {
		response := &huma.Response{
			Description: reasons[status],
			Content:     map[string]*huma.MediaType{"application/problem+json": {Schema: model}},
			Headers:     map[string]*huma.Header{},
		}
		switch status {
		case http.StatusUnauthorized:
			response.Headers["WWW-Authenticate"] = header("The scheme, which is Bearer.", huma.TypeString)
		case http.StatusTooManyRequests, http.StatusServiceUnavailable:
			response.Headers["Retry-After"] = header("The seconds to wait before trying again.", huma.TypeInteger)
		}
		op.Responses[strconv.Itoa(status)] = response
	}
}

// describeLocation adds the header to each response that can follow the storing of a job.
func describeLocation(op *huma.Operation) {
	statuses := map[string][]string{"submit": {"202"}, "solve": {"200", "400", "409", "422", "503"}}
	for _, status := range statuses[op.OperationID] {
		response := op.Responses[status]
		if response.Headers == nil {
			response.Headers = map[string]*huma.Header{}
		}
		response.Headers["Location"] = header("The path of the job's status, once the job is stored.", huma.TypeString)
	}
}

func header(description, schemaType string) *huma.Header {
	return &huma.Header{Description: description, Schema: &huma.Schema{Type: schemaType}}
}
