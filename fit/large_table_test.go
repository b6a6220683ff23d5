package fit_test

import (
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
)

// The search samples so large a table. Repeating every row moves no minimum, and multiplies the objective.
func TestALargeTableIsFittedOnAllItsRows(t *testing.T) {
	problem := peerProblem(t)
	problem.Starts = 0
	data := problem.Systems[0].Data[0]
	copies := 6000/data.Len() + 1
	large := &datasets.Dataset{Kind: data.Kind, Components: data.Components}
	for _, column := range data.Columns {
		column.Values = slices.Repeat(column.Values, copies)
		large.Columns = append(large.Columns, column)
	}
	problem.Systems[0].Data[0] = large
	result := solve(t, problem)
	expectPeerOptimum(t, result.Objective/float64(copies), result.Systems[0].Values)
}
