package service

import (
	"bytes"
	"crypto/tls"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/millrace/millrace/internal/read/input"
)

// LoadTLS returns the configuration of a server whose certificate chain and key are in
// PEM files. Each handshake uses what they hold then, so a renewal needs no restart.
func LoadTLS(certFile, keyFile string, log *slog.Logger) (*tls.Config, error) {
	pair := &keyPair{certFile: certFile, keyFile: keyFile, log: log}
	if err := pair.load(); err != nil {
		return nil, err
	}
	return &tls.Config{
		MinVersion:     tls.VersionTLS12,
		NextProtos:     []string{"h2", "http/1.1"},
		GetCertificate: pair.certificate,
	}, nil
}

// A keyPair holds the last certificate and key that belonged together.
type keyPair struct {
	certFile, keyFile string
	log               *slog.Logger

	mutex           sync.Mutex
	current         *tls.Certificate
	certPEM, keyPEM []byte // from which current was parsed
	fault           string // of the last load, so that it is logged once
}

// certificate never fails: a renewal writes two files, which do not match in between.
func (p *keyPair) certificate(*tls.ClientHelloInfo) (*tls.Certificate, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if isPipe(p.certFile) || isPipe(p.keyFile) { // a second read could block
		return p.current, nil
	}
	if err := p.load(); err == nil {
		p.fault = ""
	} else if err.Error() != p.fault {
		p.fault = err.Error()
		p.log.Warn("keeping the earlier certificate", "error", err)
	}
	return p.current, nil
}

// load compares the files by content, since a renewal may keep their sizes and times.
func (p *keyPair) load() error {
	certPEM, err := os.ReadFile(p.certFile)
	if err != nil {
		return fmt.Errorf("cannot read the TLS certificate: %w", err)
	}
	keyPEM, err := os.ReadFile(p.keyFile)
	if err != nil {
		return fmt.Errorf("cannot read the TLS key: %w", err)
	}
	if p.current != nil && bytes.Equal(certPEM, p.certPEM) && bytes.Equal(keyPEM, p.keyPEM) {
		return nil
	}
	pair, err := tls.X509KeyPair(certPEM, keyPEM)
	if err != nil {
		const message = "%q and %q are not a certificate and its unencrypted key, in PEM: %v"
		return &input.Error{Message: fmt.Sprintf(message, p.certFile, p.keyFile, err)}
	}
	p.current, p.certPEM, p.keyPEM = &pair, certPEM, keyPEM
	switch leaf := pair.Leaf; {
	case leaf == nil: // GODEBUG can ask for that
	case time.Now().After(leaf.NotAfter):
		p.log.Warn("the certificate has expired", "expired", leaf.NotAfter)
	default:
		p.log.Info("certificate loaded", "expires", leaf.NotAfter)
	}
	return nil
}

func isPipe(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&os.ModeNamedPipe != 0
}
