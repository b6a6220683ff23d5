package starter

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/names"
	"github.com/thermofit/thermofit/models"
	shipped "github.com/thermofit/thermofit/pipeline/internal/bundled"
	"github.com/thermofit/thermofit/reports"
)

// withShippedConstants takes the association constants of the compounds that the bundled
// parameter file covers, so that the mixture's data fit only the mixture's own parameters.
func (p *planner) withShippedConstants(s *stage) *stage {
	content, err := shipped.Read(shipped.CALM)
	if err != nil {
		return s
	}
	saved, err := reports.ParseParameters(shipped.CALM, content)
	if err != nil || !s.model.SharesParameters(builtIn(saved.Model)) {
		return s
	}
	var settings []fit.Setting
	var covered []string
	for _, parameter := range saved.Parameters {
		if len(parameter.Compounds) == 1 && names.Within(parameter.Compounds, s.components) {
			settings = append(settings, fit.Fix(parameter.Name, float64(parameter.Value)))
			covered = append(covered, parameter.Compounds[0])
		}
	}
	if settings == nil {
		return s
	}
	s = s.with()
	s.parameterFile, s.fromFile = shipped.CALM, settings
	slices.Sort(covered)
	s.remarks = append(s.remarks,
		"The constants of "+strings.Join(slices.Compact(covered), " and ")+" are those of a fit to many mixtures.")
	s.refitted = func(pair []string) bool {
		return slices.ContainsFunc(saved.Parameters, func(parameter reports.Parameter) bool {
			return len(parameter.Compounds) == 2 && names.Within(parameter.Compounds, pair)
		})
	}
	return s
}

// withOwnPairs frees again, or resets, the parameters of a pair that the parameter file holds.
func (p *planner) withOwnPairs(s *stage) *stage {
	if s.refitted == nil {
		return s
	}
	free := p.freeParameters(s)
	for _, parameter := range p.parameters(s) {
		if len(parameter.Compounds) != 2 || !parameter.Fitted || !s.refitted(parameter.Compounds) {
			continue
		}
		if s.makes(freed(parameter.Name, "")) {
			continue
		}
		if slices.ContainsFunc(free, func(other models.Parameter) bool { return other.Name == parameter.Name }) {
			s = s.with(freed(parameter.Name, "The file has values for this pair too; these are fitted to your data."))
		} else {
			s = s.with(fixed(parameter.Name, parameter.Value, "The file's terms in T do not go with a new fit."))
		}
	}
	return s
}
