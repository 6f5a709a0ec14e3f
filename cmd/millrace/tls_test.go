//go:build !noservice

package main

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/millrace/millrace/internal/testkit/servicetest"
)

// A certificate is self-signed, for 127.0.0.1.
type certificate struct {
	certFile, keyFile string
	roots             *x509.CertPool // that trust only it
}

func newCertificate(t *testing.T) certificate {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		t.Fatal(err)
	}
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	certDER, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		t.Fatal(err)
	}
	keyDER, err := x509.MarshalPKCS8PrivateKey(key)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	c := certificate{filepath.Join(dir, "cert.pem"), filepath.Join(dir, "key.pem"), x509.NewCertPool()}
	certPEM := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certDER})
	c.roots.AppendCertsFromPEM(certPEM)
	putFile(t, c.certFile, string(certPEM))
	putFile(t, c.keyFile, string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER})))
	return c
}

func (c certificate) flags(more ...string) []string {
	return append(more, "--tls-cert", c.certFile, "--tls-key", c.keyFile)
}

// transport returns one without connections yet, that speaks only HTTP/2 or only HTTP/1.1.
func (c certificate) transport(http2 bool) *http.Transport {
	transport := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: c.roots}, Protocols: &http.Protocols{}}
	transport.Protocols.SetHTTP1(!http2)
	transport.Protocols.SetHTTP2(http2)
	return transport
}

func TestTLSKeepsTheGuardsAndLimits(t *testing.T) {
	for name, http2 := range map[string]bool{"HTTP1": false, "HTTP2": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cert := newCertificate(t)
			s := serve(t, t.TempDir(), cert.flags("--max-body", "10kB")...)
			client := s.Through(cert.transport(http2))
			const post = "POST /v1/solve?command=maxflow"
			client.Call(post, servicetest.Example("pipes.max"), 200, `"objective":16,`)
			client.With("Host", "rebound.example").Call(post, servicetest.Example("pipes.max"), 403)
			client.With("Origin", "https://other.example").Call(post, servicetest.Example("pipes.max"), 403)
			large := strings.Repeat("c\n", 6000)
			client.Call(post, strings.NewReader(large), 413)
			client.Call(post, io.MultiReader(strings.NewReader(large)), 413) // of no stated length

			ctx, disconnect := context.WithCancel(t.Context())
			slow := client.NewRequest("POST /v1/solve?"+servicetest.SlowQuery+"5m", servicetest.Example("harbour.json"))
			go cert.transport(http2).RoundTrip(slow.WithContext(ctx))
			client.Await("/metrics", `millrace_jobs_accepted_total{command="rebalance"} 1`)
			disconnect()
			client.Await("/metrics", "millrace_queue_length 0\n")
		})
	}
}

func TestTLSCoversTheTokenOfCallersAndWorkers(t *testing.T) {
	t.Parallel()
	cert := newCertificate(t)
	s, natsURL := serveWithoutWorker(t, cert.flags("--token", "sesame")...)
	address, isHTTPS := strings.CutPrefix(s.awaitLog("listening").URL, "https://")
	natsAddress, isTLS := strings.CutPrefix(natsURL, "tls://")
	if !isHTTPS || !isTLS {
		t.Fatalf("it listens at %s and %s", address, natsURL)
	}
	servicetest.NewClient(t, "http://"+address).Call("GET /healthz", nil, 400, "HTTPS")
	old := &tls.Config{RootCAs: cert.roots, MinVersion: tls.VersionTLS10, MaxVersion: tls.VersionTLS11}
	if _, err := tls.Dial("tcp", address, old); err == nil || !strings.Contains(err.Error(), "protocol version") {
		t.Errorf("TLS 1.1 gave %v", err)
	}

	output, err := exec.Command("millrace", "worker", "--nats", "nats://sesame@"+natsAddress).CombinedOutput()
	if err == nil || !strings.Contains(string(output), "certificate") {
		t.Errorf("a worker that does not trust the certificate gave %v and %s", err, output)
	}
	start(t, "millrace", "worker", "--nats", "tls://sesame@"+natsAddress, "--nats-ca", cert.certFile, "--jobs", "1")
	const post = "POST /v1/solve?command=maxflow"
	client := s.Through(cert.transport(true))
	client.Call(post, servicetest.Example("pipes.max"), 401)
	client.With("Authorization", "Bearer sesame").Call(post, servicetest.Example("pipes.max"), 200, `"objective":16,`)
}

func TestTLSTakesUpARenewedCertificate(t *testing.T) {
	t.Parallel()
	first, second := newCertificate(t), newCertificate(t)
	s, natsURL := serveWithoutWorker(t, first.flags()...)
	replace := func(path, with string) {
		if err := os.Rename(with, path); err != nil {
			t.Fatal(err)
		}
	}
	replace(first.certFile, second.certFile)
	s.Through(first.transport(true)).Call("GET /healthz", nil, 200)
	s.awaitLog("keeping the earlier certificate")

	replace(first.keyFile, second.keyFile)
	s.Through(second.transport(true)).Call("GET /healthz", nil, 200)
	start(t, "millrace", "worker", "--nats", natsURL, "--nats-ca", first.certFile, "--jobs", "1").awaitLog("working")
}

func TestTLSFaultsAreFoundBeforeTheStoreOpens(t *testing.T) {
	t.Parallel()
	cert, other := newCertificate(t), newCertificate(t)
	data := filepath.Join(t.TempDir(), "data")
	for _, c := range []struct {
		flags  []string
		code   int
		reason string
	}{
		{[]string{"--tls-cert", cert.certFile}, 2, "give both"},
		{[]string{"--tls-key", cert.keyFile}, 2, "give both"},
		{[]string{"--tls-cert", "", "--tls-key", ""}, 2, "give the name of a file"},
		{[]string{"--tls-cert", cert.certFile, "--tls-key", other.keyFile}, 2, "does not match"},
		{[]string{"--tls-cert", cert.keyFile, "--tls-key", cert.certFile}, 2, "may have been switched"},
		{[]string{"--tls-cert", cert.certFile, "--tls-key", cert.keyFile + "x"}, 1, "cannot read the TLS key"},
	} {
		args := append([]string{"serve", "--listen", "127.0.0.1:0", "--data", data}, c.flags...)
		command := exec.Command("millrace", args...)
		output, _ := command.CombinedOutput()
		if command.ProcessState.ExitCode() != c.code || !strings.Contains(string(output), c.reason) {
			t.Errorf("%v: got %v and %s", c.flags, command.ProcessState, output)
		}
	}
	if _, err := os.Stat(data); err == nil {
		t.Error("the store was opened")
	}
}
