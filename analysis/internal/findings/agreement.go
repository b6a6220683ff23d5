package findings

import (
	"math"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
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

// agreementOf judges each point by its residual or, if that is less, by its deviation over an uncertainty that
// includes those of the row's T and x. On an isobar these far exceed that of P, whatever the objective made of them.
func agreementOf(c fitted.Comparison) agreement {
	a := agreement{Comparison: c}
	var residuals, deviations, count float64
	inObjective := map[datasets.Quantity]bool{}
	for i := range c.Points {
		if p := &c.Points[i]; counts(p) {
			deviation := (p.Calculated - p.Measured) / math.Hypot(p.Uncertainty, p.Carried)
			residuals, deviations, count = residuals+p.Residual*p.Residual, deviations+deviation*deviation, count+1
			inObjective[p.Quantity] = true
		}
	}
	a.size = math.Sqrt(min(residuals/a.weight(), deviations) / count)
	pools := map[string]bool{}
	for quantity := range inObjective {
		pools[property.Named(quantity).Pool()] = true
	}
	a.poor = list.Filter(display.Deviations(c.Deviations), func(d reports.Deviation) bool {
		return pools[d.Property] && d.Failed < d.Points && isPoor(d)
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
