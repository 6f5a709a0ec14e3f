// Package service is the HTTP API over the job queue.
package service

import (
	"context"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"golang.org/x/sync/semaphore"

	"github.com/millrace/millrace/internal/service/child"
	"github.com/millrace/millrace/internal/service/openapi"
	"github.com/millrace/millrace/internal/service/queue"
	"github.com/millrace/millrace/internal/write"
)

// A Service holds the operator's settings.
type Service struct {
	Queue    *queue.Queue
	Token    string      // every request must give it; without one, only loopback is served
	MaxBody  int64       // in bytes
	Children *child.Pool // that read the problems; no request may ask for more time than they get
	Operator url.Values  // the operator's flags, for writing answers in formats other than JSON
	Version  string
	Log      *slog.Logger

	metrics   *metrics
	readSlots chan struct{}       // a semaphore on the children that handlers use
	held      *semaphore.Weighted // counts the bytes of rendered answers in memory
}

// escapedJSON also escapes the control characters that JSON allows, as a reply may quote a file's name to a terminal.
var escapedJSON = huma.Format{
	Marshal:   func(w io.Writer, v any) error { return huma.DefaultJSONFormat.Marshal(write.Display(w), v) },
	Unmarshal: huma.DefaultJSONFormat.Unmarshal,
}

// Handler returns the API. It must be called once, before any call of [Service.RecordResult].
func (s *Service) Handler() http.Handler {
	s.metrics = newMetrics(s.Queue)
	s.readSlots = make(chan struct{}, runtime.GOMAXPROCS(0))
	s.held = semaphore.NewWeighted(maxHeld)

	config := huma.DefaultConfig("millrace", s.Version)
	config.DocsPath = "" // that page would load scripts from another site
	config.SchemasPath = ""
	config.CreateHooks = nil // they would add a link to its schema to every response
	config.OpenAPIPath = ""  // package openapi serves it
	config.Formats = map[string]huma.Format{"application/json": escapedJSON, "json": escapedJSON}
	mux := http.NewServeMux()
	s.register(humago.New(mux, config))
	openapi.Complete(config.OpenAPI, s.Token != "")
	openapi.Handle(mux, config.OpenAPI)
	mux.Handle("GET /metrics", s.metrics.handler())
	return s.observe(s.guard(mux))
}

// Serve answers on a listener until ctx ends.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler, log *slog.Logger) error {
	server := &http.Server{
		Handler:           handler,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       20 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    32 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 3*time.Second)
	defer cancel()
	if err := server.Shutdown(grace); err != nil {
		return server.Close()
	}
	return nil
}
