package write

import (
	"github.com/go-json-experiment/json/jsontext"

	"github.com/millrace/millrace/internal/read/names"
)

// ArrayFor writes an array by the names of a list, among which are those that it omits.
// It calls element with what [names.List.All] yields, and that may write a value or none.
func ArrayFor(j Encoder, list *names.List, element func(i, number int)) {
	j.token(jsontext.BeginArray)
	for i, number := range list.All() {
		element(i, number)
	}
	j.token(jsontext.EndArray)
}

// ValuesFor writes an array with a value for each name of a list, and one value for all those that it omits.
func ValuesFor(j Encoder, list *names.List, values []int64, omitted int64, element func(int64)) {
	if list.Omitted() == 0 {
		Array(j, values, element)
		return
	}
	ArrayFor(j, list, func(i, _ int) {
		if i < 0 {
			element(omitted)
		} else {
			element(values[i])
		}
	})
}
