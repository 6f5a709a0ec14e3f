package input

import (
	"bytes"
	"io"
	"os"

	"github.com/klauspost/compress/s2"
)

const (
	// spoolMemory is how much of a text is held before it is known to be within its limits.
	spoolMemory = 64 << 20

	// inspected is the size of the pieces that [Text.ReadAll] shows, but for the last.
	inspected = 256 << 10
)

// ReadAll returns a text of which nothing has been read. It shows each piece to
// inspect, unless that is nil, and stops at its first error.
//
// A text that is refused takes little memory, however late that happens: a long
// one is read twice if it is a plain file, and otherwise waits in a temporary file.
// If that cannot be written, it waits in memory, compressed.
func (t *Text) ReadAll(inspect func(piece []byte) error) ([]byte, error) {
	s := &spool{}
	defer s.close()
	if err := s.fill(t, inspect); err != nil {
		return nil, err
	}
	return s.content()
}

// Measured returns a reader of a text of which nothing has been read, once that is known to be within
// its limit on size. It serves a parser that is too slow to find that out. The caller must call done.
func (t *Text) Measured() (r io.Reader, done func(), err error) {
	if t.isPlain() {
		return t, func() {}, nil
	}
	s := &spool{}
	err = s.fill(t, nil)
	return s.reader(), s.close, err
}

// isPlain reports whether the text is the bytes of a file that can be read again.
func (t *Text) isPlain() bool { return t.file != nil && !t.isUTF16 }

// A spool holds a text in three parts: its start in a file, then what no file would take, and its tail.
type spool struct {
	stored     io.ReaderAt // the text's own file, or temp, or nil
	storedSize int64
	temp       *os.File

	packer *s2.Writer // into packed; nil until the temporary file fails
	packed chunks

	size int64 // of those two parts
	tail []byte
}

// chunks keep what is written to them, without the copies that one growing buffer would make.
type chunks []io.Reader

func (c *chunks) Write(p []byte) (int, error) {
	*c = append(*c, bytes.NewReader(bytes.Clone(p)))
	return len(p), nil
}

// fill takes in a whole text.
func (s *spool) fill(t *Text, inspect func(piece []byte) error) error {
	if t.isPlain() {
		s.stored = t.file
		s.tail = make([]byte, 0, min(t.file.Size()+1, spoolMemory+inspected))
	}
	for {
		piece, err := s.extend(t)
		if err != nil && err != io.EOF {
			return err
		}
		if inspect != nil {
			if err := inspect(piece); err != nil {
				return err
			}
		}
		if err == io.EOF {
			return nil
		}
		if len(s.tail) >= spoolMemory || s.size > 0 {
			s.flush()
		}
	}
}

// extend adds the next piece of a text to the tail, and returns it.
func (s *spool) extend(t *Text) (piece []byte, err error) {
	start := len(s.tail)
	for len(s.tail) < start+inspected && err == nil {
		if len(s.tail) == cap(s.tail) {
			s.tail = append(make([]byte, 0, max(2*len(s.tail), 512)), s.tail...)
		}
		var n int
		n, err = t.Read(s.tail[len(s.tail):min(cap(s.tail), start+inspected)])
		s.tail = s.tail[:len(s.tail)+n]
	}
	return s.tail[start:], err
}

// flush empties the tail.
func (s *spool) flush() {
	if s.packer == nil && s.store() != nil {
		s.packer = s2.NewWriter(&s.packed, s2.WriterConcurrency(1))
	}
	if s.packer != nil {
		s.packer.Write(s.tail) // chunks cannot fail
	}
	s.size += int64(len(s.tail))
	s.tail = s.tail[:0]
}

// store leaves the tail to the file.
func (s *spool) store() error {
	if s.stored == nil {
		temp, err := os.CreateTemp("", "millrace-*")
		if err != nil {
			return err
		}
		os.Remove(temp.Name()) // so that a killed process leaves nothing; Windows refuses until it is closed
		s.temp = temp
		s.stored = temp
	}
	if s.temp != nil {
		if _, err := s.temp.Write(s.tail); err != nil {
			return err
		}
	}
	s.storedSize += int64(len(s.tail))
	return nil
}

// reader returns the whole text, once.
func (s *spool) reader() io.Reader {
	parts := []io.Reader{io.NewSectionReader(s.stored, 0, s.storedSize)}
	if s.packer != nil {
		s.packer.Close()
		parts = append(parts, s2.NewReader(io.MultiReader(s.packed...)))
		s.packed = nil
	}
	return io.MultiReader(append(parts, bytes.NewReader(s.tail))...)
}

func (s *spool) content() ([]byte, error) {
	if s.size == 0 {
		return s.tail, nil
	}
	data := make([]byte, s.size+int64(len(s.tail)))
	_, err := io.ReadFull(s.reader(), data)
	return data, err
}

func (s *spool) close() {
	if s.temp != nil {
		s.temp.Close()
		os.Remove(s.temp.Name())
	}
}
