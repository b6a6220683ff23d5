package fit

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
)

// Component returns the constants of a compound as models take them.
func Component(compound datasets.Compound) models.Component {
	return models.Component{
		Name: compound.Name, SMILES: compound.SMILES,
		CriticalTemperature: compound.CriticalTemperature, CriticalPressure: compound.CriticalPressure,
		CriticalVolume: compound.CriticalVolume, AcentricFactor: compound.AcentricFactor,
		LiquidVolume: compound.LiquidVolume, R: compound.R, Q: compound.Q,
	}
}
