package table

import (
	"context"
	"io"
	"unsafe"

	"github.com/millrace/millrace/internal/read/limit"
)

// A window shows a reader's next bytes as a string, without copying them.
type window struct {
	ctx    context.Context
	source io.Reader
	buffer []byte
	unread string // lies in buffer, so its parts hold only until the next fill
	ended  bool   // the source has no more than that
}

// textWindow is the size of a window on rows of text.
const textWindow = 8 * limit.Row

func newWindow(ctx context.Context, source io.Reader, size int) window {
	return window{ctx: ctx, source: source, buffer: make([]byte, size)}
}

// fill makes sure that more than limit.Row bytes are unread, or else all that remain or fit.
func (w *window) fill() error {
	if len(w.unread) > limit.Row || w.ended {
		return nil
	}
	return w.refill()
}

// refill reads as much as fits.
func (w *window) refill() error {
	size := copy(w.buffer, w.unread)
	for size < len(w.buffer) && !w.ended {
		n, err := w.source.Read(w.buffer[size:])
		size += n
		w.ended = err == io.EOF
		if err != nil && !w.ended {
			return err
		}
	}
	w.unread = asString(w.buffer[:size])
	return context.Cause(w.ctx)
}

// asString returns bytes as a string, which holds while they do not change.
func asString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
