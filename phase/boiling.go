package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Boiling is the stable state in which a liquid feed, X, forms its first bubble, Y.
type Boiling struct {
	Equilibrium
	// Liquids has the mole fractions of each liquid if the feed is several. LiquidDensity is then 0.
	Liquids [][]float64
}

// BoilAtTemperature is BubblePressure for a feed of any number of components
// that may split into several liquids before it boils.
func BoilAtTemperature(m Mixture, temperature float64, z []float64) (Boiling, error) {
	return boiler{mixture: m, held: temperature}.boil(z)
}

// BoilAtPressure is [BoilAtTemperature] at a pressure.
func BoilAtPressure(m Mixture, pressure float64, z []float64) (Boiling, error) {
	return boiler{mixture: m, held: pressure, isobar: true}.boil(z)
}

// boiler solves bubble points on an isotherm or an isobar.
type boiler struct {
	mixture Mixture
	isobar  bool
	held    float64 // the pressure of an isobar, or else the temperature
}

// bubble is that of one liquid, stable or not.
func (b boiler) bubble(x []float64) (Equilibrium, error) {
	if b.isobar {
		return b.mixture.BubbleTemperature(b.held, x)
	}
	return b.mixture.BubblePressure(b.held, x)
}

func (b boiler) boil(z []float64) (Boiling, error) {
	point, err := b.bubble(z)
	if err != nil {
		return Boiling{}, err
	}
	if isStableLiquid(b.mixture, point) {
		return Boiling{Equilibrium: point}, nil
	}
	return b.boilSplit(point)
}

// isStableLiquid reports whether the liquid of a bubble point stays one phase. It is
// tested just above its bubble pressure, so that its vapour is not what is found.
func isStableLiquid(m Mixture, point Equilibrium) bool {
	const above = 1.001
	isCritical := point.LiquidDensity > 0 && point.LiquidDensity == point.VapourDensity
	if isCritical || slices.Contains(point.X, 1) {
		return true
	}
	state, err := FlashAt(m, point.T, above*point.P, point.X)
	return err == nil && len(state.Phases) == 1
}

// boilSplit finds where a vapour appears above several liquids, by bisection on flashes.
// It starts from the bubble point of the feed as one liquid.
func (b boiler) boilSplit(start Equilibrium) (Boiling, error) {
	const firstStep, widest, tolerance, firstBubble = 0.02, 12, 1e-9, 1e-3
	var solver FlashSolver
	var boiled Flash
	state := Flash{Z: start.X}
	// boils flashes the feed at a distance from the start, in −ln P or in what about equals it, 10 ln T.
	boils := func(distance float64) (bool, error) {
		state.T, state.P = start.T, start.P*math.Exp(-distance)
		if b.isobar {
			state.T, state.P = start.T*math.Exp(distance/10), b.held
		}
		if err := solver.Solve(b.mixture, &state, nil); err != nil || !state.Phases[len(state.Phases)-1].Vapour {
			return false, err
		}
		boiled = state
		state.Phases = nil // the solver would write over those that are kept
		return true, nil
	}
	liquid, vapour := math.Inf(-1), math.Inf(1) // the distances that are known to be on each side
	for distance, step := 0.0, firstStep; vapour-liquid > tolerance; step *= 2 {
		hasVapour, err := boils(distance)
		if err != nil {
			return Boiling{}, err
		}
		if math.Abs(distance) > widest {
			return Boiling{}, ErrNoSolution
		}
		if hasVapour {
			vapour, distance = distance, max(distance-step, (liquid+distance)/2)
		} else {
			liquid, distance = distance, min(distance+step, (vapour+distance)/2)
		}
	}
	bubble := boiled.Phases[len(boiled.Phases)-1]
	point := Equilibrium{T: boiled.T, P: boiled.P, X: start.X, Y: bubble.X, VapourDensity: bubble.Density}
	found := Boiling{Equilibrium: point}
	// Two liquids of a binary boil away at one state, so that the liquids are those of the other side.
	if _, err := boils(liquid); err != nil {
		return Boiling{}, err
	}
	isNew := !slices.ContainsFunc(state.Phases, func(p Phase) bool {
		return floats.Distance(p.X, bubble.X, 1) < firstBubble && math.Abs(p.Density-bubble.Density) < firstBubble*p.Density
	})
	if !isNew {
		return Boiling{}, ErrSupercritical // a dense phase has merely come to be called a vapour
	}
	if len(state.Phases) == 1 {
		found.LiquidDensity = state.Phases[0].Density
		return found, nil
	}
	for _, p := range state.Phases {
		found.Liquids = append(found.Liquids, p.X)
	}
	return found, nil
}
