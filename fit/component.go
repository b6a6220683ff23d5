package fit

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/models"
)

// roomTemperature, in K, is that of a compound's liquid volume.
const roomTemperature = 298.15

// Component returns the constants of a compound as models take them.
func Component(compound datasets.Compound) models.Component {
	liquid := compound.SaturatedLiquid
	if compound.LiquidVolume > 0 && compound.Credit(datasets.ConstantLiquidVolume).Evidence != datasets.Estimated {
		liquid = models.SaturatedLiquid{Temperature: roomTemperature, Volume: compound.LiquidVolume}
	}
	return models.Component{
		Name: compound.Name, SMILES: compound.SMILES, MolarMass: compound.MolarMass,
		Family:              models.Family(molecule.Family(compound.SMILES)),
		CriticalTemperature: compound.CriticalTemperature, CriticalPressure: compound.CriticalPressure,
		CriticalVolume: compound.CriticalVolume, AcentricFactor: compound.AcentricFactor,
		LiquidVolume: compound.LiquidVolume, SaturatedLiquid: liquid, R: compound.R, Q: compound.Q,
		MeltingPoint: compound.MeltingPoint, EnthalpyOfFusion: compound.EnthalpyOfFusion, Dipole: compound.Dipole,
		VapourPressure: compound.VapourPressure.Coefficients(), Dimerisation: compound.Dimerisation,
		PCSAFT: compound.PCSAFT, UNIFAC: compound.UNIFAC, Dortmund: compound.Dortmund,
	}
}
