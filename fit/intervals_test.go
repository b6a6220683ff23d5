package fit_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
)

// ECALM has every form of axis: logarithmic, a share of another, and centred.
func TestFixingAParameterAtItsProfileLimitRaisesTheObjectiveByTheThreshold(t *testing.T) {
	system := measuredSystem(t, calm.Extended, "methanol+aniline")
	result := solve(t, &fit.Problem{Systems: []fit.System{system}})
	if err := result.Profile(t.Context()); err != nil {
		t.Fatal(err)
	}
	rise := math.Pow(studentFactor(result), 2) * result.Objective / float64(result.Freedom)
	system.Options = result.Systems[0].Mixture.Model().Specified().Options
	var starts []fit.Setting
	for _, p := range result.Parameters {
		if p.Fitted {
			starts = append(starts, fit.Setting{Name: p.Name, Value: &p.Value})
		}
	}
	for _, name := range []string{"methanol.K", "aniline.dH", "eta_AA", "eta_AB", "A1"} {
		interval := result.Parameter(name).Profile
		for _, limit := range []float64{interval.Low, interval.High} {
			held := solve(t, &fit.Problem{Systems: []fit.System{system},
				Parameters: append(slices.Clone(starts), fit.Fix(name, limit)), Starts: 1})
			expectNear(t, "the rise at a limit of "+name, held.Objective-result.Objective, rise, 0.01)
		}
	}
}

func TestIntervalsAreOpenForRedundantParametersAndAtBounds(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Systems[0].Data = problem.Systems[0].Data[:1]
	problem.Parameters = []fit.Setting{{Name: "alpha_12", Min: new(0.6)}}
	result := withIntervals(t, problem, 100)
	p := result.Parameter("b_12")
	if !math.IsInf(p.Profile.Low, -1) || !math.IsInf(p.Profile.High, 1) || p.Bootstrap != nil {
		t.Errorf("one isotherm cannot tell b_12 from a_12: %+v, %+v", p.Profile, p.Bootstrap)
	}
	p = result.Parameter("alpha_12")
	for _, interval := range []*fit.Interval{p.Profile, p.Bootstrap} {
		if !p.AtBound || !math.IsInf(interval.Low, -1) || !(interval.High > 0.6 && interval.High < 1) {
			t.Errorf("alpha_12 is held at its bound: %+v", interval)
		}
	}
}

func TestIntervalsDependOnTheSeedAndNotOnTheCores(t *testing.T) {
	run := func(cores int, seed uint64) [2]fit.Interval {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		problem := noisyPCSAFT(t, 1)
		problem.Seed = seed
		p := withIntervals(t, problem, 100).Parameter("hexane.m")
		return [2]fit.Interval{*p.Profile, *p.Bootstrap}
	}
	one, many, reseeded := run(1, 7), run(5, 7), run(1, 8)
	if one != many || math.Abs(one[1].Low-reseeded[1].Low) < 1e-6 {
		t.Errorf("one core %v, five %v, another seed %v", one, many, reseeded)
	}
}

func TestIntervalsNeedMorePointsThanParameters(t *testing.T) {
	data := isotherm(t, mixtureOf(t, nrtl.Definition, trueNRTL, light, heavy), 330, 1)
	result := withIntervals(t, &fit.Problem{
		Systems: []fit.System{{Model: nrtl.Definition, Compounds: []datasets.Compound{light, heavy},
			Data: []*datasets.Dataset{data}}},
		Parameters: []fit.Setting{fit.Fix("alpha_12", 0.3)}, FixTemperatureTerms: true,
	}, 100)
	p := result.Parameter("b_12")
	if p.Profile != nil || p.Bootstrap != nil ||
		!strings.Contains(strings.Join(result.Warnings, " "), "no profile intervals") {
		t.Errorf("%+v, %q", p, result.Warnings)
	}
}

func TestLongAnalysesStopWhenCancelled(t *testing.T) {
	result := solve(t, scattered(twoIsotherms(t)))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for i, err := range []error{result.Profile(ctx), result.Bootstrap(ctx, 0), result.CrossValidate(ctx)} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("analysis %d: %v", i, err)
		}
	}
}
