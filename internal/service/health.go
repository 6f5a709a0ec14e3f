package service

import (
	"context"
	"errors"
	"time"

	"github.com/millrace/millrace/internal/service/queue"
)

// Health is the response of a service whose store takes jobs. OpenAPI names its schema after this type.
type Health struct {
	Status string `json:"status" enum:"ok"`
}

type healthResponse struct{ Body Health }

func (s *Service) health(context.Context, *struct{}) (*healthResponse, error) {
	err := storeHealth(s.Queue)
	if errors.Is(err, queue.ErrNoRoom) {
		return nil, unavailable(err.Error())
	}
	if err != nil {
		return nil, unavailable("the job store does not answer")
	}
	return &healthResponse{Health{Status: "ok"}}, nil
}

// storeHealth returns nil if the store takes jobs.
func storeHealth(q *queue.Queue) error {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	return q.Health(ctx)
}
