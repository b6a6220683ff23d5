package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

func falseSplitFindings(result *fit.Result) []reports.Finding {
	var found []reports.Finding
	for _, system := range result.Systems {
		split, names := system.FalseSplit, compoundNames(system.Compounds)
		if split == nil {
			continue
		}
		text := fmt.Sprintf("The model splits %s into two liquids at %s K and x(%s) = %s", strings.Join(names, " + "),
			between(split.MinTemperature, split.MaxTemperature, 4), names[0], between(split.MinFraction, split.MaxFraction, 2))
		switch rows := phrase.Count(split.Rows, "row"); {
		case split.Rows == 0:
			text += ". The data neither show nor exclude that split, so do not rely on it."
		case slices.ContainsFunc(system.Data, func(d *datasets.Dataset) bool { return d.Kind == datasets.LLE }):
			text += ", beyond the measured split and against " + rows + " measured there as one liquid. A flash there will be wrong."
		default:
			text += ", against " + rows + " measured there as one liquid. Unless the mixture does split (then add its LLE data), that split is false and a flash will be wrong."
		}
		found = append(found, finding(reports.Warning, "%s", text))
	}
	return found
}

// between is "300 to 320", or one number if both round to it.
func between(low, high float64, digits int) string {
	return strings.Join(distinct([]string{rounded(low, digits), rounded(high, digits)}), " to ")
}

// residual is a computed point of the objective, in units of its uncertainty.
type residual struct {
	*fit.Point
	value float64
}

func residualsOf(c comparison) []residual {
	var all []residual
	for i := range c.Points {
		if p := &c.Points[i]; p.Fitted && p.Err == nil && p.Uncertainty > 0 {
			all = append(all, residual{p, (p.Calculated - p.Measured) / p.Uncertainty})
		}
	}
	return all
}

// misfitFindings tell of a fit that misses its data by far, or always in the same places.
func misfitFindings(result *fit.Result) []reports.Finding {
	const poor, alike = 3, 0.6 // a root mean square residual, and a correlation
	if !slices.ContainsFunc(result.Parameters, func(p fit.Parameter) bool { return p.Fitted }) {
		return nil
	}
	var found []reports.Finding
	var missed []string
	for _, c := range comparisons(result) {
		residuals, squares := residualsOf(c), 0.0
		for _, r := range residuals {
			squares += r.value * r.value
		}
		if size := math.Sqrt(squares / float64(len(residuals))); size > poor {
			missed = append(missed, fmt.Sprintf("%s (%s times)", c.Dataset.Name, rounded(size, 2)))
		}
	}
	if missed != nil {
		found = append(found, finding(reports.Warning,
			"The fit is off by more than %d times the uncertainty, as a root mean square, for %s.", poor, listedBriefly(missed)))
	}
	hasErrors := slices.ContainsFunc(result.Parameters, func(p fit.Parameter) bool { return finite(p.StandardError) })
	if correlation := serialCorrelation(result); hasErrors && correlation > alike {
		found = append(found, finding(reports.Note,
			"The deviations are systematic: neighbouring points are off the same way (correlation %.2f). "+
				"Standard errors, intervals and bands assume independent errors, so here they are too narrow.", correlation))
	}
	return found
}

// serialCorrelation is that of each residual with the next of its kind in its
// dataset, in order of composition or else of temperature. It is NaN if there
// are so few that chance could give 0.6, or if the fit is exact.
func serialCorrelation(result *fit.Result) float64 {
	const fewestPairs, rounding = 20, 1e-4
	var products, squares, pairs float64
	for _, c := range comparisons(result) {
		along := cmp.Or(c.Dataset.Column(datasets.LiquidFraction, 0), c.Dataset.Column(datasets.Temperature, 0))
		if along == nil {
			continue
		}
		series := func(a, b residual) int { return cmp.Or(cmp.Compare(a.Quantity, b.Quantity), a.Component-b.Component) }
		residuals := residualsOf(c)
		slices.SortStableFunc(residuals, func(a, b residual) int {
			return cmp.Or(series(a, b), cmp.Compare(along.Values[a.Row], along.Values[b.Row]))
		})
		for i := 1; i < len(residuals); i++ {
			if a, b := residuals[i-1], residuals[i]; series(a, b) == 0 {
				products, squares, pairs = products+a.value*b.value, squares+(a.value*a.value+b.value*b.value)/2, pairs+1
			}
		}
	}
	if pairs < fewestPairs || squares < pairs*rounding*rounding {
		return math.NaN()
	}
	return products / squares
}

// repeatFindings tell of derived values that stand beside the measurements they came from.
func repeatFindings(result *fit.Result) []reports.Finding {
	var found []reports.Finding
	all := comparisons(result)
	for _, derived := range all {
		for _, measured := range all {
			d, m := derived.Dataset, measured.Dataset
			if d.Derived && m.Kind == datasets.VLE && d.Hash == m.Hash && strings.HasPrefix(d.Name, m.Name+"_") &&
				residualsOf(derived) != nil && residualsOf(measured) != nil {
				found = append(found, finding(reports.Warning, "%s is derived from %s, and both are in the objective, so those measurements count twice.", d.Name, m.Name))
			}
		}
	}
	return found
}

// listedBriefly is like listed, but counts the items after the fourth.
func listedBriefly(items []string) string {
	const shown = 4
	if len(items) <= shown+1 {
		return listed(items)
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:shown], ", "), len(items)-shown)
}
