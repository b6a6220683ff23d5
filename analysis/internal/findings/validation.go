package findings

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

func onValidation(validation *fit.CrossValidation) []reports.Finding {
	const poor = 3 // times both the uncertainty and the fitted error
	if validation == nil {
		return nil
	}
	if i := slices.IndexFunc(validation.Folds, func(f fit.Fold) bool { return f.Err != nil }); i >= 0 {
		fold := validation.Folds[i]
		return []reports.Finding{crossValidation.Warning(
			"There is no overall cross-validated error, as the data without %s cannot be fitted: %s.",
			fold.Dataset.Name, strings.TrimSuffix(fold.Err.Error(), "."))}
	}
	saysOfGibbsEnergy := func(f fit.Fold) bool {
		return !slices.Contains([]datasets.Kind{datasets.ExcessEnthalpy, datasets.ExcessHeatCapacity}, f.Dataset.Kind)
	}
	if only := list.Filter(validation.Folds, saysOfGibbsEnergy); len(only) == 1 {
		return []reports.Finding{crossValidation.Note("The cross-validated error says little of the model: "+
			"without %s only heats of mixing are left, and they do not determine G^E.", only[0].Dataset.Name)}
	}
	worst := slices.MaxFunc(validation.Folds, func(a, b fit.Fold) int { return cmp.Compare(a.RMS, b.RMS) })
	severity, advice := reports.Note, ""
	if worst.RMS > poor*max(worst.FittedRMS, 1) {
		severity, advice = reports.Warning, " Do not rely on the model beyond the conditions of its data."
	}
	return []reports.Finding{crossValidation.Graded(severity,
		"Fitted without each dataset in turn, the model predicts it to %s. "+
			"The worst is %s, off by %s times its uncertainty (%s when fitted).%s",
		cmp.Or(display.MeanErrors(display.Deviations(validation.Deviations)), "no value at all"),
		worst.Dataset.Name, display.Rounded(worst.RMS, 2), display.Rounded(worst.FittedRMS, 2), advice)}
}

func validationSection(validation *fit.CrossValidation) reports.Section {
	if validation == nil {
		return reports.Section{}
	}
	all := fit.Fold{
		Dataset: &datasets.Dataset{Name: "all"}, RMS: validation.RMS, FittedRMS: math.NaN(),
		Deviations: validation.Deviations,
	}
	folds := append(slices.Clone(validation.Folds), all)
	deviations := func(f fit.Fold) []reports.Deviation { return display.Deviations(f.Deviations) }
	columns := slices.Concat([]reports.Column{
		display.Texts("Left out", folds, func(f fit.Fold) string { return f.Dataset.Name }),
		display.Numbers("RMS fitted", "", folds, func(f fit.Fold) float64 { return f.FittedRMS }),
		display.Numbers("RMS predicted", "", folds, func(f fit.Fold) float64 { return f.RMS }),
	}, display.ErrorColumns(folds, deviations), display.UnlessEmpty(display.Texts("Remark", folds, foldRemark)))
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
