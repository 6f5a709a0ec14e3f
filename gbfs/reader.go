package gbfs

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

const (
	maxBytes   = limit.Feed
	maxEntries = 1_000_000
	maxCount   = 1_000_000
)

// A reader takes values in any form that feeds give them.
type reader struct{ *input.JSON }

// parse calls data for each member of a file's "data", and returns the file's time.
func parse(file input.File, data func(r reader, key string)) (updated time.Time, err error) {
	text, err := input.Open(file)
	if err != nil {
		return updated, asParseError(err)
	}
	text.SetMaxSize(maxBytes)
	r := reader{input.NewJSON(text, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))}
	hasData := false
	for field := range r.Object() {
		switch field {
		case "last_updated":
			updated = parseTime(r.Scalar())
		case "data":
			hasData = true
			for key := range r.object() {
				data(r, key)
			}
		default:
			r.Skip()
		}
	}
	if !hasData {
		r.Fail(`a GBFS file needs "data"`)
	}
	return updated, asParseError(r.Close())
}

// asParseError gives a fault in the input its public type, and leaves other errors alone.
func asParseError(err error) error {
	if fault, ok := errors.AsType[*input.Error](err); ok {
		return (*ParseError)(fault)
	}
	return err
}

// object and list pass over a value of any other kind.
func (r reader) object() iter.Seq[string] {
	if r.PeekKind() == '{' {
		return r.Object()
	}
	r.Skip()
	return func(func(string) bool) {}
}

func (r reader) list() iter.Seq[int] {
	if r.PeekKind() == '[' {
		return r.Array(maxEntries)
	}
	r.Skip()
	return func(func(int) bool) {}
}

// A record holds an object's plain members as text.
type record map[string]string

func (r reader) scalars() record { return r.record(func(string) bool { return false }) }

// record reads an object. It offers each member to nested, which reports whether it
// has read it, and keeps the rest as text. Of a name in several languages, it keeps
// the English one, or else the first.
func (r reader) record(nested func(field string) bool) record {
	fields := record{}
	for field := range r.object() {
		if (field == "name" || field == "short_name") && r.PeekKind() == '[' {
			for i := range r.list() {
				name := r.scalars()
				if i == 0 || name["language"] == "en" {
					fields[field] = name["text"]
				}
			}
		} else if r.PeekKind() == '0' {
			fields[field] = strings.TrimSuffix(r.Scalar(), ".0")
		} else if !nested(field) {
			fields[field] = r.Scalar()
		}
	}
	return fields
}

// count returns the first of some fields that holds a plausible count, or Unknown.
func (f record) count(fields ...string) int {
	for _, field := range fields {
		if x, err := strconv.ParseFloat(strings.TrimSpace(f[field]), 64); err == nil && 0 <= x && x <= maxCount {
			return int(x)
		}
	}
	return Unknown
}

// onlyZeros reports whether some fields hold a zero, and none a positive number.
func (f record) onlyZeros(fields ...string) (zero bool) {
	for _, field := range fields {
		x, err := strconv.ParseFloat(strings.TrimSpace(f[field]), 64)
		if err == nil && x > 0 {
			return false
		}
		zero = zero || err == nil && x == 0
	}
	return zero
}

func (f record) boolean(field string, otherwise bool) bool {
	switch strings.ToLower(strings.TrimSpace(f[field])) {
	case "true", "t", "yes", "y", "1", "1.0":
		return true
	case "false", "f", "no", "n", "0", "0.0":
		return false
	}
	return otherwise
}

// position returns nil for a missing or invalid one, and for 0, 0, which feeds use
// to mean none.
func (f record) position() *Position {
	lat, badLat := strconv.ParseFloat(strings.TrimSpace(f["lat"]), 64)
	lon, badLon := strconv.ParseFloat(strings.TrimSpace(f["lon"]), 64)
	if badLat != nil || badLon != nil || !(math.Abs(lat) <= 90 && math.Abs(lon) <= 180) || lat == 0 && lon == 0 {
		return nil
	}
	return &Position{lat, lon}
}

// parseTime reads ISO 8601, in UTC unless it has a zone, or seconds or milliseconds since 1970.
func parseTime(text string) time.Time {
	if x, err := strconv.ParseFloat(text, 64); err == nil && 0 <= x && x < 1e14 {
		if x > 1e11 {
			x /= 1000
		}
		return time.Unix(int64(x), 0).UTC()
	}
	for _, zone := range []string{"Z07:00", "Z0700", "Z07", ""} {
		if t, err := time.Parse("2006-01-02T15:04:05"+zone, strings.Replace(text, " ", "T", 1)); err == nil {
			return t
		}
	}
	return time.Time{}
}
