package starter

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models/correlation"
)

// planExcess correlates the excess properties of mixtures whose equilibria do not use them.
func (p *planner) planExcess(tables []table) {
	const why = "Excess properties are correlated as journals expect; an F-test chooses the number of terms."
	systems := p.group(tables)
	if len(systems) > mostStages {
		batch := &stage{model: correlation.RedlichKister, why: why, tables: tables}
		p.addBatch(batch.with(eachSystem(len(systems))), systems, "excess")
		return
	}
	for _, of := range systems {
		var words []string
		if p.stageOf(nil, of.components) != nil {
			words = []string{"excess"}
		}
		s := &stage{model: correlation.RedlichKister, why: why, components: of.components, tables: of.tables}
		levels := pressureLevels(of.tables)
		if levels == nil {
			p.addSeries(s, words...)
		}
		for _, level := range levels {
			at := s.with()
			at.tables = p.loadedWithin(p.rowsWithin(of.tables, level), level)
			at.remarks = append(at.remarks, "A series does not depend on pressure, so each has its own.")
			p.addSeries(at, append(words, fmt.Sprintf("%.0fbar", (level.Min+level.Max)/2/1e5))...)
		}
	}
}

func (p *planner) addSeries(s *stage, words ...string) {
	const fewRows = 4
	s.fault = p.check(s)
	p.add(s, words...)
	if s.fault == nil && rows(s.tables) <= fewRows {
		p.warn("stage %s has only %s, so its series says little between and beyond them",
			s.name, phrase.Count(rows(s.tables), "row"))
	}
}

// pressureLevels returns a range about each of the few pressures at which all the rows lie.
// It is nil if those are many, or too close together to matter to a liquid.
func pressureLevels(tables []table) []datasets.Range {
	const apart, halfWidth, most = 2e6, 5e4, 6 // Pa, Pa and a count
	if measures(tables, datasets.Pressure) < rows(tables) {
		return nil
	}
	var pressures []float64
	for _, t := range tables {
		pressures = append(pressures, t.Column(datasets.Pressure, 0).Values...)
	}
	slices.Sort(pressures)
	var levels []datasets.Range
	for _, pressure := range pressures {
		if levels == nil || pressure > levels[len(levels)-1].Max {
			levels = append(levels,
				datasets.Range{Quantity: datasets.Pressure, Min: max(pressure-halfWidth, 0), Max: pressure + halfWidth})
		}
	}
	if len(levels) > most || pressures[len(pressures)-1]-pressures[0] <= apart {
		return nil
	}
	return levels
}

// isVapourPressure reports whether a table has the vapour pressures of a pure compound.
func isVapourPressure(t table) bool {
	return t.Kind == datasets.Saturation && measures([]table{t}, datasets.Pressure) > 0
}

// hasOnlyVapourPressures reports whether a compound's tables give its vapour pressure and nothing else.
func hasOnlyVapourPressures(tables []table) bool {
	others := measures(tables, datasets.LiquidDensity) + measures(tables, datasets.VaporisationEnthalpy)
	return others == 0 && !slices.ContainsFunc(tables, func(t table) bool { return !isVapourPressure(t) })
}

// curveStage returns the stage that fits an equation to a compound's vapour pressures.
func (p *planner) curveStage(name string, tables []table) *stage {
	const (
		leastForWagner = 8
		widestAntoine  = 100 // K
	)
	s := &stage{components: []string{name}, tables: tables, model: correlation.Antoine}
	s.why = "Three constants follow a stretch of the vapour-pressure curve."
	low, high := span(tables, datasets.Temperature)
	if high-low > widestAntoine && rows(tables) >= leastForWagner {
		s.model, s.why = correlation.DIPPR101, "The range of T is too wide for Antoine's equation."
		compound := p.compounds(s.components, nil)[0]
		if compound.CriticalTemperature >= high && compound.CriticalPressure > 0 {
			s.model = correlation.Wagner
		}
	}
	return s
}

// curveFor adds the stage that gives a compound a vapour-pressure equation for
// a range of T in K, or returns nil if the files have too few of its vapour pressures.
func (p *planner) curveFor(ctx context.Context, compound datasets.Compound, low, high float64) *stage {
	for _, earlier := range p.stages {
		if earlier.curveOf == compound.Name {
			return earlier
		}
	}
	own, _ := partition(p.pureTables(compound.Name), isVapourPressure)
	var s *stage
	if determinesCurve(own) {
		s = p.curveStage(compound.Name, p.nearMixtures(compound.Name, own))
	} else {
		s = p.curveThroughEndPoints(compound.Name, own)
	}
	if s == nil {
		return nil
	}
	from, to := s.temperaturesOf(compound.Name)
	reaches := from <= low && high <= to
	if compound.VapourPressure != nil && !reaches || p.try(ctx, s).misfit > usableMisfit {
		return nil
	}
	if !reaches {
		p.warn("the vapour pressures of %s, from %.5g to %.5g K, are extrapolated to the mixture's %.5g to %.5g K",
			compound.Name, from, to, low, high)
	}
	s.serves, s.curveOf = true, compound.Name
	s.name = p.newName([]string{compound.Name}, "psat")
	p.stages = append(p.stages, s)
	return s
}

// nearMixtures leaves out a compound's vapour pressures far from the temperatures of its
// mixtures, if enough are left. An equation follows a short stretch of the curve more closely.
func (p *planner) nearMixtures(name string, own []table) []table {
	const margin = 30 // K
	mixed, _ := partition(p.tables, func(t table) bool { return !t.isPure() && slices.Contains(t.Components, name) })
	low, high := span(mixed, datasets.Temperature)
	near := datasets.Range{Quantity: datasets.Temperature, Min: math.Floor(low - margin), Max: math.Ceil(high + margin)}
	kept := p.rowsWithin(own, near)
	from, to := span(kept, datasets.Temperature)
	if rows(kept) == rows(own) || !determinesCurve(kept) || from > low || to < high {
		return own
	}
	return p.loadedWithin(kept, near)
}

// curveThroughEndPoints fits the pure rows of a mixture's tables too, or returns nil if all together are too few.
func (p *planner) curveThroughEndPoints(name string, own []table) *stage {
	mixed, _ := partition(p.tables, func(t table) bool { return endPointsOf([]table{t}, name) != nil })
	for _, of := range p.group(mixed) {
		s := &stage{model: correlation.Antoine, components: of.components, tables: slices.Concat(own, of.tables)}
		s.why = "The rows of pure " + name + " give its vapour pressure."
		if len(s.boilingTemperatures(name)) >= leastCurvePoints && spansCurve(s.temperaturesOf(name)) {
			return s.with(option("compound", name, ""))
		}
	}
	return nil
}

// leastCurvePoints leaves one point to check Antoine's three constants.
const leastCurvePoints = 4

func determinesCurve(tables []table) bool {
	s := stage{tables: tables}
	return len(s.boilingTemperatures("")) >= leastCurvePoints && spansCurve(s.temperaturesOf(""))
}

func spansCurve(low, high float64) bool {
	const leastSpan = 15 // K
	return high-low >= leastSpan
}

// boilingTemperatures returns, in order, the distinct T in K at which the tables have a compound's vapour pressure.
func (s *stage) boilingTemperatures(name string) []float64 {
	var temperatures []float64
	for _, t := range s.tables {
		for row := 0; isVapourPressure(t) && row < t.Len(); row++ {
			if t.Column(datasets.Pressure, 0).Values[row] > 0 {
				temperatures = append(temperatures, t.Column(datasets.Temperature, 0).Values[row])
			}
		}
	}
	for _, end := range endPointsOf(s.tables, name) {
		temperatures = append(temperatures, end.T)
	}
	slices.Sort(temperatures)
	return slices.Compact(temperatures)
}

// temperaturesOf returns the ends of boilingTemperatures, which must not be empty.
func (s *stage) temperaturesOf(name string) (low, high float64) {
	temperatures := s.boilingTemperatures(name)
	return temperatures[0], temperatures[len(temperatures)-1]
}

// inherit gives a problem what the trial of an earlier stage found.
func inherit(problem *fit.Problem, origin *stage) {
	result := origin.trial.result
	if origin.curveOf == "" {
		problem.Inherited = append(problem.Inherited, result.Settings()...)
		return
	}
	isIt := func(c datasets.Compound) bool { return c.Name == origin.curveOf }
	fitted, compounds := result.Systems[0].Compounds, problem.Systems[0].Compounds
	compounds[slices.IndexFunc(compounds, isIt)].VapourPressure = fitted[slices.IndexFunc(fitted, isIt)].VapourPressure
}
