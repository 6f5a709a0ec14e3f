//go:build !noservice

package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit/servicetest"
)

func TestNoMessageRepeatsASecret(t *testing.T) {
	t.Parallel()
	const good = "nats://sesame@127.0.0.1:0"
	mistakes := [][]string{
		{"--nats", "nats://sesame@127.0.0.1:port"},
		{"--nats", "nats://ann:sesame"},
		{"--nats", "ann:sesame%zz@127.0.0.1:0"},
		{"--nats", "nats://sesame/x@127.0.0.1:0"},
		{"--nats", "nats://ann:sesame#x@127.0.0.1:0"},
		{"--nats", "nats://sesame\n@[::1"},
		{"--nats", "nats://sesame:4222:0"},
		{"--nats", good + ",nats://open sesame@127.0.0.1:0"},
		{"--nats", good + ",", good},
		{"--nats", good, "--nats", good + "0"},
		{"-nats=" + good},
	}
	dir := t.TempDir()
	for _, command := range [][]string{
		{"serve", "--listen", "127.0.0.1:0"},
		{"worker"},
		{"batch", "maxflow", servicetest.ExamplePath("pipes.max"), "--out", dir},
	} {
		for _, mistake := range mistakes {
			output, err := exec.Command("millrace", append(command, mistake...)...).CombinedOutput()
			if err == nil || len(output) == 0 || strings.Contains(string(output), "sesame") {
				t.Errorf("%s %q: got %v and %s", command[0], mistake, err, output)
			}
		}
	}
	if output := runIn(t, dir, 2, "serve", "--nats-listen", good); strings.Contains(output, "sesame") {
		t.Error(output)
	}
}

func TestWorkersAndBatchesTakeTheTokenFromTheEnvironment(t *testing.T) {
	_, guarded := serveWithoutWorker(t, "--token", "sesame")
	_, unguarded := serveWithoutWorker(t)
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, "conf"), `
		listen: "127.0.0.1:-1"
		jetstream {store_dir: '`+dir+`'}
		authorization {users: [{user: guest, password: guest}]}
		no_auth_user: guest
	`)
	forGuests := start(t, "nats-node", filepath.Join(dir, "conf")).awaitLog("NATS listening").URL

	for _, c := range []struct{ token, natsURL string }{
		{"sesame", guarded},
		{"wrong", strings.Replace(guarded, "//", "//sesame@", 1)},
		{"needless", unguarded},
		{"refused", forGuests},
	} {
		t.Setenv("MILLRACE_TOKEN", c.token)
		startWorker(t, c.natsURL)
		runIn(t, t.TempDir(), 0, "batch", "maxflow", servicetest.ExamplePath("pipes.max"), "--out", "out", "--nats", c.natsURL)
	}
}
