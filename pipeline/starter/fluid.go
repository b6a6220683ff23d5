package starter

import (
	"context"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/names"
	"github.com/thermofit/thermofit/models"
)

var twu = option("alpha", "twu", "This form of α follows each compound's vapour-pressure equation.")

// addFluidStage adds the stages that fit an equation of state to a mixture: one for
// each compound that needs or merits its own, and then the mixture's.
func (p *planner) addFluidStage(ctx context.Context, of system, model *models.Definition, why string, words ...string) {
	s := p.fluidStage(ctx, of, model, why)
	switch {
	case s.fault != nil:
	case s.compares:
		s = p.settle(ctx, s)
	default:
		s = p.chooseMixing(ctx, s)
	}
	p.add(s, words...)
}

// fluidStage returns a mixture's stage before any trial, and adds those of its compounds.
func (p *planner) fluidStage(ctx context.Context, of system, model *models.Definition, why string) *stage {
	s := withAlpha(&stage{model: model, why: why, components: of.components, tables: p.withoutPure(of)})
	for _, name := range of.components {
		pure, err := p.pureStageFor(ctx, name, s)
		if err != nil && s.fault == nil {
			s.fault = err
		}
		if pure != nil {
			s.from = append(s.from, pure)
		}
	}
	s.compares = p.isPredictive(s)
	return s
}

func withAlpha(s *stage) *stage {
	if hasOption(s.model, twu.key) {
		return s.with(twu)
	}
	return s
}

func hasOption(model *models.Definition, name string) bool {
	return slices.ContainsFunc(model.Options, func(o models.OptionDefinition) bool { return o.Name == name })
}

// isPredictive reports whether the stage's model has nothing to fit.
func (p *planner) isPredictive(s *stage) bool {
	parameters := p.parameters(s)
	return parameters != nil && !slices.ContainsFunc(parameters, func(p models.Parameter) bool { return p.Fitted })
}

// chooseMixing goes from the plainest form of an equation of state to freer ones, until one meets the data.
func (p *planner) chooseMixing(ctx context.Context, s *stage) *stage {
	plain := p.withMixing(s, "classic", "The simplest rule, with k_ij; a freer one is not needed, or does no better.")
	if p.check(plain) != nil {
		return p.settle(ctx, plain)
	}
	boiling := system{s.components, only(s.tables, datasets.VLE)}
	gas := p.gasIn(boiling)
	first := plain
	if gas != "" {
		first = withFlash(plain, "A bubble pressure is ill conditioned where one compound is a gas.")
	}
	best := p.orUsualUncertainties(ctx, first)
	if gas != "" {
		best = p.orClassicAlpha(ctx, best)
	}
	if at := slices.IndexFunc(best.choices, twu.sameKey); at >= 0 {
		plain = plain.with(best.choices[at])
	}
	best = p.orFreerOrRobust(ctx, best)
	// At low pressure bubble points are well conditioned, and a poor fit has another cause.
	if best.trial.misfit <= usableMisfit || best.trial.misfit >= hopelessMisfit || p.needsFluid(boiling) == "" {
		return fromTrial(p.settle(ctx, p.orFreerStill(ctx, best)))
	}
	second := withFlash(plain, "At the measured T and x the fit is "+best.trial.worst+".")
	if gas != "" {
		second = plain.with(objective(fit.BubblePressure, "At the measured T and P the fit is "+best.trial.worst+"."))
	}
	second = p.orFreerOrRobust(ctx, p.orUsualUncertainties(ctx, second))
	if best.trial.rank() == onlyInPhases && gas != "" {
		// What is lacking is in the pressures, so the freer forms are fitted to those.
		return fromTrial(p.settle(ctx, p.better(ctx, best, p.orFreerStill(ctx, second))))
	}
	return fromTrial(p.settle(ctx, p.orFreerStill(ctx, p.better(ctx, best, second))))
}

// orFreerOrRobust blames a row only after a freer mixing rule has failed to meet it.
func (p *planner) orFreerOrRobust(ctx context.Context, s *stage) *stage {
	if freer := p.orFreerMixing(ctx, s); freer != s {
		return p.orWithoutStrays(ctx, freer)
	}
	if robust := p.orWithoutStrays(ctx, s); robust != s {
		return p.orFreerMixing(ctx, robust)
	}
	return s
}

// orFreerStill tries the last resorts in turn.
func (p *planner) orFreerStill(ctx context.Context, s *stage) *stage {
	return p.orFreest(ctx, p.orReweighted(ctx, p.orFreeCovolume(ctx, s)))
}

// fromTrial starts a fit of several parameters where its trial ended. It is for fits whose
// random starts would spend most of their time on states that the model cannot solve.
func fromTrial(s *stage) *stage {
	if s.fault != nil || s.trial.result == nil || len(s.trial.result.Correlations) < 2 {
		return s
	}
	tried := s.trial
	for _, found := range tried.result.Parameters {
		if found.Fitted && !found.AtBound {
			s = s.startingAt(found.Name, rounded(found.Value, 4))
		}
	}
	s = s.with(choice{key: "starts", value: "1",
		reason: "A trial on some of the rows gave the starts below. Remove this key for a global search."})
	s.trial = tried
	return s
}

// withMixing chooses the mixing rule, if the model has several, and which of its terms are fitted.
func (p *planner) withMixing(s *stage, rule, reason string) *stage {
	if hasOption(s.model, "mixing") {
		s = s.with(option("mixing", rule, reason))
	}
	switch wide := resolvesTemperature(s.tables); {
	case !wide && slices.ContainsFunc(p.freeParameters(s), func(p models.Parameter) bool { return p.TemperatureTerm }):
		return s.with(noTemperatureTerms)
	case wide && slices.ContainsFunc(p.parameters(s), func(p models.Parameter) bool { return p.Symbol == "k_ij_T" }):
		return s.with(freed(s.pairName("k_ij_T"), "The data span enough of T for k_ij to depend on it."))
	}
	return s.with()
}

// withFlash compares the phases at the measured T and P, which stays well conditioned
// near a critical point and for a gas that hardly dissolves.
func withFlash(s *stage, reason string) *stage {
	return s.with(
		objective(fit.Flash, reason+" This compares x and y at the measured T and P."),
		uncertainty(datasets.LiquidFraction, 0.01, "At high pressure the liquid is known no better than the vapour."))
}

// planVolumes adds the stages that fit an equation of state to a mixture's densities.
func (p *planner) planVolumes(ctx context.Context, s system) {
	const why = "Densities need an equation of state, and this one suits liquids."
	p.addFluidStage(ctx, s, builtIn("pc-saft"), why, "density")
}

// pureStageFor returns the stage that gives a mixture's component its parameters,
// or nil if the model has them already and the user's data are no better.
func (p *planner) pureStageFor(ctx context.Context, name string, mixture *stage) (*stage, error) {
	model := mixture.model
	if earlier := p.stageOf(model, []string{name}); earlier != nil {
		return earlier, earlier.fault
	}
	open := slices.ContainsFunc(p.parameters(mixture), func(p models.Parameter) bool {
		return p.Fitted && slices.Equal(p.Compounds, []string{name})
	})
	s := withAlpha(&stage{model: model, components: []string{name}, tables: p.pureTables(name), serves: true})
	complete := measures(s.tables, datasets.Pressure) > 0 && measures(s.tables, datasets.LiquidDensity) > 0
	switch {
	case p.determinesFluid(s, s.tables) && !p.isPredictive(s) && (open || complete):
	case !open:
		return nil, nil
	case p.bundledSaturation(name) != nil:
		s.tables = p.bundledSaturation(name)
		s.remarks = append(s.remarks, "The files say too little of the pure compound, so bundled data stand in.")
	default:
		s.tables = append(s.tables, p.criticalConstants(name)...)
	}
	if s.tables == nil {
		p.entryFor(name).lacksFluidData = true
		return nil, fmt.Errorf("%s has no parameters for %s; add a file of its vapour pressures and liquid densities, "+
			"and run the command again", model.Name, name)
	}
	s = p.add(p.pureFluid(s))
	p.try(ctx, s)
	return s, s.fault
}

// stageOf returns the stage, if there is one, that fits a model to just these components. A nil model is any.
func (p *planner) stageOf(model *models.Definition, components []string) *stage {
	for _, s := range p.stages {
		if (model == nil || s.model == model) && names.Unordered(s.components) == names.Unordered(components) {
			return s
		}
	}
	return nil
}

// withoutPure returns the tables of a mixture, from load stages that leave out the
// pure compounds: their deviations would be pooled with the mixture's.
func (p *planner) withoutPure(of system) []table {
	tables := slices.Clone(of.tables)
	for i, t := range tables {
		if t.load.pure {
			tables[i] = p.loadedAlone(t)
		}
	}
	return tables
}
