package job

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/schema"
)

// VersionField is the member that a problem in JSON may begin with.
var VersionField = schema.Optional("version", schema.Int.Between(1, 1), "The version of the format.")

// A typedValue is a flag's value that knows what text it takes.
type typedValue struct {
	pflag.Value
	schema *schema.Schema
}

// TypedFlag defines a flag that takes less than any text, such as a number. It is for set to refuse the rest.
func TypedFlag(flags *pflag.FlagSet, name, usage string, takes *schema.Schema, set func(string) error) {
	flags.Func(name, usage, set)
	f := flags.Lookup(name)
	f.Value = typedValue{f.Value, takes}
}

// Parameters describes the flags that a caller may give, as the fields of an object.
func (c *Command) Parameters() *schema.Schema {
	var fields []schema.Field
	_, flags := c.newRequest()
	flags.VisitAll(func(f *pflag.Flag) {
		if IsOperatorFlag(f) {
			return
		}
		takes := schemaOf(f)
		if Repeats(f) {
			takes = schema.Array(takes)
		}
		fields = append(fields, schema.Optional(f.Name, takes, plainUsage(f.Usage)))
	})
	return schema.Closed("", fields...)
}

// schemaOf describes one value of a flag. If its help shows choices, as in `a|b`, it takes those.
func schemaOf(f *pflag.Flag) *schema.Schema {
	if typed, ok := f.Value.(typedValue); ok {
		return typed.schema
	}
	switch f.Value.Type() {
	case "bool":
		return schema.Bool
	case "int", "int64", "uint", "uint64":
		return schema.Int
	case "float64":
		return schema.Float
	}
	if placeholder, _ := pflag.UnquoteUsage(f); strings.Contains(placeholder, "|") {
		return schema.Enum(choiceName(f.Name), strings.Split(placeholder, "|")...)
	}
	return schema.Text
}

// choiceName turns date-order into DateOrderChoice.
func choiceName(flag string) (name string) {
	for word := range strings.SplitSeq(flag, "-") {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name + "Choice"
}

// Parts describes the files that a caller may send beside the problem, or in its place, as the fields of an object.
func (c *Command) Parts() *schema.Schema {
	var fields []schema.Field
	for _, a := range c.Attachments {
		part := schema.File
		if a.Repeats {
			part = schema.Array(part)
		}
		fields = append(fields, schema.Optional(a.Name, part, plainUsage(a.Usage)))
	}
	if c.Feed != nil {
		for _, name := range c.Feed.Parts {
			fields = append(fields, schema.Optional(name, schema.File, c.Feed.Upload))
		}
	}
	return schema.Object("", fields...)
}

// plainUsage drops the backquotes with which pflag marks the name of a flag's value.
func plainUsage(usage string) string { return strings.ReplaceAll(usage, "`", "") }
