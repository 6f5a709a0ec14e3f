package input

import (
	"context"
	"io"
)

// A File is a named stream of bytes.
type File struct {
	Name string
	io.Reader
}

// Until returns a file that fails to be read once a context has ended, with its cause.
func Until(ctx context.Context, f File) File {
	if _, isOpen := f.Reader.(*Text); isOpen || f.Reader == nil || ctx.Done() == nil {
		return f
	}
	if file := section(f.Reader); file != nil {
		return File{f.Name, io.NewSectionReader(readerAtUntil{ctx, file}, 0, file.Size())}
	}
	return File{f.Name, readerFunc(func(p []byte) (int, error) {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		return f.Read(p)
	})}
}

type readerAtUntil struct {
	ctx  context.Context
	file io.ReaderAt
}

func (r readerAtUntil) ReadAt(p []byte, offset int64) (int, error) {
	if r.ctx.Err() != nil {
		return 0, context.Cause(r.ctx)
	}
	return r.file.ReadAt(p, offset)
}

// section returns what is left of a reader that can be read at any place, such as a file but not a pipe, or nil.
func section(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	if _, err := file.Seek(start, io.SeekStart); err != nil || end <= start { // a device has no size
		return nil
	}
	return io.NewSectionReader(file, start, end-start)
}
