package input

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
)

func openReader(t *testing.T, r io.Reader) *Text {
	t.Helper()
	text, err := Open(File{Name: "f", Reader: r})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestALongTextIsReadWhole(t *testing.T) {
	marked := append([]byte(utf8BOM), bytes.Repeat([]byte("0123456789,"), (spoolMemory+3*inspected)/11)...)
	want := marked[len(utf8BOM):]
	folder := t.TempDir()
	for name, tt := range map[string]struct {
		source io.Reader
		temp   string
	}{
		"a file":                           {bytes.NewReader(marked), folder},
		"a pipe":                           {bytes.NewBuffer(marked), folder},
		"a pipe, with no temporary folder": {bytes.NewBuffer(marked), filepath.Join(folder, "missing")},
	} {
		t.Setenv("TMPDIR", tt.temp)
		shown := 0
		got, err := openReader(t, tt.source).ReadAll(func(piece []byte) error {
			shown += len(piece)
			return nil
		})
		left, _ := os.ReadDir(folder)
		if !bytes.Equal(got, want) || shown != len(want) || err != nil || len(left) > 0 {
			t.Errorf("%s: got %d bytes of %d, showed %d, left %v; %v", name, len(got), len(want), shown, left, err)
		}
	}
}

func TestATextPastItsLimitIsNotHeld(t *testing.T) {
	for _, folder := range []string{t.TempDir(), filepath.Join(t.TempDir(), "missing")} {
		t.Setenv("TMPDIR", folder)
		expectNotHeld(t)
	}
}

func expectNotHeld(t *testing.T) {
	t.Helper()
	text := openReader(t, testkit.NewEndless("", "1,2,3\n"))
	text.SetMaxSize(3 * spoolMemory)
	before := liveHeap()
	r, done, err := text.Measured()
	defer done()
	held := liveHeap() - before
	runtime.KeepAlive(r)
	testkit.Contains(t, fmt.Sprint(err), "f: line 335", "larger than the limit of 192 MiB")
	if held > 3*spoolMemory/2 {
		t.Errorf("%d bytes are held", held)
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestATextOutlivesItsTemporaryFileFillingUp(t *testing.T) {
	s := &spool{tail: []byte("on disk, ")}
	defer s.close()
	s.flush()
	s.temp.Close()
	s.stored = strings.NewReader("on disk, and half a write")
	s.tail = append(s.tail, "packed, "...)
	s.flush()
	s.tail = append(s.tail, "in the tail"...)
	if got, err := s.content(); string(got) != "on disk, packed, in the tail" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAFilePastItsLimitIsNotRead(t *testing.T) {
	file := strings.NewReader(strings.Repeat("x", 2<<20))
	text := openReader(t, file)
	text.SetMaxSize(1 << 20)
	_, err := text.ReadAll(nil)
	testkit.Contains(t, fmt.Sprint(err), "f: the file is larger than the limit of 1 MiB")
	if read := file.Size() - int64(file.Len()); read > 8<<10 {
		t.Errorf("%d bytes were read", read)
	}
}

func TestReadingEndsWithItsContext(t *testing.T) {
	for _, source := range []io.Reader{testkit.NewEndless("", "x"), strings.NewReader(strings.Repeat("x", 4*inspected))} {
		ctx, cancel := context.WithCancelCause(t.Context())
		cause := errors.New("out of time")
		_, err := openReader(t, Until(ctx, File{Reader: source}).Reader).ReadAll(func([]byte) error {
			cancel(cause)
			return nil
		})
		if err != cause {
			t.Errorf("%T: got %v", source, err)
		}
	}
}

func TestJSONThatIsPassedOverIsBounded(t *testing.T) {
	var names strings.Builder
	for i := range 40 {
		fmt.Fprintf(&names, `"%d%s":[],`, i, strings.Repeat("x", 900_000))
	}
	for content, message := range map[string]string{
		strings.Repeat("[", 20_000): "nested deeper than the limit of 10000",
		"[{" + names.String():       "32 MiB of names",
	} {
		j := NewJSON(openReader(t, strings.NewReader(content)))
		j.Skip()
		testkit.Contains(t, fmt.Sprint(j.Close()), "f: line 1: ", message)
	}
}
