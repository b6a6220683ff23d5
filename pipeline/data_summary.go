package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// describeData says in a sentence what a list of datasets holds.
func describeData(data []*measurement) string {
	rows := 0
	var kinds []string
	for _, m := range data {
		rows += m.Len()
		if !slices.Contains(kinds, string(m.Kind)) {
			kinds = append(kinds, string(m.Kind))
		}
	}
	systems := groupBySystem(data)
	subject := phrase.Count(len(systems), "system")
	if len(systems) == 1 {
		subject = phrase.Mixture(systems[0].components)
	}
	return fmt.Sprintf("%s (%s) with %s, of %s.",
		phrase.Count(len(data), "dataset"), strings.Join(kinds, ", "), phrase.Count(rows, "row"), subject)
}

// describeConditions gives the ranges of T and P in a sentence, in which a wrong unit shows. It is "" without them.
func describeConditions(data []*measurement) string {
	brief := func(value float64) string { return grid.Number(value, grid.Shortest(value, 5)).String() }
	var ranges []string
	for _, quantity := range []datasets.Quantity{datasets.Temperature, datasets.Pressure} {
		low, high := spanOf(data, quantity)
		unit := property.Named(quantity).Display
		switch from, to := brief(low/unit.Size), brief(high/unit.Size); {
		case low > high:
		case from == to:
			ranges = append(ranges, fmt.Sprintf("%s is %s %s", quantity, from, unit.Name))
		default:
			ranges = append(ranges, fmt.Sprintf("%s is %s to %s %s", quantity, from, to, unit.Name))
		}
	}
	if ranges == nil {
		return ""
	}
	return strings.Join(ranges, ", and ") + "."
}

// spanOf returns the least and the greatest value of a quantity. If there is none, low is above high.
func spanOf(data []*measurement, quantity datasets.Quantity) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, m := range data {
		if least, most := m.Column(quantity, 0).Span(); least <= most {
			low, high = min(low, least), max(high, most)
		}
	}
	return low, high
}
