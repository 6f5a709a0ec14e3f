package service

import (
	"context"
	"fmt"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/service/openapi"
)

type downloadRequest struct {
	ID     string `path:"id" doc:"The job's id."`
	Format string `path:"format" doc:"summary, or an extension that the command's -o takes."`
}

// download is answer for the generated clients that decode every response of a route in the same way.
func (s *Service) download(ctx context.Context, in *downloadRequest) (*huma.StreamResponse, error) {
	response, err := s.answer(ctx, &answerRequest{ID: in.ID, Format: in.Format})
	if err != nil {
		return nil, err
	}
	return &huma.StreamResponse{Body: func(ctx huma.Context) {
		// Both parts of the name are safe in a header, since they have named a job and a format.
		ctx.SetHeader("Content-Disposition", fmt.Sprintf(`attachment; filename="%s.%s"`, in.ID, in.Format))
		response.Body(asFile{ctx})
	}}, nil
}

// asFile is a response whose media type is always that of a plain file.
type asFile struct{ humaContext }

// humaContext renames the embedded field, which would hide the method Context.
type humaContext = huma.Context

func (f asFile) SetHeader(name, value string) {
	if name == "Content-Type" {
		value = openapi.FileType
	}
	f.humaContext.SetHeader(name, value)
}
