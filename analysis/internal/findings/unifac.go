package findings

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/unifac"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

const besideUNIFAC Topic = "check against UNIFAC"

// BesideUNIFAC sets UNIFAC's prediction beside the fit of one mixture's G^E, as an opinion that owes
// nothing to these data. It is only ever a note: where the two differ, it is most often UNIFAC that errs.
func BesideUNIFAC(ctx context.Context, result *fit.Result) []reports.Finding {
	const mostPoints = 5000
	system := fitted.Systems(result)[0]
	isOneSolution := len(result.Systems) == 1 && system.Family == fitted.ExcessGibbs
	if !isOneSolution || !fitted.IsFit(result) || result.Points > mostPoints {
		return nil
	}
	direct := []datasets.Kind{datasets.VLE, datasets.ExcessGibbs, datasets.ExcessEnthalpy, datasets.InfiniteDilution}
	predicted := fit.System{Compounds: system.Compounds, Vapour: system.Vapour, EndPoints: system.EndPoints}
	predicted.Data = list.Filter(system.Data, func(set *datasets.Dataset) bool {
		return slices.Contains(direct, set.Kind)
	})
	if len(predicted.Data) == 0 {
		return nil
	}
	for _, form := range []*models.Definition{unifac.Dortmund, unifac.Definition} {
		predicted.Model = form
		prediction, err := (&fit.Problem{Systems: []fit.System{predicted}}).CompareContext(ctx)
		if err != nil {
			continue // it lacks a group or an interaction
		}
		if misses := display.MeanErrors(display.Deviations(prediction.Deviations)); misses != "" {
			return []reports.Finding{besideUNIFAC.Note("As a check, %s, with nothing fitted, misses these data by %s.%s",
				predicted.Model.Name, misses, dilutionBeside(system, prediction.Systems[0].Mixture))}
		}
	}
	return nil
}

// dilutionBeside compares γ∞ of a binary in the middle of its data, as that is where fits are least sure.
func dilutionBeside(system fitted.System, predicted phase.Mixture) string {
	temperatures := list.Map(system.Data, func(set *datasets.Dataset) float64 {
		low, high := set.Column(datasets.Temperature, 0).Span()
		return (low + high) / 2
	})
	temperature := floats.Sum(temperatures) / float64(len(temperatures))
	onlyEnthalpy := !slices.ContainsFunc(system.Data, func(set *datasets.Dataset) bool {
		return set.Kind != datasets.ExcessEnthalpy
	})
	if len(system.Compounds) != 2 || onlyEnthalpy || !list.Finite(temperature) {
		return ""
	}
	var pairs []string
	for _, mixture := range []phase.Mixture{predicted, system.Mixture} {
		first, second := make([]float64, 2), make([]float64, 2)
		if mixture.LogActivityCoefficients(temperature, 0, []float64{0, 1}, first, nil) != nil ||
			mixture.LogActivityCoefficients(temperature, 0, []float64{1, 0}, second, nil) != nil {
			return ""
		}
		pairs = append(pairs, fmt.Sprintf("%.3g and %.3g", math.Exp(first[0]), math.Exp(second[1])))
	}
	return fmt.Sprintf(" Its γ∞ of %s at %.0f K are %s; the fit's are %s.",
		strings.Join(system.Names(), " and "), temperature, pairs[0], pairs[1])
}
