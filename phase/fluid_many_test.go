package phase_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

func TestSaturationsRefinedTogetherAreThoseSolvedSingly(t *testing.T) {
	for _, compound := range []string{"hexane", "ethanol"} {
		f := fluidOf(t, pcsaft.Definition, compound)
		var guesses []phase.Saturation
		for temperature := 250.0; temperature < 500; temperature += 2 { // more than are taken at once
			guess := solved(f.Saturation(0, temperature))
			guess.LiquidDensity *= 1 + 0.02*math.Sin(temperature)
			guess.VapourDensity *= 1 + 0.2*math.Cos(temperature)
			guesses = append(guesses, guess)
		}
		hopeless := map[int]phase.Saturation{
			3:  {T: 300},
			70: {T: 900, P: 1, LiquidDensity: 5000, VapourDensity: 100},
			71: {T: math.NaN(), LiquidDensity: 5000, VapourDensity: 100},
		}
		for place, guess := range hopeless {
			guesses[place] = guess
		}
		points, slopes := slices.Clone(guesses), make([]phase.SaturationSlopes, len(guesses))
		f.RefineSaturations(0, points, slopes)
		for i, want := range guesses {
			if _, fails := hopeless[i]; fails {
				if points[i].P != 0 {
					t.Errorf("%s: %+v is solved from %+v", compound, points[i], want)
				}
				continue
			}
			var wantSlopes phase.SaturationSlopes
			check(f.Saturate(0, &want, &wantSlopes))
			expectRelative(t, "P", points[i].P, want.P, 1e-12)
			expectRelative(t, "rho_liq", points[i].LiquidDensity, want.LiquidDensity, 1e-12)
			if difference := cmp.Diff(wantSlopes, slopes[i], cmpopts.EquateApprox(1e-10, 0)); difference != "" {
				t.Errorf("%s at %g K: %s", compound, want.T, difference)
			}
		}
	}
}

func TestExpectedBubblePointsAreThoseSolvedSingly(t *testing.T) {
	for mixture, temperature := range map[string]float64{"ethanol+water": 350, "propane+hexane": 420} {
		together, singly := fluidOf(t, pcsaft.Definition, mixture), fluidOf(t, pcsaft.Definition, mixture)
		var points, twins [30]phase.Equilibrium // of propane, the last ones have no solution
		together.ExpectBubbles(points[:])
		for round, scale := range []float64{1, 1.01, 0.9, 0.9} {
			values := slices.Clone(together.values)
			values[2] *= scale // the first compound's ε
			together.SetParameters(values)
			singly.SetParameters(values)
			for i := range points {
				if (i+round)%11 == 0 {
					continue
				}
				var results [2]struct {
					Point  phase.Equilibrium
					Slopes phase.BubbleSlopes
					Failed bool
				}
				for side, point := range []*phase.Equilibrium{&points[i], &twins[i]} {
					point.T, point.X = temperature+float64(i%3+round/3), binary(float64(i)/29)
					err := [2]*phase.Fluid{together.Fluid, singly.Fluid}[side].Bubble(point, &results[side].Slopes)
					results[side].Point, results[side].Failed = *point, err != nil
				}
				if difference := cmp.Diff(results[0], results[1], cmpopts.EquateApprox(1e-11, 1e-14)); difference != "" {
					t.Fatalf("%s, round %d, point %d: %s", mixture, round, i, difference)
				}
			}
		}
	}
}
