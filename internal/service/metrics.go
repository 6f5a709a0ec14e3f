package service

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/felixge/httpsnoop"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/millrace/millrace/internal/service/queue"
)

type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.HistogramVec
	accepted *prometheus.CounterVec
	ended    *prometheus.HistogramVec
}

func newMetrics(q *queue.Queue) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(registry)
	factory.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "millrace_queue_length",
		Help: "Jobs that are queued or running, on all workers.",
	}, func() float64 { return queueLength(q) })
	factory.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "millrace_store_healthy",
		Help: "1 if the job store takes jobs, and 0 if it has no room or does not answer.",
	}, func() float64 {
		if storeHealth(q) != nil {
			return 0
		}
		return 1
	})

	buckets := prometheus.ExponentialBuckets(0.001, 4, 11) // from 1 ms to 17 minutes
	return &metrics{
		registry: registry,
		requests: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name:    "millrace_request_seconds",
			Help:    "HTTP requests.",
			Buckets: buckets,
		}, []string{"route", "code"}),
		accepted: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "millrace_jobs_accepted_total",
			Help: "Jobs that this server has accepted.",
		}, []string{"command"}),
		ended: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name:    "millrace_job_seconds",
			Help:    "Jobs that this server's own worker has ended.",
			Buckets: buckets,
		}, []string{"command", "state"}),
	}
}

// queueLength returns NaN if the store does not answer.
func queueLength(q *queue.Queue) float64 {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	jobs, _, err := q.Length(ctx)
	if err != nil {
		return math.NaN()
	}
	return float64(jobs)
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}

// RecordResult records a job that a worker in this process has ended.
func (s *Service) RecordResult(r *queue.Result) {
	s.metrics.ended.WithLabelValues(r.Command, string(r.State)).Observe(r.Seconds)
}

// observe logs and counts each request.
func (s *Service) observe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m := httpsnoop.CaptureMetrics(next, w, r)
		s.metrics.requests.WithLabelValues(r.Pattern, strconv.Itoa(m.Code)).Observe(m.Duration.Seconds())
		s.Log.Info("request", "method", r.Method, "path", r.URL.Path, "status", m.Code, "seconds", m.Duration.Seconds())
	})
}
