// Package cityfile reads a rebalancing problem from a user's file, in any format.
package cityfile

import (
	"fmt"

	"github.com/millrace/millrace/internal/input"
	"github.com/millrace/millrace/internal/names"
	"github.com/millrace/millrace/rebalance"
)

// A City is a problem, with what its file calls the sites and the vans.
type City struct {
	rebalance.Problem
	SiteIDs, VanIDs names.List

	// AnyFleet says that the vans are all alike and more than enough, so that
	// answers leave out the idle ones.
	AnyFleet bool
}

// Holds reports whether a text, in a format or "" for any, is meant as a city.
func Holds(text *input.Text, format string) bool {
	if format == "json" || format == "" && text.IsJSON() {
		return isField(text.FirstField())
	}
	return format == "scooters" || format == "brp" || format == "" && '0' <= text.First() && text.First() <= '9'
}

// Read reads f in the given format: "json", "scooters", "brp", or "" to go by its content.
func Read(f input.File, format string) (*City, error) {
	if format != "" && format != "json" && format != "scooters" && format != "brp" {
		return nil, &input.Error{Message: fmt.Sprintf("unknown format %q: a rebalancing problem is read from json, scooters or brp", format)}
	}
	text, err := input.Open(f)
	if err != nil {
		return nil, err
	}
	var city *City
	if format == "json" || format == "" && text.IsJSON() {
		city, err = readJSON(text)
	} else {
		words := input.NewWords(text)
		city = readNumbers(words, format)
		err = words.Close()
	}
	if err != nil {
		return nil, err
	}
	if err := city.Validate(); err != nil {
		return nil, text.Fault(0, err.Error())
	}
	return city, nil
}
