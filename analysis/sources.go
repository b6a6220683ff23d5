package analysis

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// sources credits the models, the data, and the constants that the results rest on.
func sources(result *fit.Result) []reports.Source {
	var all []reports.Source
	add := func(subject string, source datasets.Source) {
		credit := reports.Source{
			Subject: subject, Citation: source.Citation, SeenAt: source.SeenAt, Origin: source.Origin, Note: strings.Join(source.Notes, " "),
		}
		if credit != (reports.Source{Subject: subject}) {
			all = append(all, credit)
		}
	}
	for _, system := range result.Systems {
		add("model "+system.Model.Name, datasets.Source{Citation: system.Model.Source})
		for _, set := range system.Data {
			add(set.Name, set.Source)
		}
		if _, isSolution := system.Mixture.(*phase.Solution); !isSolution {
			continue
		}
		boils := len(system.Data) == 0 || slices.ContainsFunc(system.Data, func(set *datasets.Dataset) bool { return set.Kind == datasets.VLE })
		for _, compound := range system.Compounds {
			if boils && compound.VapourPressure != nil {
				add("vapour pressure of "+compound.Name, compound.VapourPressure.Source)
			}
			add("constants of "+compound.Name, compound.Source)
		}
	}
	return distinct(all)
}
