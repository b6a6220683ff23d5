package analysis

import (
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// sources credits the models, the data, and the constants that the results rest on.
func sources(result *fit.Result) []reports.Source {
	var all []reports.Source
	add := func(subject string, source datasets.Source) {
		credit := reports.Source{
			Subject: subject, Citation: source.Citation, SeenAt: source.SeenAt, Origin: source.Origin,
			Note: strings.Join(source.Notes, " "),
		}
		if credit != (reports.Source{Subject: subject}) {
			all = append(all, credit)
		}
	}
	for _, system := range fitted.Systems(result) {
		add("model "+system.Model.Name, datasets.Source{Citation: system.Model.Source})
		for _, set := range system.Data {
			add(set.Name, set.Source)
		}
		if system.Family != fitted.ExcessGibbs {
			continue
		}
		boils := len(system.Data) == 0 || system.Has(datasets.VLE)
		for _, compound := range system.Compounds {
			if boils && compound.VapourPressure != nil {
				add("vapour pressure of "+compound.Name, compound.VapourPressure.Source)
			}
			add("constants of "+compound.Name, compound.Source)
		}
	}
	return list.Distinct(all)
}
