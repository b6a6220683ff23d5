package datasets

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/units"
)

// sumTolerance is how far from 1 the rounding of fractions to two decimals can
// put their sum.
const sumTolerance = 0.0101

var compositions = []Quantity{LiquidFraction, VapourFraction, FirstLiquidFraction, SecondLiquidFraction}

// phase returns the columns of a composition, by component, or nil if there are none.
func (d *Dataset) phase(quantity Quantity) []*Column {
	columns := make([]*Column, len(d.Components))
	for component := range columns {
		if columns[component] = d.Column(quantity, component); columns[component] == nil {
			return nil
		}
	}
	return columns
}

// completeCompositions gives every composition a column for each component, with
// rows that sum to 1.
func (t *draft) completeCompositions() error {
	d := t.Dataset
	for _, quantity := range compositions {
		var absent []int
		for component := range d.Components {
			if d.Column(quantity, component) == nil {
				absent = append(absent, component)
			}
		}
		if len(absent) == len(d.Components) {
			continue
		}
		if len(absent) > 1 {
			return faultAt(d.Lines[0], "%s has %d components, so %s needs %d columns; there is none for %s or %s",
				systemName(d.Components), len(d.Components), quantity, len(d.Components)-1, quantity.name(absent[0]), quantity.name(absent[1]))
		}
		for _, component := range absent {
			d.Columns = append(d.Columns, Column{Quantity: quantity, Component: component, Values: unmeasured(len(d.Lines))})
		}
		columns := d.phase(quantity)
		for row, kept := range t.kept {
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

func (t *draft) completeRow(columns []*Column, row int) error {
	var rest *Column
	sum, variance, absent := 0.0, 0.0, 0
	for _, column := range columns {
		if math.IsNaN(column.Values[row]) {
			rest = column
			absent++
			continue
		}
		if sum += column.Values[row]; column.Uncertainties != nil {
			variance += column.Uncertainties[row] * column.Uncertainties[row]
		}
	}
	switch {
	case absent == len(columns):
	case absent > 1:
		t.skip(row, "it gives only a part of "+string(rest.Quantity))
	case sum > 1+sumTolerance || (absent == 0 && sum < 1-sumTolerance):
		return t.reject(row, faultAt(0, "the fractions %s sum to %.4g, not 1", columns[0].Quantity, sum))
	case absent == 1 && sum <= 1:
		rest.Values[row] = math.Round((1-sum)*1e15) / 1e15 // so that 1 − 0.9 is 0.1
		rest.setUncertainty(row, math.Sqrt(variance))
	default:
		if absent == 1 {
			rest.Values[row] = 0
		}
		if math.Abs(sum-1) > 1e-12 {
			for _, column := range columns {
				column.Values[row] /= sum
			}
			if math.Abs(sum-1) > 1e-6 && t.once("scaled "+string(columns[0].Quantity)) {
				t.note("rounded fractions %s were scaled to sum to 1", columns[0].Quantity)
			}
		}
	}
	return nil
}

// convertToMoles converts what is given by mass. The molar masses are in kg/mol.
func (t *draft) convertToMoles(molarMasses []float64) error {
	d := t.Dataset
	for _, quantity := range quantities { // in which compositions come before what needs them
		if !t.byMass[quantity] {
			continue
		}
		if unknown := slices.Index(molarMasses, 0); unknown >= 0 {
			return faultAt(d.Lines[0], "%s is given by mass, which needs the molar mass of %s; give it under compounds in the pipeline file",
				quantity, d.Components[unknown])
		}
		t.note("%s was converted from a mass basis", quantity)
		if quantity.dimension() == units.Fraction {
			toMoleFractions(d.phase(quantity), molarMasses)
			continue
		}
		liquid := d.phase(LiquidFraction)
		d.Column(quantity, 0).scale(func(row int) float64 {
			mass := molarMasses[0]
			if liquid != nil {
				mass = 0
				for component, column := range liquid {
					mass += column.Values[row] * molarMasses[component]
				}
			}
			if quantity.dimension() == units.Density {
				return 1 / mass
			}
			return mass
		})
	}
	return nil
}

// toMoleFractions applies xᵢ = (wᵢ/Mᵢ)/Σ(wⱼ/Mⱼ). An uncertainty is multiplied by
// dxᵢ/dwᵢ = xᵢ(1 − xᵢ)/(wᵢ(1 − wᵢ)), with the others in fixed proportions.
func toMoleFractions(columns []*Column, molarMasses []float64) {
	for row := range columns[0].Values {
		moles := 0.0
		for component, column := range columns {
			moles += column.Values[row] / molarMasses[component]
		}
		for component, column := range columns {
			w, ratio := column.Values[row], 1/(molarMasses[component]*moles)
			column.Values[row] = min(w*ratio, 1)
			if column.Uncertainties != nil && w < 1 {
				column.Uncertainties[row] *= ratio * (1 - w*ratio) / (1 - w)
			}
		}
	}
}
