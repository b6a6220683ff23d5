package display

import (
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Deviations converts those of a fit.
func Deviations(found []fit.Deviation) []reports.Deviation {
	return list.Map(found, func(d fit.Deviation) reports.Deviation {
		return reports.Deviation{
			Property: string(d.Property), Points: d.Points, Failed: d.Failed,
			AAD: reports.Number(d.AAD), AARD: reports.Number(d.AARD),
		}
	})
}

// Pool joins the deviations of each property, as means over the points that were computed.
func Pool(all []reports.Deviation) []reports.Deviation {
	var pooled []reports.Deviation
	for _, name := range list.Distinct(list.Map(all, func(d reports.Deviation) string { return d.Property })) {
		sum := reports.Deviation{Property: name}
		var relative reports.Number // the points that have a relative deviation
		for _, d := range all {
			if d.Property != name {
				continue
			}
			sum.Points, sum.Failed = sum.Points+d.Points, sum.Failed+d.Failed
			computed := reports.Number(d.Points - d.Failed)
			if computed > 0 {
				sum.AAD += computed * d.AAD
			}
			if computed > 0 && !math.IsNaN(float64(d.AARD)) {
				sum.AARD, relative = sum.AARD+computed*d.AARD, relative+computed
			}
		}
		sum.AAD, sum.AARD = sum.AAD/reports.Number(sum.Points-sum.Failed), sum.AARD/relative
		pooled = append(pooled, sum)
	}
	return pooled
}

// MeanError returns the one figure by which a deviation is shown, and its unit.
func MeanError(d reports.Deviation) (value float64, unit string) {
	shown := Of(datasets.Quantity(d.Property))
	if shown.Relative {
		return float64(d.AARD), "%"
	}
	return float64(d.AAD) / shown.size, shown.Name
}

// MeanErrors is "0.32 % in P and 11 J/mol in HE". It leaves out what was not computed.
func MeanErrors(found []reports.Deviation) string {
	var parts []string
	for _, d := range found {
		if value, unit := MeanError(d); d.Failed < d.Points && list.Finite(value) {
			parts = append(parts, strings.TrimSpace(Rounded(value, 2)+" "+unit)+" in "+d.Property)
		}
	}
	return Listed(parts)
}

// ErrorColumns has a column for each property, in which a row that lacks it is empty.
func ErrorColumns[Row any](rows []Row, of func(Row) []reports.Deviation) []reports.Column {
	var columns []reports.Column
	for i, row := range rows {
		for _, d := range of(row) {
			value, unit := MeanError(d)
			name := "AAD " + d.Property
			if unit == "%" {
				name = "AARD " + d.Property
			}
			at := slices.IndexFunc(columns, func(c reports.Column) bool { return c.Name == name })
			if at < 0 {
				at = len(columns)
				columns = append(columns, reports.Column{Name: name, Unit: unit, Numbers: list.NaNs(len(rows))})
			}
			columns[at].Numbers[i] = value
		}
	}
	return columns
}
