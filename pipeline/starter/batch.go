package starter

import (
	"fmt"

	"github.com/thermofit/thermofit/models"
)

// planBatch fits to each of many systems the model that suits most of them.
func (p *planner) planBatch(systems []system) {
	votes, determined := map[*models.Definition]int{}, true
	model := p.modelFor(systems[0])
	for _, s := range systems {
		own := p.modelFor(s)
		if votes[own]++; votes[own] > votes[model] {
			model = own
		}
		determined = determined && resolvesTemperature(s.mixed())
	}
	s := &stage{name: p.newName("systems"), model: model, tables: p.tables}
	p.stages = append(p.stages, s)
	s.settings = []setting{{fmt.Sprintf("Each of the %d systems is fitted on its own, and one that fails does not stop the others.", len(systems)), "each: system"}}
	fixed := isSolution(model) && !determined
	if fixed {
		s.settings = append(s.settings, setting{"Some systems have no H^E and too narrow a range of T.", fixedTerms})
	}
	faults := p.faultsOf(systems, model, fixed, false)
	if withEnds := p.faultsOf(systems, model, fixed, true); len(withEnds) < len(faults) {
		faults, s.settings = withEnds, append(s.settings, endPoints)
	}
	switch {
	case len(faults) == len(systems):
		s.fault = faults[0]
	case faults != nil:
		p.warn("%d of the %d systems will fail, the first with: %v", len(faults), len(systems), faults[0])
	}
}

// faultsOf says why members of a batch cannot run.
func (p *planner) faultsOf(systems []system, model *models.Definition, fixTerms, useEndPoints bool) []error {
	var faults []error
	for _, s := range systems {
		problem := p.problem(&stage{model: model, components: s.components, tables: s.mixed()})
		problem.FixTemperatureTerms, problem.Systems[0].EndPoints = fixTerms, useEndPoints
		if err := problem.Check(); err != nil {
			faults = append(faults, err)
		}
	}
	return faults
}
