package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit/internal/endpoints"
	"github.com/thermofit/thermofit/phase"
)

// highPressure, in Pa, is about where an ideal vapour errs by several per cent.
const highPressure = 5e5

// correlations returns the vapour pressure of each compound, nil if it has none.
func (s *System) correlations() []phase.VapourPressure {
	correlations := make([]phase.VapourPressure, len(s.Compounds))
	for i, compound := range s.Compounds {
		if compound.VapourPressure != nil {
			correlations[i] = compound.VapourPressure.At
		}
	}
	return correlations
}

// VapourPressures returns those that a model of G^E uses for a dataset, by the
// dataset's components: the compounds' equations, scaled to its pure rows if the
// system asks for EndPoints. One that is not known is nil. Only Compounds and
// EndPoints need be set.
func (s *System) VapourPressures(data *datasets.Dataset) []phase.VapourPressure {
	correlations, chosen := s.correlations(), make([]phase.VapourPressure, len(data.Components))
	for i, name := range data.Components {
		if index := slices.IndexFunc(s.Compounds, func(c datasets.Compound) bool { return c.Name == name }); index >= 0 {
			chosen[i] = correlations[index]
		}
		if anchored := endpoints.Anchor(data, i, chosen[i]); s.EndPoints && anchored != nil {
			chosen[i] = anchored
		}
	}
	return chosen
}

// anyVapourPressure serves a component whose vapour pressure does not matter.
func anyVapourPressure(float64) (pressure, slope float64) { return 1, 0 }

// findVapourPressures chooses the vapour pressures for a table of VLE, and sees
// that every row has them.
func (p *plan) findVapourPressures(t *table) error {
	t.vapourPressures = t.system.correlations()
	for _, index := range t.index {
		if err := p.findVapourPressure(t, index); err != nil {
			return err
		}
	}
	// A component that the data lack has x = 0, so any pressure will do for it.
	for i := range t.vapourPressures {
		if !slices.Contains(t.index, i) {
			t.vapourPressures[i] = anyVapourPressure
		}
	}
	highest := 0.0
	for i := range t.rows {
		if t.rows[i].P > highest {
			highest = t.rows[i].P
		}
	}
	isVirial := t.system.Vapour == phase.VirialVapour || t.system.Vapour == phase.PolarVirialVapour
	if highest > highPressure && !isVirial {
		p.warn("%s reaches %.0f kPa, where the vapour is far from ideal; "+
			"the parameters absorb the error unless the vapour is virial.", t.data.Name, highest/1000)
	}
	return nil
}

func (p *plan) findVapourPressure(t *table, index int) error {
	if t.system.followsHenrysLaw(index) {
		return nil
	}
	compound := &t.system.Compounds[index]
	anchored := endpoints.Anchor(t.data, slices.Index(t.index, index), t.vapourPressures[index])
	scaled := t.system.EndPoints && anchored != nil
	if compound.VapourPressure == nil {
		const remedy = "give one under compounds, or fit antoine to its vapour pressures and take that with from"
		switch {
		case anchored == nil && t.system.EndPoints:
			return t.errorf(-1, "it has no row for pure %s, and no vapour-pressure equation is known for it; %s",
				compound.Name, remedy)
		case anchored == nil || t.rowWithout(anchored) != nil && !scaled:
			return t.errorf(-1, "no vapour-pressure equation is known for %s; %s", compound.Name, remedy)
		case !scaled:
			return t.errorf(-1, "no vapour-pressure equation is known for %s; "+
				"give one under compounds, or use the data's end points", compound.Name)
		}
	}
	if scaled {
		t.vapourPressures[index] = anchored
	}
	if r := t.rowWithout(t.vapourPressures[index]); r != nil {
		return t.errorf(r.number, "%s has no vapour pressure at %.2f K, which a model of G^E needs; "+
			"give an equation for it under compounds, leave out the row, or choose an equation of state", compound.Name, r.T)
	}
	switch low, high := t.temperatures(); {
	case scaled && !(high-low > endpoints.SameTemperature):
	case compound.VapourPressure != nil:
		p.checkRange(t, compound, low, high)
	default:
		p.warn("%s is not at one temperature, and %s has no vapour-pressure equation: where a row is up to 0.5 K "+
			"from its end point, Trouton's rule bridges the gap, to about 0.5 %% in pressure.", t.data.Name, compound.Name)
	}
	return nil
}

// rowWithout returns the first compared row at whose temperature there is no vapour pressure, or nil.
func (t *table) rowWithout(vapourPressure phase.VapourPressure) *row {
	checked := math.NaN()
	for i := range t.rows {
		r := &t.rows[i]
		if math.IsNaN(r.T) || r.from == r.to || r.T == checked {
			continue
		}
		checked = r.T
		if pressure, _ := vapourPressure(r.T); !(pressure > 0) {
			return r
		}
	}
	return nil
}

func (p *plan) checkRange(t *table, compound *datasets.Compound, low, high float64) {
	correlation := compound.VapourPressure
	switch {
	case low > high:
	case low < correlation.MinTemperature:
		p.warn("The vapour-pressure equation of %s is used out of range: it holds from %.2f K, and %s goes down to %.2f K.",
			compound.Name, correlation.MinTemperature, t.data.Name, low)
	case !correlation.Covers(high):
		p.warn("The vapour-pressure equation of %s is used out of range: it holds up to %.2f K, and %s reaches %.2f K.",
			compound.Name, correlation.MaxTemperature, t.data.Name, high)
	}
}
