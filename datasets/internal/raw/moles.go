package raw

import (
	"slices"

	"github.com/thermofit/thermofit/internal/physics/units"
)

func (t *Table) lacksMolarMass(quantity Quantity, component int) error {
	return FaultAt(t.Lines[0], "%s is given by mass, which needs the molar mass of %s; "+
		"give it under compounds in the pipeline file", quantity, t.Components[component])
}

// convertMolalities applies x = m M/(1 + m M) to a binary, where M is the molar mass of the solvent.
func (t *Table) convertMolalities(molarMasses []float64) error {
	for i := range t.Columns {
		column := &t.Columns[i]
		if !t.bases[column.Quantity].Molality {
			continue
		}
		if len(t.Components) != 2 {
			return FaultAt(t.Lines[0], "a molality can be converted only for one solute in one solvent")
		}
		solvent := 1 - column.Component
		mass := molarMasses[solvent]
		if mass == 0 {
			return t.lacksMolarMass(column.Quantity, solvent)
		}
		column.Map(func(_ int, molality float64) (float64, float64) {
			moles := 1 + molality*mass // in one mole of the solvent
			return molality * mass / moles, mass / (moles * moles)
		})
		t.Note("%s was converted from a molality in %s", column.Name(), t.Components[solvent])
	}
	return nil
}

// convertToMoles converts what is given by mass.
func (t *Table) convertToMoles(molarMasses []float64) error {
	for _, name := range QuantityNames() { // in which compositions come before what needs them
		quantity := Quantity(name)
		if !t.bases[quantity].ByMass {
			continue
		}
		if unknown := slices.Index(molarMasses, 0); unknown >= 0 {
			return t.lacksMolarMass(quantity, unknown)
		}
		t.Note("%s was converted from a mass basis", quantity)
		if quantity.IsComposition() {
			toMoleFractions(t.phase(quantity), molarMasses)
			continue
		}
		liquid, isDensity := t.phase(LiquidFraction), quantity.Dimension() == units.Density
		t.Column(quantity, 0).scale(func(row int) float64 {
			if isDensity {
				return 1 / meanMolarMass(liquid, molarMasses, row)
			}
			return meanMolarMass(liquid, molarMasses, row)
		})
	}
	return nil
}

// meanMolarMass is that of the first component if there is no composition.
func meanMolarMass(composition []*Column, molarMasses []float64, row int) float64 {
	if composition == nil {
		return molarMasses[0]
	}
	mass := 0.0
	for component, column := range composition {
		mass += column.Values[row] * molarMasses[component]
	}
	return mass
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
