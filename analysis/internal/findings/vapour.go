package findings

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// hasVapour reports whether any of the system's data are of a mixture with a vapour.
func (s systemReview) hasVapour() bool {
	return slices.ContainsFunc(s.Data, func(set *datasets.Dataset) bool {
		boils := slices.Contains([]datasets.Kind{datasets.VLE, datasets.VLLE, datasets.Azeotrope}, set.Kind)
		return boils && len(set.Components) > 1 && len(acids(s.Compounds, set.Components)) > 0
	})
}

// acids lists the carboxylic acids among the named compounds.
func acids(compounds []datasets.Compound, names []string) []string {
	return list.Filter(names, func(name string) bool {
		at := slices.IndexFunc(compounds, func(c datasets.Compound) bool { return c.Name == name })
		return at >= 0 && screening.IsAcid(compounds[at])
	})
}

// OnVapour tells of a carboxylic acid whose dimers the model's vapour lacks, if a vapour is asked of it.
func OnVapour(system fitted.System, boils bool) []reports.Finding {
	found := acids(system.Compounds, system.Names())
	if !boils || found == nil {
		return nil
	}
	switch system.Family {
	case fitted.ExcessGibbs:
		return acidProblem(found, system.Vapour, "The parameters absorb that error, and y is wrong by several per cent.",
			"Set the option vapour: dimerising.")
	case fitted.EquationOfState:
		even := slices.Repeat([]float64{1 / float64(len(system.Compounds))}, len(system.Compounds))
		if sites, err := system.Fluid.UnbondedSites(300, 0, even); err == nil && len(sites) == 0 {
			return []reports.Finding{acidVapour.Warning("The vapour of %s is largely dimers, which %s does not have. "+
				"At low pressure use a model of G^E with vapour: dimerising.", display.Listed(found), system.Model.Name)}
		}
	}
	return nil
}

func acidProblem(acids []string, vapour phase.Vapour, effect, remedy string) []reports.Finding {
	if acids == nil || vapour == phase.DimerisingVapour {
		return nil
	}
	return []reports.Finding{acidVapour.Problem("The vapour of %s is largely dimers, but it is taken as %s. %s %s",
		display.Listed(acids), cmp.Or(vapour, phase.IdealVapour), effect, remedy)}
}

// missingEndPoints tells of the compounds whose vapour pressure was to come from pure rows that a dataset lacks.
func (s systemReview) missingEndPoints() []reports.Finding {
	var found []reports.Finding
	for _, set := range s.Data {
		for i, name := range set.Components {
			fractions := set.Column(datasets.LiquidFraction, i)
			if s.EndPoints && set.Kind == datasets.VLE && fractions != nil && !slices.Contains(fractions.Values, 1) {
				found = append(found, noEndPoint.Note(
					"%s has no row for pure %s, so its vapour pressure comes from the correlation.", set.Name, name))
			}
		}
	}
	return found
}
