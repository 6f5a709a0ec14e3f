package service

import (
	"encoding/json"
	"net/http"
	"sync/atomic"

	"github.com/danielgtaylor/huma/v2"

	"github.com/millrace/millrace/internal/service/queue"
)

// A Gate refuses every request for lack of room, until it is opened. It
// stands in for the API of a server whose disk is too full for its store to start.
type Gate struct{ api atomic.Pointer[http.Handler] }

// Open passes all further requests to a handler.
func (g *Gate) Open(api http.Handler) { g.api.Store(&api) }

func (g *Gate) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if api := g.api.Load(); api != nil {
		(*api).ServeHTTP(w, r)
		return
	}
	drain(w, r)
	w.Header().Set("Content-Type", "application/problem+json")
	w.Header().Set("Retry-After", retryAfter)
	w.WriteHeader(http.StatusServiceUnavailable)
	json.NewEncoder(w).Encode(huma.Error503ServiceUnavailable(queue.ErrNoRoom.Error()))
}
