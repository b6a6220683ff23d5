package cubic

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// reducedFluid is a pure fluid in units of its covolume: the density is η = bρ, the
// pressure bP/RT and the attraction a/bRT. It finds the attraction at which the fluid
// boils at a given pressure, from which default parameters are matched to a compound.
type reducedFluid struct{ machine *symbolic.Machine }

// The stages of a reducedFluid's inputs.
const (
	bondingStage = iota // β(exp(ε/RT) − 1)
	stateStage          // a/bRT and η
)

func (e *family) reducedFluid(sites association.Scheme) reducedFluid {
	program := symbolic.Cached(e.name+"/"+sites.String(), "reduced", func() *symbolic.Program {
		graph := symbolic.NewGraph()
		bonding, state := graph.Stage(1)[0], graph.Stage(2)
		attraction, packing := state[0], state[1]
		bonds := association.New([]association.Scheme{sites}, packing, []symbolic.Expr{symbolic.One},
			func(_, _ int) symbolic.Expr { return bonding.Mul(contactValue(packing)) })
		energy := e.helmholtz(fluid{attraction: attraction, covolume: symbolic.One}, packing).Add(bonds.Helmholtz)
		departure := symbolic.Derive(energy, packing).Mul(packing)
		pressure := departure.Shift(1).Mul(packing)
		return graph.Compile(pressure, symbolic.Derive(pressure, packing), energy.Add(departure),
			symbolic.Derive(energy, attraction), symbolic.Derive(pressure, attraction))
	})
	return reducedFluid{program.NewMachine()}
}

// contactValue is CPA's simplified radial distribution function at contact, for η = bρ.
func contactValue(packing symbolic.Expr) symbolic.Expr {
	return packing.Scale(-1.9 / 4).Shift(1).Reciprocal()
}

// reducedState is a reducedFluid at one density.
type reducedState struct {
	packing, pressure, stiffness float64
	potential                    float64 // μ/RT, but for a term in T
	// The slopes by the attraction, at constant density.
	energySlope, pressureSlope float64
}

func (f reducedFluid) at(attraction, packing float64) reducedState {
	f.machine.Set(stateStage, attraction, packing)
	out := f.machine.Run()
	return reducedState{packing, out[0], out[1], out[2] + math.Log(packing), out[3], out[4]}
}

// root is Newton's method. A vapour's isotherm is concave and a liquid's convex, so from a
// start beyond the outer roots it cannot overshoot.
func (f reducedFluid) root(attraction, pressure, start float64) (reducedState, bool) {
	s := f.at(attraction, start)
	for i := 0; i < 60 && s.stiffness > 0; i++ {
		step := (pressure - s.pressure) / s.stiffness
		if math.Abs(step) < 1e-11*s.packing {
			return s, true
		}
		s = f.at(attraction, s.packing+step)
	}
	return s, false
}

// denseStart is a packing fraction above that of any liquid down to its melting point.
const denseStart = 0.985

// boiling is a saturated reducedFluid.
type boiling struct {
	attraction  float64 // a/bRT
	liquid      float64 // η
	sensitivity float64 // −∂ln P/∂ln a
}

// boil returns the state that boils at a reduced pressure, by Newton's method in the attraction.
func (f reducedFluid) boil(bonding, pressure float64) (boiling, bool) {
	f.machine.Set(bondingStage, bonding)
	// The first attraction puts a root near the critical density, so that there is one on either side.
	const nearCritical = 0.26
	unattracted := f.at(0, nearCritical)
	attraction := (pressure - unattracted.pressure) / unattracted.pressureSlope
	for range 30 {
		liquid, hasLiquid := f.root(attraction, pressure, denseStart)
		vapour, hasVapour := f.root(attraction, pressure, pressure)
		if !hasLiquid || !hasVapour || liquid.packing < 1.01*vapour.packing {
			break
		}
		slope := vapour.energySlope - liquid.energySlope
		step := (liquid.potential - vapour.potential) / slope
		if math.Abs(step) < 1e-9*attraction {
			expansion := pressure * (1/vapour.packing - 1/liquid.packing)
			return boiling{attraction, liquid.packing, attraction * slope / expansion}, true
		}
		attraction += step
	}
	return boiling{}, false
}

// vapourPoint is one point of a compound's vapour-pressure equation.
type vapourPoint struct{ temperature, pressure float64 } // K, Pa

// reduced returns bP/RT for a covolume in m³/mol.
func (p vapourPoint) reduced(covolume float64) float64 {
	return covolume * p.pressure / (constants.Gas * p.temperature)
}

// vapourPointAt returns the point at a temperature. Its pressure is 0 if it is not known.
func vapourPointAt(component *models.Component, temperature float64) vapourPoint {
	if pressure, _ := component.VapourPressure.At(temperature); pressure > 0 {
		return vapourPoint{temperature, pressure}
	}
	return vapourPoint{temperature: temperature}
}

// vapourPoints samples a compound's vapour-pressure equation evenly, within its range, from
// 1 kPa up to a share of the critical temperature. It returns nothing if there is no equation.
func vapourPoints(component *models.Component, highestShare float64) []vapourPoint {
	const count, leastPressure = 20, 1000
	equation := &component.VapourPressure
	lowest := max(equation.MinTemperature, 0.3*component.CriticalTemperature)
	highest := highestShare * component.CriticalTemperature
	if equation.MaxTemperature > 0 {
		highest = min(highest, equation.MaxTemperature)
	}
	var points []vapourPoint
	for i := 0; i < count && lowest < highest; i++ {
		point := vapourPointAt(component, lowest+(highest-lowest)*float64(i)/(count-1))
		if point.pressure >= leastPressure {
			points = append(points, point)
		}
	}
	return points
}

// warnOfMisfit says so if a compound's defaults, which a mixture keeps, follow its vapour pressure
// poorly. The misfit is the root mean square of the deviations in ln P.
func warnOfMisfit(s *models.Specification, component *models.Component, misfit float64) {
	const tolerable = 0.05
	// No cubic follows helium, hydrogen or neon, but their mixtures are measured far above their Tc.
	const quantum = 45 // K
	if misfit > tolerable && component.CriticalTemperature > quantum && len(s.Components) > 1 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("The default parameters of %s miss its vapour pressure by %.0f %% "+
			"over its whole range. Check its Tc and Pc, or fit it first to vapour pressures near your temperatures.",
			component.Name, 100*misfit))
	}
}

// measuredLiquid returns the point at which the liquid's volume is known. It reports false if
// there is none, or none far enough below the critical point for a cubic equation to follow.
func measuredLiquid(component *models.Component) (models.SaturatedLiquid, bool) {
	liquid := component.SaturatedLiquid
	if liquid.Volume == 0 {
		liquid = models.SaturatedLiquid{Temperature: 298.15, Volume: component.LiquidVolume}
	}
	return liquid, liquid.Volume > 0 && liquid.Temperature < 0.88*component.CriticalTemperature
}
