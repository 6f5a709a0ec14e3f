package service

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"strconv"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

// sandboxPolicy lets the scripts of an HTML answer run, but not with the service's origin.
const sandboxPolicy = "sandbox allow-scripts allow-popups allow-popups-to-escape-sandbox allow-modals allow-downloads"

func formatsOf(c *job.Command) []write.Format {
	return append([]write.Format{write.Summary}, c.Formats...)
}

// formatOf returns a command's format of a name, which is JSON if the name is empty.
func formatOf(command, name string) (write.Format, error) {
	c, err := kind.Find(command)
	if err != nil {
		return write.Format{}, err
	}
	format, known := write.Find(formatsOf(c), cmp.Or(name, write.JSON.Name))
	if !known {
		message := fmt.Sprintf("%s has no answer in %.40q; it has %v", c.Name, name, formatsOf(c))
		return format, &input.Error{Message: message}
	}
	return format, nil
}

type answerRequest struct {
	ID     string `path:"id"`
	Format string `query:"format" doc:"json, the default; summary; or an extension that the command's -o takes."`
}

func (s *Service) answer(ctx context.Context, in *answerRequest) (*huma.StreamResponse, error) {
	snapshot, err := s.Queue.Get(ctx, in.ID)
	if err != nil {
		return nil, httpError(err)
	}
	format, err := formatOf(snapshot.Command, in.Format)
	if err != nil {
		return nil, httpError(err)
	}
	return s.respond(ctx, &snapshot.Result, format)
}

// respond returns a job's answer in a format, or else the reason why there is none.
func (s *Service) respond(ctx context.Context, r *queue.Result, format write.Format) (*huma.StreamResponse, error) {
	switch {
	case r.BadInput:
		return nil, huma.Error400BadRequest(r.Error)
	case r.State == queue.Failed && (r.Answer == nil || format != write.JSON):
		return nil, huma.Error422UnprocessableEntity(r.Error)
	case r.Answer == nil:
		return nil, huma.Error409Conflict("the job has no answer: it is " + string(r.State))
	}
	c, err := s.contentOf(ctx, r, format)
	if err != nil {
		return nil, httpError(err)
	}
	return &huma.StreamResponse{Body: func(response huma.Context) {
		defer c.release()
		response.SetHeader("Content-Type", format.MediaType)
		response.SetHeader("Content-Security-Policy", sandboxPolicy)
		response.SetHeader("Content-Length", strconv.FormatInt(c.size, 10)) // so that a body cut short is an error
		c.send(response.BodyWriter().(http.ResponseWriter))
	}}, nil
}
