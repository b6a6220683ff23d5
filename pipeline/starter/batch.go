package starter

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
)

// planBatch fits to each of many systems the model that suits most of them. One
// set of keys must serve all, so weak priors hold whatever a system's data leave open.
func (p *planner) planBatch(systems []system) {
	model, why := p.commonModel(systems)
	s := &stage{model: model, why: why}
	for _, member := range systems {
		computed, _ := partition(member.tables, computedBy(model))
		s.tables = append(s.tables, computed...)
	}
	s = s.with(eachSystem(len(systems)))
	switch familyOf(model) {
	case solutionFamily:
		s = p.withBatchChoices(s, systems)
	case fluidFamily:
		s.tables = p.withoutPure(system{tables: s.tables})
		s = withAlpha(s)
		if hasOption(model, "mixing") {
			s = s.with(option("mixing", "wilson", "This rule suits polar and non-polar pairs alike."))
		}
		if holds(s.tables, datasets.VLE) {
			s = withFlash(s, "Some rows may be near a critical point.")
		}
	}
	example := member(s, systems[0])
	for _, free := range p.freeParameters(example) {
		if weak, ok := p.weakPrior(example, free); ok {
			s = s.with(prior("*."+free.Symbol, weak.Value, weak.Uncertainty,
				"A weak prior holds what the data of a system leave open."))
		}
	}
	p.addBatch(s, systems)
}

func eachSystem(count int) choice {
	return choice{key: "each", value: "system", reason: fmt.Sprintf(
		"Each of the %d systems is fitted on its own, and one that fails does not stop the others.", count)}
}

// addBatch adds the stage, and warns of members that cannot run.
func (p *planner) addBatch(s *stage, systems []system, words ...string) {
	faults := p.faultsOf(s, systems)
	switch {
	case len(faults) == len(systems):
		s.fault = faults[0]
	case faults != nil:
		p.warn("%d of the %d systems will fail, the first with: %v", len(faults), len(systems), faults[0])
	}
	p.add(s, append([]string{"systems"}, words...)...)
}

// commonModel returns the model that most of the systems would get alone.
func (p *planner) commonModel(systems []system) (*models.Definition, string) {
	votes := map[*models.Definition]int{}
	var common *models.Definition
	for _, s := range systems {
		own, _ := p.modelFor(s)
		if p.model == nil && slices.ContainsFunc(s.tables, isVolumetric) {
			own = builtIn("pc-saft")
		}
		votes[own]++
		if votes[own] > votes[common] {
			common = own
		}
	}
	if p.model != nil {
		return common, ""
	}
	return common, "It suits most of the systems."
}

// withBatchChoices adds the keys of a model of G^E.
func (p *planner) withBatchChoices(s *stage, systems []system) *stage {
	s.compares = p.isPredictive(member(s, systems[0]))
	if !s.compares {
		if !slices.ContainsFunc(systems, func(of system) bool { return resolvesTemperature(of.tables) }) {
			s = s.with(fixedTerms("No system has H^E or a wide enough range of T."))
		}
		if slices.ContainsFunc(p.parameters(member(s, systems[0])), isNonRandomness) {
			s = s.with(nonRandomness(s))
		}
		if !s.model.AlwaysMiscible {
			s = s.with(oneLiquid)
		}
	}
	scaled := s.with(endPoints("The vapour pressures are each table's own rows at x = 0 and 1."))
	if len(p.faultsOf(scaled, systems)) < len(p.faultsOf(s, systems)) {
		return scaled
	}
	return s
}

// member returns the stage of a batch for one of its systems.
func member(batch *stage, of system) *stage {
	s := batch.with()
	s.components = of.components
	s.tables, _ = partition(of.tables, computedBy(batch.model))
	return s
}

// faultsOf says why members of a batch cannot run.
func (p *planner) faultsOf(batch *stage, systems []system) []error {
	var faults []error
	for _, of := range systems {
		if err := p.check(member(batch, of)); err != nil {
			faults = append(faults, err)
		}
	}
	return faults
}
