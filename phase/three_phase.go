package phase

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/roots"
)

// ThreePhase is two liquids and a vapour of a binary that coexist. Any liquid
// that the split contains boils at this temperature and pressure.
type ThreePhase struct {
	LiquidSplit
	Vapour float64 // mole fraction of the first component
}

// diagrammed is a mixture that traces its own stable diagram, as a [Fluid] does. Another's
// three-phase states are found from its splits and bubble points.
type diagrammed interface {
	threePhases(held condition) ([]ThreePhase, error)
	azeotropes(held condition) ([]Equilibrium, error)
}

// ThreePhaseAtTemperature returns the three-phase states of a binary in order
// of x₁: none if it is miscible, and rarely more than one.
func ThreePhaseAtTemperature(binary Mixture, temperature float64) ([]ThreePhase, error) {
	if traced, traces := binary.(diagrammed); traces {
		return traced.threePhases(atTemperature(temperature))
	}
	splits, err := LiquidSplits(binary, temperature, 0)
	if err != nil {
		return nil, err
	}
	var states []ThreePhase
	for _, split := range splits {
		state, err := boil(binary, split)
		if err != nil {
			return nil, err
		}
		states = append(states, state)
	}
	return states, nil
}

// boil brings a split to the bubble pressure of its liquids. Liquids hardly
// feel the pressure, so substitution converges in a few rounds.
func boil(binary Mixture, split LiquidSplit) (ThreePhase, error) {
	const rounds = 50
	var solver SplitSolver
	for range rounds {
		bubble, err := binary.BubblePressure(split.T, []float64{split.Lean, 1 - split.Lean})
		if err != nil {
			return ThreePhase{}, err
		}
		change := math.Abs(bubble.P/split.P - 1)
		split.P = bubble.P
		if change < 1e-9 {
			return ThreePhase{split, bubble.Y[0]}, nil
		}
		if err := solver.Solve(binary, &split, nil); err != nil {
			return ThreePhase{}, err
		}
	}
	return ThreePhase{}, ErrNoConvergence
}

// ThreePhaseAtPressure is ThreePhaseAtTemperature at a given pressure. It looks
// for splits at the temperatures of the bubble curve. Compositions without a
// bubble point are passed over; it fails only if there is none at all.
func ThreePhaseAtPressure(binary Mixture, pressure float64) ([]ThreePhase, error) {
	if traced, traces := binary.(diagrammed); traces {
		return traced.threePhases(atPressure(pressure))
	}
	const samples = 12
	var states []ThreePhase
	var failure error
	solved := false
	for i := range samples {
		x := (float64(i) + 0.5) / samples
		var bubble Equilibrium
		bubble, failure = binary.BubbleTemperature(pressure, []float64{x, 1 - x})
		if failure != nil {
			continue
		}
		solved = true
		splits, err := LiquidSplits(binary, bubble.T, pressure)
		if err != nil {
			return nil, err
		}
		for _, split := range splits {
			states, err = addThreePhase(states, binary, split)
			if err != nil {
				return nil, err
			}
		}
	}
	if !solved {
		return nil, failure
	}
	slices.SortFunc(states, func(a, b ThreePhase) int { return cmp.Compare(a.Lean, b.Lean) })
	return states, nil
}

// addThreePhase heats or cools the liquid in the middle of a split to its true
// bubble point, and adds that state if the liquid is then still split.
func addThreePhase(states []ThreePhase, binary Mixture, split LiquidSplit) ([]ThreePhase, error) {
	x := (split.Lean + split.Rich) / 2
	if slices.ContainsFunc(states, func(state ThreePhase) bool { return state.Contains(x) }) {
		return states, nil
	}
	var state ThreePhase
	misfit := func(temperature float64) (_ float64, err error) {
		state, err = stableBubble(binary, temperature, split.P, x)
		return math.Log(state.P / split.P), err
	}
	temperature, err := risingRoot(misfit, split.T)
	if err != nil {
		return nil, err
	}
	if remaining, err := misfit(temperature); err != nil || math.Abs(remaining) > 1e-8 {
		return nil, ErrNoConvergence
	}
	if !state.Contains(x) {
		return states, nil
	}
	state.P = split.P
	return append(states, state), nil
}

// stableBubble returns the bubble point of a liquid of overall composition x,
// split as it would be under the given pressure. If it does not split, Lean and Rich are x.
func stableBubble(binary Mixture, temperature, pressure, x float64) (ThreePhase, error) {
	splits, err := LiquidSplits(binary, temperature, pressure)
	if err != nil {
		return ThreePhase{}, err
	}
	split := LiquidSplit{T: temperature, Lean: x, Rich: x}
	if index := slices.IndexFunc(splits, func(s LiquidSplit) bool { return s.Contains(x) }); index >= 0 {
		split = splits[index]
	}
	bubble, err := binary.BubblePressure(temperature, []float64{split.Lean, 1 - split.Lean})
	if err != nil {
		return ThreePhase{}, err
	}
	split.P = bubble.P
	return ThreePhase{split, bubble.Y[0]}, nil
}

// risingRoot returns the temperature near start at which a rising function is zero.
func risingRoot(function func(float64) (float64, error), start float64) (float64, error) {
	const steps, stride = 50, 0.01
	near := roots.Point{X: start}
	var err error
	near.F, err = function(near.X)
	if err != nil {
		return 0, err
	}
	for range steps {
		far := roots.Point{X: near.X * (1 - math.Copysign(stride, near.F))}
		far.F, err = function(far.X)
		if err != nil {
			return 0, err
		}
		if far.F*near.F <= 0 {
			root, err := roots.Between(function, near, far, 1e-12*start)
			return root.X, err
		}
		near = far
	}
	return 0, ErrNoSolution
}
