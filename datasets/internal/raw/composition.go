package raw

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/text/phrase"
)

// SumTolerance is how far from 1 the rounding of fractions to two decimals can
// put their sum.
const SumTolerance = 0.0101

// phase returns the columns of a composition, by component, or nil if there are none.
func (t *Table) phase(quantity Quantity) []*Column {
	columns := make([]*Column, len(t.Components))
	for component := range columns {
		columns[component] = t.Column(quantity, component)
		if columns[component] == nil {
			return nil
		}
	}
	return columns
}

// completeCompositions gives every composition a column for each component, with
// rows that sum to 1.
func (t *Table) completeCompositions() error {
	for _, quantity := range Compositions {
		var absent []int
		for component := range t.Components {
			if t.Column(quantity, component) == nil {
				absent = append(absent, component)
			}
		}
		if len(absent) == len(t.Components) {
			continue
		}
		if len(absent) > 1 {
			return FaultAt(t.Lines[0], "%s has %d components, so %s needs %d columns; there is none for %s or %s",
				phrase.Mixture(t.Components), len(t.Components), quantity, len(t.Components)-1,
				quantity.Name(absent[0]), quantity.Name(absent[1]))
		}
		for _, component := range absent {
			t.Columns = append(t.Columns, t.NewColumn(quantity, component))
		}
		columns := t.phase(quantity)
		for row, kept := range t.Kept {
			if !kept {
				continue
			}
			if err := t.completeRow(columns, row); err != nil {
				return err
			}
		}
		shareUncertainties(columns)
	}
	return nil
}

// shareUncertainties uses that the two fractions of a binary are equally uncertain.
func shareUncertainties(columns []*Column) {
	for i := 0; i < 2 && len(columns) == 2; i++ {
		if columns[i].Uncertainties == nil {
			columns[i].Uncertainties = slices.Clone(columns[1-i].Uncertainties)
		}
	}
}

func (t *Table) completeRow(columns []*Column, row int) error {
	var rest *Column
	sum, variance, absent := 0.0, 0.0, 0
	for _, column := range columns {
		if math.IsNaN(column.Values[row]) {
			rest = column
			absent++
			continue
		}
		sum += column.Values[row]
		if column.Uncertainties != nil {
			variance += column.Uncertainties[row] * column.Uncertainties[row]
		}
	}
	switch {
	case absent == len(columns):
	case absent > 1:
		t.Skip(row, "it gives only a part of "+string(rest.Quantity))
	case sum > 1+SumTolerance || (absent == 0 && sum < 1-SumTolerance):
		return t.Reject(row, FaultAt(0, "the fractions %s sum to %.4g, not 1", columns[0].Quantity, sum))
	case absent == 1 && sum <= 1:
		rest.Values[row] = math.Round((1-sum)*1e15) / 1e15 // so that 1 − 0.9 is 0.1
		rest.SetUncertainty(row, math.Sqrt(variance))
	default:
		if absent == 1 {
			rest.Values[row] = 0
		}
		if math.Abs(sum-1) > 1e-12 {
			for _, column := range columns {
				column.Values[row] /= sum
			}
			if math.Abs(sum-1) > 1e-6 && t.Once("scaled "+string(columns[0].Quantity)) {
				t.Note("rounded fractions %s were scaled to sum to 1", columns[0].Quantity)
			}
		}
	}
	return nil
}
