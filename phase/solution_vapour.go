package phase

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/linear"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase/internal/activity"
)

// Vapour is the treatment of the vapour above a [Solution].
type Vapour string

const (
	// IdealVapour gives P y_i = x_i γ_i P_sat,i. It is the default.
	IdealVapour Vapour = "ideal"
	// VirialVapour adds second virial coefficients and the Poynting factor.
	VirialVapour Vapour = "virial"
	// PolarVirialVapour is VirialVapour with Tsonopoulos's terms for polar compounds.
	PolarVirialVapour Vapour = "virial-polar"
	// DimerisingVapour is an ideal gas in which carboxylic acids form dimers, also with each other.
	DimerisingVapour Vapour = "dimerising"
)

// A VapourCorrection turns the vapour pressures of the components, in place, into
// their volatilities p_i/(x_i γ_i) under a vapour with the partial pressures
// p_i = y_i P. All are in Pa. It is not safe for concurrent use.
type VapourCorrection func(temperature float64, partialPressures, vapourPressures []float64)

// Correction returns the means to derive activity coefficients from a measured
// vapour, with no model of the liquid. The error names a constant that is missing.
func (v Vapour) Correction(components []models.Component) (VapourCorrection, error) {
	w, err := newRealVapour(components, v)
	if err != nil {
		return nil, err
	}
	return func(temperature float64, partialPressures, vapourPressures []float64) {
		if w == nil {
			return
		}
		w.model.Correct(temperature, vapourPressures, partialPressures, w.corrections)
		for i, correction := range w.corrections {
			vapourPressures[i] *= math.Exp(correction.Value)
		}
	}, nil
}

// realVapour corrects the partial pressures of an ideal vapour, p°, by solving
// p_i = p°_i exp(c_i(p)).
type realVapour struct {
	model         *activity.Vapour
	corrections   []activity.Correction
	matrix, step  []float64
	rows, changes []float64
}

// newRealVapour returns nil for an ideal vapour.
func newRealVapour(components []models.Component, vapour Vapour) (*realVapour, error) {
	var model *activity.Vapour
	var err error
	switch vapour {
	case IdealVapour, "":
		return nil, nil
	case VirialVapour, PolarVirialVapour:
		model, err = activity.NewVirial(components, vapour == PolarVirialVapour)
	case DimerisingVapour:
		model, err = activity.NewDimers(components)
	default:
		err = fmt.Errorf("unknown vapour %q; it is %s, %s, %s or %s",
			vapour, IdealVapour, VirialVapour, PolarVirialVapour, DimerisingVapour)
	}
	if err != nil {
		return nil, err
	}
	count := len(components)
	return &realVapour{
		model: model, corrections: make([]activity.Correction, count),
		matrix: make([]float64, count*count), step: make([]float64, count),
	}, nil
}

// solve replaces the ideal partial pressures and volatilities, by Newton's method
// in ln p. Far beyond the range of a second virial coefficient there is no root.
func (w *realVapour) solve(v *vapourState, x []float64) error {
	const iterations, tolerance, longestStep = 40, 2e-14, 1
	for range iterations {
		w.model.Correct(v.temperature, v.saturation, v.partial, w.corrections)
		converged := true
		for i, partial := range v.partial {
			w.step[i] = 0
			if partial != 0 {
				w.step[i] = partial * (math.Log(x[i]*v.volatility[i]/partial) + w.corrections[i].Value)
			}
			converged = converged && math.Abs(w.step[i]) <= tolerance*partial
		}
		if converged {
			for i := range v.volatility {
				v.volatility[i] *= math.Exp(w.corrections[i].Value)
			}
			return nil
		}
		if !w.divide(v.partial, w.step) {
			break
		}
		for i, partial := range v.partial {
			if partial != 0 {
				v.partial[i] *= math.Exp(min(max(w.step[i]/partial, -longestStep), longestStep))
			}
		}
	}
	return ErrNoConvergence
}

// couple returns the rows of ln γ_i with the slopes of the correction c_i added,
// or nil if there are none. Those need the slopes of the partial pressures:
// (δ_ij − p_i ∂c_i/∂p_j) dp_j = (dp_i at constant c) + p_i (∂c_i/∂T) dT.
func (w *realVapour) couple(v *vapourState, logGamma []float64, width int) []float64 {
	w.rows = append(w.rows[:0], logGamma...)
	w.changes = append(w.changes[:0], logGamma...)
	for i, correction := range w.corrections {
		byTemperature := (i+1)*width - 2
		w.rows[byTemperature] += correction.ByTemperature + correction.ByVapourPressure*v.saturation[i]*v.logSlope[i]
		w.changes[byTemperature] = w.rows[byTemperature] + v.logSlope[i]
		floats.Scale(v.partial[i], w.changes[i*width:(i+1)*width])
	}
	w.changes[width-1] += v.volatility[0]
	w.changes[len(w.changes)-1] -= v.volatility[len(v.partial)-1]
	if !w.divide(v.partial, w.changes) {
		return nil
	}
	for i, correction := range w.corrections {
		for j, slope := range correction.ByPartialPressures {
			floats.AddScaled(w.rows[i*width+1:(i+1)*width], slope, w.changes[j*width+1:(j+1)*width])
		}
	}
	return w.rows
}

// divide applies the inverse of δ_ij − p_i ∂c_i/∂p_j.
func (w *realVapour) divide(partial, right []float64) bool {
	count := len(partial)
	for i, correction := range w.corrections {
		for j, slope := range correction.ByPartialPressures {
			w.matrix[i*count+j] = -partial[i] * slope
		}
		w.matrix[i*count+i]++
	}
	return linear.Solve(count, w.matrix, right)
}
