package job

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/number"
	"github.com/millrace/millrace/internal/read/table"
	"github.com/millrace/millrace/internal/schema"
)

func tableFlags(flags *pflag.FlagSet, o *table.Options) {
	const columnUsage = "read a column as a field, as in cost=Price, cost=D or lower=none; `FIELD=HEADER` may be repeated"
	flags.Func("column", columnUsage, func(text string) error {
		field, header, _ := strings.Cut(text, "=")
		field = strings.ToLower(strings.TrimSpace(field))
		header = strings.TrimSpace(header)
		if field == "" || header == "" {
			return errors.New("give a field and a header, as in cost=Price")
		}
		if o.Columns == nil {
			o.Columns = map[string]string{}
		}
		o.Columns[field] = header
		return nil
	})
	flags.Func("decimal", "a table's decimal mark, `point|comma` (default: by its cells)", func(text string) error {
		mark := strings.NewReplacer(".", "point", ",", "comma", "dot", "point").Replace(text)
		return OneOf(&o.Decimal, mark, "point", "comma")
	})
	flags.StringVar(&o.Encoding, "encoding", "", "the `NAME` of a table's encoding, if not Unicode (default windows-1252)")
	flags.StringVar(&o.Sheet, "sheet", "", "the `NAME` of a workbook's sheet (default: by the headers)")
}

// SearchFlags defines --seed and, for a search, --iterations.
func SearchFlags(flags *pflag.FlagSet, search bool, seed *uint64, iterations *int64) {
	Subject(flags, Running, func(flags *pflag.FlagSet) {
		flags.Uint64Var(seed, "seed", 1, "seed `N` for searches; exact answers do not depend on it")
		if !search {
			return
		}
		const usage = "search for `N` iterations, which gives the same answer each time"
		TypedFlag(flags, "iterations", usage, schema.Int, func(text string) error {
			n, err := number.Int64(text)
			if err != nil || n < 1 {
				return errors.New("give a whole number of 1 or more")
			}
			*iterations = n
			return nil
		})
	})
}

// FormatFlag defines --format. The choices are for the help: the reader refuses any other.
func FormatFlag(flags *pflag.FlagSet, format *string, choices string) {
	Subject(flags, Reading, func(flags *pflag.FlagSet) {
		flags.Func("format", "read the problem as `"+choices+"`, whatever it looks like", func(text string) error {
			*format = strings.ToLower(text)
			if slices.Contains([]string{"csv", "tsv", "xlsx"}, *format) {
				*format = input.Table
			}
			return nil
		})
	})
}

// OneOf stores a flag's text, if it is one of the choices.
func OneOf[T ~string](into *T, text string, choices ...string) error {
	if !slices.Contains(choices, text) {
		return errors.New("give one of " + strings.Join(choices, ", "))
	}
	*into = T(text)
	return nil
}

// DecimalFlag defines a flag for an exact number, which set may refuse.
func DecimalFlag(flags *pflag.FlagSet, name, usage string, set func(number.Decimal) error) {
	TypedFlag(flags, name, usage, schema.Decimal, func(text string) error {
		d, err := number.Parse(text)
		if err != nil {
			return fmt.Errorf("it %w", err)
		}
		return set(d)
	})
}

// CountFlag defines a flag for a whole number from lo to hi.
func CountFlag(flags *pflag.FlagSet, name, usage string, lo, hi int, set func(int)) {
	TypedFlag(flags, name, usage, schema.Int.Between(float64(lo), float64(hi)), func(text string) error {
		x, err := strconv.Atoi(text)
		if err != nil || x < lo || x > hi {
			return fmt.Errorf("give a whole number from %d to %d", lo, hi)
		}
		set(x)
		return nil
	})
}

// DurationFlag defines a flag for a time from least to most.
func DurationFlag(flags *pflag.FlagSet, name, usage string, least, most time.Duration, set func(time.Duration)) {
	TypedFlag(flags, name, usage, schema.Duration, func(text string) error {
		d, err := time.ParseDuration(text)
		if err != nil || d < least {
			return errors.New("give a positive time with its unit, such as 10s, 2m or 4h")
		}
		if d > most {
			return fmt.Errorf("give at most %v", most)
		}
		set(d)
		return nil
	})
}
