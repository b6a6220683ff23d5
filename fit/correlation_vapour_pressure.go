package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// vapourPressureFamily is the family of the equations of a vapour pressure. They are
// fitted to tables of saturation, and to the rows of the pure compounds in VLE data.
func vapourPressureFamily(model models.VapourPressureModel) *family {
	boiling := kind{
		compared: []datasets.Quantity{datasets.Pressure}, fitsPure: true,
		given: func(_ *Problem, r *row, _ datasets.Quantity) bool {
			return !slices.Contains(model.Properties(), pressureOf(r))
		},
		check: func(_ *Problem, t *table) error { return checkBoiling(t, model) }, prepare: (*plan).warnOfNoPressures,
		newCalculator: func(_ *table, mixture phase.Mixture) calculator {
			return &logPressureCalculator{correlationCalculator{correlation: mixture.(*phase.Correlation), property: pressureOf}}
		},
	}
	return &family{
		description: "an equation of the vapour pressure", alternative: "an equation of state",
		kinds:      map[datasets.Kind]kind{datasets.Saturation: boiling, datasets.VLE: boiling},
		newMixture: newCorrelation, mixturesOnly: true,
	}
}

// pressureOf is the vapour pressure of the compound that a row holds pure. For a mixture it is of no compound.
func pressureOf(r *row) models.Property {
	return models.Property{Name: string(datasets.Pressure), Component: slices.Index(r.x, 1)}
}

func checkBoiling(t *table, model models.VapourPressureModel) error {
	for i := range t.rows {
		r := &t.rows[i]
		if r.from == r.to {
			continue
		}
		if math.IsNaN(r.T) || !(r.P > 0) {
			return t.errorf(r.number, "the row needs a temperature, and a pressure above zero")
		}
		equation := model.VapourPressure(pressureOf(r).Component, model.Specified().Defaults())
		if critical := equation.CriticalTemperature; critical > 0 && r.T > critical {
			return t.errorf(r.number, "%.2f K is above the critical temperature, %.2f K, at which %s ends; "+
				"give a higher Tc under compounds, or leave the row out", r.T, critical, equation.Equation)
		}
	}
	return nil
}

// warnOfNoPressures tells of a table that gives the equation nothing.
func (p *plan) warnOfNoPressures(t *table) error {
	if len(t.observations) == 0 {
		p.warn("%s holds no vapour pressure of a pure compound that is fitted here, so it is not used.", t.data.Name)
	}
	return nil
}

// logPressureCalculator gives the deviation in ln P, scaled to equal that in P when both are small.
// The equations are then linear in nearly all their coefficients, and converge from any start.
type logPressureCalculator struct {
	correlationCalculator
}

func (c *logPressureCalculator) atMeasuredState() calculator { return &c.correlationCalculator }

func (c *logPressureCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	c.correlationCalculator.calculate(r, estimates, slopes)
	if found := &estimates[0]; found.err == nil {
		floats.Scale(r.P/found.value, found.slope)
		found.value = r.P * (1 + math.Log(found.value/r.P))
	}
}

// adoptEquations gives the compounds the vapour-pressure equations that were
// fitted, if any were, with the range of the points that they were fitted to.
func (s *SystemResult) adoptEquations() {
	model, fitsEquations := s.Mixture.Model().(models.VapourPressureModel)
	if !fitsEquations {
		return
	}
	s.Compounds = slices.Clone(s.Compounds)
	for _, property := range model.Properties() {
		v := model.VapourPressure(property.Component, s.Values)
		equation := &datasets.VapourPressure{
			Equation: datasets.Equation(v.Equation), A: v.A, B: v.B, C: v.C, D: v.D, E: v.E,
			CriticalTemperature: v.CriticalTemperature, CriticalPressure: v.CriticalPressure,
		}
		if temperatures := s.boilingPoints(property.Component); temperatures != nil {
			equation.MinTemperature, equation.MaxTemperature = slices.Min(temperatures), slices.Max(temperatures)
			equation.Source.Citation = fmt.Sprintf("%s through %s", v.Equation, phrase.Count(len(temperatures), "point"))
		}
		compound := &s.Compounds[property.Component]
		compound.VapourPressure, compound.OtherVapourPressures = equation, nil
	}
}

// boilingPoints lists the temperatures of the fitted vapour pressures of one component.
func (s *SystemResult) boilingPoints(component int) (temperatures []float64) {
	for _, c := range s.Comparisons {
		place := slices.Index(c.Index, component)
		if place < 0 {
			continue
		}
		fractions := c.Dataset.Column(datasets.LiquidFraction, place)
		for _, point := range c.Points {
			if point.Fitted && (len(c.Index) == 1 || valueAt(fractions, point.Row) == 1) {
				temperatures = append(temperatures, c.Dataset.Column(datasets.Temperature, 0).Values[point.Row])
			}
		}
	}
	return temperatures
}
