package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// excessData is a kind of data that a series can be fitted to directly.
type excessData struct {
	kind     datasets.Kind
	quantity datasets.Quantity
}

var correlatedKinds = []excessData{
	{datasets.ExcessGibbs, datasets.GibbsEnergy}, {datasets.ExcessEnthalpy, datasets.Enthalpy},
	{datasets.ExcessVolume, datasets.Volume}, {datasets.ExcessHeatCapacity, datasets.HeatCapacity},
}

// excessCorrelationFamily is the family of the series for excess properties.
func excessCorrelationFamily(model models.Correlation) *family {
	f := &family{
		description: "here a series for " + model.Specified().Options.Get(models.PropertyOption),
		alternative: "a stage of its own for it",
		kinds:       map[datasets.Kind]kind{}, newMixture: newCorrelation, mixturesOnly: true,
	}
	for _, data := range correlatedKinds {
		property := models.Property{Name: string(data.quantity), Component: -1}
		if !slices.Contains(model.Properties(), property) {
			continue
		}
		f.kinds[data.kind] = kind{
			compared: []datasets.Quantity{data.quantity}, check: checkExcess, prepare: (*plan).warnOfPressures,
			newCalculator: func(_ *table, mixture phase.Mixture) calculator {
				return &correlationCalculator{
					correlation: mixture.(*phase.Correlation), property: func(*row) models.Property { return property },
				}
			},
		}
	}
	return f
}

func newCorrelation(_ *System, model models.Model, _ []phase.VapourPressure) (phase.Mixture, error) {
	return phase.NewCorrelation(model.(models.Correlation)), nil
}

// warnOfPressures notices data of one kind over a range of pressure, on which a series does not depend.
func (p *plan) warnOfPressures(t *table) error {
	const noticeable = 2e6 // Pa
	low, high := math.Inf(1), math.Inf(-1)
	for _, data := range t.system.Data {
		if data.Kind == t.data.Kind && data.Column(datasets.Pressure, 0) != nil {
			least, most := data.Column(datasets.Pressure, 0).Span()
			low, high = min(low, least), max(high, most)
		}
	}
	if high-low > noticeable {
		p.warn("The %s data run from %.3g to %.3g MPa, and the series does not depend on pressure; "+
			"fit each pressure in a stage of its own.", t.data.Kind, low/1e6, high/1e6)
	}
	return nil
}

// correlationCalculator gives one property of a correlation for each row.
type correlationCalculator struct {
	correlation *phase.Correlation
	property    func(r *row) models.Property
	slope       phase.Slope
}

func (*correlationCalculator) forget() {}

func (c *correlationCalculator) calculate(r *row, estimates []estimate, _ bool) {
	value, err := c.correlation.Value(c.property(r), r.T, r.x, &c.slope)
	estimates[0] = estimate{value: value, err: err}
	if err == nil {
		estimates[0].slope = c.slope.Parameters
	}
}
