package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/millrace/millrace/internal/read/limit"
)

// Archive opens a text of which nothing has been read as a zip archive.
func (t *Text) Archive() (*zip.Reader, error) {
	content, size, err := t.randomAccess()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(content, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is written to a path
		const message = "this is not a sound xlsx workbook or zip archive: it is cut short or damaged; copy it again"
		return nil, t.Fault(0, message)
	}
	room := uint64(t.maxSize)
	for _, member := range archive.File {
		if member.UncompressedSize64 > room {
			const format = "the workbook or archive is larger than the limit of %d MiB, unpacked"
			return nil, t.Fault(0, fmt.Sprintf(format, t.maxSize>>20))
		}
		room -= member.UncompressedSize64
	}
	archive.RegisterDecompressor(zip.Deflate, func(packed io.Reader) io.ReadCloser {
		return io.NopCloser(newPrefetcher(flate.NewReader(packed)))
	})
	return archive, nil
}

// randomAccess returns the file itself if it can seek, and otherwise a copy in memory.
func (t *Text) randomAccess() (content io.ReaderAt, size int64, err error) {
	if t.file != nil {
		return t.file, t.file.Size(), nil
	}
	data, err := t.ReadAll(func([]byte) error {
		if t.size > limit.Table {
			const format = "an archive that is not a file of its own may have %d MiB; unzip it"
			return t.Fault(0, fmt.Sprintf(format, limit.Table>>20))
		}
		return nil
	})
	return bytes.NewReader(data), int64(len(data)), err
}

// Member returns a file of an archive, under a name for messages. Damage to it gives an [Error] when it is read.
func Member(name string, member *zip.File) (File, error) {
	content, err := member.Open()
	if err != nil {
		return File{}, damaged(name, err)
	}
	return File{Name: name, Reader: memberReader{name, content}}, nil
}

type memberReader struct {
	name    string
	content io.Reader
}

func (m memberReader) Read(p []byte) (int, error) {
	n, err := m.content.Read(p)
	if err != nil && err != io.EOF {
		err = damaged(m.name, err)
	}
	return n, err
}

func damaged(name string, cause error) error {
	return &Error{File: name, Message: "this cannot be unpacked (" + cause.Error() + "); copy or unzip the archive again"}
}
