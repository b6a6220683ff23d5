package analysis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

func validationFindings(validation *fit.CrossValidation) []reports.Finding {
	const poor = 3 // times both the uncertainty and the fitted error
	if validation == nil {
		return nil
	}
	if i := slices.IndexFunc(validation.Folds, func(f fit.Fold) bool { return f.Err != nil }); i >= 0 {
		fold := validation.Folds[i]
		return []reports.Finding{finding(reports.Warning,
			"There is no overall cross-validated error, as the data without %s cannot be fitted: %s.", fold.Dataset.Name, strings.TrimSuffix(fold.Err.Error(), "."))}
	}
	worst := slices.MaxFunc(validation.Folds, func(a, b fit.Fold) int { return cmp.Compare(a.RMS, b.RMS) })
	severity, advice := reports.Note, ""
	if worst.RMS > poor*max(worst.FittedRMS, 1) {
		severity, advice = reports.Warning, " Do not rely on the model beyond the conditions of its data."
	}
	return []reports.Finding{finding(severity,
		"Fitted without each dataset in turn, the model predicts it to %s. The worst is %s, off by %s times its uncertainty (%s when fitted).%s",
		meanErrors(validation.Deviations), worst.Dataset.Name, rounded(worst.RMS, 2), rounded(worst.FittedRMS, 2), advice)}
}

// meanError returns the one figure by which a deviation is shown, and its unit.
func meanError(d reports.Deviation) (value float64, unit string) {
	shown := displayOf(datasets.Quantity(d.Property))
	if shown.relative {
		return float64(d.AARD), "%"
	}
	return float64(d.AAD) / shown.size, shown.unit
}

// meanErrors is "0.32 % in P and 11 J/mol in HE".
func meanErrors(found []fit.Deviation) string {
	var parts []string
	for _, d := range deviations(found) {
		if value, unit := meanError(d); d.Failed == d.Points {
			parts = append(parts, "no value of "+d.Property)
		} else {
			parts = append(parts, strings.TrimSpace(rounded(value, 2)+" "+unit)+" in "+d.Property)
		}
	}
	return listed(parts)
}

// errorColumns has a column for each property, in which a row that lacks it is empty.
func errorColumns[Row any](rows []Row, of func(Row) []reports.Deviation) []reports.Column {
	var columns []reports.Column
	for i, row := range rows {
		for _, d := range of(row) {
			value, unit := meanError(d)
			name := "AAD " + d.Property
			if unit == "%" {
				name = "AARD " + d.Property
			}
			at := slices.IndexFunc(columns, func(c reports.Column) bool { return c.Name == name })
			if at < 0 {
				at, columns = len(columns), append(columns, reports.Column{Name: name, Unit: unit, Numbers: slices.Repeat(reports.Numbers{math.NaN()}, len(rows))})
			}
			columns[at].Numbers[i] = value
		}
	}
	return columns
}

func validationSection(validation *fit.CrossValidation) reports.Section {
	if validation == nil {
		return reports.Section{}
	}
	all := fit.Fold{Dataset: &datasets.Dataset{Name: "all"}, RMS: validation.RMS, FittedRMS: math.NaN(), Deviations: validation.Deviations}
	folds := append(slices.Clone(validation.Folds), all)
	columns := append([]reports.Column{
		textsOf("Left out", folds, func(f fit.Fold) string { return f.Dataset.Name }),
		numbersOf("RMS fitted", "", folds, func(f fit.Fold) float64 { return f.FittedRMS }),
		numbersOf("RMS predicted", "", folds, func(f fit.Fold) float64 { return f.RMS }),
	}, errorColumns(folds, func(f fit.Fold) []reports.Deviation { return deviations(f.Deviations) })...)
	if remarks := textsOf("Remark", folds, foldRemark); strings.Join(remarks.Text, "") != "" {
		columns = append(columns, remarks)
	}
	return reports.Section{
		Title: "Cross-validation",
		Notes: []string{
			"Each dataset is predicted by a fit to all the others. The mean deviations are those of the predictions.",
			"RMS is the root mean square residual in units of the uncertainty, with the fit's weights.",
		},
		Tables: []reports.Table{{Columns: columns}},
	}
}

func foldRemark(fold fit.Fold) string {
	failed := 0
	for _, d := range fold.Deviations {
		failed += d.Failed
	}
	switch {
	case fold.Err != nil:
		return "the others cannot be fitted: " + fold.Err.Error()
	case failed > 0:
		return phrase.Count(failed, "point") + " failed, and the RMS includes the penalty"
	case fold.Undetermined:
		return "the other datasets do not determine this prediction"
	}
	return ""
}
