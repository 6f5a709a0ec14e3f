package table

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// sharedTexts are those that a workbook's cells refer to by number, end to end.
type sharedTexts struct {
	text strings.Builder
	ends []uint32
}

func (s *sharedTexts) at(i int) (text string, found bool) {
	if i < 0 || i+1 >= len(s.ends) {
		return "", false
	}
	return s.text.String()[s.ends[i]:s.ends[i+1]], true
}

// readShared keeps the texts whose bits are set in wanted or, if that is nil, all of them.
func (x *xlsxFile) readShared(wanted *big.Int) (*sharedTexts, error) {
	shared := &sharedTexts{ends: []uint32{0}}
	if x.size(x.sharedPart) == 0 {
		return shared, nil
	}
	if x.size(x.sharedPart) > limit.Table {
		message := fmt.Sprintf("its texts pass the limit of %d MiB", limit.Table>>20)
		return nil, &input.Error{File: x.name, Message: message}
	}
	tags := x.tags(x.sharedPart)
	var text []byte
	for i := 0; (wanted == nil || i < wanted.BitLen()) && tags.next(); {
		if tags.name != "si" {
			continue
		}
		text, _ = tags.appendValue(text[:0], "/si", true)
		if wanted == nil || wanted.Bit(i) == 1 {
			shared.text.Write(text)
		}
		shared.ends = append(shared.ends, uint32(shared.text.Len()))
		i++
	}
	return shared, tags.err
}

// mostShared returns a number that no shared text has, nor any higher one.
func (x *xlsxFile) mostShared() int {
	return int(min(x.size(x.sharedPart), limit.Table)) / len("<si/>")
}
