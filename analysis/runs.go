package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
)

// run is the rows of a dataset that lie on one isotherm or isobar.
type run struct {
	at  condition
	set *datasets.Dataset
	has func(row int) bool // by the rows of the whole dataset
}

// mostRuns is as many curves as one diagram can tell apart.
const mostRuns = 12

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

func runsAlong(set *datasets.Dataset, held datasets.Quantity) []run {
	const fewestRows = 3 // on average
	column := set.Column(held, 0)
	values := sortedValues(column)
	if len(values) < set.Len() {
		return nil
	}
	var runs []run
	for len(values) > 0 {
		// These are the tolerances of Dataset.Isothermal and Dataset.Isobaric.
		low, limit := values[0], values[0]+0.2
		if held == datasets.Pressure {
			limit = 1.005 * low
		}
		count, _ := slices.BinarySearch(values, math.Nextafter(limit, math.Inf(1)))
		if len(runs) == mostRuns || count == 0 {
			return nil
		}
		has := func(row int) bool { return column.Values[row] >= low && column.Values[row] <= limit }
		runs, values = append(runs, run{condition{held, values[count/2]}, set.Rows(has), has}), values[count:]
	}
	if len(runs) > 1 && set.Len() < fewestRows*len(runs) {
		return nil
	}
	return runs
}

// sortedValues are those that a column has. It may be nil.
func sortedValues(column *datasets.Column) []float64 {
	if column == nil {
		return nil
	}
	values := slices.DeleteFunc(slices.Clone(column.Values), math.IsNaN)
	slices.Sort(values)
	return values
}
