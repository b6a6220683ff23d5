package phase

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/activity"
)

// vapourState is the work space of a Solution's bubble points. Slices are by component.
type vapourState struct {
	correlations []VapourPressure
	virial       *virialVapour // nil for an ideal vapour

	temperature     float64   // of the next two
	saturation      []float64 // P_sat in Pa
	saturationSlope []float64 // dP_sat/dT

	volatility []float64 // partial pressure over liquid mole fraction, finite at x = 0
	partial    []float64 // partial pressure in Pa
	slopes     []float64 // rows of its derivatives: by the parameters, T and x₁
}

func newVapourState(count int, correlations []VapourPressure) vapourState {
	space := make([]float64, 4*count)
	return vapourState{
		correlations: correlations,
		saturation:   space[:count], saturationSlope: space[count : 2*count],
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
			v.saturation[i], v.saturationSlope[i] = v.correlations[i](temperature)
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
	v.saturate(point.T)
	logGamma, width := s.run(activity.LogGamma, slopes != nil, point.T, point.X)
	for i, x := range point.X {
		if !positive(v.saturation[i]) {
			return ErrNoVapourPressure
		}
		v.volatility[i] = math.Exp(logGamma[i*width]) * v.saturation[i]
		v.partial[i] = x * v.volatility[i]
	}
	if v.virial != nil {
		if err := v.virial.solve(v, point.X); err != nil {
			return err
		}
	}
	pressure := 0.0
	for _, partial := range v.partial {
		pressure += partial
	}
	if !positive(pressure) {
		return ErrNoSolution
	}
	point.P, point.Y = pressure, append(point.Y[:0], v.partial...)
	for i := range point.Y {
		point.Y[i] /= pressure
	}
	if slopes == nil {
		return nil
	}
	v.differentiate(logGamma, width)
	if v.virial != nil && !v.virial.couple(v) {
		return ErrNoSolution
	}
	v.total(point, slopes, width-3)
	return nil
}

// differentiate fills the slopes of p_i = x_i γ_i P_sat,i from the rows of ln γ.
func (v *vapourState) differentiate(logGamma []float64, width int) {
	columns := width - 1
	if v.slopes == nil {
		v.slopes = make([]float64, len(v.partial)*columns)
	}
	for i, partial := range v.partial {
		row := v.slopes[i*columns : (i+1)*columns]
		for j, slope := range logGamma[i*width+1 : (i+1)*width] {
			row[j] = partial * slope
		}
		row[columns-2] += partial * v.saturationSlope[i] / v.saturation[i]
	}
	v.slopes[columns-1] += v.volatility[0]
	v.slopes[len(v.slopes)-1] -= v.volatility[len(v.partial)-1]
}

// total turns the slopes of the partial pressures into those of P = Σ p_i and y_i = p_i/P.
func (v *vapourState) total(point *Equilibrium, slopes *BubbleSlopes, parameters int) {
	slopes.size(len(v.partial), parameters)
	columns, total := parameters+2, &slopes.P
	clear(total.Parameters)
	total.T, total.X = 0, 0
	for i := range v.partial {
		row := v.slopes[i*columns : (i+1)*columns]
		for j, slope := range row[:parameters] {
			total.Parameters[j] += slope
		}
		total.T += row[parameters]
		total.X += row[parameters+1]
	}
	inverse := 1 / point.P
	for i, y := range point.Y {
		row, slope := v.slopes[i*columns:(i+1)*columns], &slopes.Y[i]
		for j, ofTotal := range total.Parameters {
			slope.Parameters[j] = (row[j] - y*ofTotal) * inverse
		}
		slope.T = (row[parameters] - y*total.T) * inverse
		slope.X = (row[parameters+1] - y*total.X) * inverse
	}
}
