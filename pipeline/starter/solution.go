package starter

import (
	"errors"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

const fixedTerms = "temperature_terms: fixed"

var endPoints = setting{"The vapour pressures are each table's own rows at x = 0 and 1.", "options: {vapour_pressure: end-points}"}

// planSolution adds the stage that fits a model of G^E to a mixture.
func (p *planner) planSolution(of system, model *models.Definition) {
	s := &stage{name: p.newName(of.components...), model: model, components: of.components, tables: of.mixed()}
	p.stages = append(p.stages, s)
	problem := p.problem(s)
	const fewRows = 6
	if problem.FixTemperatureTerms = rows(s.tables) < fewRows || !resolvesTemperature(s.tables); rows(s.tables) < fewRows {
		s.settings = append(s.settings, setting{"There are too few rows to fit the dependence on T.", fixedTerms})
	} else if problem.FixTemperatureTerms {
		s.settings = append(s.settings, setting{"Without H^E or a second isotherm or isobar, the dependence on T cannot be fitted.", fixedTerms})
	}
	// NRTL's α shapes the middle of the range, of which tie lines and γ∞ say nothing.
	if slices.ContainsFunc(p.parameters(model, s.components), func(p models.Parameter) bool { return p.Symbol == "alpha_12" }) &&
		(!holds(s.tables, datasets.VLE, datasets.ExcessGibbs, datasets.ExcessEnthalpy) || rows(s.tables) < 8) {
		problem.Parameters = []fit.Setting{{Name: "*.alpha_12", Fixed: true}}
		s.settings = append(s.settings, setting{"These data cannot determine the non-randomness, so it keeps its default.", `parameters: {"*.alpha_12": fixed}`})
	}
	if !holds(s.tables, datasets.VLE, datasets.ExcessGibbs, datasets.LLE, datasets.InfiniteDilution) {
		s.remarks = append(s.remarks, "H^E alone does not determine G^E: add VLE data before you predict phase equilibria.")
	}
	if s.fault = problem.Check(); s.fault != nil {
		p.findVapourPressures(s, problem)
	}
	if model.Name == "wilson" && holds(s.tables, datasets.LLE) {
		s.fault = errors.New("wilson cannot form two liquids, which these data show; choose nrtl or uniquac")
	}
	for _, compound := range p.compounds(s.components) {
		e := p.entryFor(compound.Name)
		e.lacksVapourPressure = e.lacksVapourPressure || (s.fault != nil && compound.VapourPressure == nil && holds(s.tables, datasets.VLE))
		e.lacksSizes = e.lacksSizes || (compound.R == 0 && p.parameters(model, s.components) == nil)
	}
}

// findVapourPressures tries to mend a stage with the data's own rows of the pure
// compounds: as they are, or else through an equation fitted to them.
func (p *planner) findVapourPressures(s *stage, problem *fit.Problem) {
	posed := &problem.Systems[0]
	if posed.EndPoints = true; problem.Check() == nil {
		s.fault = nil
		s.settings = append(s.settings, endPoints)
		return
	}
	posed.EndPoints = false
	for i := range posed.Compounds {
		compound := &posed.Compounds[i]
		if compound.VapourPressure != nil || !holds(s.tables, datasets.VLE) {
			continue
		}
		low, high := temperatures(s.tables, datasets.VLE)
		// Three constants follow a short stretch of the curve more closely than all of it.
		for _, margin := range []float64{30, 60, math.Inf(1)} {
			if curve := fitAntoine(p.boilingPoints(compound.Name, low-margin, high+margin)); curve != nil && curve.reaches(low, high) {
				p.entryFor(compound.Name).curve, compound.VapourPressure = curve, &curve.VapourPressure
				break
			}
		}
	}
	s.fault = problem.Check()
}

// resolvesTemperature reports whether data can tell the dependence on T from that
// on composition. Along one isobar of VLE, each x has its one T, so they cannot.
func resolvesTemperature(tables []table) bool {
	const (
		leastSpan     = 15  // K
		leastPressure = 1.5 // the ratio of two isobars that are about as far apart
	)
	if holds(tables, datasets.ExcessEnthalpy) {
		return true
	}
	lowest, highest := math.Inf(1), 0.0
	for _, t := range tables {
		if low, high := t.Column(datasets.Pressure, 0).Span(); t.Kind == datasets.VLE {
			lowest, highest = min(lowest, low), max(highest, high)
		}
	}
	oneIsobar := highest < leastPressure*lowest && !holds(tables, datasets.ExcessGibbs, datasets.LLE, datasets.InfiniteDilution)
	low, high := temperatures(tables, datasets.Kinds()...)
	return high-low >= leastSpan && !oneIsobar
}

// temperatures returns the range of the tables of some kinds, in K.
func temperatures(tables []table, kinds ...datasets.Kind) (lowest, highest float64) {
	lowest = math.Inf(1)
	for _, t := range tables {
		if low, high := t.Column(datasets.Temperature, 0).Span(); slices.Contains(kinds, t.Kind) && low > 0 {
			lowest, highest = min(lowest, low), max(highest, high)
		}
	}
	return lowest, highest
}

func holds(tables []table, kinds ...datasets.Kind) bool {
	return slices.ContainsFunc(tables, func(t table) bool { return slices.Contains(kinds, t.Kind) })
}

func rows(tables []table) int {
	count := 0
	for _, t := range tables {
		count += t.Len()
	}
	return count
}
