package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/phase/internal/activity"
)

// vapourState is the work space of a Solution's bubble points. Slices are by component.
type vapourState struct {
	correlations []VapourPressure
	real         *realVapour // nil for an ideal vapour

	temperature float64   // of the next two
	saturation  []float64 // P_sat in Pa
	logSlope    []float64 // d ln P_sat/dT

	volatility []float64 // partial pressure over liquid mole fraction, finite at x = 0
	partial    []float64 // partial pressure in Pa
}

func newVapourState(count int, correlations []VapourPressure) vapourState {
	space := make([]float64, 4*count)
	return vapourState{
		correlations: correlations,
		saturation:   space[:count], logSlope: space[count : 2*count],
		volatility: space[2*count : 3*count], partial: space[3*count:],
	}
}

// saturate brings the vapour pressures to a temperature. Where there is none it leaves NaN.
func (v *vapourState) saturate(temperature float64) {
	if temperature == v.temperature {
		return
	}
	v.temperature = temperature
	for i := range v.saturation {
		v.saturation[i] = math.NaN()
		if v.correlations != nil && v.correlations[i] != nil {
			pressure, slope := v.correlations[i](temperature)
			v.saturation[i], v.logSlope[i] = pressure, slope/pressure
		}
	}
}

// BubblePressure returns the vapour that first forms from a liquid at a temperature.
func (s *Solution) BubblePressure(temperature float64, x []float64) (Equilibrium, error) {
	point := Equilibrium{T: temperature, X: slices.Clone(x)}
	if err := s.Bubble(&point, nil); err != nil {
		return Equilibrium{}, err
	}
	return point, nil
}

// Bubble is BubblePressure for loops: it reads T and X from point and writes P and Y.
func (s *Solution) Bubble(point *Equilibrium, slopes *BubbleSlopes) error {
	if !validState(point.T, point.X, s.components) {
		return ErrInvalidState
	}
	v := &s.vapour
	rows, width := s.escaping.run(activity.LogGamma, slopes != nil, point.T, point.X)
	s.saturateExpected(point.T)
	pressure := 0.0
	for i, x := range point.X {
		if !positive(v.saturation[i]) {
			return ErrNoVapourPressure
		}
		volatility := elementary.Exp(rows[i*width]) * v.saturation[i]
		v.volatility[i], v.partial[i] = volatility, x*volatility
		pressure += x * volatility
	}
	if v.real != nil {
		if err := v.real.solve(v, point.X); err != nil {
			return err
		}
		pressure = floats.Sum(v.partial)
	}
	if !positive(pressure) {
		return ErrNoSolution
	}
	point.P = pressure
	if len(point.Y) != s.components {
		point.Y = slices.Grow(point.Y[:0], s.components)[:s.components]
	}
	for i, partial := range v.partial {
		point.Y[i] = partial / pressure
	}
	if slopes == nil {
		return nil
	}
	if v.real != nil {
		rows = v.real.couple(v, rows, width)
		if rows == nil {
			return ErrNoSolution
		}
	}
	v.differentiate(point, rows, width, slopes)
	return nil
}

// differentiate finds the slopes of P = Σ x_i v_i and y_i = x_i v_i/P. The rows
// hold the slopes of ln(v_i/P_sat,i), which for an ideal vapour is ln γ_i.
func (v *vapourState) differentiate(point *Equilibrium, rows []float64, width int, slopes *BubbleSlopes) {
	count, last := width-3, len(point.Y)-1
	if len(slopes.Y) != len(point.Y) || len(slopes.P.Parameters) != count {
		slopes.size(len(point.Y), count)
	}
	y, pressure, byComponent := point.Y, point.P, slopes.Y[:len(point.Y)]
	// Slices of one known length spare the loops their bounds checks.
	means := slopes.P.Parameters[:count] // first d ln P
	for k, slope := range rows[1:][:count] {
		means[k] = y[0] * slope
	}
	for i := 1; i <= last; i++ {
		share, row := y[i], rows[i*width+1:][:count]
		for k := range means {
			means[k] += share * row[k]
		}
	}
	for i, share := range y {
		own, row := byComponent[i].Parameters[:count], rows[i*width+1:][:count]
		for k := range means {
			own[k] = share * (row[k] - means[k])
		}
	}
	for k := range means {
		means[k] *= pressure
	}
	// By T and x₁, first the slopes of the partial pressures.
	byTemperature, byFraction := 0.0, v.volatility[0]-v.volatility[last]
	for i, partial := range v.partial {
		slope := &byComponent[i]
		slope.T, slope.X = partial*(rows[(i+1)*width-2]+v.logSlope[i]), partial*rows[(i+1)*width-1]
		byTemperature, byFraction = byTemperature+slope.T, byFraction+slope.X
	}
	byComponent[0].X += v.volatility[0]
	byComponent[last].X -= v.volatility[last]
	slopes.P.T, slopes.P.X = byTemperature, byFraction
	inverse := 1 / pressure
	for i, share := range y {
		slope := &byComponent[i]
		slope.T, slope.X = (slope.T-share*byTemperature)*inverse, (slope.X-share*byFraction)*inverse
	}
}
