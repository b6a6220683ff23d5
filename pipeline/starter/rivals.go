package starter

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
)

// Each function here takes a stage, and returns it or a rival that a trial shows to be better.

// orSplit lets the liquid split if the data cannot be met otherwise.
func (p *planner) orSplit(ctx context.Context, s *stage) *stage {
	if !s.makes(oneLiquid) || holds(s.tables, datasets.LLE) {
		return s
	}
	splitting := s.without(oneLiquid).with(choice{key: oneLiquid.key, value: "allowed", reason: fmt.Sprintf(
		"With one liquid the fit is %s, so the mixture probably splits.", p.try(ctx, s).worst)})
	return p.better(ctx, s, splitting)
}

// orUsualUncertainties sets aside those that the data state, if the model is much further off than that.
// They would then give the rows weights that have nothing to do with the errors of the fit.
func (p *planner) orUsualUncertainties(ctx context.Context, s *stage) *stage {
	states := func(t table) bool {
		return t.Kind == datasets.VLE && slices.ContainsFunc(t.Columns, func(c datasets.Column) bool {
			return slices.ContainsFunc(c.Uncertainties, func(u float64) bool { return u > 0 })
		})
	}
	const mostScatter = 2 // stated uncertainties
	if p.try(ctx, s).scatter() <= mostScatter || !slices.ContainsFunc(s.tables, states) {
		return s
	}
	const reason = "The model cannot follow the data to their stated uncertainties, so these weigh the rows."
	usual := s.with(uncertainty(datasets.Pressure, 0.01, reason), uncertainty(datasets.VapourFraction, 0.01, reason))
	if p.try(ctx, usual).misfit <= max(closeMisfit, 1.1*s.trial.misfit) {
		return usual
	}
	return s
}

// orReweighted gives less weight to what keeps the fit from the rest of the data:
// pressures that contradict the vapour's composition, or a few rows far from the others.
func (p *planner) orReweighted(ctx context.Context, s *stage) *stage {
	const leastRows = 6
	if !p.try(ctx, s).isMendable() || s.compares || rows(s.tables) < leastRows {
		return s
	}
	if s.trial.limiting == datasets.VapourFraction && p.problem(s, nil).Objective != fit.Flash {
		s = p.better(ctx, s, s.with(uncertainty(datasets.Pressure, 0.02,
			"P and y cannot both be met, and a plain fit is "+s.trial.worst+". A separation depends on y.")))
	}
	if !s.trial.isMendable() {
		return s
	}
	return p.better(ctx, s, s.with(loss(fit.Huber,
		"A few rows lie far from the rest, and leave a plain fit "+s.trial.worst+". They count for less; check them.")))
}

// orFluid returns the stage of an equation of state where that of G^E cannot run or is of no use, and it does better.
func (p *planner) orFluid(ctx context.Context, of system, s *stage) *stage {
	cubic := builtIn("peng-robinson")
	if p.model != nil || len(only(of.tables, datasets.VLE, datasets.Henry)) < len(of.tables) {
		return s
	}
	if p.try(ctx, s).misfit <= usableMisfit || p.fluidModel(of) != cubic {
		return s
	}
	why := fmt.Sprintf("With %s the fit is %s.", s.model.Name, s.trial.worst)
	if lack, ok := errors.AsType[*fit.DataError](s.fault); ok {
		why = fmt.Sprintf("With %s, %s.", s.model.Name, firstClause(lack.Problem))
	} else if s.fault != nil {
		return s
	}
	fluid := &stage{model: cubic, why: why, components: of.components, tables: p.withoutPure(of)}
	return p.better(ctx, s, p.chooseMixing(ctx, fluid.with(twu)))
}

// orFreerMixing takes the mixing rule from Wilson's G^E, with two energies, where one k_ij does not do.
func (p *planner) orFreerMixing(ctx context.Context, s *stage) *stage {
	dilute := len(only(s.tables, datasets.Henry)) == len(s.tables)
	if p.try(ctx, s).misfit <= closeMisfit || dilute || !hasOption(s.model, "mixing") {
		return s
	}
	// A poor k_ij can put a bubble pressure out by decades, but not every x and y.
	if s.trial.misfit >= hopelessMisfit && p.problem(s, nil).Objective == fit.Flash {
		return s
	}
	freer := s.without(freed(s.pairName("k_ij_T"), ""))
	return p.better(ctx, s, p.withMixing(freer, "wilson", "With k_ij alone the fit is "+s.trial.worst+"."))
}

// orFreeCovolume fits l_ij too, which mixtures of very unlike sizes need.
func (p *planner) orFreeCovolume(ctx context.Context, s *stage) *stage {
	const leastRows = 5
	if !p.try(ctx, s).isMendable() || !hasOption(s.model, "mixing") || rows(only(s.tables, datasets.VLE)) < leastRows {
		return s
	}
	freer := s.without(freed(s.pairName("k_ij_T"), ""))
	if p.problem(s, nil).Systems[0].Options.Get("mixing") != "wilson" {
		freer = p.withMixing(freer, "wilson", "With k_ij alone the fit is "+s.trial.worst+".")
	}
	reason := "With the mean covolume the fit is " + s.trial.worst + "."
	return p.better(ctx, s, freer.with(prior(s.pairName("l_ij"), 0, 0.1, reason)))
}

// orFreest tries the mixing rule from NRTL, with l_ij, on a fit that is still of no use.
// With its third parameter it can follow liquids that nearly split.
func (p *planner) orFreest(ctx context.Context, s *stage) *stage {
	const leastRows, far = 6, 1.5 * hopelessMisfit
	tried := p.try(ctx, s)
	enough := rows(only(s.tables, datasets.VLE)) >= leastRows
	if tried.misfit <= usableMisfit || tried.misfit > far || !enough || !hasOption(s.model, "mixing") {
		return s
	}
	const held = "Weak priors keep these near their usual values."
	freest := p.withMixing(s.without(freed(s.pairName("k_ij_T"), "")), "nrtl",
		"With the simpler rules the fit is "+tried.worst+".")
	freest = freest.with(prior(s.pairName("alpha_12"), 0.3, 0.1, held), prior(s.pairName("l_ij"), 0, 0.1, held))
	// So many parameters are worth having only if they make the fit usable.
	if p.try(ctx, freest).misfit <= usableMisfit {
		return freest
	}
	return s
}
