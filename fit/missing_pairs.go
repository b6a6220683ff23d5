package fit

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/names"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// PredictedPair holds the parameters of a pair that has no data, as fitted to what another model predicts.
type PredictedPair struct {
	Compounds []string
	// Settings fix the pair's parameters. They belong at the end of [Problem.Parameters].
	Settings []Setting
	// Deviation is the mean by which the parameters miss the predicted G^E, in J/mol.
	Deviation float64
}

// PredictPairs gives values to the pairs that no dataset holds and no setting names. It fits the system's
// model of G^E to that of a predictor, such as UNIFAC, between two temperatures in K.
func (p *Problem) PredictPairs(
	ctx context.Context, predictor *models.Definition, low, high float64,
) ([]PredictedPair, error) {
	var pairs []PredictedPair
	for _, system := range p.Systems {
		for i, first := range system.Compounds {
			for _, second := range system.Compounds[i+1:] {
				both := []string{first.Name, second.Name}
				isDone := func(done PredictedPair) bool { return names.Within(both, done.Compounds) }
				if p.knowsPair(both) || slices.ContainsFunc(pairs, isDone) {
					continue
				}
				binary := System{Compounds: []datasets.Compound{first, second}, Model: system.Model}
				binary.Options = slices.DeleteFunc(slices.Clone(system.Options), func(option models.Option) bool {
					return option.Compound != "" && !slices.Contains(both, option.Compound)
				})
				pair, err := p.predictPair(ctx, binary, predictor, low, high)
				if err != nil {
					return nil, fmt.Errorf("no data are on %s: %w", phrase.Mixture(both), err)
				}
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs, nil
}

// knowsPair reports whether a dataset holds both compounds, or a setting names a parameter of just this pair.
func (p *Problem) knowsPair(both []string) bool {
	holdsBoth := func(data *datasets.Dataset) bool { return names.Within(both, data.Components) }
	for _, system := range p.Systems {
		if slices.ContainsFunc(system.Data, holdsBoth) {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(p.Inherited, p.Parameters), func(setting Setting) bool {
		isBinary := len(p.Systems) == 1 && len(p.Systems[0].Compounds) == 2
		return strings.HasPrefix(setting.Name, both[0]+"+"+both[1]+".") ||
			strings.HasPrefix(setting.Name, both[1]+"+"+both[0]+".") || isBinary && !strings.Contains(setting.Name, ".")
	})
}

func (p *Problem) predictPair(
	ctx context.Context, binary System, predictor *models.Definition, low, high float64,
) (PredictedPair, error) {
	data, err := predictedGibbsEnergy(System{Compounds: binary.Compounds, Model: predictor}, low, high)
	if err != nil {
		return PredictedPair{}, err
	}
	binary.Data = []*datasets.Dataset{data}
	// As inherited settings, those that concern other compounds are ignored.
	problem := Problem{Systems: []System{binary}, Inherited: slices.Concat(p.Inherited, p.Parameters), Seed: p.Seed}
	result, err := problem.Solve(ctx)
	if err != nil {
		return PredictedPair{}, err
	}
	pair := PredictedPair{Compounds: data.Components, Deviation: result.Deviations[0].AAD}
	for _, parameter := range result.Parameters {
		if !parameter.Fitted {
			continue
		}
		if len(parameter.Definition.Compounds) != 2 {
			return PredictedPair{}, fmt.Errorf("its parameters can be predicted only when %s has a value", parameter.Name)
		}
		setting := Fix(parameter.Definition.QualifiedName(), parameter.Value)
		setting.Note = "estimated with " + predictor.Name
		pair.Settings = append(pair.Settings, setting)
	}
	return pair, nil
}

// predictedGibbsEnergy tabulates a binary's G^E on three isotherms. The uncertainties shrink
// with x₁x₂, so that the dilute ends, which decide γ∞, count as much as the middle.
func predictedGibbsEnergy(binary System, low, high float64) (*datasets.Dataset, error) {
	variants, err := binary.build(binary.Compounds)
	if err != nil {
		return nil, err
	}
	liquid, err := binary.mixture(variants[0], make([]phase.VapourPressure, 2))
	if err != nil {
		return nil, err
	}
	const margin = 15 // K, so that even one temperature gives the slope
	var temperatures, firsts, seconds, energies, uncertainties []float64
	for _, temperature := range []float64{low - margin, (low + high) / 2, high + margin} {
		for _, angle := range floats.Span(make([]float64, 11), math.Pi/12, 11*math.Pi/12) {
			x := []float64{(1 - math.Cos(angle)) / 2, (1 + math.Cos(angle)) / 2}
			energy, err := gibbsEnergyAt(liquid, temperature, x, nil)
			if err != nil {
				return nil, err
			}
			temperatures, firsts, seconds = append(temperatures, temperature), append(firsts, x[0]), append(seconds, x[1])
			energies, uncertainties = append(energies, energy), append(uncertainties, defaultPriorUncertainty*x[0]*x[1])
		}
	}
	return &datasets.Dataset{
		Name: binary.Model.Name, Kind: datasets.ExcessGibbs,
		Components: []string{binary.Compounds[0].Name, binary.Compounds[1].Name},
		Columns: []datasets.Column{
			{Quantity: datasets.Temperature, Values: temperatures},
			{Quantity: datasets.LiquidFraction, Values: firsts},
			{Quantity: datasets.LiquidFraction, Component: 1, Values: seconds},
			{Quantity: datasets.GibbsEnergy, Values: energies, Uncertainties: uncertainties},
		},
	}, nil
}
