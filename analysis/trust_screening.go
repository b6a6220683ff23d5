package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/analysis/reduction"
	"github.com/thermofit/thermofit/analysis/screening"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

const screeningTitle = "Screening"

// beyondDoubt is how many times its limit a test must give for a warning. The
// limits are conventions, so a narrower failure is a note.
const beyondDoubt = 1.5

func severityOfFailure(report screening.Report) reports.Severity {
	if report.Excess() < beyondDoubt {
		return reports.Note
	}
	return reports.Warning
}

// findings tell what the screening holds against the data. What passes is left to the tables.
func (a Assessment) findings(result *fit.Result) []reports.Finding {
	found := slices.Concat(a.doubts(result), heatFindings(a.Screening.Heats))
	var places []string
	for _, set := range a.Screening.Sets {
		var lines []string
		for _, o := range set.Outliers {
			lines = append(lines, strconv.Itoa(set.Dataset.Line(o.Row)))
		}
		if lines = distinct(lines); len(lines) == 1 {
			places = append(places, "line "+lines[0]+" of "+set.Dataset.Name)
		} else if len(lines) > 1 {
			places = append(places, "lines "+listedBriefly(lines)+" of "+set.Dataset.Name)
		}
	}
	if places != nil {
		found = append(found, finding(reports.Note, "Outliers, far from the curve through the rest of their set but not removed: %s.", phrase.FirstFew(places, "; ")))
	}
	if sets := a.Screening.Sets; a.ByQuality && sets == nil {
		found = append(found, finding(reports.Note, "Weights by quality have no effect, as only VLE sets have a quality factor."))
	} else if a.ByQuality {
		factors := numbersOf("", "", sets, func(s screening.Screened) float64 { return s.Quality }).Numbers
		found = append(found, finding(reports.Note, "Each VLE set is weighted by its quality factor, which is %s.", between(slices.Min(factors), slices.Max(factors), 2)))
	}
	return found
}

// doubts name the sets that fail: each with its reason if they are few.
func (a Assessment) doubts(result *fit.Result) []reports.Finding {
	const mostExplained = 3
	counts := map[*datasets.Dataset]bool{}
	for _, c := range comparisons(result) {
		counts[c.Dataset] = slices.ContainsFunc(c.Points, func(p fit.Point) bool { return p.Fitted })
	}
	doubtful := slices.DeleteFunc(slices.Clone(a.Screening.Sets), func(s screening.Screened) bool { return !s.Doubtful() })
	slices.SortStableFunc(doubtful, func(p, q screening.Screened) int { return cmp.Compare(p.Quality, q.Quality) })
	var found []reports.Finding
	var others []string
	severity := reports.Note
	for _, set := range doubtful {
		switch summary := set.Summary(set.Dataset.Name); {
		case len(doubtful) > mostExplained && !set.Swapped:
			if others = append(others, set.Dataset.Name); counts[set.Dataset] && set.Excess() >= beyondDoubt {
				severity = reports.Warning
			}
		case counts[set.Dataset]:
			found = append(found, finding(severityOfFailure(set.Report), "%s", summary))
		default:
			found = append(found, finding(reports.Note, "%s It is not in the objective.", summary))
		}
	}
	if others != nil {
		found = append(found, finding(severity, "Consistency tests fail for %d of %s, the worst first: %s.",
			len(others), phrase.Count(len(a.Screening.Sets), "VLE set"), listedBriefly(others)))
	}
	return found
}

func heatFindings(all []screening.Heats) []reports.Finding {
	var found []reports.Finding
	for _, heats := range all {
		worst, excess := screening.HeatCheck{}, 0.0
		for _, check := range heats.Checks {
			if own := math.Abs(check.Implied-check.Measured) / check.Tolerance; check.Outcome == screening.Failed && own > excess {
				worst, excess = check, own
			}
		}
		severity, verb := reports.Warning, "contradict each other"
		if excess < beyondDoubt {
			severity, verb = reports.Note, "agree poorly"
		}
		if excess > 0 {
			found = append(found, finding(severity,
				"The VLE and H^E of %s %s: by Gibbs–Helmholtz, %s and %s imply H^E = %.0f ± %.0f J/mol at x = 0.5, but %.0f J/mol was measured.",
				heats.Mixture, verb, worst.Cold, worst.Hot, worst.Implied, worst.Tolerance, worst.Measured))
		}
	}
	return found
}

type outlier struct {
	set *datasets.Dataset
	screening.Outlier
}

func (a Assessment) outliers() []outlier {
	var all []outlier
	for _, set := range a.Screening.Sets {
		for _, o := range set.Outliers {
			all = append(all, outlier{set.Dataset, o})
		}
	}
	return all
}

// describeOutlier is "P +3.1 %" or "y1 −0.025".
func describeOutlier(o screening.Outlier) string {
	if o.Quantity == datasets.Pressure {
		return "P " + signed(100*o.Deviation, 2) + " %"
	}
	return "y1 " + signed(o.Deviation, 2)
}

// markOutliers adds a remark to their rows in the set's own table.
func markOutliers(sections []reports.Section, set screening.Screened) {
	for _, section := range sections {
		if d := section.Dataset; set.Outliers == nil || d == nil || d.Name != set.Dataset.Name || d.File != set.Dataset.File {
			continue
		}
		table := &section.Tables[0]
		lines := table.Columns[slices.IndexFunc(table.Columns, func(c reports.Column) bool { return c.Name == "Line" })].Numbers
		if table.Columns[len(table.Columns)-1].Name != "Remark" {
			table.Columns = append(table.Columns, reports.Column{Name: "Remark", Text: make([]string, len(lines))})
		}
		remarks := table.Columns[len(table.Columns)-1].Text
		for _, o := range set.Outliers {
			if o.Row < len(lines) && lines[o.Row] == float64(set.Dataset.Line(o.Row)) {
				remarks[o.Row] = strings.TrimPrefix(remarks[o.Row]+"; outlier: "+describeOutlier(o), "; ")
			}
		}
	}
}

// section has no tables if there is no vle set.
func (a Assessment) section() reports.Section {
	sets := a.Screening.Sets
	if sets == nil {
		return reports.Section{}
	}
	section := reports.Section{
		Title: screeningTitle,
		Notes: []string{
			"The VLE data are tested against the Gibbs–Duhem equation and the vapour pressures, without the model. No point is changed or removed.",
			"A test that does not apply has not been passed. The quality factor, between 0 and 1, weights a set only with \"weights: quality\".",
		},
		Tables: []reports.Table{outcomeTable(sets), testTable(sets)},
	}
	if outliers := a.outliers(); outliers != nil {
		section.Tables = append(section.Tables, reports.Table{Title: "Outliers", Columns: []reports.Column{
			textsOf("Dataset", outliers, func(o outlier) string { return o.set.Name }),
			numbersOf("Line", "", outliers, func(o outlier) float64 { return float64(o.set.Line(o.Row)) }),
			textsOf("From the set's own curve", outliers, func(o outlier) string { return describeOutlier(o.Outlier) }),
		}})
	}
	if a.Screening.Heats != nil {
		section.Tables = append(section.Tables, heatTable(a.Screening.Heats))
	}
	section.Tables = append(section.Tables, reports.Table{Title: "Sources of the limits", Columns: []reports.Column{
		textsOf("Test", sets[0].Tests, func(t screening.Test) string { return t.Name }),
		textsOf("Source", sets[0].Tests, func(t screening.Test) string { return t.Source }),
	}})
	return section
}

func outcomeTable(sets []screening.Screened) reports.Table {
	columns := []reports.Column{
		textsOf("Dataset", sets, func(s screening.Screened) string { return s.Dataset.Name }),
		numbersOf("Quality", "", sets, func(s screening.Screened) float64 { return math.Round(1000*s.Quality) / 1000 }),
	}
	for i, test := range sets[0].Tests {
		columns = append(columns, textsOf(strings.ToUpper(test.Name[:1])+test.Name[1:], sets, func(s screening.Screened) string { return string(s.Tests[i].Outcome) }))
	}
	return reports.Table{Title: "Outcomes", Columns: columns}
}

func testTable(sets []screening.Screened) reports.Table {
	type row struct {
		set string
		screening.Test
	}
	var rows []row
	for _, set := range sets {
		for _, test := range set.Tests {
			if test.Outcome == screening.NotApplicable {
				test.Value, test.Limit = math.NaN(), math.NaN()
			}
			rows = append(rows, row{set.Dataset.Name, test})
		}
	}
	return reports.Table{Title: "Tests", Columns: []reports.Column{
		textsOf("Dataset", rows, func(r row) string { return r.set }),
		textsOf("Test", rows, func(r row) string { return r.Name }),
		textsOf("Outcome", rows, func(r row) string { return string(r.Outcome) }),
		numbersOf("Value", "%", rows, func(r row) float64 { return math.Round(100*r.Value) / 100 }),
		numbersOf("Limit", "%", rows, func(r row) float64 { return r.Limit }),
		textsOf("Reason", rows, func(r row) string { return r.Detail }),
	}}
}

func heatTable(all []screening.Heats) reports.Table {
	type row struct {
		mixture, detail string
		screening.HeatCheck
	}
	var rows []row
	for _, heats := range all {
		if none := math.NaN(); heats.Checks == nil {
			rows = append(rows, row{heats.Mixture, heats.Obstacle, screening.HeatCheck{
				Lowest: none, Highest: none, Implied: none, Measured: none, Tolerance: none, Outcome: screening.NotApplicable,
			}})
		}
		for _, check := range heats.Checks {
			rows = append(rows, row{heats.Mixture, check.Cold + " and " + check.Hot, check})
		}
	}
	return reports.Table{Title: "Gibbs–Helmholtz: H^E at x = 0.5 from two VLE sets, beside calorimetry", Columns: []reports.Column{
		textsOf("Mixture", rows, func(r row) string { return r.mixture }),
		textsOf("Outcome", rows, func(r row) string { return string(r.Outcome) }),
		numbersOf("From", "K", rows, func(r row) float64 { return math.Round(r.Lowest) }),
		numbersOf("To", "K", rows, func(r row) float64 { return math.Round(r.Highest) }),
		numbersOf("Implied", "J/mol", rows, func(r row) float64 { return math.Round(r.Implied) }),
		numbersOf("Measured", "J/mol", rows, func(r row) float64 { return math.Round(r.Measured) }),
		numbersOf("Tolerance", "J/mol", rows, func(r row) float64 { return math.Round(r.Tolerance) }),
		textsOf("VLE sets", rows, func(r row) string { return r.detail }),
	}}
}

// Derivation tells how G^E was derived from a vle set, which rows gave none, and
// what the screening holds against the set, since a fit sees only what was derived.
func Derivation(measured, derived *datasets.Dataset, basis reduction.Basis) []reports.Finding {
	text := basis.Describe(measured)
	if left := measured.Len() - derived.Len(); left > 0 {
		text += fmt.Sprintf(" %d of its %d rows give no G^E, being pure or incomplete.", left, measured.Len())
	}
	found := []reports.Finding{finding(reports.Note, "%s", text)}
	if report := screening.Screen(measured, basis); report.Doubtful() {
		found = append(found, finding(severityOfFailure(report), "%s", report.Summary(measured.Name)))
	}
	return found
}
