package service

import (
	"net/http"

	"github.com/danielgtaylor/huma/v2"
)

// register adds the routes that huma serves, and describes them.
func (s *Service) register(api huma.API) {
	huma.Register(api, huma.Operation{
		OperationID:   "submit",
		Method:        http.MethodPost,
		Path:          "/v1/jobs",
		Summary:       "Store a job, to be solved in turn",
		DefaultStatus: http.StatusAccepted,
		Errors:        []int{400, 413, 422, 429, 503},
	}, s.submit)
	huma.Register(api, huma.Operation{
		OperationID: "solve",
		Method:      http.MethodPost,
		Path:        "/v1/solve",
		Summary:     "Solve a problem, and wait for the answer",
		Description: "If the caller disconnects, the job is cancelled, unless it has an idempotency key.",
		Errors:      []int{400, 409, 413, 422, 429, 503},
	}, s.solve)
	huma.Register(api, huma.Operation{
		OperationID: "status",
		Method:      http.MethodGet,
		Path:        "/v1/jobs/{id}",
		Summary:     "Get a job's state and progress",
		Errors:      []int{404, 503},
	}, s.status)
	huma.Register(api, huma.Operation{
		OperationID: "cancel",
		Method:      http.MethodDelete,
		Path:        "/v1/jobs/{id}",
		Summary:     "Cancel a job, unless it has ended",
		Errors:      []int{404, 503},
	}, s.cancel)
	huma.Register(api, huma.Operation{
		OperationID: "answer",
		Method:      http.MethodGet,
		Path:        "/v1/jobs/{id}/answer",
		Summary:     "Get a job's answer",
		Errors:      []int{400, 404, 409, 422, 503},
	}, s.answer)
	huma.Register(api, huma.Operation{
		OperationID: "download",
		Method:      http.MethodGet,
		Path:        "/v1/jobs/{id}/answer/{format}",
		Summary:     "Get a job's answer as a file",
		Description: "It has one media type for all formats, for clients that can expect only one.",
		Errors:      []int{400, 404, 409, 422, 503},
	}, s.download)
	huma.Register(api, huma.Operation{
		OperationID: "health",
		Method:      http.MethodGet,
		Path:        healthPath,
		Summary:     "Say whether the store takes jobs",
		Errors:      []int{503},
		Security:    []map[string][]string{}, // it needs no token
	}, s.health)
}

// healthPath is the one route that is open to all.
const healthPath = "/healthz"

// jobLocation returns the path of a job's status.
func jobLocation(id string) string { return "/v1/jobs/" + id }
