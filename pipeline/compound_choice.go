package pipeline

import (
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/reports"
)

// constantsSource is the value of the top-level key constants.
//
// A pipeline fits the same problem whatever is bundled later. So where a model can do
// without a constant (CALM takes r = 1, SAFT guesses its sites and parameters) and the
// file may rely on that, a value from outside the core table is used only if it is asked for.
type constantsSource string

const allBundled constantsSource = "bundled"

func (constantsSource) Choices() []string { return []string{"needed", string(allBundled)} }

// chooseConstants settles the constants of a system whose model and options are known.
func (g *posing) chooseConstants(added *fit.System, s system, inherited []*reports.Stage, source constantsSource) {
	for i := range added.Compounds {
		compound := &added.Compounds[i]
		g.restoreSaved(compound)
		if source == allBundled || !compound.Core {
			*compound = compound.Between(boilingRange(s.data, compound.Name))
		}
		g.inheritEquation(compound, inherited)
	}
	added.Data = datasetsIn(s.data)
	added.Options = added.OptionsForData()
	added.Compounds, added.Data = added.WithEstimates(), nil
	for i := range added.Compounds {
		compound := &added.Compounds[i]
		// A published set holds only as a whole: its dipole must not join values that were found without one.
		if added.Model == pcsaft.Definition && (g.setsWithoutMoments(compound.Name) || inheritsFor(compound.Name, inherited)) {
			*compound = compound.Without(datasets.ConstantPCSAFT)
		}
		if source != allBundled {
			g.withhold(compound, added, s)
		}
	}
}

func datasetsIn(data []*measurement) []*datasets.Dataset {
	sets := make([]*datasets.Dataset, len(data))
	for i, m := range data {
		sets[i] = m.Dataset
	}
	return sets
}

// boilingRange returns the least and the greatest temperature, in K, at which data involve a compound's vapour.
func boilingRange(data []*measurement, compound string) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, m := range data {
		temperatures := m.Column(datasets.Temperature, 0)
		boils := slices.Contains([]datasets.Kind{datasets.VLE, datasets.Azeotrope, datasets.VLLE}, m.Kind)
		if temperatures == nil || !boils || !slices.Contains(m.Components, compound) {
			continue
		}
		for _, temperature := range temperatures.Values {
			if !math.IsNaN(temperature) {
				low, high = min(low, temperature), max(high, temperature)
			}
		}
	}
	return low, high
}

// withhold takes from a compound the bundled values that would change a problem which can be posed without them.
func (g *posing) withhold(compound *datasets.Compound, added *fit.System, s system) {
	entry := g.pipeline.entryOf(compound.Name)
	isOwn := entry != nil && !compound.Core
	var withheld []string
	switch added.Model {
	case calm.Definition, calm.Extended:
		needsBundle := !added.EndPoints && slices.ContainsFunc(s.data, func(m *measurement) bool { return m.Kind == datasets.VLE })
		isBundled := compound.Credit(datasets.ConstantR).Evidence == datasets.Estimated || isBundledR(*compound, entry)
		if isBundled && (isOwn || !needsBundle && s.data != nil) {
			*compound, withheld = compound.Without(datasets.ConstantR), []string{"r"}
		}
	case pcsaft.Definition, safths.Definition:
		hasPureData := slices.ContainsFunc(s.data, func(m *measurement) bool {
			return slices.Equal(m.Components, []string{compound.Name})
		})
		if added.Model == pcsaft.Definition && compound.PCSAFT.Segments > 0 {
			if !hasPureData && !isOwn || isPublishedByName(compound.Name) {
				return
			}
			*compound, withheld = compound.Without(datasets.ConstantPCSAFT), []string{"PC-SAFT parameters"}
		}
		givesSites := compound.Core || entry != nil && entry.SMILES != "" || added.Options.For("sites", compound.Name) != ""
		if !givesSites && !isPublishedByName(compound.Name) && association.ProticGroups(compound.SMILES) > 0 {
			compound.SMILES, withheld = "", append(withheld, "SMILES")
		}
	}
	if withheld != nil {
		g.findings = appendNew(g.findings, finding(reports.Note,
			"The bundled or estimated %s of %s can be used: put `constants: bundled` at the top of the pipeline file.",
			strings.Join(withheld, " and "), compound.Name))
	}
}

// isBundledR reports whether a compound's r is from the bundled table, and outside its core.
func isBundledR(compound datasets.Compound, entry *compoundSpec) bool {
	return compound.R > 0 && !compound.Core && (entry == nil || !entry.R.Given())
}

// isPublishedByName reports whether PC-SAFT itself lists a compound's parameters.
func isPublishedByName(name string) bool { return !guesses(pcsaft.Definition, name) }

// setsWithoutMoments reports whether the stage gives a value to one of a compound's
// own parameters of PC-SAFT, and none to its dipole.
func (g *posing) setsWithoutMoments(compound string) bool {
	sets := false
	for _, entry := range g.spec.Parameters {
		name := g.pipeline.canonicalParameter(entry.Key)
		symbol := strings.TrimPrefix(strings.TrimPrefix(name, "*."), compound+".")
		if symbol == "dipole" {
			return false
		}
		hasValue := entry.Value.Value.Given() || entry.Value.Start != nil
		sets = sets || hasValue && slices.Contains([]string{"m", "sigma", "epsilon"}, symbol)
	}
	return sets
}

// inheritsFor reports whether results give a compound's own parameters, and no dipole among them.
func inheritsFor(compound string, inherited []*reports.Stage) bool {
	inherits := false
	for _, result := range inherited {
		for _, parameter := range result.Parameters {
			if !slices.Equal(parameter.Compounds, []string{compound}) {
				continue
			}
			if parameter.Symbol == "dipole" {
				return false
			}
			inherits = true
		}
	}
	return inherits
}
