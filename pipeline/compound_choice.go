package pipeline

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// constantsSource is the value of the top-level key constants.
//
// A pipeline fits the same problem whatever is bundled later. So where a model can do
// without a constant, as its [models.Fallbacks] say, and the file may rely on that,
// a value from outside the core table is used only if it is asked for.
type constantsSource string

const allBundled constantsSource = "bundled"

func (constantsSource) Choices() []string { return []string{"needed", string(allBundled)} }

// chooseConstants settles the constants of a system whose model and options are known.
func (g *jobProblem) chooseConstants(added *fit.System, s system, inherited []*reports.Stage, source constantsSource) {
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
		hasOwnValues := g.setsWithoutMoments(compound.Name) || inheritsFor(compound.Name, inherited)
		if added.Model.Fallbacks.Parameters && hasOwnValues {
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
	isBeside := func(m *measurement) bool {
		boils := slices.Contains([]datasets.Kind{datasets.VLE, datasets.Azeotrope, datasets.VLLE}, m.Kind)
		return !boils || !slices.Contains(m.Components, compound)
	}
	return spanOf(slices.DeleteFunc(slices.Clone(data), isBeside), datasets.Temperature)
}

// withhold takes from a compound the bundled values that would change a problem which can be posed without them.
func (g *jobProblem) withhold(compound *datasets.Compound, added *fit.System, s system) {
	fallbacks := added.Model.Fallbacks
	if fallbacks.Size {
		g.withholdSize(compound, added.EndPoints, s)
	}
	// A set that the model lists itself has always been used, and brings its own sites.
	if fallbacks.Parameters && !guesses(added.Model, compound.Name) {
		return
	}
	if fallbacks.Parameters {
		g.withholdParameters(compound, s)
	}
	hasSet := fallbacks.Parameters && compound.PCSAFT.Segments > 0
	if fallbacks.Sites && !hasSet {
		g.withholdSites(compound, added.Options)
	}
}

// withholdSize keeps a model's r = 1, unless the problem needs the bundled vapour pressure anyway.
func (g *jobProblem) withholdSize(compound *datasets.Compound, endPoints bool, s system) {
	entry := g.pipeline.entryOf(compound.Name)
	if compound.Core || compound.R == 0 || entry != nil && entry.R.Given() {
		return
	}
	boils := slices.ContainsFunc(s.data, func(m *measurement) bool { return m.Kind == datasets.VLE })
	needsTable := entry == nil && (boils && !endPoints || s.data == nil)
	if !needsTable && !isFromParameterFile(compound.Credit(datasets.ConstantR)) {
		*compound = compound.Without(datasets.ConstantR)
		g.tellOfWithheld(reports.Warning, "r", compound.Name)
	}
}

// withholdParameters leaves PC-SAFT's parameters to be fitted where the file describes the compound or has data on it.
func (g *jobProblem) withholdParameters(compound *datasets.Compound, s system) {
	isOwn := g.pipeline.entryOf(compound.Name) != nil && !compound.Core
	isPure := func(m *measurement) bool { return slices.Equal(m.Components, []string{compound.Name}) }
	isFitted := isOwn || slices.ContainsFunc(s.data, isPure)
	if isFitted && compound.PCSAFT.Segments > 0 {
		*compound = compound.Without(datasets.ConstantPCSAFT)
		g.tellOfWithheld(reports.Note, "PC-SAFT parameters", compound.Name)
	}
}

// withholdSites hides a bundled SMILES from which a SAFT model would give the compound association sites.
func (g *jobProblem) withholdSites(compound *datasets.Compound, options models.Options) {
	entry := g.pipeline.entryOf(compound.Name)
	isGiven := compound.Core || entry != nil && entry.SMILES != "" || options.For("sites", compound.Name) != ""
	if !isGiven && association.ProticGroups(compound.SMILES) > 0 {
		compound.SMILES = ""
		g.tellOfWithheld(reports.Warning, "SMILES, and the association sites that follow from it,", compound.Name)
	}
}

func (g *jobProblem) tellOfWithheld(severity reports.Severity, what, compound string) {
	g.findings = appendNew(g.findings, finding(severity,
		"To use thermofit's %s for %s, put \"constants: bundled\" at the top of the pipeline file.", what, compound))
}

func isFromParameterFile(credit datasets.Credit) bool {
	return strings.HasPrefix(credit.Source.Citation, "the parameter file ")
}

// setsWithoutMoments reports whether the stage gives a value to one of a compound's
// own parameters of PC-SAFT, and none to its dipole.
func (g *jobProblem) setsWithoutMoments(compound string) bool {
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
