//go:build !noservice

package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/millrace/millrace/internal/testkit/servicetest"
)

const manyArcsObjective = `"objective":600000,`

// manyArcs returns a problem that is too large for a message, as is its answer.
func manyArcs() io.Reader {
	return strings.NewReader("p max 2 200000\nn 1 s\nn 2 t\n" + strings.Repeat("a 1 2 3\n", 200_000))
}

// padded returns a small problem with so many bytes of comments.
func padded(size int) io.Reader {
	comment := "c" + strings.Repeat(" ", 1022) + "\n"
	return io.MultiReader(servicetest.Example("pipes.max"), strings.NewReader(strings.Repeat(comment, size/len(comment))))
}

// status returns 0 if there is no response.
func (s *service) status(line string, body io.Reader) int {
	response, err := http.DefaultClient.Do(s.NewRequest(line, body))
	if err != nil {
		return 0
	}
	response.Body.Close()
	return response.StatusCode
}

func (s *service) expectNoRoom() {
	s.process.t.Helper()
	for _, body := range []io.Reader{manyArcs(), padded(100 << 10)} {
		if s.Call("POST /v1/jobs?command=maxflow", body, 503, "no room").Header.Get("Retry-After") == "" {
			s.process.t.Error("a refusal has no Retry-After")
		}
	}
	s.Call("GET /healthz", nil, 503, "no room")
	s.Call("GET /metrics", nil, 200, "millrace_store_healthy 0")
}

func (s *service) awaitHealth() {
	s.process.t.Helper()
	servicetest.Eventually(s.process.t, "it is healthy", func() bool { return s.status("GET /healthz", nil) == 200 })
}

// An upload is a post whose body has not ended.
type upload struct {
	*io.PipeWriter
	status chan int
}

// startUpload sends the start of a body, and waits until most of that is in a folder.
func (s *service) startUpload(data string, size int) upload {
	before := sizeOf(data)
	body, writer := io.Pipe()
	u := upload{PipeWriter: writer, status: make(chan int, 1)}
	go func() { u.status <- s.status("POST /v1/solve?command=maxflow", body) }()
	io.Copy(writer, padded(size))
	servicetest.Eventually(s.process.t, "the upload is stored", func() bool { return sizeOf(data)-before > size*9/10 })
	return u
}

func (u upload) finish() (status int) {
	u.Close()
	return <-u.status
}

// sizeOf returns the bytes of the files in a folder.
func sizeOf(dir string) (size int) {
	filepath.Walk(dir, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			size += int(info.Size())
		}
		return nil
	})
	return size
}

// startNATS starts a NATS server with a quota.
func startNATS(t *testing.T, quota string) (node *process, natsURL string) {
	dir := t.TempDir()
	path := filepath.Join(dir, "conf")
	putFile(t, path, fmt.Sprintf("listen: \"127.0.0.1:-1\"\njetstream {store_dir: %q, max_file_store: %s}", dir, quota))
	node = start(t, "nats-node", path)
	return node, node.awaitLog("NATS listening").URL
}

// leak leaves chunks of no object, as earlier releases did, and waits until they are in a folder.
func leak(t *testing.T, natsURL, data string, size int) {
	before := sizeOf(data)
	js := connect(t, natsURL)
	defer js.Conn().Close()
	objects, err := js.ObjectStore(t.Context(), "MILLRACE_FILES")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	content := io.MultiReader(padded(size), canceller(cancel), iotest.ErrReader(io.ErrUnexpectedEOF))
	objects.Put(ctx, jetstream.ObjectMeta{Name: "broken", Opts: &jetstream.ObjectMetaOptions{ChunkSize: 4096}}, content)
	servicetest.Eventually(t, "the leak is stored", func() bool { return sizeOf(data)-before > size*9/10 })
}

// A canceller is an empty reader that ends a context.
type canceller context.CancelFunc

func (cancel canceller) Read([]byte) (int, error) {
	cancel()
	return 0, io.EOF
}

func TestBrokenUploadsLeaveTheDisk(t *testing.T) {
	t.Parallel()
	const size = 2 << 20
	data := t.TempDir()
	s := serve(t, data, "--max-body", "3MiB", "--nats-listen", "127.0.0.1:0")
	awaitEmpty := func() {
		t.Helper()
		servicetest.Eventually(t, "the store is empty", func() bool { return sizeOf(data) < size/10 })
	}
	s.startUpload(data, size).CloseWithError(io.ErrClosedPipe)
	awaitEmpty()
	s.Call("POST /v1/jobs?command=maxflow", padded(3<<20), 413)
	awaitEmpty()

	leak(t, s.awaitLog("NATS listening").URL, data, size)
	defer s.startUpload(data, size).Close()
	s.kill()
	serve(t, data)
	awaitEmpty()
}

func TestASweepTellsASlowUploadFromABrokenOne(t *testing.T) {
	t.Parallel()
	const size = 12 << 20 // more than a block, which is what leaves the disk
	data := t.TempDir()
	host := serve(t, data, "--nats-listen", "127.0.0.1:0")
	natsURL := host.awaitLog("NATS listening").URL
	slow := host.startUpload(data, size)
	killed := serve(t, t.TempDir(), "--nats", natsURL, "--jobs", "0")
	defer killed.startUpload(data, size).Close()
	killed.kill()

	serve(t, t.TempDir(), "--nats", natsURL, "--jobs", "0")
	servicetest.Eventually(t, "the broken one is gone", func() bool { return sizeOf(data) < size*3/2 })
	if status := slow.finish(); status != 200 {
		t.Errorf("the slow one got %d", status)
	}
}

func TestServeTellsThatAnotherNATSIsAtItsQuota(t *testing.T) {
	t.Parallel()
	_, natsURL := startNATS(t, "1MB")
	s := serve(t, t.TempDir(), "--nats", natsURL, "--jobs", "0")
	s.Call("POST /v1/jobs?command=maxflow", manyArcs(), 503, "no room")
	s.Call("GET /healthz", nil, 200)
	servicetest.Eventually(t, "it is full", func() bool {
		return s.status("POST /v1/jobs?command=maxflow", padded(200<<10)) == 503
	})
	s.expectNoRoom()
}

func TestTheBuiltInStoreCollectsGarbageEarly(t *testing.T) {
	t.Setenv("GOGC", "")
	serve(t, t.TempDir()).Call("GET /metrics", nil, 200, "go_gc_gogc_percent 40\n")
}
