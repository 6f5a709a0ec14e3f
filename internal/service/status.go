package service

import (
	"context"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/service/openapi"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

// A Status is a job as callers see it. OpenAPI names its schema after this type.
type Status struct {
	ID        string       `json:"id" doc:"The job's name in the other routes."`
	Command   string       `json:"command" doc:"The command that it runs."`
	State     queue.State  `json:"state" enum:"queued,running,done,failed,cancelled" doc:"The last three are final."`
	Progress  string       `json:"progress,omitempty" doc:"How a running job stands, for people."`
	Submitted time.Time    `json:"submitted" doc:"When it was stored."`
	Ended     *time.Time   `json:"ended,omitempty" doc:"When it reached a final state."`
	Status    write.Status `json:"status,omitempty" enum:"optimal,feasible,infeasible,unbounded" doc:"That of its answer."`
	Objective exactNumber  `json:"objective,omitempty" doc:"That of its answer."`
	Notes     []string     `json:"notes,omitempty" nullable:"false" doc:"Guesses made in reading, and likely slips."`
	Error     string       `json:"error,omitempty" doc:"Why it failed."`
}

// An exactNumber is a JSON number of any size.
type exactNumber string

func (n exactNumber) MarshalJSON() ([]byte, error)    { return []byte(n), nil }
func (exactNumber) Schema(huma.Registry) *huma.Schema { return openapi.Scalar(schema.Decimal) }

func statusOf(s *queue.Snapshot) Status {
	status := Status{
		ID:        s.ID,
		Command:   s.Command,
		State:     s.State,
		Progress:  s.Progress,
		Submitted: s.Submitted,
		Status:    s.Status,
		Objective: exactNumber(s.Objective),
		Notes:     s.Notes,
		Error:     s.Error,
	}
	if s.HasEnded() {
		status.Ended = &s.Ended
	}
	return status
}

type jobRequest struct {
	ID string `path:"id" doc:"The job's id."`
}

type statusResponse struct{ Body Status }

func (s *Service) status(ctx context.Context, in *jobRequest) (*statusResponse, error) {
	snapshot, err := s.Queue.Get(ctx, in.ID)
	if err != nil {
		return nil, httpError(err)
	}
	return &statusResponse{statusOf(snapshot)}, nil
}

func (s *Service) cancel(ctx context.Context, in *jobRequest) (*statusResponse, error) {
	snapshot, err := s.Queue.Cancel(ctx, in.ID)
	if err != nil {
		return nil, httpError(err)
	}
	return &statusResponse{statusOf(snapshot)}, nil
}
