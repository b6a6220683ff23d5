package cubic

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// bond is how a compound associates in CPA.
type bond struct {
	sites          association.Scheme
	energy, volume float64 // ε_hb/k in K, and β
}

// The bonds of water, methanol, ethanol, ethylene glycol, acetic acid and ethylamine, as listed in
// the sCPA tables of Clapeyron.jl. The last four stand for their families.
var (
	waterBond    = bond{association.FourSites, 16655 / constants.Gas, 0.0692}
	methanolBond = bond{association.TwoSites, 24591 / constants.Gas, 0.0161}
	alcoholBond  = bond{association.TwoSites, 21532 / constants.Gas, 0.008}
	glycolBond   = bond{association.FourSites, 19752 / constants.Gas, 0.0141}
	acidBond     = bond{association.Scheme{association.Dimerising: 1}, 40323 / constants.Gas, 0.0045}
	amineBond    = bond{association.TwoSites, 9317.5 / constants.Gas, 0.043}
)

// usualBond returns the bond of a compound's family, or none if it has no OH or NH group.
func usualBond(component *models.Component) bond {
	groups := association.ProticGroups(component.SMILES)
	switch {
	case saft.IsWater(*component):
		return waterBond
	case groups == 0:
		return bond{}
	case component.Family == models.CarboxylicAcid:
		return acidBond
	case component.Family == models.Methanol || component.SMILES == "CO":
		return methanolBond
	case !strings.Contains(component.SMILES, "O"):
		return amineBond
	case groups > 1:
		return glycolBond
	}
	return alcoholBond
}

// bondWith returns the bond of a compound that has the given sites.
func bondWith(component *models.Component, sites association.Scheme) bond {
	b := usualBond(component)
	switch {
	case !sites.BondsWith(sites):
		return bond{}
	case sites[association.Dimerising] > 0:
		b = acidBond
	case b == bond{} || b == acidBond:
		b = alcoholBond
	}
	b.sites = sites
	return b
}

// strength is β(exp(ε_hb/T) − 1).
func (b bond) strength(temperature float64) float64 {
	return b.volume * math.Expm1(b.energy/temperature)
}

// physicalValues are a₀ in Pa m⁶/mol², b in m³/mol and c₁.
type physicalValues struct {
	attraction, covolume, slope float64
	misfit                      float64 // to the vapour pressure; see [warnOfMisfit]
}

// matchCPA returns the a₀, b and c₁ that, with the bond, give a compound its vapour pressure and its
// liquid's volume. A gas without bonds takes Soave's, which keep its critical point. It reports
// false if too little is known for more than a guess.
func matchCPA(component *models.Component, b bond) (physicalValues, bool) {
	const roomTemperature = 298
	liquid, hasVolume := measuredLiquid(component)
	knowsCritical := component.CriticalTemperature > 0 && component.CriticalPressure > 0
	isGas := liquid.Temperature < roomTemperature && knowsCritical
	if hasVolume && (b != bond{} || !isGas) {
		if values, matched := matchLiquid(component, b, liquid); matched {
			return values, true
		}
	}
	temperature, pressure := criticalTemperature(*component).Value, criticalPressure(*component).Value*1e6
	thermal := constants.Gas * temperature
	values := physicalValues{
		attraction: soave.omegaA * thermal * thermal / pressure, covolume: soave.omegaB * thermal / pressure,
		slope: soave.kappa.At(acentricFactor(*component).Value),
	}
	return values, b == bond{} && knowsCritical && knowsAcentricFactor(*component)
}

// matchLiquid alternates between the attraction, from the vapour pressure, and the covolume, from
// the volume. The liquid's packing fraction hardly depends on the covolume, so a few rounds do.
func matchLiquid(component *models.Component, b bond, liquid models.SaturatedLiquid) (physicalValues, bool) {
	const rounds, usualPacking = 5, 0.82
	fluid, points := soave.reducedFluid(b.sites), vapourPoints(component, 0.9)
	distance := func(temperature float64) float64 { return 1 - math.Sqrt(temperature/component.CriticalTemperature) }
	measured := vapourPointAt(component, liquid.Temperature)
	values := physicalValues{covolume: usualPacking * liquid.Volume}
	for round := 0; ; round++ {
		// √a is a straight line in 1 − √Tr.
		var distances, roots, weights []float64
		for _, point := range points {
			if state, boils := fluid.boil(b.strength(point.temperature), point.reduced(values.covolume)); boils {
				attraction := state.attraction * values.covolume * constants.Gas * point.temperature
				distances, roots = append(distances, distance(point.temperature)), append(roots, math.Sqrt(attraction))
				weights = append(weights, state.sensitivity*state.sensitivity/attraction)
			}
		}
		if len(roots) < 3 {
			return values, false
		}
		intercept, slope := stat.LinearRegression(distances, roots, weights, false)
		values.attraction, values.slope = intercept*intercept, slope/intercept
		if round == rounds {
			squares := 0.0
			for i, root := range roots {
				deviation := 2 * (root - intercept - slope*distances[i])
				squares += weights[i] * deviation * deviation
			}
			values.misfit = math.Sqrt(squares / float64(len(roots)))
			return values, intercept > 0
		}
		root := intercept + slope*distance(liquid.Temperature)
		fluid.machine.Set(bondingStage, b.strength(liquid.Temperature))
		attraction := root * root / (values.covolume * constants.Gas * liquid.Temperature)
		state, found := fluid.root(attraction, measured.reduced(values.covolume), denseStart)
		if !found {
			return values, false
		}
		values.covolume = state.packing * liquid.Volume
	}
}
