package fit

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/roots"
	"github.com/thermofit/thermofit/phase"
)

// bubbleCurveFinder finds tie lines by following the bubble curve of an isotherm from
// the measured composition. That suits a model of G^E, whose bubble points are explicit.
type bubbleCurveFinder struct {
	table   *table
	mixture phase.Mixture
	x       []float64
	point   phase.Equilibrium
	slopes  phase.BubbleSlopes
}

func (*bubbleCurveFinder) forget() {}

// boil solves for the bubble point at a mole fraction of the system's first component.
func (f *bubbleCurveFinder) boil(temperature, x float64, slopes *phase.BubbleSlopes) error {
	f.x[0], f.x[1] = x, 1-x
	f.point.T, f.point.X = temperature, f.x
	return f.mixture.Bubble(&f.point, slopes)
}

func (f *bubbleCurveFinder) bubblePressure(r *row, _ *phase.Measurement, space *slopeSpace, _ bool) (sloped, error) {
	err := f.boil(r.T, r.x[0], &f.slopes)
	return space.follow(f.point.P, 1, sloped{slope: f.slopes.P.Parameters}), err
}

// curveEnd says where a walk along a bubble curve stopped.
type curveEnd uint8

const (
	atMeasuredPressure curveEnd = iota
	atAzeotrope
	atPureComponent
)

func (f *bubbleCurveFinder) atPressure(
	r *row, measured *phase.Measurement, space *slopeSpace, _ bool,
) (tieLine, error) {
	start := measured.X[0]
	if !(start > 0 && start < 1) {
		start = measured.X[1]
	}
	x, end, err := f.walk(r, f.table.firstFraction(start))
	if err == nil {
		err = f.boil(r.T, x, &f.slopes)
	}
	if err != nil {
		return tieLine{}, err
	}
	pressure, vapour := sloped{f.point.P, f.slopes.P.Parameters}, sloped{f.point.Y[0], f.slopes.Y[0].Parameters}
	liquid := sloped{value: x}
	switch end {
	case atMeasuredPressure:
		liquid = space.follow(x, -1/f.slopes.P.X, pressure)
	case atAzeotrope:
		liquid, err = space.follow(x, 1/(1-f.slopes.Y[0].X), vapour), phase.ErrOutside
	default:
		err = phase.ErrOutside
	}
	sign := f.table.firstFraction(1) - f.table.firstFraction(0)
	return tieLine{space.follow(pressure.value, 1, pressure), [2]sloped{
		space.follow(f.table.firstFraction(x), sign, liquid),
		space.chain(f.table.firstFraction(vapour.value), sign, vapour, sign*f.slopes.Y[0].X, liquid),
	}}, err
}

// walk goes towards the measured pressure, which rises with x wherever y > x, for as far as it comes nearer.
func (f *bubbleCurveFinder) walk(r *row, x float64) (float64, curveEnd, error) {
	const tolerance, longest, margin = 1e-14, 0.1, 1e-12
	var enrichment float64 // ln α at the last point
	misfit := func(x float64) (float64, error) {
		if err := f.boil(r.T, x, nil); err != nil {
			return 0, err
		}
		enrichment = math.Log(f.point.Y[0] * (1 - x) / (f.point.Y[1] * x))
		return math.Log(f.point.P / r.P), nil
	}
	volatility := func(x float64) (float64, error) {
		_, err := misfit(x)
		return enrichment, err
	}
	near := roots.Point{X: x}
	var err error
	near.F, err = misfit(x)
	for step := -math.Copysign(longest/8, near.F*enrichment); err == nil; step = min(max(2*step, -longest), longest) {
		before, far, end := enrichment, roots.Point{X: min(max(near.X+step, margin), 1-margin)}, atMeasuredPressure
		if far.X == near.X {
			return math.Round(far.X), atPureComponent, nil
		}
		far.F, err = misfit(far.X)
		if err == nil && before*enrichment < 0 {
			from, to := roots.Point{X: near.X, F: before}, roots.Point{X: far.X, F: enrichment}
			far, err = roots.Between(volatility, from, to, tolerance)
			far.F, end = math.Log(f.point.P/r.P), atAzeotrope
		}
		switch {
		case err != nil:
		case near.F*far.F <= 0:
			root, err := roots.Between(misfit, near, far, tolerance)
			return root.X, atMeasuredPressure, err
		case end == atAzeotrope:
			return far.X, end, nil
		}
		near = far
	}
	return 0, 0, err
}
