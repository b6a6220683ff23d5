package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// onMisfit tells of a fit that misses its data by far, or always in the same places.
func (r *Review) onMisfit() []reports.Finding {
	const mostExplained, alike = 3, 0.6 // datasets, and a correlation
	if !fitted.IsFit(r.result) {
		return nil
	}
	sets := r.sets()
	slices.SortStableFunc(sets, func(a, b agreement) int { return cmp.Compare(b.size, a.size) })
	poor := list.Filter(sets, agreement.isPoor)
	var found []reports.Finding
	for _, set := range poor[:min(len(poor), mostExplained)] {
		advice := ""
		if r.diagnosisOf(set) == nil { // no row and no model is to blame for a table that is wrong
			advice = cmp.Or(set.dominatingRows(), set.otherSuspects()) + set.otherModel()
		}
		found = append(found, poorFit.Warning("The fit is poor for %s: off by %s on average, or %s times the uncertainty.%s",
			set.Dataset.Name, display.MeanErrors(set.poor), display.Rounded(set.size, 2), advice))
	}
	if len(poor) > mostExplained {
		found = append(found, poorFit.Warning("The fit is also poor for %s.", timesOff(poor[mostExplained:])))
	}
	loose := list.Filter(sets, func(a agreement) bool { return a.size > beyondUncertainty && !a.isPoor() })
	if loose != nil {
		rows := ""
		if len(loose) == 1 {
			rows = loose[0].dominatingRows()
		}
		found = append(found, beyondScatter.Note("The fit is close, but off by more than %d times the uncertainty, "+
			"as a root mean square, for %s.%s", beyondUncertainty, timesOff(loose), rows))
	}
	hasError := func(p fit.Parameter) bool { return list.Finite(p.StandardError) }
	hasErrors := slices.ContainsFunc(r.result.Parameters, hasError)
	if correlation := serialCorrelation(r.result); hasErrors && correlation > alike {
		found = append(found, systematic.Note(
			"The deviations are systematic: neighbouring points are off the same way (correlation %.2f). "+
				"Standard errors, intervals and bands assume independent errors, so here they are too narrow.", correlation))
	}
	return found
}

// isPoor is true if the deviations are too large to use, and the uncertainties that were given do not excuse them.
func (a agreement) isPoor() bool {
	const excused = 1.5
	return a.poor != nil && a.size > excused
}

func timesOff(sets []agreement) string {
	return display.ListedBriefly(list.Map(sets, func(a agreement) string {
		return fmt.Sprintf("%s (%s times)", a.Dataset.Name, display.Rounded(a.size, 2))
	}))
}

// otherSuspects is for a misfit that no few rows explain, and that is too large for a sound table.
func (a agreement) otherSuspects() string {
	const gross = 10
	if a.size > gross {
		return " So large a misfit often comes from a wrong unit, or from compounds that are misnamed or exchanged."
	}
	return ""
}

// otherModel names a model that suits VLE at high pressure better, if this is such data and that model can be built.
func (a agreement) otherModel() string {
	const highPressure = 1e6 // Pa
	_, highest := a.Dataset.Column(datasets.Pressure, 0).Span()
	lacksConstants := slices.ContainsFunc(a.System.Compounds, func(c datasets.Compound) bool {
		return c.CriticalTemperature == 0 || c.CriticalPressure == 0
	})
	if a.Dataset.Kind != datasets.VLE || len(a.Index) < 2 || !(highest > highPressure) || lacksConstants {
		return ""
	}
	mixing := slices.IndexFunc(a.System.Options(), func(o models.Option) bool { return o.Name == "mixing" })
	switch {
	case mixing < 0:
		return " At these pressures a cubic equation of state may do better: try peng-robinson with mixing: wilson."
	case a.System.Options()[mixing].Value == "classic":
		return " The option mixing: wilson gives the model more freedom."
	}
	return ""
}

// serialCorrelation is that of each residual with the next of its kind in its
// dataset, in order of composition or else of temperature. It is NaN if there
// are so few that chance could give 0.6, or if the fit is exact.
func serialCorrelation(result *fit.Result) float64 {
	const fewestPairs, rounding = 20, 1e-4
	type series struct {
		quantity  datasets.Quantity
		component int
	}
	type residual struct{ place, value float64 }
	var products, squares, pairs float64
	for _, c := range fitted.Comparisons(result) {
		along := cmp.Or(c.Dataset.Column(datasets.LiquidFraction, 0), c.Dataset.Column(datasets.Temperature, 0))
		var order []series
		residuals := map[series][]residual{}
		for i := 0; along != nil && i < len(c.Points); i++ {
			p := &c.Points[i]
			if !counts(p) {
				continue
			}
			key := series{p.Quantity, p.Component}
			if residuals[key] == nil {
				order = append(order, key)
			}
			residuals[key] = append(residuals[key], residual{along.Values[p.Row], (p.Calculated - p.Measured) / p.Uncertainty})
		}
		for _, key := range order {
			own := residuals[key]
			slices.SortFunc(own, func(a, b residual) int { return cmp.Compare(a.place, b.place) })
			for i := 1; i < len(own); i++ {
				a, b := own[i-1].value, own[i].value
				products, squares, pairs = products+a*b, squares+(a*a+b*b)/2, pairs+1
			}
		}
	}
	if pairs < fewestPairs || squares < pairs*rounding*rounding {
		return math.NaN()
	}
	return products / squares
}

// repeats tells of derived values that stand beside the measurements they came from.
func (s systemReview) repeats() []reports.Finding {
	var found []reports.Finding
	for _, derived := range s.sets {
		for _, measured := range s.sets {
			d, m := derived.Dataset, measured.Dataset
			isItsSource := d.Derived && m.Kind == datasets.VLE && d.Hash == m.Hash && strings.HasPrefix(d.Name, m.Name+"_")
			if isItsSource && derived.InObjective() && measured.InObjective() {
				found = append(found, countedTwice.Warning(
					"%s is derived from %s, and both are in the objective, so those measurements count twice.", d.Name, m.Name))
			}
		}
	}
	return found
}
