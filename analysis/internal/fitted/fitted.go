// Package fitted takes a result apart for the rest of the analysis: into its
// systems, each with the family of its model, and its datasets beside the model.
package fitted

import (
	"slices"
	"sync"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// Family is the kind of model that a system has.
type Family int

// The families.
const (
	// Correlation gives values for measured states and solves no equilibrium.
	Correlation Family = iota
	ExcessGibbs
	EquationOfState
)

// System is one system of a result.
type System struct {
	*fit.SystemResult
	Result *fit.Result
	Family Family
	// Of these three, the one of its family is set.
	Correlation *phase.Correlation
	Solution    *phase.Solution
	Fluid       *phase.Fluid
	Margin      Confidence
	// Credits lists, by compound, the constants that the results rest on. It probes the model on first use.
	Credits func() [][]datasets.Credit
}

// Systems lists those of a result. It is the one place where the analysis tells the families apart.
func Systems(result *fit.Result) []System {
	systems := make([]System, len(result.Systems))
	for i := range systems {
		system := System{SystemResult: &result.Systems[i], Result: result, Margin: confidenceOf(result, i)}
		system.Credits = sync.OnceValue(system.ConstantsUsed)
		switch mixture := system.Mixture.(type) {
		case *phase.Correlation:
			system.Family, system.Correlation = Correlation, mixture
		case *phase.Solution:
			system.Family, system.Solution = ExcessGibbs, mixture
		case *phase.Fluid:
			system.Family, system.Fluid = EquationOfState, mixture
		}
		systems[i] = system
	}
	return systems
}

// Names are those of the compounds.
func (s System) Names() []string {
	return list.Map(s.Compounds, func(compound datasets.Compound) string { return compound.Name })
}

// Has reports whether any of the system's data are of a kind.
func (s System) Has(kind datasets.Kind) bool {
	return slices.ContainsFunc(s.Data, func(set *datasets.Dataset) bool { return set.Kind == kind })
}

// Comparison is one dataset beside the model of its system.
type Comparison struct {
	*fit.Comparison
	System System
}

// Compared lists the system's datasets.
func (s System) Compared() []Comparison {
	all := make([]Comparison, len(s.Comparisons))
	for i := range all {
		all[i] = Comparison{&s.Comparisons[i], s}
	}
	return all
}

// Comparisons lists the datasets of all systems.
func Comparisons(result *fit.Result) []Comparison {
	return slices.Concat(list.Map(Systems(result), System.Compared)...)
}

// InObjective reports whether any point of the dataset was fitted.
func (c Comparison) InObjective() bool {
	return slices.ContainsFunc(c.Points, func(point fit.Point) bool { return point.Fitted })
}

// IsFit reports whether any parameter of a result was fitted.
func IsFit(result *fit.Result) bool {
	return slices.ContainsFunc(result.Parameters, func(p fit.Parameter) bool { return p.Fitted })
}

// Options are the model's as the fit resolved them.
func (s System) Options() models.Options { return s.Mixture.Model().Specified().Options }

// isGas reports whether a component follows Henry's law in place of a vapour pressure, as it can under a model of G^E.
func (s System) isGas(component int) bool {
	first := phase.HenryParameters("", "")[0].Symbol
	return slices.ContainsFunc(s.Mixture.Model().Specified().Parameters, func(p models.Parameter) bool {
		return p.Symbol == first && p.Compounds[0] == s.Compounds[component].Name
	})
}

// Gases lists the components that follow Henry's law.
func (s System) Gases() []int {
	var gases []int
	for component := range s.Compounds {
		if s.Family == ExcessGibbs && s.isGas(component) {
			gases = append(gases, component)
		}
	}
	return gases
}
