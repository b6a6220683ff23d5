// Package alkane holds the molecular theory of alkanes of MacDowell, Vega and
// López-Rodríguez, which predicts a fluid from its carbon skeleton alone.
package alkane

import (
	"cmp"
	"fmt"
	"math"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/skeleton"
	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
)

// Definition is the modified Wertheim equation with a mean-field attraction.
var Definition = &models.Definition{
	Name:    "alkane",
	Summary: "Linear and branched alkanes and cyclohexane, predicted from the carbon skeleton",
	Source:  "L. G. MacDowell, C. Vega and A. López-Rodríguez, J. Chem. Phys. (1999)",
	Equation: []string{
		"A_{res}/nRT = (2α − 1)(4y − 3y^2)/(1 − y)^2 − (2α − 2) ln((1 − y/2)/(1 − y)^3) − (ρ/T) Σ_i Σ_j x_i x_j a_{ij}",
		"y = ρ Σ_i x_i V_i,  α = Σ_i x_i α_i,  with each V_i(T) and α_i(T) computed from the carbon skeleton",
		"a_{ij} = (1 − k_{ij}) √(a_{ii} a_{jj}), unless the options have it computed",
	},
	Options: optionDefinitions,
	Example: []string{"propane", "hexane"},
	Build:   build,
}

// longestExtended is the most carbons with which an isolated chain stays
// extended at room temperature, so that a sample of conformers is good to 1 %.
const longestExtended = 20

// substance is what the skeleton gives for one component.
type substance struct {
	molecule    *unitedatom.Molecule
	attraction  float64 // a_ii, K Å³
	temperature float64 // K, at which a_ii was taken
}

func build(components []models.Component, options models.Options) (models.Model, error) {
	chosen, err := readOptions(options)
	if err != nil {
		return nil, err
	}
	substances, failures := make([]substance, len(components)), make([]error, len(components))
	var group sync.WaitGroup
	for i, component := range components {
		group.Go(func() { substances[i], failures[i] = chosen.substance(component) })
	}
	group.Wait()
	if err := cmp.Or(failures...); err != nil {
		return nil, err
	}
	m := &model{Specification: models.Specification{Name: "alkane", Components: components, Options: options}}
	for i, s := range substances {
		m.addComponent(components[i].Name, s, len(components) == 1 && !chosen.matchCritical)
	}
	for i := range substances {
		for j := i + 1; j < len(substances); j++ {
			factor, err := chosen.crossFactor(substances[i], substances[j])
			if err != nil {
				return nil, err
			}
			m.addPair(i, j, factor)
		}
	}
	m.setForm()
	return m, nil
}

func (s settings) substance(component models.Component) (substance, error) {
	carbons, err := skeleton.Identify(component.Name, component.SMILES)
	if err != nil {
		return substance{}, fmt.Errorf("model alkane takes only linear and branched alkanes and cyclohexane, not %s: %w",
			component.Name, err)
	}
	molecule, err := unitedatom.New(carbons)
	if err != nil {
		return substance{}, fmt.Errorf("model alkane cannot build %s: %w", component.Name, err)
	}
	if s.matchCritical {
		measured := component.CriticalTemperature
		if !(measured > 0) {
			return substance{}, &models.OptionError{
				Option: models.Option{Name: matchOption, Value: "true"},
				Problem: fmt.Sprintf("the critical temperature of %s is not known; "+
					"give it among the compounds, or leave the option out", component.Name),
			}
		}
		return substance{molecule, attractionForCritical(molecule, measured), cmp.Or(s.temperature, measured)}, nil
	}
	attraction, err := s.meanField(molecule, molecule)
	if err != nil {
		return substance{}, err
	}
	temperature := s.temperature
	if temperature == 0 {
		temperature = criticalTemperature(molecule, attraction)
	}
	return substance{molecule, attraction.At(temperature), temperature}, nil
}

// crossFactor returns a_ij/√(a_ii a_jj) before k_ij. All three are taken at one
// temperature, so that the factor holds when a_ii is matched or fitted.
func (s settings) crossFactor(first, second substance) (float64, error) {
	if !s.computeCross {
		return 1, nil
	}
	temperature := math.Sqrt(first.temperature * second.temperature)
	var a [3]float64
	for i, pair := range [...][2]substance{{first, second}, {first, first}, {second, second}} {
		curve, err := s.meanField(pair[0].molecule, pair[1].molecule)
		if err != nil {
			return 0, err
		}
		a[i] = curve.At(temperature)
	}
	return a[0] / math.Sqrt(a[1]*a[2]), nil
}

func (m *model) addComponent(name string, s substance, fitted bool) {
	m.volume = append(m.volume, s.molecule.Volume)
	m.nonSphericity = append(m.nonSphericity, s.molecule.NonSphericity)
	m.Add(models.Parameter{
		Symbol: "a", Compounds: []string{name}, Unit: "K Å³", Description: "mean-field attraction over k",
		Value: s.attraction, Fitted: fitted, Logarithmic: true, EnergyPower: 1,
		Bounds: models.Range{Min: s.attraction / 10, Max: s.attraction * 10},
		Domain: domain.Positive,
		Search: models.Range{Min: s.attraction / 1.5, Max: s.attraction * 2},
	})
	switch carbons := s.molecule.Skeleton.Len(); {
	case carbons == 1:
		m.Warnings = append(m.Warnings, "The theory has no CH₄ group, so methane is TraPPE's Lennard-Jones sphere, "+
			"which was not fitted together with the other groups.")
	case carbons > longestExtended:
		m.Warnings = append(m.Warnings, fmt.Sprintf(
			"The theory takes the conformers of an isolated molecule, and with %d carbons "+
				"%s coils up as it would not in a liquid. Its constants are also uncertain by several per cent.", carbons, name))
	}
}

func (m *model) addPair(i, j int, factor float64) {
	m.pairs = append(m.pairs, pair{i, j, factor, m.Add(models.Parameter{
		Symbol: "k_ij", Compounds: []string{m.Components[i].Name, m.Components[j].Name},
		Description: "correction to the cross attraction, which it scales by 1 − k_ij", Fitted: true,
		Bounds: models.Range{Min: -0.5, Max: 0.5}, Search: models.Range{Min: -0.15, Max: 0.15},
	})})
}

func (m *model) setForm() { m.Form = fmt.Sprint("alkane/", m.volume, m.nonSphericity, m.pairs) }
