package kind_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/spf13/pflag"

	"github.com/millrace/millrace/internal/job"
	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/schema"
)

// samples holds, for every flag, some values that it takes.
var samples = []string{
	"2", "3", "2.5", "1h", "2h", "1-2", "1-3", "30%", "40%", "true", "false", "UTC", "Europe/Paris",
	"2024-06-03T22:00", "2024-06-04T22:00", "cost=A1:B2", "capacity=C1:D2",
}

// optionsAfter returns a command's own options after some values of a flag, or nil if it refuses one.
func optionsAfter(c *job.Command, flag string, values ...string) job.Options {
	options := c.NewOptions()
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	options.AddFlags(flags)
	for _, value := range values {
		if err := flags.Set(flag, value); err != nil {
			return nil
		}
	}
	return options
}

// A typed client can send only what the schema allows, so that must be what the flag does.
func TestParametersAreAsTheirFlagsBehave(t *testing.T) {
	for _, c := range kind.Commands {
		own := pflag.NewFlagSet("", pflag.ContinueOnError)
		c.NewOptions().AddFlags(own)
		for _, p := range c.Parameters().Fields {
			if own.Lookup(p.Name) == nil {
				continue
			}
			takes := func(value string) bool { return optionsAfter(c, p.Name, value) != nil }
			refuses := func(value string) bool { return !takes(value) }
			taken := slices.DeleteFunc(slices.Concat(p.Schema.Enum, samples), refuses)
			if len(taken) == 0 || slices.ContainsFunc(p.Schema.Enum, refuses) {
				t.Fatalf("%s --%s takes only %q", c.Name, p.Name, taken)
			}
			last := taken[len(taken)-1]
			keepsEarlier := !reflect.DeepEqual(optionsAfter(c, p.Name, taken...), optionsAfter(c, p.Name, last))
			if isArray := p.Schema.Type == schema.TypeArray; keepsEarlier && !isArray {
				t.Errorf("each value of %s --%s counts, but its help does not say that it may be repeated", c.Name, p.Name)
			}
			isNumber := takes("2") && refuses("30%") && refuses("1h")
			if isNumber != (p.Schema.Type == schema.TypeInteger || p.Schema.Type == schema.TypeNumber) ||
				p.Schema.Type == schema.TypeInteger && takes("2.5") {
				t.Errorf("%s --%s is a %s, but takes %q", c.Name, p.Name, p.Schema.Type, taken)
			}
		}
	}
}
