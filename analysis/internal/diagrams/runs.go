package diagrams

import (
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
)

// run is the rows of a dataset that lie on one isotherm or isobar.
type run struct {
	at   Condition
	name string // for a legend, where more than one quantity may be held
	set  *datasets.Dataset
	has  func(row int) bool // by the rows of the whole dataset
}

const (
	mostRuns   = 12 // as many curves as one diagram can tell apart
	fewestRows = 3  // of a run among several, on average
)

// runsOf splits a dataset into isotherms, or for VLE into isobars if they are
// fewer. It is nil if the rows lie on too many of either.
func runsOf(set *datasets.Dataset) []run {
	runs := runsAlong(set, datasets.Temperature)
	if set.Kind != datasets.VLE {
		return runs
	}
	if isobars := runsAlong(set, datasets.Pressure); runs == nil || isobars != nil && len(isobars) < len(runs) {
		return isobars
	}
	return runs
}

// sameUpTo returns the highest value of a quantity that counts as equal to a given one.
// For T and P these are the tolerances of Dataset.Isothermal and Dataset.Isobaric.
func sameUpTo(quantity datasets.Quantity, value float64) float64 {
	switch {
	case quantity == datasets.Temperature:
		return value + 0.2
	case isFraction(quantity):
		return value + 1e-4
	}
	return value + 0.005*math.Abs(value)
}

func runsAlong(set *datasets.Dataset, held datasets.Quantity) []run {
	column := set.Column(held, 0)
	values := sortedValues(column)
	if len(values) < set.Len() {
		return nil
	}
	var runs []run
	for len(values) > 0 {
		low, limit := values[0], sameUpTo(held, values[0])
		count, _ := slices.BinarySearch(values, math.Nextafter(limit, math.Inf(1)))
		if len(runs) == mostRuns {
			return nil
		}
		has := func(row int) bool { return column.Values[row] >= low && column.Values[row] <= limit }
		runs, values = append(runs, run{at: Condition{held, values[count/2]}, set: set, has: has}), values[count:]
	}
	if len(runs) == 1 {
		return runs
	}
	if set.Len() < fewestRows*len(runs) {
		return nil
	}
	for i := range runs {
		runs[i].set = set.Rows(runs[i].has)
	}
	return runs
}

// sortedValues are those that a column has. It may be nil.
func sortedValues(column *datasets.Column) []float64 {
	if column == nil {
		return nil
	}
	return list.Sorted(column.Values)
}

// part returns a column of the whole dataset with only the run's values known.
func (r run) part(whole *datasets.Column) *datasets.Column {
	part := &datasets.Column{Quantity: whole.Quantity, Component: whole.Component, Values: slices.Clone(whole.Values)}
	for row := range part.Values {
		if !r.has(row) {
			part.Values[row] = math.NaN()
		}
	}
	return part
}

// typicalPressure is the median of a dataset's pressures, or 0, which stands for a low one.
func typicalPressure(set *datasets.Dataset) float64 {
	if values := sortedValues(set.Column(datasets.Pressure, 0)); len(values) > 0 {
		return values[len(values)/2]
	}
	return 0
}

// temperatureSpan is that of a dataset, widened on each side by a share of it and by at least 5 K.
func temperatureSpan(set *datasets.Dataset, share float64) (low, high float64) {
	low, high = set.Column(datasets.Temperature, 0).Span()
	room := max(5, share*(high-low))
	return max(low-room, low/2), high + room
}

// subdivided splits runs of a dataset further, so that a column is constant on each. It is nil if that gives too many.
func subdivided(runs []run, column *datasets.Column) []run {
	lowest, highest := column.Span()
	isNamed := column.Quantity == datasets.Temperature || highest > sameUpTo(column.Quantity, lowest)
	var parts []run
	for _, whole := range runs {
		if len(sortedValues(whole.set.Column(column.Quantity, 0))) == 0 {
			parts = append(parts, whole)
			continue
		}
		inner := runsAlong(whole.set, column.Quantity)
		if inner == nil {
			return nil
		}
		for _, part := range inner {
			low, high := part.set.Column(column.Quantity, 0).Span()
			part.has = func(row int) bool { return whole.has(row) && column.Values[row] >= low && column.Values[row] <= high }
			part.name = whole.name
			if isNamed {
				part.name = strings.TrimPrefix(whole.name+", "+part.at.String(), ", ")
			}
			parts = append(parts, part)
		}
	}
	if len(parts) > mostRuns {
		return nil
	}
	return parts
}
