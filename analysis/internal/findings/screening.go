package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// onScreening tells what the screening holds against the data. What passes is left to the tables.
func (r *Review) onScreening() []reports.Finding {
	found := slices.Concat(r.doubts(), onHeats(r.survey.Heats))
	var places []string
	for _, set := range r.survey.Sets {
		if rows := list.Map(set.Outliers, func(o screening.Outlier) int { return o.Row }); len(rows) > 0 {
			places = append(places, display.Lines(set.Dataset, rows)+" of "+set.Dataset.Name)
		}
	}
	if places != nil {
		found = append(found, outliers.Note("Outliers, far from the curve through the rest of their set but not removed: %s.",
			phrase.FirstFew(places, "; ")))
	}
	factors := list.Map(r.survey.Sets, func(s screening.Screened) float64 { return s.Quality })
	switch {
	case !r.byQuality:
	case len(factors) == 0:
		found = append(found, byQuality.Note("Weights by quality have no effect, as only VLE sets have a quality factor."))
	default:
		found = append(found, byQuality.Note("Each VLE set is weighted by its quality factor, which is %s.",
			display.Between(slices.Min(factors), slices.Max(factors), 2)))
	}
	return found
}

// doubts name the sets that fail: each with its reason if they are few.
func (r *Review) doubts() []reports.Finding {
	const mostExplained = 3
	inObjective, explained := map[*datasets.Dataset]bool{}, map[*datasets.Dataset]bool{}
	for _, set := range r.sets() {
		inObjective[set.Dataset], explained[set.Dataset] = set.InObjective(), r.diagnosisOf(set) != nil
	}
	doubtful := list.Filter(r.survey.Sets, func(s screening.Screened) bool {
		return s.Doubtful() && !explained[s.Dataset]
	})
	slices.SortStableFunc(doubtful, func(p, q screening.Screened) int { return cmp.Compare(p.Quality, q.Quality) })
	var found []reports.Finding
	var others []string
	anySerious := false
	for _, set := range doubtful {
		serious := inObjective[set.Dataset] && set.Serious()
		switch summary := set.Summary(set.Dataset.Name); {
		case len(doubtful) > mostExplained && !set.Swapped:
			others, anySerious = append(others, set.Dataset.Name), anySerious || serious
		case inObjective[set.Dataset]:
			found = append(found, inconsistent.Graded(warningIf(serious), "%s", summary))
		default:
			found = append(found, inconsistent.Note("%s It is not in the objective.", summary))
		}
	}
	if others != nil {
		found = append(found, inconsistent.Graded(warningIf(anySerious),
			"Consistency tests fail for %d of %s, the worst first: %s.",
			len(others), phrase.Count(len(r.survey.Sets), "VLE set"), display.ListedBriefly(others)))
	}
	return found
}

func onHeats(all []screening.Heats) []reports.Finding {
	const contradiction = 1.5 // times the tolerance
	excess := func(c screening.HeatCheck) float64 { return math.Abs(c.Implied-c.Measured) / c.Tolerance }
	var found []reports.Finding
	for _, heats := range all {
		failed := list.Filter(heats.Checks, func(c screening.HeatCheck) bool { return c.Outcome == screening.Failed })
		if failed == nil {
			continue
		}
		worst := slices.MaxFunc(failed, func(a, b screening.HeatCheck) int { return cmp.Compare(excess(a), excess(b)) })
		severity, verb := reports.Warning, "contradict each other"
		if excess(worst) < contradiction {
			severity, verb = reports.Note, "agree poorly"
		}
		found = append(found, inconsistent.Graded(severity, "The VLE and H^E of %s %s: by Gibbs–Helmholtz, "+
			"%s and %s imply H^E = %.0f ± %.0f J/mol at x = 0.5, but %.0f J/mol was measured.",
			heats.Mixture, verb, worst.Cold, worst.Hot, worst.Implied, worst.Tolerance, worst.Measured))
	}
	return found
}

// NotDerived tells why a VLE set stays as it is.
func NotDerived(measured *datasets.Dataset, reason error) []reports.Finding {
	return []reports.Finding{derivation.Note("%s stays VLE data: no G^E can be derived, as %v.", measured.Name, reason)}
}

// Derivation tells how G^E was derived from a vle set, which rows gave none, and
// what speaks against the set, since a fit sees only what was derived.
func Derivation(measured, derived *datasets.Dataset, basis reduction.Basis) []reports.Finding {
	text := basis.Describe(measured)
	if left := measured.Len() - derived.Len(); left > 0 {
		text += fmt.Sprintf(" %d of its %d rows give no G^E, being pure or incomplete.", left, measured.Len())
	}
	found := append([]reports.Finding{derivation.Note("%s", text)},
		acidProblem(acids(basis.Compounds, measured.Components), basis.Vapour,
			"The G^E derived from "+measured.Name+" is therefore wrong by hundreds of J/mol.",
			"Write derive: {vapour: dimerising}.")...)
	if d := screening.Diagnose(measured, basis); d != nil {
		return append(found, wrongTable(measured, d, reports.Warning))
	}
	if report := screening.Screen(measured, basis); report.Doubtful() {
		found = append(found, inconsistent.Graded(warningIf(report.Serious()), "%s", report.Summary(measured.Name)))
	}
	return found
}
