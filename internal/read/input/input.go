// Package input turns the bytes of a user's file into text, and names the
// place where a file is wrong.
//
// [Open] undoes gzip and UTF-16, [Text.Format] tells the format from the first
// bytes, and [JSON] and [Words] read the text as a stream.
package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"

	"github.com/millrace/millrace/internal/read/limit"
)

// A Text yields a file's content as UTF-8, whatever its compression and
// byte-order mark, up to the limit on size.
type Text struct {
	name    string
	source  source
	decoded *bufio.Reader
	file    *io.SectionReader // the source after any mark of UTF-8; nil if it is a pipe, or gzipped
	isUTF16 bool
	size    int64 // bytes that Read has returned
	lines   int   // line feeds among them
	maxSize int64
}

// A source remembers a failure to read the file itself, which must not be
// reported as damaged content. A prefetcher may read it from another goroutine.
type source struct {
	io.Reader
	failure atomic.Pointer[error]
}

func (s *source) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	if err != nil && err != io.EOF {
		s.failure.Store(new(err))
	}
	return n, err
}

func (s *source) err() error {
	if err := s.failure.Load(); err != nil {
		return *err
	}
	return nil
}

// The first bytes of files in some formats and encodings.
const (
	gzipMagic  = "\x1F\x8B"
	zipMagic   = "PK\x03\x04"
	oleMagic   = "\xD0\xCF\x11\xE0" // the container of .xls, and of encrypted .xlsx
	utf8BOM    = "\xEF\xBB\xBF"
	utf16LEBOM = "\xFF\xFE"
	utf16BEBOM = "\xFE\xFF"
)

// Open starts to read f. If f's reader is already a Text, it returns that.
func Open(f File) (*Text, error) {
	if t, ok := f.Reader.(*Text); ok {
		return t, nil
	}
	t := &Text{name: f.Name, source: source{Reader: f.Reader}, maxSize: limit.Bytes}
	t.file = section(f.Reader)
	t.decoded = bufio.NewReader(&t.source)
	if t.startsWith(gzipMagic) {
		unzipped, err := gzip.NewReader(t.decoded)
		if err != nil {
			return nil, t.explain(err)
		}
		t.decoded = bufio.NewReader(newPrefetcher(unzipped))
		t.file = nil
	}
	t.detectEncoding()
	if t.startsWith(oleMagic) {
		return nil, t.Fault(0, "this is an old .xls file, or has a password; save it as .xlsx or CSV without one")
	}
	if head, _ := t.decoded.Peek(64); bytes.IndexByte(head, 0) >= 0 && !t.IsWorkbook() {
		return nil, t.Fault(1, "this is not text; save it as UTF-8, and compress it with gzip or not at all")
	}
	return t, t.source.err()
}

// OpenStream is [Open] for a reader that keeps little of the text, and so has a higher limit on size.
func OpenStream(f File) (*Text, error) {
	t, err := Open(f)
	if err != nil {
		return nil, err
	}
	t.maxSize = limit.Stream
	return t, nil
}

// detectEncoding drops a byte-order mark, and converts UTF-16. Without a mark,
// UTF-16 shows in the first three characters: only their high bytes are zero.
func (t *Text) detectEncoding() {
	head, _ := t.decoded.Peek(6)
	zerosAt := func(high, low int) bool {
		return len(head) == 6 &&
			max(head[high], head[high+2], head[high+4]) == 0 &&
			min(head[low], head[low+2], head[low+4]) > 0
	}
	switch {
	case t.startsWith(utf8BOM):
		t.decoded.Discard(len(utf8BOM))
		if t.file != nil {
			t.file = io.NewSectionReader(t.file, int64(len(utf8BOM)), t.file.Size()-int64(len(utf8BOM)))
		}
	case t.startsWith(utf16LEBOM), zerosAt(1, 0):
		t.decodeUTF16(unicode.LittleEndian)
	case t.startsWith(utf16BEBOM), zerosAt(0, 1):
		t.decodeUTF16(unicode.BigEndian)
	}
}

func (t *Text) decodeUTF16(order unicode.Endianness) {
	decoder := unicode.UTF16(order, unicode.UseBOM).NewDecoder()
	t.decoded = bufio.NewReader(decoder.Reader(t.decoded))
	t.isUTF16 = true
}

func (t *Text) startsWith(prefix string) bool {
	head, _ := t.decoded.Peek(len(prefix))
	return string(head) == prefix
}

// Read implements [io.Reader]. Damaged or oversized content gives an [Error].
func (t *Text) Read(p []byte) (int, error) {
	if t.LeastSize() > t.maxSize {
		return 0, t.tooLarge(0)
	}
	n, err := t.decoded.Read(p)
	t.size += int64(n)
	t.lines += bytes.Count(p[:n], []byte{'\n'})
	if t.size > t.maxSize {
		return n, t.tooLarge(t.lines + 1)
	}
	if err != nil && (err != io.EOF || t.source.err() != nil) {
		err = t.explain(err)
	}
	return n, err
}

// LeastSize returns a size that the text is known to reach, before it is read.
func (t *Text) LeastSize() int64 {
	switch {
	case t.file == nil:
		return 0
	case t.isUTF16:
		return t.file.Size()/2 - 1
	}
	return t.file.Size()
}

func (t *Text) tooLarge(line int) error {
	return t.Fault(line, fmt.Sprintf("the file is larger than the limit of %d MiB, uncompressed", t.maxSize>>20))
}

// IsFailure reports whether an error is that of reading the file, and no fault of its content.
func (t *Text) IsFailure(err error) bool { return err != nil && errors.Is(err, t.source.err()) }

// explain returns the cause of a failed read: the source's own failure, or else the compressed content.
func (t *Text) explain(err error) error {
	switch {
	case t.source.err() != nil:
		return t.source.err()
	case errors.Is(err, io.ErrUnexpectedEOF), err == io.EOF:
		return t.Fault(t.lines+1, "the compressed file is cut short; copy it again")
	}
	return t.Fault(t.lines+1, "the compressed file is damaged: "+err.Error())
}

// SetMaxSize lowers the limit on size, in bytes.
func (t *Text) SetMaxSize(maxSize int64) { t.maxSize = min(t.maxSize, maxSize) }

// Name returns the file's name.
func (t *Text) Name() string { return t.name }

// Fault returns an error at a line of the file.
func (t *Text) Fault(line int, message string) error {
	return &Error{File: t.name, Line: line, Message: message}
}
