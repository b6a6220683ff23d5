package phase

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/roots"
	"github.com/thermofit/thermofit/internal/physics/constants"
)

// ErrNoSolid reports that no component of a liquid crystallises from it.
var ErrNoSolid = errors.New("the model forms no solid from this liquid")

// Solid is the crystal of one pure component, with no transitions between
// forms. The zero value stands for a component that does not freeze.
type Solid struct {
	MeltingPoint     float64 // K
	EnthalpyOfFusion float64 // J/mol, at the melting point
	// HeatCapacityChange is Cp of the liquid less that of the solid, in J/(mol K).
	HeatCapacityChange float64
}

// Freezes reports whether the solid has the constants that it needs.
func (s Solid) Freezes() bool { return s.MeltingPoint > 0 && s.EnthalpyOfFusion > 0 }

// LogActivity returns ln(xγ) in any liquid that the solid saturates at a temperature in K:
//
//	−(ΔH/R)(1/T − 1/Tm) + (ΔCp/R)(Tm/T − 1 − ln(Tm/T))
func (s Solid) LogActivity(temperature float64) float64 {
	ratio := s.MeltingPoint / temperature
	fusion := s.EnthalpyOfFusion * (1 - ratio) / s.MeltingPoint
	return (fusion + s.HeatCapacityChange*(ratio-1-math.Log(ratio))) / constants.Gas
}

// Freezing is a liquid that a solid saturates.
type Freezing struct {
	T     float64   // K
	X     []float64 // mole fractions
	Solid int       // the component that crystallises
}

// Liquidus returns the temperature at which a liquid begins to freeze, and the solid
// that forms first. There is one solid for each component. A liquid that splits in two
// before it freezes is taken as split. A pressure of 0 stands for a low one.
func Liquidus(mixture Mixture, solids []Solid, pressure float64, x []float64) (Freezing, error) {
	if !validState(1, x, len(solids)) {
		return Freezing{}, ErrInvalidState
	}
	first := Freezing{X: slices.Clone(x), Solid: -1}
	for i, solid := range solids {
		if !solid.Freezes() || x[i] == 0 {
			continue
		}
		temperature, err := freezingPoint(mixture, solid, i, pressure, x)
		switch {
		case errors.Is(err, ErrNoSolid):
		case err != nil:
			return Freezing{}, err
		case temperature > first.T:
			first.T, first.Solid = temperature, i
		}
	}
	if first.Solid < 0 {
		return Freezing{}, ErrNoSolid
	}
	return first, nil
}

// stableLogActivity returns ln(xγ) of a component in a liquid, split if that is stable.
func stableLogActivity(mixture Mixture, component int, temperature, pressure float64, x []float64) (float64, error) {
	if model, canFlash := mixture.(flashModel); canFlash {
		flashed, _ := liquidState(model, pressure)
		if state, err := FlashAt(mixture, temperature, flashed, x); err == nil && !state.Phases[0].Vapour {
			x = state.Phases[0].X
		}
	}
	if fluid, isFluid := mixture.(*Fluid); isFluid {
		logGamma, err := fluid.LogActivityCoefficient(component, temperature, pressure, x, nil)
		return math.Log(x[component]) + logGamma, err
	}
	logGamma := make([]float64, len(x))
	err := mixture.LogActivityCoefficients(temperature, pressure, x, logGamma, nil)
	return math.Log(x[component]) + logGamma[component], err
}

// freezingPoint cools a liquid from the melting point of a solid, above which no
// stable liquid is saturated, to a quarter of it.
func freezingPoint(mixture Mixture, solid Solid, component int, pressure float64, x []float64) (float64, error) {
	const cooling, coldest = 0.96, 0.25
	supersaturation := func(temperature float64) (float64, error) {
		logActivity, err := stableLogActivity(mixture, component, temperature, pressure, x)
		return logActivity - solid.LogActivity(temperature), err
	}
	var warmer roots.Point
	for temperature := solid.MeltingPoint; temperature > coldest*solid.MeltingPoint; temperature *= cooling {
		excess, err := supersaturation(temperature)
		switch here := (roots.Point{X: temperature, F: excess}); {
		case err != nil && warmer.X == 0: // a volatile solvent may be no liquid yet
		case err != nil:
			return 0, ErrNoSolid
		case excess < 0:
			warmer = here
		case warmer.X == 0 && temperature < solid.MeltingPoint:
			return 0, ErrNoSolution
		case warmer.X == 0:
			return temperature, nil
		default:
			root, err := roots.Between(supersaturation, warmer, here, 1e-14*temperature)
			return root.X, err
		}
	}
	return 0, ErrNoSolid
}

// Solubility returns the liquid that one solid saturates at a temperature. The solvent
// gives the mole fractions of the other components before any solute is added. It
// does not test whether those would freeze.
func Solubility(
	mixture Mixture, solids []Solid, solute int, temperature, pressure float64, solvent []float64,
) (Freezing, error) {
	const leanest, richest = -200, 30 // in ln(x/(1 − x))
	if !validState(temperature, solvent, len(solids)) || solute < 0 || solute >= len(solids) || solvent[solute] != 0 {
		return Freezing{}, ErrInvalidState
	}
	if !solids[solute].Freezes() || temperature >= solids[solute].MeltingPoint {
		return Freezing{}, ErrNoSolid
	}
	saturated := Freezing{T: temperature, X: make([]float64, len(solvent)), Solid: solute}
	supersaturation := func(u float64) (float64, error) {
		floats.ScaleTo(saturated.X, 1/(1+math.Exp(u)), solvent)
		saturated.X[solute] = 1 / (1 + math.Exp(-u))
		logActivity, err := stableLogActivity(mixture, solute, temperature, pressure, saturated.X)
		return logActivity - solids[solute].LogActivity(temperature), err
	}
	// In stable liquids the activity never falls as the solute is added, so there is one root.
	if _, err := rootWithin(supersaturation, leanest, richest); err != nil {
		return Freezing{}, err
	}
	return saturated, nil
}

// rootWithin finds the root of a function that changes sign between two arguments. It
// calls the function there last, and returns what is left of it, which is not 0 at a jump.
func rootWithin(function func(float64) (float64, error), from, to float64) (remaining float64, err error) {
	ends := [2]roots.Point{{X: from}, {X: to}}
	for i := range ends {
		ends[i].F, err = function(ends[i].X)
		if err != nil {
			return 0, err
		}
	}
	if ends[0].F*ends[1].F > 0 {
		return 0, ErrNoSolution
	}
	root, err := roots.Between(function, ends[0], ends[1], 1e-13)
	if err != nil {
		return 0, err
	}
	return function(root.X)
}

// Eutectic returns the liquid of a binary that both solids saturate. Its Solid is the first.
func Eutectic(binary Mixture, solids []Solid, pressure float64) (Freezing, error) {
	const farthest = 30 // in ln(x₁/x₂)
	if len(solids) != 2 {
		return Freezing{}, ErrInvalidState
	}
	if !solids[0].Freezes() || !solids[1].Freezes() {
		return Freezing{}, ErrNoSolid
	}
	var eutectic Freezing
	lead := func(u float64) (float64, error) { // of the first solid's freezing point over the second's
		eutectic.X = []float64{1 / (1 + math.Exp(-u)), 1 / (1 + math.Exp(u))}
		var temperatures [2]float64
		for i, solid := range solids {
			var err error
			temperatures[i], err = freezingPoint(binary, solid, i, pressure, eutectic.X)
			if err != nil && !errors.Is(err, ErrNoSolid) {
				return 0, err
			}
		}
		eutectic.T = temperatures[0]
		return temperatures[0] - temperatures[1], nil
	}
	remaining, err := rootWithin(lead, -farthest, farthest)
	if err != nil {
		return Freezing{}, err
	}
	if math.Abs(remaining) > 1e-6 || eutectic.T == 0 {
		return Freezing{}, ErrNoSolution
	}
	return eutectic, nil
}
