// Package schematest checks JSON against a schema, more strictly than a client would: an undeclared field is a fault.
package schematest

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/millrace/millrace/internal/schema"
)

// Seen holds the fields and the values of enums that have been met, as in Proof.nodes and Side.rows.
type Seen map[string]bool

// Check returns a fault of a value, or nil.
func (seen Seen) Check(s *schema.Schema, value json.RawMessage) error {
	if s.OneOf != nil {
		return seen.checkOneOf(s, value)
	}
	switch kind := jsontext.Value(value).Kind(); {
	case kind == '{' && s.Type == schema.TypeObject:
		return seen.checkObject(s, value)
	case kind == '[' && s.Type == schema.TypeArray:
		var items []json.RawMessage
		err := json.Unmarshal(value, &items)
		for i := 0; i < len(items) && err == nil; i++ {
			err = seen.Check(s.Items, items[i])
		}
		return err
	case kind == '"' && s.Type == schema.TypeString:
		if s.Enum == nil {
			return nil
		}
		text, _ := strconv.Unquote(string(value))
		if slices.Contains(s.Enum, text) {
			seen[s.Name+"."+text] = true
			return nil
		}
	case kind == '0' && s.Type == schema.TypeInteger:
		_, err := strconv.ParseInt(string(value), 10, 64)
		return err
	case kind == '0' && s.Type == schema.TypeNumber,
		(kind == 't' || kind == 'f') && s.Type == schema.TypeBoolean,
		kind == 'n' && s.Nullable:
		return nil
	}
	return fmt.Errorf("%.40s is not the %s that is declared", value, s.Type)
}

func (seen Seen) checkOneOf(s *schema.Schema, value json.RawMessage) error {
	var faults []error
	for _, alternative := range s.OneOf {
		if err := seen.Check(alternative, value); err != nil {
			faults = append(faults, err)
		}
	}
	if fits := len(s.OneOf) - len(faults); fits != 1 {
		return errors.Join(append(faults, fmt.Errorf("%.40s fits %d alternatives", value, fits))...)
	}
	return nil
}

func (seen Seen) checkObject(s *schema.Schema, value json.RawMessage) error {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(value, &members); err != nil {
		return err
	}
	for _, f := range s.Fields {
		member, given := members[f.Name]
		if !given && f.Required {
			return fmt.Errorf("%s lacks %s", s.Name, f.Name)
		}
		if !given {
			continue
		}
		if err := seen.Check(f.Schema, member); err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		seen[s.Name+"."+f.Name] = true
		delete(members, f.Name)
	}
	for name := range members {
		return fmt.Errorf("%s does not declare %s", s.Name, name)
	}
	return nil
}

// Missing lists what a schema declares, and no value has had.
func (seen Seen) Missing(s *schema.Schema) (missing []string) {
	declared := slices.Clone(s.Enum)
	within := slices.Clone(s.OneOf)
	for _, f := range s.Fields {
		declared = append(declared, f.Name)
		within = append(within, f.Schema)
	}
	if s.Items != nil {
		within = append(within, s.Items)
	}
	for _, name := range declared {
		if !seen[s.Name+"."+name] {
			missing = append(missing, s.Name+"."+name)
		}
	}
	for _, inner := range within {
		missing = append(missing, seen.Missing(inner)...)
	}
	return missing
}
