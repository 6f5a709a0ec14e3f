//go:build !noservice

package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"golang.org/x/sys/unix"

	"github.com/millrace/millrace/internal/testkit"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

// smallDisk returns the root of a new file system, in memory.
func smallDisk(t *testing.T) string {
	dir := t.TempDir()
	if err := unix.Mount("tmpfs", dir, "tmpfs", 0, "size=32m"); err != nil {
		testkit.Lacks(t, "the right to mount a tmpfs")
	}
	t.Cleanup(func() { unix.Unmount(dir, unix.MNT_DETACH) })
	return dir
}

// fill takes all that is left of a disk, until free is called.
func fill(t *testing.T, disk string) (free func()) {
	file, err := os.CreateTemp(disk, "")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for block := make([]byte, 1<<20); err == nil; {
		_, err = file.Write(block)
	}
	if !errors.Is(err, unix.ENOSPC) {
		t.Fatal(err)
	}
	return func() { os.Remove(file.Name()) }
}

// limitFiles makes a process's writes fail past a size, which no look at the disk foretells.
func (p *process) limitFiles(size uint64) {
	limit := &unix.Rlimit{Cur: size, Max: unix.RLIM_INFINITY}
	if err := unix.Prlimit(p.command.Process.Pid, unix.RLIMIT_FSIZE, limit, nil); err != nil {
		p.t.Fatal(err)
	}
}

func TestServeRecoversFromFailedWrites(t *testing.T) {
	t.Parallel()
	s, natsURL := serveWithoutWorker(t, "--sync")
	worker := startWorker(t, natsURL)
	stored := s.Submit("command=maxflow", manyArcs())
	s.AwaitState(stored, "done")
	worker.command.Process.Signal(os.Interrupt)
	worker.command.Wait()
	waiting := s.Submit("command=maxflow", manyArcs())

	s.limitFiles(64 << 10)
	s.expectNoRoom()
	s.Call("GET /v1/jobs/"+stored+"/answer", nil, 200, manyArcsObjective)
	startWorker(t, natsURL)
	s.limitFiles(unix.RLIM_INFINITY)

	s.awaitHealth()
	s.AwaitState(waiting, "done")
	s.Call("GET /v1/jobs/"+waiting+"/answer", nil, 200, manyArcsObjective)
	s.Call("POST /v1/solve?command=maxflow", manyArcs(), 200, manyArcsObjective)
}

func TestAnAnswerWaitsForRoom(t *testing.T) {
	t.Parallel()
	disk := smallDisk(t)
	s := serve(t, disk, "--jobs", "0", "--nats-listen", "127.0.0.1:0")
	id := s.Submit("command=maxflow", manyArcs())
	free := fill(t, disk)
	s.expectNoRoom()
	worker := startWorker(t, s.awaitLog("NATS listening").URL)
	worker.awaitLog("waiting for room in the store")
	free()
	s.AwaitState(id, "done")
	s.Call("GET /v1/jobs/"+id+"/answer", nil, 200, manyArcsObjective)
	if starts := worker.logged("job started"); len(starts) != 1 {
		t.Errorf("it was started %d times", len(starts))
	}
}

func TestServeStartsOnAFullDisk(t *testing.T) {
	t.Parallel()
	disk := smallDisk(t)
	free := fill(t, disk)
	s := serve(t, disk, "--nats-listen", "127.0.0.1:0")
	s.Call("GET /healthz", nil, 503, "no room")
	free()
	s.awaitHealth()
	stored := s.Submit("command=maxflow", manyArcs())
	s.AwaitState(stored, "done")
	leak(t, s.awaitLog("NATS listening").URL, disk, 1<<20) // to purge this on a full disk would deadlock JetStream
	s.kill()

	free = fill(t, disk)
	s = serve(t, disk, "--jobs", "0", "--max-queue", "1")
	s.expectNoRoom()
	s.Call("GET /v1/jobs/"+stored+"/answer", nil, 200, manyArcsObjective)
	s.Call("GET /v1/jobs/"+stored+"/answer?format=csv", nil, 200, "1,2,3")
	free()
	s.awaitHealth()
	s.Submit("command=maxflow", padded(16<<20))
	servicetest.Eventually(t, "the new limit holds", func() bool {
		return s.status("POST /v1/jobs?command=maxflow", padded(0)) == 429
	})
}

func TestJobsThatFillTheDiskAreFinished(t *testing.T) {
	t.Parallel()
	s := serve(t, smallDisk(t), "--jobs", "0", "--nats-listen", "127.0.0.1:0", "--keep", "1s")
	accepted := 0
	for size := 16 << 20; size > 64<<10; size /= 4 {
		for s.status("POST /v1/jobs?command=maxflow", padded(size)) == 202 {
			accepted++
		}
	}
	worker := startWorker(t, s.awaitLog("NATS listening").URL)
	servicetest.Eventually(t, "all have ended", func() bool { return len(worker.logged("job ended")) == accepted })
	servicetest.Eventually(t, "their files make way", func() bool {
		return s.status("POST /v1/jobs?command=maxflow", padded(4<<20)) == 202
	})
}

func TestServeTellsThatAnotherNATSCannotWrite(t *testing.T) {
	t.Parallel()
	node, natsURL := startNATS(t, "1GB")
	s := serve(t, t.TempDir(), "--nats", natsURL)
	node.limitFiles(64 << 10)
	s.expectNoRoom()
}

func TestAnUploadBreaksOffAsTheDiskFills(t *testing.T) {
	t.Parallel()
	disk := smallDisk(t)
	s := serve(t, filepath.Join(disk, "data"))
	s.AwaitState(s.Submit("command=maxflow", manyArcs()), "done")
	kept := sizeOf(disk) + server.FileStoreMaxBlkSize + 1<<20 // the newest block stays, and the streams' own files grow
	upload := s.startUpload(disk, 20<<20)
	free := fill(t, disk)
	io.Copy(upload, padded(2<<20))
	defer upload.Close()
	if status := <-upload.status; status != 503 { // though its caller has fallen silent
		t.Errorf("got %d", status)
	}
	free()
	s.awaitHealth()
	servicetest.Eventually(t, "the upload is gone", func() bool { return sizeOf(disk) < kept })
}
