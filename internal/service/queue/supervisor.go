package queue

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"net"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// A supervisor keeps the embedded server alive on a disk that fills.
//
// After one failed write, a stream of JetStream stores nothing and answers no publisher
// until its server restarts. To avoid that, the supervisor keeps the account's quota at
// what the disk has room for, so that every client is refused at once and nothing breaks.
// If a write fails all the same, it closes the quota, leaves the server up for readers,
// and restarts it once the disk can be written.
type supervisor struct {
	options *server.Options
	log     *slog.Logger
	listens bool      // for clients in other processes
	began   time.Time // before any client could write

	server atomic.Pointer[server.Server] // nil while there is none
	failed atomic.Bool                   // whether the server needs a restart
}

// InProcessConn connects to whichever server is running.
func (s *supervisor) InProcessConn() (net.Conn, error) {
	running := s.server.Load()
	if running == nil {
		return nil, server.ErrServerNotRunning
	}
	return running.InProcessConn()
}

// start watches the server's log, which is the only place where it reports a failure to start.
func (s *supervisor) start() error {
	next, err := server.NewServer(s.options.Clone())
	if err != nil {
		return err
	}
	logger := natsLogger{Logger: s.log, fatal: make(chan error, 1), writeFailed: &s.failed}
	next.SetLogger(logger, false, false)
	next.Start()
	for !next.ReadyForConnections(50 * time.Millisecond) {
		select {
		case err := <-logger.fatal:
			next.Shutdown()
			return err
		default:
		}
	}
	if address, listens := next.Addr().(*net.TCPAddr); listens {
		s.options.Port = address.Port // workers must find the next server too
	}
	s.server.Store(next)
	s.updateQuota()
	return nil
}

// stop drops the clients first, since a stream that is closing tells them that it has no messages.
func (s *supervisor) stop() {
	running := s.server.Swap(nil)
	if running == nil {
		return
	}
	if clients, err := running.Connz(&server.ConnzOptions{Limit: math.MaxInt32}); err == nil {
		for _, client := range clients.Conns {
			running.DisconnectClientByID(client.Cid)
		}
	}
	running.Shutdown()
	running.WaitForShutdown()
}

// run supervises until ctx ends.
func (s *supervisor) run(ctx context.Context) {
	const (
		tick         = 100 * time.Millisecond
		restartPause = time.Second // at least, between two tries
	)
	var tried time.Time
	for sleep(ctx, tick) {
		s.updateQuota()
		if !s.failed.Load() || time.Since(tried) < restartPause {
			continue
		}
		if dir := s.options.StoreDir; measureDisk(dir).canRecover() && tryWrite(dir) == nil {
			s.restart()
		}
		tried = time.Now()
	}
}

func (s *supervisor) restart() {
	s.stop()
	s.failed.Store(false)
	err := s.start()
	if err == nil {
		if health := s.server.Load().Healthz(nil); health.Error != "" {
			err = errors.New(health.Error)
		}
	}
	if err != nil {
		s.failed.Store(true)
		s.log.Error("cannot restart NATS", "error", err)
		return
	}
	s.log.Info("restarted NATS, as its disk can be written again")
}

// lacksRoom is true as soon as the quota should close. It is false for a nil supervisor.
func (s *supervisor) lacksRoom() bool {
	return s != nil && (s.failed.Load() || measureDisk(s.options.StoreDir).room() < 0)
}

// updateQuota lets the store grow by the room on its disk.
func (s *supervisor) updateQuota() {
	running := s.server.Load()
	if running == nil {
		return
	}
	if !running.JetStreamEnabled() { // it turns itself off if a write is not permitted
		s.failed.Store(true)
		return
	}
	const (
		closed  = 1 // the least with which a stream can still be configured
		noLimit = -1
	)
	account := running.GlobalAccount()
	quota := max(int64(account.JetStreamUsage().Store)+measureDisk(s.options.StoreDir).room(), closed)
	if s.failed.Load() {
		quota = closed
	}
	account.UpdateJetStreamLimits(map[string]server.JetStreamAccountLimits{"": { // fails only as the server stops
		MaxStore:     min(quota, unlimited),
		MaxMemory:    noLimit,
		MaxStreams:   noLimit,
		MaxConsumers: noLimit,
	}})
}
