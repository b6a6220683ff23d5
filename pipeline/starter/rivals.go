package starter

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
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

// orUsualUncertainties sets aside those that the data state, if the model is further off than that.
// They would then give the rows weights that have nothing to do with the errors of the fit.
func (p *planner) orUsualUncertainties(ctx context.Context, s *stage) *stage {
	// A flash compares no pressures, and its x has an uncertainty from the draft already.
	compared := []datasets.Quantity{datasets.Pressure, datasets.VapourFraction}
	if p.problem(s, nil).Objective == fit.Flash {
		compared = compared[1:]
	}
	compared = slices.DeleteFunc(compared, func(q datasets.Quantity) bool {
		return !statesFinerThan(only(s.tables, datasets.VLE), q, math.Inf(1))
	})
	if p.try(ctx, s).scatter() <= 1 || len(compared) == 0 {
		return s
	}
	usual := s
	for _, quantity := range compared {
		usual = usual.with(uncertainty(quantity, 0.01,
			"The model cannot follow the data to their stated uncertainties, so these weigh the rows."))
	}
	if p.try(ctx, usual).isAsGoodAs(s.trial, closeMisfit) {
		return usual
	}
	return s
}

// orWithoutStrays takes a loss that ignores a row or two, such as misprints, if they alone spoil the fit.
// Later trials leave them out, so that no choice is made to suit them.
func (p *planner) orWithoutStrays(ctx context.Context, s *stage) *stage {
	const leastRows, rowsToAStray, most = 5, 6, 2
	const gain = 3 // by which the misfit must fall
	count, without := rows(s.tables), s
	if s.compares || count < leastRows || len(only(s.tables, datasets.VLE)) < len(s.tables) {
		return s
	}
	for range min(max(count/rowsToAStray, 1), most) {
		if p.try(ctx, without).rank() != unusable || without.trial.err != nil {
			break
		}
		kept := without.trial.withoutDominantRow()
		if kept == nil && without.trial.misfit >= hopelessMisfit {
			// A row that is far enough off drags a plain fit away from all the others.
			kept = p.try(ctx, without.with(loss(fit.Cauchy, ""))).withoutDominantRow()
		}
		if kept == nil {
			break
		}
		without = s.with(loss(fit.Cauchy,
			"A row or two lie far from the rest, and leave a plain fit "+s.trial.worst+". They hardly count; check them."))
		without.trialTables = kept
		if p.try(ctx, without).misfit < s.trial.misfit/gain {
			return without
		}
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
	// A robust loss mends no row that has no solution. It only makes failing cheap, and the search long.
	if !s.trial.isMendable() || s.trial.limiting == "" || s.makes(loss("", "")) {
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
	chosen := p.better(ctx, s, p.chooseMixing(ctx, fluid.with(twu)))
	if chosen != s && s.fault != nil {
		p.warn("%s is fitted with %s, though %s suits its low pressures better: %s",
			phrase.Mixture(of.components), cubic.Name, s.model.Name, firstClause(s.fault.Error()))
	}
	return chosen
}

// orClassicAlpha tries the α that follows from ω alone. Twu's is matched to
// the vapour pressure, which says nothing of a gas far above its critical temperature.
func (p *planner) orClassicAlpha(ctx context.Context, s *stage) *stage {
	if !s.makes(twu) || s.from != nil || p.try(ctx, s).misfit <= closeMisfit {
		return s
	}
	return p.better(ctx, s, s.with(option(twu.key, "classic",
		"With Twu's α, which is extrapolated for a gas, the fit is "+s.trial.worst+".")))
}

// orLooserEnthalpies gives H^E less weight if it keeps the model from the equilibria, which matter more.
func (p *planner) orLooserEnthalpies(ctx context.Context, s *stage) *stage {
	tried := p.try(ctx, s)
	inEquilibria := tried.limiting == datasets.Pressure || tried.limiting == datasets.VapourFraction
	if !holds(s.tables, datasets.ExcessEnthalpy) || !inEquilibria || tried.misfit <= closeMisfit || s.compares {
		return s
	}
	looser := s.with(uncertainty(datasets.Enthalpy, 80,
		"The model cannot meet H^E and the equilibria together: with the usual weights it is "+tried.worst+"."))
	if after := p.try(ctx, looser); after.limiting == datasets.Enthalpy && after.isAsGoodAs(tried, usableMisfit) {
		return looser
	}
	return p.better(ctx, s, looser)
}

// orUsualShape fixes NRTL's α at the nearer end of its usual values if it ends at a bound, or if data that the
// model cannot meet drive it far above them, where it only bends the curves towards their errors.
func (p *planner) orUsualShape(ctx context.Context, s *stage) *stage {
	const name, lowestUsual, highestUsual, farAbove = "alpha_12", 0.2, 0.5, 0.65
	tried := p.try(ctx, s)
	if tried.err != nil || len(s.components) != 2 {
		return s
	}
	found := tried.result.Parameter(name)
	if found == nil || !found.Fitted || !found.AtBound && (found.Value < farAbove || tried.misfit <= usableMisfit) {
		return s
	}
	held := s.with(fixed(name, min(max(found.Value, lowestUsual), highestUsual),
		"The data would drive the non-randomness far from its usual values, for little gain."))
	return p.better(ctx, held, s)
}

// orLooserEstimate gives the estimate of G^E less weight if it keeps the model from the data.
func (p *planner) orLooserEstimate(ctx context.Context, s *stage) *stage {
	estimate := p.problem(s, nil).Systems[0].GibbsPrior
	if estimate == nil {
		return s
	}
	return p.better(ctx, s, s.with(gibbsPrior(estimate.Model, largeGibbsError,
		"An estimate guides the model where the data leave a gap in x, but loosely, as it is far from them.")))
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
	freest = freest.with(p.priorsFor(freest, nil)...)
	// So many parameters are worth having only if they make the fit usable.
	if p.try(ctx, freest).rank() < tried.rank() {
		return freest
	}
	return s
}
