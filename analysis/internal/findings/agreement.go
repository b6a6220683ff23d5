package findings

import (
	"maps"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// agreement is how well the model meets one dataset.
type agreement struct {
	fitted.Comparison
	// size is the root mean square of the computed points of the objective, in units of their uncertainty.
	size float64
	// poor lists the properties of the objective that are off by more than an engineer would accept.
	poor []reports.Deviation
}

// beyondUncertainty is the size from which the deviations cannot be put down to the measurements.
const beyondUncertainty = 3

// counts reports whether a point has a residual that says how well it is met.
func counts(p *fit.Point) bool { return p.Fitted && p.Err == nil && p.Uncertainty > 0 }

func agreementOf(c fitted.Comparison) agreement {
	a := agreement{Comparison: c}
	var squares, count float64
	inObjective := map[string]bool{}
	for i := range c.Points {
		if p := &c.Points[i]; counts(p) {
			squares, count = squares+p.Residual*p.Residual, count+1
			inObjective[string(p.Quantity)] = true
		}
	}
	a.size = math.Sqrt(squares / count / a.weight())
	if a.size > beyondUncertainty && c.Dataset.Kind == datasets.VLE && c.System.Family != fitted.Correlation {
		a.size = min(a.size, a.propagatedSize())
	}
	for name := range maps.Clone(inObjective) {
		inObjective[property.Named(name).Pool()] = true
	}
	a.poor = list.Filter(display.Deviations(c.Deviations), func(d reports.Deviation) bool {
		return inObjective[d.Property] && d.Failed < d.Points && isPoor(d)
	})
	return a
}

// weight is the factor on the dataset's squared residuals. It shows in the first two
// residuals, unless the objective makes them in another way than from each deviation alone.
func (a agreement) weight() float64 {
	var ratios []float64
	for i := 0; i < len(a.Points) && len(ratios) < 2; i++ {
		if p := &a.Points[i]; counts(p) && p.Calculated != p.Measured {
			ratios = append(ratios, p.Residual*p.Uncertainty/(p.Calculated-p.Measured))
		}
	}
	if len(ratios) == 2 && ratios[0] != 0 && math.Abs(ratios[1]/ratios[0]-1) < 1e-6 {
		return ratios[0] * ratios[0]
	}
	return 1
}

// propagatedSize is the size with the uncertainties of the liquid's state carried into
// those of P, T and y, through the slopes of the bubble point:
//
//	u² = u(P)² + (∂P/∂T u(T))² + (∂P/∂x u(x))²
//
// On an isobar the last two far exceed the first. It is infinite where there are no slopes.
func (a agreement) propagatedSize() float64 {
	const mostPoints = 500
	var points []*fit.Point
	for i := range a.Points {
		if p := &a.Points[i]; counts(p) {
			points = append(points, p)
		}
	}
	points = list.Thin(points, mostPoints)
	squares := 0.0
	for _, p := range points {
		squares += math.Pow(p.Calculated-p.Measured, 2) / (p.Uncertainty*p.Uncertainty + a.carriedVariance(p))
	}
	return math.Sqrt(squares / float64(len(points)))
}

// carriedVariance is what the uncertainties of a row's other values add to the variance of one point.
func (a agreement) carriedVariance(p *fit.Point) float64 {
	set := a.Dataset
	state := phase.Equilibrium{T: valueAt(set, datasets.Temperature, 0, p.Row), X: make([]float64, len(a.System.Compounds))}
	for i, component := range a.Index {
		state.X[component] = valueAt(set, datasets.LiquidFraction, i, p.Row)
	}
	var slopes phase.BubbleSlopes
	if !list.Finite(state.T+floats.Sum(state.X)) || a.Mixture.Bubble(&state, &slopes) != nil {
		return 0
	}
	ofT, ofX := uncertaintyAt(set, datasets.Temperature, p.Row), uncertaintyAt(set, datasets.LiquidFraction, p.Row)
	if len(state.X) != 2 {
		ofX = 0 // the slope by x is that along a binary
	}
	carried := 0.0
	switch p.Quantity {
	case datasets.Pressure:
		carried = math.Hypot(slopes.P.T*ofT, slopes.P.X*ofX)
	case datasets.Temperature:
		carried = slopes.P.X * ofX / slopes.P.T
	case datasets.VapourFraction:
		slope := slopes.Y[a.Index[p.Component]]
		carried = math.Hypot(slope.T*ofT, slope.X*ofX)
	}
	return carried * carried
}

func valueAt(set *datasets.Dataset, quantity datasets.Quantity, component, row int) float64 {
	if column := set.Column(quantity, component); column != nil {
		return column.Values[row]
	}
	return math.NaN()
}

// uncertaintyAt is the stated uncertainty of T or x in a row, or else the default.
func uncertaintyAt(set *datasets.Dataset, quantity datasets.Quantity, row int) float64 {
	if column := set.Column(quantity, 0); column != nil && column.Uncertainties != nil && column.Uncertainties[row] > 0 {
		return column.Uncertainties[row]
	}
	return property.Named(quantity).Uncertainty.Value
}

// isPoor reports whether a mean deviation is more than an engineer would accept, whatever the data claim
// for themselves: 0.02 in a mole fraction, 1 K, and otherwise three times the property's default uncertainty.
func isPoor(d reports.Deviation) bool {
	const fraction, kelvin, multiple = 0.02, 1, 3
	row := property.Named(d.Property)
	switch {
	case d.Failed == d.Points:
		return true
	case row.Dimension == units.Fraction:
		return d.AAD > fraction
	case row.Uncertainty.Relative:
		return float64(d.AARD) > 100*multiple*row.Uncertainty.Value
	case row.Dimension == units.Temperature:
		return d.AAD > kelvin
	}
	return float64(d.AAD) > multiple*row.Uncertainty.Value
}
