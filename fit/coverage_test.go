package fit_test

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// noisyNRTL is 48 measurements on two isotherms, with errors of 0.5 % in P and
// 0.004 in y. The fit is told only their ratio.
func noisyNRTL(t *testing.T, seed uint64) *fit.Problem {
	t.Helper()
	problem := twoIsotherms(t)
	for i, data := range problem.Systems[0].Data {
		scatter(data, 2*seed+uint64(i))
	}
	problem.Uncertainties = []fit.Uncertainty{{Quantity: datasets.VapourFraction, Value: 0.008}}
	return problem
}

var truePCSAFT = []fit.Setting{fit.Fix("hexane.m", 3.05), fit.Fix("hexane.sigma", 3.8), fit.Fix("hexane.epsilon", 237)}

// noisyPCSAFT is vapour pressures and liquid densities of a fluid like hexane, with errors of 0.5 %.
func noisyPCSAFT(t *testing.T, seed uint64) *fit.Problem {
	t.Helper()
	problem := pureFluid(t, pcsaft.Definition, "hexane")
	exact := *problem
	exact.Parameters = truePCSAFT
	random := rand.New(rand.NewPCG(seed, 0))
	for _, comparison := range compareFluid(t, &exact).Systems[0].Comparisons {
		for _, point := range comparison.Points {
			valuesOf(comparison.Dataset, point.Quantity)[point.Row] = point.Calculated * (1 + 0.005*random.NormFloat64())
		}
	}
	return problem
}

// studySize returns the number of datasets, and how many an interval must cover.
// The full study asks for 92 to 98 % of 500. The small one asks for the count
// that true 95 % intervals fall short of once in a thousand times. It cannot notice
// intervals that are too wide, so their widths are tested as well.
func studySize() (count, least, most int) {
	if os.Getenv("THERMOFIT_FULL") == "1" {
		return 500, 460, 490
	}
	return 40, 33, 40
}

// expectWidth compares the median half-width of 95 % intervals with the median error of the estimates.
// For normal errors their ratio is about 2.05/0.674 = 3, which 40 datasets tell to a fifth.
func expectWidth(t *testing.T, name string, halfWidths, errors []float64) {
	t.Helper()
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	if ratio := median(halfWidths) / median(errors); !(ratio > 2 && ratio < 5) {
		t.Errorf("the intervals of %s reach %.2f times the median error to each side", name, ratio)
	}
}

// Value ± t standard errors, which the reports do not offer as an interval, is logged beside them.
func TestIntervalsCoverTheTrueValues(t *testing.T) {
	count, least, most := studySize()
	replicates := max(count, 100) // 500 is the default
	for _, study := range []struct {
		name  string
		truth []fit.Setting
		draw  func(*testing.T, uint64) *fit.Problem
		// normal says that the errors of the estimates are near enough to normal to judge widths by.
		normal bool
	}{{"nrtl", trueNRTL, noisyNRTL, false}, {"pc-saft", truePCSAFT, noisyPCSAFT, true}} {
		t.Run(study.name, func(t *testing.T) {
			covered, points := make([][3]int, len(study.truth)), 0
			profiles, bootstraps := map[string][]float64{}, map[string][]float64{}
			errors := map[string][]float64{}
			for seed := range uint64(count) {
				problem := study.draw(t, seed)
				problem.Seed = seed
				result := withIntervals(t, problem, replicates)
				for i, truth := range study.truth {
					tallyCoverage(&covered[i], result, truth)
					p := result.Parameter(truth.Name)
					errors[truth.Name] = append(errors[truth.Name], math.Abs(p.Value-*truth.Value))
					profiles[truth.Name] = appendHalfWidth(profiles[truth.Name], p.Profile)
					bootstraps[truth.Name] = appendHalfWidth(bootstraps[truth.Name], p.Bootstrap)
				}
				points = result.Points
			}
			for i, truth := range study.truth {
				t.Logf("%-15s of %d datasets of %d points: standard error %d, profile %d, bootstrap %d", truth.Name, count,
					points, covered[i][0], covered[i][1], covered[i][2])
				if min(covered[i][1], covered[i][2]) < least || max(covered[i][1], covered[i][2]) > most {
					t.Errorf("%s should be covered %d to %d times", truth.Name, least, most)
				}
				if !study.normal {
					continue
				}
				expectWidth(t, truth.Name+" by profile", profiles[truth.Name], errors[truth.Name])
				expectWidth(t, truth.Name+" by bootstrap", bootstraps[truth.Name], errors[truth.Name])
			}
		})
	}
}

// appendHalfWidth leaves out an interval that is missing or open.
func appendHalfWidth(halfWidths []float64, interval *fit.Interval) []float64 {
	if interval == nil || math.IsInf(interval.High-interval.Low, 0) {
		return halfWidths
	}
	return append(halfWidths, (interval.High-interval.Low)/2)
}

// A band is the value ± t standard errors. The state lies between the two isotherms.
func TestBandsCoverTheTrueBubblePressure(t *testing.T) {
	// A band costs little, so there are always enough datasets to notice one that is too wide.
	const count, least, most = 300, 273, 294
	truth := phase.Equilibrium{T: 335, X: []float64{0.3, 0.7}}
	if err := mixtureOf(t, nrtl.Definition, trueNRTL, light, heavy).Bubble(&truth, nil); err != nil {
		t.Fatal(err)
	}
	covered := 0
	for seed := range uint64(count) {
		problem := noisyNRTL(t, seed)
		problem.Starts = 1
		for _, known := range trueNRTL {
			problem.Parameters = append(problem.Parameters, fit.Setting{Name: known.Name, Value: known.Value})
		}
		result := solve(t, problem)
		point, slopes := phase.Equilibrium{T: truth.T, X: truth.X}, phase.BubbleSlopes{}
		if err := result.Systems[0].Mixture.Bubble(&point, &slopes); err != nil {
			t.Fatal(err)
		}
		if math.Abs(point.P-truth.P) <= studentFactor(result)*result.StandardError(0, slopes.P.Parameters) {
			covered++
		}
	}
	if t.Logf("covered in %d of %d datasets", covered, count); covered < least || covered > most {
		t.Errorf("it should be %d to %d", least, most)
	}
}

// tallyCoverage counts as a miss an interval that is missing, or that says nothing
// because it is open at both ends.
func tallyCoverage(counts *[3]int, result *fit.Result, truth fit.Setting) {
	p := result.Parameter(truth.Name)
	half := studentFactor(result) * p.StandardError
	for method, interval := range []*fit.Interval{{Low: p.Value - half, High: p.Value + half}, p.Profile, p.Bootstrap} {
		if interval == nil || math.IsInf(interval.Low, 0) && math.IsInf(interval.High, 0) {
			continue
		}
		if interval.Low <= *truth.Value && *truth.Value <= interval.High {
			counts[method]++
		}
	}
}

func studentFactor(result *fit.Result) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: float64(result.Freedom)}.Quantile(0.975)
}

func withIntervals(t *testing.T, problem *fit.Problem, replicates int) *fit.Result {
	t.Helper()
	result := solve(t, problem)
	if err := result.Profile(t.Context()); err != nil {
		t.Fatal(err)
	}
	if err := result.Bootstrap(t.Context(), replicates); err != nil {
		t.Fatal(err)
	}
	return result
}
