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
	sets := r.sets()
	slices.SortStableFunc(sets, func(a, b agreement) int { return cmp.Compare(b.size, a.size) })
	poor := list.Filter(sets, agreement.isPoor)
	if !fitted.IsFit(r.result) {
		return onPoorPredictions(poor)
	}
	var found []reports.Finding
	for _, set := range poor[:min(len(poor), mostExplained)] {
		advice := ""
		if r.diagnosisOf(set) == nil { // no row and no model is to blame for a table that is wrong
			advice = r.likelyCause(set) + cmp.Or(set.dominatingRows(), r.otherSuspects(set)) + set.otherModel()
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

// onPoorPredictions tells of the datasets that a comparison misses by far, the worst first.
func onPoorPredictions(poor []agreement) []reports.Finding {
	if poor == nil {
		return nil
	}
	return []reports.Finding{poorFit.Warning("The prediction is poor for %s.",
		display.ListedBriefly(list.Map(poor, func(a agreement) string {
			return fmt.Sprintf("%s (off by %s)", a.Dataset.Name, display.MeanErrors(a.poor))
		})))}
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

// otherSuspects is for a misfit that nothing else explains, and that is too large for a sound table.
func (r *Review) otherSuspects(a agreement) string {
	const gross = 10
	if a.size > gross && !r.hasFound(nearCritical) && !a.areNearCritical(a.worstRows()) {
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

// serialCorrelation is that of each residual with the next of its kind in its dataset.
// It is NaN if there are so few that chance could give 0.6, or if the fit is exact.
func serialCorrelation(result *fit.Result) float64 {
	const fewestPairs, rounding = 20, 1e-4
	var products, squares, pairs float64
	for _, c := range fitted.Comparisons(result) {
		ownProducts, ownSquares, ownPairs := neighbouringResiduals(c)
		products, squares, pairs = products+ownProducts, squares+ownSquares, pairs+ownPairs
	}
	if pairs < fewestPairs || squares < pairs*rounding*rounding {
		return math.NaN()
	}
	return products / squares
}

// neighbouringResiduals sums over the pairs of residuals of one kind that follow
// each other in composition, or else in temperature: their products, and their mean squares.
func neighbouringResiduals(c fitted.Comparison) (products, squares, pairs float64) {
	along := cmp.Or(c.Dataset.Column(datasets.LiquidFraction, 0), c.Dataset.Column(datasets.Temperature, 0))
	if along == nil {
		return 0, 0, 0
	}
	var points []*fit.Point
	for i := range c.Points {
		if counts(&c.Points[i]) {
			points = append(points, &c.Points[i])
		}
	}
	byKind := func(a, b *fit.Point) int { return cmp.Or(cmp.Compare(a.Quantity, b.Quantity), a.Component-b.Component) }
	slices.SortStableFunc(points, func(a, b *fit.Point) int {
		return cmp.Or(byKind(a, b), cmp.Compare(along.Values[a.Row], along.Values[b.Row]))
	})
	residual := func(p *fit.Point) float64 { return (p.Calculated - p.Measured) / p.Uncertainty }
	for i := 1; i < len(points); i++ {
		if byKind(points[i-1], points[i]) == 0 {
			a, b := residual(points[i-1]), residual(points[i])
			products, squares, pairs = products+a*b, squares+(a*a+b*b)/2, pairs+1
		}
	}
	return products, squares, pairs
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
