package findings

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// ScreeningTitle is that of the section on the consistency of the data.
const ScreeningTitle = "Screening"

// describeOutlier is "P +3.1 %" or "y1 −0.025".
func describeOutlier(o screening.Outlier) string {
	if o.Quantity == datasets.Pressure {
		return "P " + display.Signed(100*o.Deviation, 2) + " %"
	}
	return "y1 " + display.Signed(o.Deviation, 2)
}

// MarkOutliers adds a remark to their rows in the table of each dataset's section.
func (r *Review) MarkOutliers(sections []reports.Section) {
	for _, set := range r.survey.Sets {
		for _, section := range sections {
			d := section.Dataset
			if set.Outliers != nil && d != nil && d.Name == set.Dataset.Name && d.File == set.Dataset.File {
				markOutliers(&section.Tables[0], set)
			}
		}
	}
}

func markOutliers(table *reports.Table, set screening.Screened) {
	at := slices.IndexFunc(table.Columns, func(c reports.Column) bool { return c.Name == display.LineColumn })
	lines := table.Columns[at].Numbers
	if table.Columns[len(table.Columns)-1].Name != display.RemarkColumn {
		table.Columns = append(table.Columns, reports.Column{Name: display.RemarkColumn, Text: make([]string, len(lines))})
	}
	remarks := table.Columns[len(table.Columns)-1].Text
	for _, o := range set.Outliers {
		if o.Row < len(lines) && lines[o.Row] == float64(set.Dataset.Line(o.Row)) {
			remarks[o.Row] = strings.TrimPrefix(remarks[o.Row]+"; outlier: "+describeOutlier(o), "; ")
		}
	}
}

// screeningSection has no tables if there is no vle set.
func (r *Review) screeningSection() reports.Section {
	sets := r.survey.Sets
	if sets == nil {
		return reports.Section{}
	}
	section := reports.Section{
		Title: ScreeningTitle,
		Notes: []string{
			"The VLE data are tested against the Gibbs–Duhem equation and the vapour pressures, without the model. " +
				"No point is changed or removed.",
			"A test that does not apply has not been passed. " +
				`The quality factor, between 0 and 1, weights a set only with "weights: quality".`,
		},
		Tables: append([]reports.Table{outcomeTable(sets), testTable(sets)}, outlierTables(sets)...),
	}
	if r.survey.Heats != nil {
		section.Tables = append(section.Tables, heatTable(r.survey.Heats))
	}
	section.Tables = append(section.Tables, reports.Table{Title: "Sources of the limits", Columns: []reports.Column{
		display.Texts("Test", sets[0].Tests, func(t screening.Test) string { return t.Name }),
		display.Texts("Source", sets[0].Tests, func(t screening.Test) string { return t.Source }),
	}})
	return section
}

// outlierTables has one table, if there is any outlier.
func outlierTables(sets []screening.Screened) []reports.Table {
	type row struct {
		set *datasets.Dataset
		screening.Outlier
	}
	var rows []row
	for _, set := range sets {
		for _, o := range set.Outliers {
			rows = append(rows, row{set.Dataset, o})
		}
	}
	if rows == nil {
		return nil
	}
	return []reports.Table{{Title: "Outliers", Columns: []reports.Column{
		display.Texts("Dataset", rows, func(r row) string { return r.set.Name }),
		display.Numbers(display.LineColumn, "", rows, func(r row) float64 { return float64(r.set.Line(r.Row)) }),
		display.Texts("From the set's own curve", rows, func(r row) string { return describeOutlier(r.Outlier) }),
	}}}
}

func outcomeTable(sets []screening.Screened) reports.Table {
	columns := []reports.Column{
		display.Texts("Dataset", sets, func(s screening.Screened) string { return s.Dataset.Name }),
		display.Numbers("Quality", "", sets, func(s screening.Screened) float64 { return scalar.Round(s.Quality, 3) }),
	}
	for i, test := range sets[0].Tests {
		outcome := func(s screening.Screened) string { return string(s.Tests[i].Outcome) }
		columns = append(columns, display.Texts(display.Capital(test.Name), sets, outcome))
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
		display.Texts("Dataset", rows, func(r row) string { return r.set }),
		display.Texts("Test", rows, func(r row) string { return r.Name }),
		display.Texts("Outcome", rows, func(r row) string { return string(r.Outcome) }),
		display.Numbers("Value", "%", rows, func(r row) float64 { return math.Round(100*r.Value) / 100 }),
		display.Numbers("Limit", "%", rows, func(r row) float64 { return r.Limit }),
		display.Texts("Reason", rows, func(r row) string { return r.Detail }),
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
	const title = "Gibbs–Helmholtz: H^E at x = 0.5 from two VLE sets, beside calorimetry"
	return reports.Table{Title: title, Columns: []reports.Column{
		display.Texts("Mixture", rows, func(r row) string { return r.mixture }),
		display.Texts("Outcome", rows, func(r row) string { return string(r.Outcome) }),
		display.Numbers("From", "K", rows, func(r row) float64 { return math.Round(r.Lowest) }),
		display.Numbers("To", "K", rows, func(r row) float64 { return math.Round(r.Highest) }),
		display.Numbers("Implied", "J/mol", rows, func(r row) float64 { return math.Round(r.Implied) }),
		display.Numbers("Measured", "J/mol", rows, func(r row) float64 { return math.Round(r.Measured) }),
		display.Numbers("Tolerance", "J/mol", rows, func(r row) float64 { return math.Round(r.Tolerance) }),
		display.Texts("VLE sets", rows, func(r row) string { return r.detail }),
	}}
}
