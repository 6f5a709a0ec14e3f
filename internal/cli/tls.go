//go:build !noservice

package cli

import (
	"crypto/tls"
	"errors"
	"log/slog"
	"net"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/service"
)

// tlsFiles holds the flags that name a server's certificate and key.
type tlsFiles struct{ cert, key string }

func (f *tlsFiles) addFlags(flags *pflag.FlagSet) {
	// An empty name, as from an unset variable, must not switch TLS off.
	path := func(into *string) func(string) error {
		return func(text string) error {
			if text == "" {
				return errors.New("give the name of a file")
			}
			*into = text
			return nil
		}
	}
	flags.Func("tls-cert", "speak only TLS, also at --nats-listen, with the certificate in `FILE`", path(&f.cert))
	flags.Func("tls-key", "the key `FILE` of that certificate", path(&f.key))
}

// load returns nil if neither flag was given.
func (f *tlsFiles) load(log *slog.Logger) (*tls.Config, error) {
	switch {
	case f.cert == "" && f.key == "":
		return nil, nil
	case f.cert == "" || f.key == "":
		return nil, &input.Error{Message: "give both --tls-cert and --tls-key, or neither"}
	}
	return service.LoadTLS(f.cert, f.key, log)
}

// listen returns a listener for HTTP, or for HTTPS if config is not nil, and its URL.
func listen(address string, config *tls.Config) (listener net.Listener, url string, err error) {
	listener, err = net.Listen("tcp", address)
	if err != nil {
		return nil, "", err
	}
	if config == nil {
		return listener, "http://" + listener.Addr().String(), nil
	}
	return tls.NewListener(listener, config), "https://" + listener.Addr().String(), nil
}
