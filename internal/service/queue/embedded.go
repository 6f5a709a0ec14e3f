package queue

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gofrs/flock"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// Embedded describes a NATS server that runs inside this process.
type Embedded struct {
	Data   string // its folder
	Listen string // an address for workers in other processes, or "" for none
	Token  string // if set, those workers must give it
	Sync   bool   // whether each write waits for the disk

	TLS *tls.Config // if set, those workers must use it
}

// Start locks the folder and starts the server. It returns a connection to the
// server, and a function that stops it.
func (e Embedded) Start(log *slog.Logger) (conn *nats.Conn, stop func(), err error) {
	options, err := e.options()
	if err != nil {
		return nil, nil, err
	}
	if err := os.MkdirAll(e.Data, 0o700); err != nil {
		return nil, nil, err
	}
	lock := flock.New(filepath.Join(e.Data, "lock"))
	locked, err := lock.TryLock()
	if !locked {
		return nil, nil, cmp.Or(err, fmt.Errorf("another server is using %s", e.Data))
	}
	s := &supervisor{options: options, log: log, listens: e.Listen != "", began: time.Now()}
	ctx, cancel := context.WithCancel(context.Background())
	var supervising sync.WaitGroup
	stop = func() {
		cancel()
		supervising.Wait()
		s.stop()
		lock.Unlock()
	}
	err = s.start()
	if err == nil {
		conn, err = nats.Connect("", nats.InProcessServer(s), nats.Token(e.Token),
			nats.MaxReconnects(-1), nats.ReconnectWait(20*time.Millisecond), nats.ReconnectJitter(0, 0))
	}
	if err != nil {
		stop()
		return nil, nil, fmt.Errorf("cannot start NATS: %w", err)
	}
	if e.Listen != "" {
		log.Info("NATS listening", "url", s.server.Load().ClientURL())
	}
	supervising.Go(func() { s.run(ctx) })
	return conn, stop, nil
}

func (e Embedded) options() (*server.Options, error) {
	options := &server.Options{
		JetStream:     true,
		StoreDir:      e.Data,
		SyncAlways:    e.Sync,
		DontListen:    e.Listen == "",
		Authorization: e.Token,
		NoSigs:        true,

		// By default the quota is a share of what is free at the start, for good. The supervisor sets a better one.
		JetStreamMaxStore: unlimited,

		// Some deleted bytes leave the disk only when JetStream syncs, by default every two minutes.
		SyncInterval: 2 * time.Second,
	}
	if e.Listen == "" {
		return options, nil
	}
	address, err := net.ResolveTCPAddr("tcp", e.Listen)
	if err != nil {
		return nil, err
	}
	options.Host = "0.0.0.0"
	if address.IP != nil {
		options.Host = address.AddrPort().Addr().Unmap().String()
	}
	options.TLSConfig = e.TLS
	options.Port = cmp.Or(address.Port, server.RANDOM_PORT)
	return options, nil
}

// A natsLogger passes on the server's warnings and errors, and keeps its first fatal error.
type natsLogger struct {
	*slog.Logger
	fatal       chan error
	writeFailed *atomic.Bool // set when a stream stops, of which only the log always tells
}

func (natsLogger) Noticef(string, ...any)          {}
func (natsLogger) Debugf(string, ...any)           {}
func (natsLogger) Tracef(string, ...any)           {}
func (l natsLogger) Warnf(format string, v ...any) { l.Warn(fmt.Sprintf(format, v...)) }

func (l natsLogger) Errorf(format string, v ...any) {
	message := fmt.Sprintf(format, v...)
	if strings.Contains(strings.ToLower(message), "critical write error") {
		l.writeFailed.Store(true)
	}
	l.Error(message)
}

func (l natsLogger) Fatalf(format string, v ...any) {
	l.Errorf(format, v...)
	select {
	case l.fatal <- fmt.Errorf(format, v...):
	default:
	}
}
