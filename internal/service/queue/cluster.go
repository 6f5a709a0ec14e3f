package queue

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/millrace/millrace/internal/read/input"
)

// A Cluster is a NATS server or cluster that is already running.
type Cluster struct {
	URL                  string // one or more, with any user and password or token
	Credentials          string // the path of a NATS credentials file
	CA, Certificate, Key string // the paths of files for TLS

	// Token is offered where URL and the files above give no credentials. If it is refused, none is tried.
	Token string
}

// Connect fails if its first attempt does. A connection that is lost later is retried without limit.
// No error repeats any of the URL: once that is mistyped, there is no telling which part is secret.
func (c Cluster) Connect(log *slog.Logger) (*nats.Conn, error) {
	if err := checkAddresses(c.URL); err != nil {
		return nil, err
	}
	if c.Credentials != "" || c.Certificate != "" {
		c.Token = ""
	}
	conn, err := nats.Connect(c.URL, append(c.options(log), nats.Token(c.Token))...)
	if errors.Is(err, nats.ErrAuthorization) && c.Token != "" { // it may admit only those who give none
		conn, err = nats.Connect(c.URL, c.options(log)...)
	}
	if errors.Is(err, nats.ErrAuthorization) {
		return nil, fmt.Errorf("cannot connect to NATS: %w; its token or credentials are missing or wrong", err)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot connect to NATS: %w", withoutAddress(err))
	}
	return conn, nil
}

func (c Cluster) options(log *slog.Logger) []nats.Option {
	options := []nats.Option{
		nats.Name("millrace"),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(250 * time.Millisecond),
		nats.PingInterval(5 * time.Second),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) {
			if err != nil {
				log.Warn("lost NATS", "error", err)
			}
		}),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			log.Warn("NATS reports", "error", err)
		}),
	}
	if c.Credentials != "" {
		options = append(options, nats.UserCredentials(c.Credentials))
	}
	if c.CA != "" {
		options = append(options, nats.RootCAs(c.CA))
	}
	if c.Certificate != "" || c.Key != "" {
		options = append(options, nats.ClientCert(c.Certificate, c.Key))
	}
	return options
}

// checkAddresses reads a list as the NATS client does. It also refuses an @ after the
// host, which means that a character such as / has made a host of the start of a secret.
func checkAddresses(list string) error {
	for i, address := range strings.Split(list, ",") {
		address = strings.TrimSpace(address)
		if !strings.Contains(address, "://") {
			address = "nats://" + address
		}
		parsed, err := url.Parse(address)
		if err == nil {
			parsed.User = nil
			hasPath := parsed.Scheme == "ws" || parsed.Scheme == "wss"
			if hasPath || !strings.Contains(parsed.String(), "@") {
				continue
			}
		}
		const advice = "write it as nats://HOST:PORT, with any TOKEN@ or USER:PASSWORD@ before the host, " +
			"and with signs such as / ? # , % in those percent-encoded"
		return &input.Error{Message: fmt.Sprintf("address %d of --nats is not valid: %s", i+1, advice)}
	}
	return nil
}

// withoutAddress returns an error of the network without the host and port that it quotes.
func withoutAddress(err error) error {
	if lookup, ok := errors.AsType[*net.DNSError](err); ok {
		return fmt.Errorf("cannot look up the host: %s", lookup.Err)
	}
	if address, ok := errors.AsType[*net.AddrError](err); ok {
		return errors.New(address.Err)
	}
	if operation, ok := errors.AsType[*net.OpError](err); ok {
		return operation.Err
	}
	if parsing, ok := errors.AsType[*url.Error](err); ok {
		return fmt.Errorf("cannot %s the address", parsing.Op)
	}
	return err
}
