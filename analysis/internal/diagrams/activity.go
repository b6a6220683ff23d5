package diagrams

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// reduced is G^E and γ as a binary's rows of T, P, x and y imply them, with no
// model of the liquid. The zero value is that of data without y.
type reduced struct {
	x, gibbs *datasets.Column
	gammas   [2]*datasets.Column
}

// addActivityCoefficients adds to the table of a binary's VLE the values that the
// measurements imply, and the model's γ at the measured T and x.
func (s *sheet) addActivityCoefficients() reduced {
	unknown := func(quantity datasets.Quantity) *datasets.Column {
		return &datasets.Column{Quantity: quantity, Values: list.NaNs(s.set.Len())}
	}
	basis := reduction.BasisOf(s.SystemResult.System)
	states, _ := reduction.States(s.set, basis) // there are none without T, P, x or a vapour pressure
	r := reduced{x: s.set.Column(datasets.LiquidFraction, 0), gibbs: unknown(datasets.GibbsEnergy)}
	r.gammas = [2]*datasets.Column{unknown(""), unknown("")}
	calculated := [2]reports.Numbers{list.NaNs(s.set.Len()), list.NaNs(s.set.Len())}
	x, logGamma := make([]float64, len(s.Compounds)), make([]float64, len(s.Compounds))
	for i := range states {
		state := &states[i]
		x[s.index[0]], x[s.index[1]] = state.X[0], state.X[1]
		solved := s.Mixture.LogActivityCoefficients(state.T, state.P, x, logGamma, nil) == nil
		r.gibbs.Values[state.Row] = state.ExcessGibbs()
		for k, component := range s.index {
			if solved {
				calculated[k][state.Row] = math.Exp(logGamma[component])
			}
			if list.Finite(r.gibbs.Values[state.Row]) {
				r.gammas[k].Values[state.Row] = math.Exp(state.LogGamma[k])
			}
		}
	}
	if slices.ContainsFunc(r.gibbs.Values, list.Finite) {
		s.insertColumns(display.Column("GE derived", datasets.GibbsEnergy, r.gibbs.Values),
			reports.Column{Name: "gamma1 derived", Numbers: r.gammas[0].Values},
			reports.Column{Name: "gamma2 derived", Numbers: r.gammas[1].Values})
		s.section.Notes = append(s.section.Notes, basis.Describe(s.set))
	}
	if states != nil {
		s.insertColumns(reports.Column{Name: "gamma1 calc", Numbers: calculated[0]},
			reports.Column{Name: "gamma2 calc", Numbers: calculated[1]})
	}
	return r
}

// activityCharts are G^E and γ of the boiling liquid, with the values that were
// derived from measurements, which may be none.
func (c *BubbleCurve) activityCharts(derived reduced) []reports.Chart {
	var gibbs []Bounded
	var gammas [2][]Bounded
	for _, point := range c.points {
		coefficients, energy := c.Activities(point.T, point.P, point.X)
		gibbs = append(gibbs, energy)
		for i, component := range c.Index {
			gammas[i] = append(gammas[i], coefficients[component])
		}
	}
	where := " at " + c.At.String()
	if c.At.Isobaric() {
		where = ", boiling" + where
	}
	x, along := c.liquids(), fractionAxis("x1", c.name(0))
	energy := reports.Chart{Title: excessTitles[datasets.GibbsEnergy] + where, X: along, Y: axis(datasets.GibbsEnergy)}
	energy.Series = slices.Concat(
		markers("derived from the data", firstGroup, reports.OpenPoints, derived.x, derived.gibbs),
		calculatedSeries("calculated", firstGroup, x, datasets.GibbsEnergy, gibbs))
	coefficients := reports.Chart{Title: "Activity coefficients" + where, X: along}
	for i, group := range []string{firstGroup, secondGroup} {
		symbol := fmt.Sprint("gamma", i+1)
		coefficients.Series = slices.Concat(coefficients.Series,
			markers(symbol+" derived", group, reports.OpenPoints, derived.x, derived.gammas[i]),
			labelled(symbol+" calculated", group, x, datasets.LimitingActivity, gammas[i]))
	}
	coefficients.Y = reports.Axis{Label: "Activity coefficient", Log: spansDecades(coefficients.Series)}
	return []reports.Chart{energy, coefficients}
}

// dilutionChart is γ∞ of both components against temperature.
func (v Binary) dilutionChart(set *datasets.Dataset) reports.Chart {
	chart := reports.Chart{Title: "Activity coefficients at infinite dilution", X: axis(datasets.Temperature)}
	low, high := temperatureSpan(set, 0.05)
	temperatures, pressure := list.Steps(low, high, 20), typicalPressure(set)
	for i, solute := range v.Index {
		curve := list.Map(temperatures, func(temperature float64) Bounded {
			gammas, _ := v.Activities(temperature, pressure, v.composition(float64(i)))
			return gammas[solute]
		})
		name := v.name(i) + " in " + v.name(1-i)
		measured := set.Column(datasets.LimitingActivity, i)
		chart.Series = slices.Concat(chart.Series,
			markers(name, name, reports.Points, set.Column(datasets.Temperature, 0), measured),
			labelled(name, name, temperatures, datasets.LimitingActivity, curve))
	}
	chart.Y = reports.Axis{Label: string(datasets.LimitingActivity), Log: spansDecades(chart.Series)}
	return chart
}
