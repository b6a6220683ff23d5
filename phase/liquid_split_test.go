package phase_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

// splitter is an NRTL binary of two made-up liquids that boil at 340 K and 350 K under 1 bar.
type splitter struct{ *phase.Solution }

func newSplitter(t testing.TB) splitter {
	t.Helper()
	model, err := nrtl.Definition.New([]models.Component{{Name: "first"}, {Name: "second"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	boilingAt := func(boiling float64) phase.VapourPressure {
		return func(temperature float64) (float64, float64) {
			pressure := 1e5 * math.Exp(4000*(1/boiling-1/temperature))
			return pressure, 4000 * pressure / (temperature * temperature)
		}
	}
	pressures := []phase.VapourPressure{boilingAt(340), boilingAt(350)}
	solution, err := phase.NewSolution(model.(models.ExcessGibbs), pressures, phase.IdealVapour)
	if err != nil {
		t.Fatal(err)
	}
	return splitter{solution}
}

// with sets τ₁₂ = b12/T and τ₂₁ = b21/T. With α = 0 the model is Porter's,
// G^E/RT = x₁x₂(b12 + b21)/T, whose critical solution point is T = (b12 + b21)/2, x₁ = ½.
func (s splitter) with(b12, b21, alpha float64) []float64 {
	specification := s.Model().Specified()
	values := make([]float64, len(specification.Parameters))
	for name, value := range map[string]float64{"b_12": b12, "b_21": b21, "alpha_12": alpha} {
		values[specification.Index(name)] = value
	}
	s.SetParameters(values)
	return values
}

func (s splitter) logActivities(t *testing.T, temperature, x float64) []float64 {
	t.Helper()
	logs := make([]float64, 2)
	if err := s.LogActivityCoefficients(temperature, 0, []float64{x, 1 - x}, logs, nil); err != nil {
		t.Fatal(err)
	}
	return []float64{logs[0] + math.Log(x), logs[1] + math.Log(1-x)}
}

// Porter's binodal is T/Tc = w/atanh(w), with w = |2x₁ − 1|.
func TestLiquidSplitMatchesPortersBinodalUpToTheCriticalPoint(t *testing.T) {
	binary := newSplitter(t)
	binary.with(300, 300, 0)
	for _, width := range []float64{1 - 1e-9, 0.99, 0.5, 0.1, 1e-2, 2e-3, 1e-3, 1e-4, 1e-5} {
		splits, err := phase.LiquidSplits(binary, 300*width/math.Atanh(width), 0)
		tolerance := 1e-6
		if width >= 0.1 {
			tolerance = 1e-11
		}
		if err != nil || len(splits) != 1 ||
			math.Abs(splits[0].Lean-(1-width)/2) > tolerance || math.Abs(splits[0].Rich-(1+width)/2) > tolerance {
			t.Errorf("width %g: got %v, error %v", width, splits, err)
		}
	}
	tooWarm := phase.LiquidSplit{T: 300.000001, Lean: 0.4, Rich: 0.6}
	if err := new(phase.SplitSolver).Solve(binary, &tooWarm, nil); !errors.Is(err, phase.ErrMiscible) {
		t.Errorf("just above the critical point: %v", err)
	}
	if _, err := phase.LiquidSplits(binary, -1, 0); !errors.Is(err, phase.ErrInvalidState) {
		t.Errorf("below 0 K: %v", err)
	}
}

// A liquid is stable when its tangent lies below the whole Gibbs energy curve.
// By brute force, that must hold exactly outside the splits that were found.
func TestLiquidSplitsAreTheConvexHullOfTheGibbsEnergy(t *testing.T) {
	const temperature, samples = 300.0, 200
	binary, random := newSplitter(t), rand.New(rand.NewPCG(3, 4))
	var counts [3]int
	for range 300 {
		values := binary.with(-600+3000*random.Float64(), -600+3000*random.Float64(), 0.1+0.5*random.Float64())
		splits, err := phase.LiquidSplits(binary, temperature, 0)
		if err != nil {
			t.Fatalf("parameters %v: %v", values, err)
		}
		counts[len(splits)]++
		var x []float64
		var logs [][]float64
		for i := range samples {
			x = append(x, (float64(i)+0.5)/samples)
			logs = append(logs, binary.logActivities(t, temperature, x[i]))
		}
		stable := func(tangent []float64) bool {
			for i, own := range logs {
				if x[i]*(own[0]-tangent[0])+(1-x[i])*(own[1]-tangent[1]) < -1e-8 {
					return false
				}
			}
			return true
		}
		for i := range x {
			if !stable(logs[i]) && !slices.ContainsFunc(splits, func(s phase.LiquidSplit) bool { return s.Contains(x[i]) }) {
				t.Fatalf("parameters %v: x = %g is unstable but outside %v", values, x[i], splits)
			}
		}
		for _, split := range splits {
			lean, rich := binary.logActivities(t, temperature, split.Lean), binary.logActivities(t, temperature, split.Rich)
			if !stable(lean) || math.Abs(lean[0]-rich[0])+math.Abs(lean[1]-rich[1]) > 1e-8 || split.Rich-split.Lean < 1e-4 {
				t.Fatalf("parameters %v: %v is no stable equilibrium", values, split)
			}
		}
	}
	if slices.Min(counts[:]) < 10 {
		t.Errorf("cases with no, one and two splits: %v", counts)
	}
}

func TestLiquidSplitHasExactSlopesAndIgnoresItsGuess(t *testing.T) {
	binary := newSplitter(t)
	values := binary.with(200, 900, 0.25)
	var solver phase.SplitSolver
	solve := func(split phase.LiquidSplit, slopes *phase.SplitSlopes) phase.LiquidSplit {
		if err := solver.Solve(binary, &split, slopes); err != nil {
			t.Fatal(err)
		}
		return split
	}
	var slopes phase.SplitSlopes
	want := solve(phase.LiquidSplit{T: 300}, &slopes)
	for _, guess := range [][2]float64{{0.02, 0.7}, {1e-9, 0.999}, {0.3, 0.31}, {0.9, 0.95}} {
		got := solve(phase.LiquidSplit{T: 300, Lean: guess[0], Rich: guess[1]}, nil)
		if math.Abs(got.Lean-want.Lean)+math.Abs(got.Rich-want.Rich) > 1e-10 {
			t.Errorf("from %v: got %v, want %v", guess, got, want)
		}
	}
	const step = 1e-5
	compare := func(name string, lean, rich float64, at func(shift float64) phase.LiquidSplit) {
		above, below := at(step), at(-step)
		byLean, byRich := (above.Lean-below.Lean)/(2*step), (above.Rich-below.Rich)/(2*step)
		if math.Abs(byLean/lean-1) > 1e-4 || math.Abs(byRich/rich-1) > 1e-4 {
			t.Errorf("slopes by %s are %g and %g, but the split moves from %v to %v", name, lean, rich, below, above)
		}
	}
	compare("T", slopes.Lean.T, slopes.Rich.T, func(shift float64) phase.LiquidSplit {
		return solve(phase.LiquidSplit{T: 300 + shift}, nil)
	})
	for j, parameter := range binary.Model().Specified().Parameters {
		if slopes.Lean.Parameters[j] == 0 {
			t.Errorf("no slope by %s", parameter.Name)
		}
		compare(parameter.Name, slopes.Lean.Parameters[j], slopes.Rich.Parameters[j], func(shift float64) phase.LiquidSplit {
			shifted := slices.Clone(values)
			shifted[j] += shift
			binary.SetParameters(shifted)
			return solve(phase.LiquidSplit{T: 300}, nil)
		})
	}
}

func TestBinodalClosesAtTheCriticalSolutionPoint(t *testing.T) {
	binary := newSplitter(t)
	binary.with(303, 300, 0)
	regions, err := phase.Binodal(binary, 0, 250, 350, 11)
	if err != nil || len(regions) != 1 {
		t.Fatalf("got %v, error %v", regions, err)
	}
	lines := regions[0]
	for i := 1; i < len(lines); i++ {
		if lines[i].T <= lines[i-1].T || lines[i].Lean <= lines[i-1].Lean {
			t.Errorf("tie line %v follows %v", lines[i], lines[i-1])
		}
	}
	if top := lines[len(lines)-1]; lines[0].T != 250 || math.Abs(top.T-301.5) > 2e-6 || top.Rich-top.Lean > 1e-3 {
		t.Errorf("the region runs from %v to %v", lines[0], top)
	}
	if regions, err := phase.Binodal(binary, 0, 310, 350, 5); err != nil || regions != nil {
		t.Errorf("above the critical point: %v, error %v", regions, err)
	}
}

func TestThreePhaseStateBoilsBothLiquids(t *testing.T) {
	binary := newSplitter(t)
	binary.with(400, 900, 0.2)
	states, err := phase.ThreePhaseAtPressure(binary, 1e5)
	if err != nil || len(states) != 1 {
		t.Fatalf("got %v, error %v", states, err)
	}
	state := states[0]
	for _, x := range []float64{state.Lean, state.Rich} {
		bubble, err := binary.BubblePressure(state.T, []float64{x, 1 - x})
		if err != nil || math.Abs(bubble.P-1e5) > 1e-3 || math.Abs(bubble.Y[0]-state.Vapour) > 1e-9 {
			t.Errorf("%v boils at %v, error %v", state, bubble, err)
		}
	}
	again, err := phase.ThreePhaseAtTemperature(binary, state.T)
	if err != nil || len(again) != 1 || math.Abs(again[0].P-1e5) > 1e-3 {
		t.Errorf("at %g K: %v, error %v", state.T, again, err)
	}
	binary.with(300, 300, 0) // it splits only below its boiling range
	if states, err := phase.ThreePhaseAtPressure(binary, 1e5); err != nil || states != nil {
		t.Errorf("a miscible binary has %v, error %v", states, err)
	}
}

func BenchmarkLiquidSplit(b *testing.B) {
	binary := newSplitter(b)
	binary.with(200, 900, 0.25)
	var solver phase.SplitSolver
	var slopes phase.SplitSlopes
	for name, guess := range map[string]phase.LiquidSplit{
		"cold": {T: 300}, "guessed": {T: 300, Lean: 0.02, Rich: 0.7}, "miscible": {T: 600},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				split := guess
				if err := solver.Solve(binary, &split, &slopes); (err != nil) != (name == "miscible") {
					b.Fatal(err)
				}
			}
		})
	}
}
