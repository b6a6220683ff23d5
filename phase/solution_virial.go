package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/linear"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase/activity"
)

// virialVapour corrects the partial pressures of an ideal vapour, p°, by solving
// p_i = p°_i exp(c_i(p)).
type virialVapour struct {
	correlation   *activity.Virial
	corrections   []activity.Correction
	matrix, step  []float64
	rows, changes []float64
}

func newVirialVapour(components []models.Component) (*virialVapour, error) {
	correlation, err := activity.NewVirial(components)
	if err != nil {
		return nil, err
	}
	count := len(components)
	return &virialVapour{
		correlation: correlation, corrections: make([]activity.Correction, count),
		matrix: make([]float64, count*count), step: make([]float64, count),
	}, nil
}

// solve replaces the ideal partial pressures and volatilities by Newton's
// method. Far beyond the range of a second virial coefficient there is no root.
func (w *virialVapour) solve(v *vapourState, x []float64) error {
	for range 30 {
		w.correlation.Correct(v.temperature, v.saturation, v.partial, w.corrections)
		converged := true
		for i, partial := range v.partial {
			w.step[i] = x[i]*v.volatility[i]*math.Exp(w.corrections[i].Value) - partial
			converged = converged && math.Abs(w.step[i]) <= 1e-14*partial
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
		for i := range v.partial {
			if x[i] > 0 {
				v.partial[i] += w.step[i]
			}
			if v.partial[i] < 0 {
				return ErrNoSolution
			}
		}
	}
	return ErrNoConvergence
}

// couple returns the rows of ln γ_i with the slopes of the correction c_i added,
// or nil if there are none. Those need the slopes of the partial pressures:
// (δ_ij − p_i ∂c_i/∂p_j) dp_j = (dp_i at constant c) + p_i (∂c_i/∂T) dT.
func (w *virialVapour) couple(v *vapourState, logGamma []float64, width int) []float64 {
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
func (w *virialVapour) divide(partial, right []float64) bool {
	count := len(partial)
	for i, correction := range w.corrections {
		for j, slope := range correction.ByPartialPressures {
			w.matrix[i*count+j] = -partial[i] * slope
		}
		w.matrix[i*count+i]++
	}
	return linear.Solve(count, w.matrix, right)
}
