package starter

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

// planFluid adds the stages that fit an equation of state to a mixture: one for
// each compound that needs or merits its own, and then the mixture's.
func (p *planner) planFluid(of system, model *models.Definition) {
	s := &stage{model: model, components: of.components, tables: p.withoutPure(of)}
	for _, name := range of.components {
		pure, err := p.pureStageFor(name, model, of.components)
		if err != nil && s.fault == nil {
			s.fault = err
		}
		if pure != nil {
			s.from = append(s.from, pure)
		}
	}
	s.name, p.stages = p.newName(of.components...), append(p.stages, s)
	if s.fault == nil {
		p.check(s, p.problem(s))
	}
}

// check finds out whether a stage of an equation of state fits or only compares, and whether it can run.
func (p *planner) check(s *stage, problem *fit.Problem) {
	parameters := p.parameters(s.model, s.components)
	for _, parameter := range parameters {
		if len(parameter.Compounds) == 1 && slices.ContainsFunc(s.from, func(pure *stage) bool { return pure.components[0] == parameter.Compounds[0] }) {
			problem.Inherited = append(problem.Inherited, fit.Fix(parameter.Name, parameter.Value))
		}
	}
	s.compares = parameters != nil && !slices.ContainsFunc(parameters, func(p models.Parameter) bool { return p.Fitted })
	if s.fault = problem.Check(); s.compares {
		s.fault = problem.CheckComparison()
	}
}

// pureStageFor returns the stage that gives a component its parameters, or nil
// if the model has them already and the user's data are no better.
func (p *planner) pureStageFor(name string, model *models.Definition, mixture []string) (*stage, error) {
	if at := slices.IndexFunc(p.stages, func(s *stage) bool { return s.model == model && slices.Equal(s.components, []string{name}) }); at >= 0 {
		return p.stages[at], p.stages[at].fault
	}
	parameters := p.parameters(model, mixture)
	open := slices.ContainsFunc(parameters, func(p models.Parameter) bool { return p.Fitted && slices.Equal(p.Compounds, []string{name}) })
	own := p.pureTables(name)
	predictive := !slices.ContainsFunc(p.parameters(model, []string{name}), func(p models.Parameter) bool { return p.Fitted })
	var remark string
	switch {
	case p.determinesFluid(name, model, own) && !predictive && (open || measures(own, datasets.Pressure) > 0 && measures(own, datasets.LiquidDensity) > 0):
	case !open:
		return nil, nil
	case p.bundledSaturation(name) != nil:
		own, remark = p.bundledSaturation(name), "The files say too little of the pure compound, so bundled data stand in."
	default:
		own = append(own, p.criticalConstants(name)...)
	}
	if own == nil {
		p.entryFor(name).lacksFluidData = true
		return nil, fmt.Errorf("%s has no parameters for %s; add a file of its vapour pressures and liquid densities, and run fit init again", model.Name, name)
	}
	s := p.planPure(name, model, own)
	if s.serves = true; remark != "" {
		s.remarks = append(s.remarks, remark)
	}
	return s, s.fault
}

// withoutPure returns the tables of a mixture, from load stages that leave out the
// pure compounds: their deviations would be pooled with the mixture's.
func (p *planner) withoutPure(of system) []table {
	tables := of.mixed()
	for i, t := range tables {
		if t.load.pure && len(of.components) == 2 {
			selecting := &load{options: t.load.options, mixed: true}
			selecting.options.Components = of.components
			tables[i].load = p.addLoad(selecting, t.File)
		}
	}
	return tables
}
