//go:build !noservice

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func init() { programs["nats-node"] = natsNode }

// natsNode runs a NATS server from a file of settings, as nats-server does.
func natsNode() {
	options, err := server.ProcessConfigFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	s, err := server.NewServer(options)
	if err != nil {
		log.Fatal(err)
	}
	s.Start()
	if !s.ReadyForConnections(time.Minute) {
		log.Fatal("not ready")
	}
	fmt.Fprintf(os.Stderr, `{"msg":"NATS listening","url":%q}`+"\n", s.ClientURL())
	s.WaitForShutdown()
}

// A process is a server or a worker, with its log.
type process struct {
	t       *testing.T
	command *exec.Cmd
	mutex   sync.Mutex
	log     []byte
}

func (p *process) Write(text []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.log = append(p.log, text...)
	return len(text), nil
}

// start runs a program until the test ends, and shows the end of its log if the test fails.
func start(t *testing.T, name string, args ...string) *process {
	p := &process{t: t, command: exec.Command(name, args...)}
	p.command.Stderr = p
	if err := p.command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		p.kill()
		if t.Failed() {
			t.Logf("%s %v logged\n%s", name, args, p.log[max(len(p.log)-3000, 0):])
		}
	})
	return p
}

// kill sends SIGKILL.
func (p *process) kill() {
	p.command.Process.Kill()
	p.command.Wait()
}

type logEntry struct{ Msg, URL, ID string }

func (p *process) logged(message string) (entries []logEntry) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for line := range bytes.Lines(p.log) {
		var e logEntry
		if err := json.Unmarshal(line, &e); err == nil && e.Msg == message {
			entries = append(entries, e)
		}
	}
	return entries
}

// awaitLog returns the first entry with a message, once there is one.
func (p *process) awaitLog(message string) logEntry {
	p.t.Helper()
	servicetest.Eventually(p.t, "the log says "+message, func() bool { return p.logged(message) != nil })
	return p.logged(message)[0]
}

// A service is a running millrace serve, with a client of it.
type service struct {
	*process
	servicetest.Client
}

func serve(t *testing.T, data string, flags ...string) *service {
	args := append([]string{"serve", "--listen", "127.0.0.1:0", "--data", data, "--lease", "2s"}, flags...)
	p := start(t, "millrace", args...)
	return &service{process: p, Client: servicetest.NewClient(t, p.awaitLog("listening").URL)}
}

// serveWithoutWorker starts a service that solves nothing itself, and returns the address of its NATS too.
func serveWithoutWorker(t *testing.T, flags ...string) (s *service, natsURL string) {
	s = serve(t, t.TempDir(), append(flags, "--jobs", "0", "--nats-listen", "127.0.0.1:0")...)
	return s, s.awaitLog("NATS listening").URL
}

func startWorker(t *testing.T, natsURL string) *process {
	p := start(t, "millrace", "worker", "--nats", natsURL, "--jobs", "1", "--threads", "1")
	p.awaitLog("working")
	return p
}

// startCluster starts three NATS servers. It returns them by name, and their addresses as --nats takes them.
func startCluster(t *testing.T) (nodes map[string]*process, natsURL string) {
	const configuration = `
		server_name: %s
		listen: "127.0.0.1:-1"
		jetstream {store_dir: %q}
		cluster {name: c, listen: %q, routes: ["nats://%s"]}
	`
	routes := []string{freeAddress(t), freeAddress(t), freeAddress(t)}
	nodes = map[string]*process{}
	var urls []string
	for i, route := range routes {
		dir := t.TempDir()
		name := fmt.Sprint("n", i)
		path := filepath.Join(dir, "conf")
		putFile(t, path, fmt.Sprintf(configuration, name, dir, route, strings.Join(routes, `", "nats://`)))
		nodes[name] = start(t, "nats-node", path)
		urls = append(urls, nodes[name].awaitLog("NATS listening").URL)
	}
	return nodes, strings.Join(urls, ",")
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().String()
}

// connect returns a client of JetStream, whose connection the caller must close.
func connect(t *testing.T, natsURL string) jetstream.JetStream {
	conn, err := nats.Connect(natsURL)
	if err != nil {
		t.Fatal(err)
	}
	js, err := jetstream.New(conn)
	if err != nil {
		t.Fatal(err)
	}
	return js
}
