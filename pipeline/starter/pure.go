package starter

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
)

// planPure adds the stage for a compound that is in no mixture.
func (p *planner) planPure(of system) {
	name := of.components[0]
	s := &stage{model: p.model, components: of.components, tables: of.tables}
	switch {
	case p.model == nil && hasOnlyVapourPressures(of.tables) && determinesCurve(of.tables):
		s = p.curveStage(name, of.tables)
	case p.model == nil:
		s.model, s.why = builtIn("pc-saft"), "Data on a pure fluid need an equation of state."
	}
	switch familyOf(s.model) {
	case solutionFamily:
		s.fault = fmt.Errorf("%s is a model of mixtures, but the data are of pure %s; choose pc-saft or antoine",
			s.model.Name, name)
	case fluidFamily:
		s = p.pureFluid(withAlpha(s))
	default:
		if curves, _ := partition(s.tables, isVapourPressure); curves != nil {
			s.tables = curves
		}
		s.fault = p.check(s)
	}
	p.add(s)
}

// suitsPure reports whether the model that the user named can be fitted to a compound's data.
func (p *planner) suitsPure(of system) bool {
	s := &stage{model: p.model, components: of.components}
	return familyOf(p.model) == fluidFamily && p.determinesFluid(s, of.tables)
}

// pureFluid completes the stage that fits an equation of state to one compound.
func (p *planner) pureFluid(s *stage) *stage {
	name := s.components[0]
	compound := p.compounds(s.components, nil)[0]
	_, hottest := span(only(s.tables, datasets.Saturation), datasets.Temperature)
	s.compares = p.isPredictive(s)
	switch {
	case s.compares:
	case p.determinesFluid(s, s.tables) && holds(s.tables, datasets.Saturation):
		if measures(s.tables, datasets.LiquidDensity)+measures(s.tables, datasets.Density) == 0 {
			s.remarks = append(s.remarks, "Without liquid densities, the size of the molecule is poorly determined.")
		}
		if compound.CriticalTemperature > 0 && hottest > 0.95*compound.CriticalTemperature {
			p.stayBelowCriticalPoint(s)
		}
	case measures(s.tables, datasets.CriticalTemperature) > 0 && measures(s.tables, datasets.CriticalPressure) > 0:
		s = p.scaledToCriticalPoint(s)
	case !holds(s.tables, datasets.Saturation, datasets.Critical, datasets.Volumetric), len(p.parameters(s)) <= 1:
	case !slices.ContainsFunc(p.parameters(s), func(p models.Parameter) bool { return p.Guess }):
		s.compares = true
		s.remarks = append(s.remarks, "The data cannot determine the parameters, so they are set beside the bundled ones.")
	case coversCompression(s.tables):
		s.remarks = append(s.remarks, "Densities alone say little of the vapour pressure: use the fit for densities only.")
	default:
		s.fault = fmt.Errorf("the data on pure %s are too few for %s; it needs several vapour pressures "+
			"with liquid densities, or Tc and Pc", name, s.model.Name)
		return s
	}
	s.fault = p.check(s)
	if compound.SMILES == "" && s.fault == nil && !s.compares && hasOption(s.model, "sites") {
		p.entryFor(name).lacksStructure = true
		p.warn("%s is taken not to form hydrogen bonds; if it does, give its smiles under compounds", name)
	}
	return s
}

// coversCompression reports whether densities span enough of T and P to determine a size and an energy.
func coversCompression(tables []table) bool {
	const leastRows, leastSpan, leastPressure = 8, 15, 5e6 // K, Pa
	densities := only(tables, datasets.Volumetric)
	cold, hot := span(densities, datasets.Temperature)
	low, high := span(densities, datasets.Pressure)
	return rows(densities) >= leastRows && hot-cold >= leastSpan && high-low >= leastPressure
}

// stayBelowCriticalPoint loads a compound's tables again without the rows above
// 0.9 Tc, if enough are left. One row near Tc would spoil the fit to all others.
func (p *planner) stayBelowCriticalPoint(s *stage) {
	below := datasets.Range{Quantity: datasets.ReducedTemperature, Max: 0.9}
	kept := p.rowsWithin(s.tables, below)
	// Whoever gives critical data means that region to be fitted.
	if holds(kept, datasets.Critical) || !p.determinesFluid(s, kept) {
		return
	}
	s.tables = p.loadedWithin(kept, below)
	s.remarks = append(s.remarks, "Rows above 0.9 Tc are left out, because the model overshoots the critical point.")
}

// scaledToCriticalPoint frees one size and one energy, which is all that Tc and Pc determine.
func (p *planner) scaledToCriticalPoint(s *stage) *stage {
	const reason = "A critical point determines one size and one energy. These are guesses, until you add saturation data."
	var held []choice
	open := map[[2]int]bool{{1, 0}: true, {0, 1}: true} // by the powers of energy and length
	for _, parameter := range p.freeParameters(s) {
		if powers := [2]int{parameter.EnergyPower, parameter.LengthPower}; open[powers] {
			open[powers] = false
		} else {
			held = append(held, fixed(parameter.Name, rounded(parameter.Value, 4), reason))
		}
	}
	if held != nil && measures(s.tables, datasets.CriticalVolume) > 0 && !holds(s.tables, datasets.Saturation) {
		fitted := []datasets.Quantity{datasets.CriticalTemperature, datasets.CriticalPressure}
		held = append(held, properties(fitted, "Vc is compared, but not fitted."))
	}
	return s.with(held...)
}

func (p *planner) pureTables(name string) []table {
	own, _ := partition(p.tables, func(t table) bool { return t.isPure() && t.Components[0] == name })
	return own
}

// determinesFluid reports whether tables have more values of a pure compound than the
// stage has parameters to fit, with vapour pressures or a critical point among them.
func (p *planner) determinesFluid(s *stage, own []table) bool {
	coexisting := only(own, datasets.Saturation, datasets.Critical)
	values := measures(own, datasets.Density)
	for _, quantity := range []datasets.Quantity{
		datasets.Pressure, datasets.LiquidDensity, datasets.VaporisationEnthalpy,
		datasets.CriticalTemperature, datasets.CriticalPressure, datasets.CriticalVolume,
	} {
		values += measures(coexisting, quantity)
	}
	pressures := measures(coexisting, datasets.Pressure) + measures(coexisting, datasets.CriticalPressure)
	return values > len(p.freeParameters(s)) && pressures > 0
}

// bundledSaturation loads the data that ship for a compound, if any. They stop
// short of the critical point, which these equations of state overshoot.
func (p *planner) bundledSaturation(name string) []table {
	files, _ := datasets.Match(bundledPrefix+"pure/"+name+"_saturation_*", "") // none is no fault
	options := datasets.Options{Where: []datasets.Range{{Quantity: datasets.ReducedTemperature, Min: 0.5, Max: 0.9}}}
	var tables []table
	for _, file := range files {
		if reading, err := datasets.Read(file, options); err == nil {
			loader := p.addLoad(&load{name: "bundled", pure: true, options: options}, file)
			tables = append(tables, table{reading.Tables[0].Dataset, loader})
		}
	}
	return tables
}

func (p *planner) criticalConstants(name string) []table {
	data := p.compounds([]string{name}, nil)[0].CriticalData()
	if data == nil {
		return nil
	}
	l := p.addLoad(&load{name: "constants", pure: true, criticalOf: []string{}}, "")
	l.criticalOf = append(l.criticalOf, name)
	return []table{{data, l}}
}
