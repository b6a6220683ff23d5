package analysis

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// Component records every constant of a compound that a model can use.
func Component(compound datasets.Compound) reports.Component {
	type number = reports.Number
	component := reports.Component{
		Name: compound.Name, CAS: compound.CAS, SMILES: compound.SMILES, MolarMass: number(compound.MolarMass),
		CriticalTemperature: number(compound.CriticalTemperature), CriticalPressure: number(compound.CriticalPressure),
		CriticalVolume: number(compound.CriticalVolume), AcentricFactor: number(compound.AcentricFactor),
		LiquidVolume: number(compound.LiquidVolume), R: number(compound.R), Q: number(compound.Q),
		MeltingPoint: number(compound.MeltingPoint), EnthalpyOfFusion: number(compound.EnthalpyOfFusion),
		DimerisationA: number(compound.Dimerisation.A), DimerisationB: number(compound.Dimerisation.B),
		Dipole: number(compound.Dipole), UNIFAC: string(compound.UNIFAC), Dortmund: string(compound.Dortmund),
		SaturatedTemperature: number(compound.SaturatedLiquid.Temperature),
		SaturatedVolume:      number(compound.SaturatedLiquid.Volume),
	}
	if v := compound.VapourPressure; v != nil {
		component.VapourPressure = reports.VapourPressure{
			Equation: string(v.Equation),
			A:        number(v.A), B: number(v.B), C: number(v.C), D: number(v.D), E: number(v.E),
			CriticalTemperature: number(v.CriticalTemperature), CriticalPressure: number(v.CriticalPressure),
			MinTemperature: number(v.MinTemperature), MaxTemperature: number(v.MaxTemperature),
		}
	}
	return component
}

// Compound is the inverse of [Component], as far as that records it.
func Compound(component reports.Component) datasets.Compound {
	compound := datasets.Compound{
		Name: component.Name, CAS: component.CAS, SMILES: component.SMILES, MolarMass: float64(component.MolarMass),
		CriticalTemperature: float64(component.CriticalTemperature),
		CriticalPressure:    float64(component.CriticalPressure),
		CriticalVolume:      float64(component.CriticalVolume), AcentricFactor: float64(component.AcentricFactor),
		LiquidVolume: float64(component.LiquidVolume), R: float64(component.R), Q: float64(component.Q),
		MeltingPoint: float64(component.MeltingPoint), EnthalpyOfFusion: float64(component.EnthalpyOfFusion),
		Dimerisation: models.Dimerisation{A: float64(component.DimerisationA), B: float64(component.DimerisationB)},
		Dipole:       float64(component.Dipole),
		UNIFAC:       models.Groups(component.UNIFAC), Dortmund: models.Groups(component.Dortmund),
		SaturatedLiquid: models.SaturatedLiquid{
			Temperature: float64(component.SaturatedTemperature), Volume: float64(component.SaturatedVolume),
		},
	}
	if v := component.VapourPressure; v != (reports.VapourPressure{}) {
		compound.VapourPressure = &datasets.VapourPressure{
			Equation: datasets.Equation(v.Equation),
			A:        float64(v.A), B: float64(v.B), C: float64(v.C), D: float64(v.D), E: float64(v.E),
			CriticalTemperature: float64(v.CriticalTemperature), CriticalPressure: float64(v.CriticalPressure),
			MinTemperature: float64(v.MinTemperature), MaxTemperature: float64(v.MaxTemperature),
		}
	}
	return compound
}
