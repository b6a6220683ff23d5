package starter

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/correlation"
)

// family is a sort of model.
type family int

const (
	solutionFamily    family = iota // G^E of a liquid
	fluidFamily                     // an equation of state
	correlationFamily               // of one property
)

// familyOf builds the model's own example to see what it is.
func familyOf(definition *models.Definition) family {
	var compounds []datasets.Compound
	for _, name := range definition.Example {
		compound, _ := bundled().Find(name) // an example need not be bundled
		compound.Name = name
		compounds = append(compounds, compound)
	}
	if forms, err := definition.Variants(componentsOf(compounds), nil); err == nil {
		switch forms[0].(type) {
		case models.ExcessGibbs:
			return solutionFamily
		case models.Helmholtz:
			return fluidFamily
		}
	}
	return correlationFamily
}

// computedBy returns the test of whether a model can be fitted to a table of a mixture.
func computedBy(model *models.Definition) func(table) bool {
	isOfFluids := ofKind(datasets.Volumetric, datasets.Compressibility, datasets.Virial, datasets.Critical)
	switch {
	case familyOf(model) == fluidFamily:
		return func(table) bool { return true }
	case model == correlation.RedlichKister:
		return func(t table) bool { return !isOfFluids(t) }
	default:
		return func(t table) bool { return !isOfFluids(t) && t.Kind != datasets.ExcessVolume }
	}
}

// highPressure, in Pa, is where a second virial coefficient no longer describes the vapour.
const highPressure = 1e6

// modelFor chooses NRTL for liquids at low pressure and an equation of state for all else, and says why.
func (p *planner) modelFor(s system) (model *models.Definition, why string) {
	if p.model != nil {
		return p.model, ""
	}
	why = p.needsFluid(s)
	if why == "" {
		return builtIn("nrtl"), "The liquids are at low pressure, where every simulator has this model."
	}
	return p.fluidModel(s), why
}

// fluidModel is Peng–Robinson unless a critical point is not known.
func (p *planner) fluidModel(s system) *models.Definition {
	cubic := builtIn("peng-robinson")
	parameters := p.parameters(withAlpha(&stage{model: cubic, components: s.components, tables: s.tables}))
	if slices.ContainsFunc(parameters, func(p models.Parameter) bool { return p.Guess }) {
		return builtIn("pc-saft")
	}
	return cubic
}

// needsFluid says why the data need an equation of state, or returns "".
func (p *planner) needsFluid(s system) string {
	boiling := only(s.tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE)
	_, pressure := span(boiling, datasets.Pressure)
	switch gas := p.gasIn(s); {
	case holds(s.tables, datasets.SLE) && pressure <= highPressure:
		return ""
	case holds(s.tables, datasets.Critical):
		return "Critical points need an equation of state."
	case slices.ContainsFunc(s.tables, isVolumetric):
		return "Densities need an equation of state."
	case gas != "":
		return fmt.Sprintf("Some rows are above the critical temperature of %s, which needs an equation of state.", gas)
	case pressure > highPressure:
		return fmt.Sprintf("The pressure reaches %g MPa, which needs an equation of state.", rounded(pressure/1e6, 2))
	}
	return ""
}

// gasIn names a component that is above its critical temperature in some row with a vapour, or returns "".
func (p *planner) gasIn(s system) string {
	_, hottest := span(only(s.tables, datasets.VLE, datasets.VLLE, datasets.Henry), datasets.Temperature)
	for _, compound := range p.compounds(s.components, s.tables) {
		if compound.CriticalTemperature > 0 && hottest > compound.CriticalTemperature {
			return compound.Name
		}
	}
	return ""
}
