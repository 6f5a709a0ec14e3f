package service

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service/queue"
)

// retryAfter is the seconds that a caller should wait after a refusal that may pass.
const retryAfter = "5"

// badRequest returns an error that is the caller's fault. The format has one verb, for the detail.
func badRequest(format, detail string) error {
	return &input.Error{Message: fmt.Sprintf(format, detail)}
}

// httpError gives an error its HTTP status. One that it does not know is taken for a failure of the store.
func httpError(err error) error {
	if _, ok := errors.AsType[huma.StatusError](err); ok {
		return err
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		message := fmt.Sprintf("the body is larger than the limit of %d bytes; gzip it", large.Limit)
		return huma.NewError(http.StatusRequestEntityTooLarge, message)
	}
	if _, ok := errors.AsType[*input.Error](err); ok {
		return huma.Error400BadRequest(err.Error())
	}
	switch {
	case errors.Is(err, queue.ErrUnknown):
		return huma.Error404NotFound(err.Error())
	case errors.Is(err, queue.ErrConflict):
		return huma.Error422UnprocessableEntity(err.Error())
	case errors.Is(err, queue.ErrFull):
		return huma.ErrorWithHeaders(huma.Error429TooManyRequests(err.Error()), http.Header{"Retry-After": {retryAfter}})
	}
	return unavailable(err.Error())
}

// unavailable returns the error for a store that may be back soon.
func unavailable(reason string) error {
	return huma.ErrorWithHeaders(huma.Error503ServiceUnavailable(reason), http.Header{"Retry-After": {retryAfter}})
}
