package starter

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

// planPure adds the stage for one compound.
func (p *planner) planPure(name string, model *models.Definition, tables []table) *stage {
	s := &stage{name: p.newName(name), model: model, components: []string{name}, tables: tables}
	p.stages = append(p.stages, s)
	if isSolution(model) {
		s.fault = fmt.Errorf("%s is a model of mixtures, but the data are of pure %s; choose pc-saft or saft-hs", model.Name, name)
		return s
	}
	compound, problem := p.compounds(s.components)[0], p.problem(s)
	if p.check(s, problem); s.compares || !holds(tables, datasets.Saturation, datasets.Critical) {
		return s
	}
	_, hottest := temperatures(tables, datasets.Saturation)
	switch {
	case p.determinesFluid(name, model, tables) && holds(tables, datasets.Saturation):
		if measures(tables, datasets.LiquidDensity) == 0 {
			s.remarks = append(s.remarks, "Without liquid densities, the size of the molecule is poorly determined.")
		}
		if compound.CriticalTemperature > 0 && hottest > 0.95*compound.CriticalTemperature {
			p.stayBelowCriticalPoint(s)
		}
	case measures(tables, datasets.CriticalTemperature) > 0 && measures(tables, datasets.CriticalPressure) > 0:
		p.scaleToCriticalPoint(s, problem)
	case len(p.parameters(model, s.components)) > 1:
		s.fault = fmt.Errorf("the data on pure %s are too few for %s; it needs several vapour pressures with liquid densities, or Tc and Pc", name, model.Name)
	}
	if compound.SMILES == "" && s.fault == nil && slices.ContainsFunc(model.Options, func(o models.OptionDefinition) bool { return o.Name == "sites" }) {
		p.entryFor(name).lacksStructure = true
		p.warn("%s is taken not to form hydrogen bonds; if it does, give its smiles under compounds", name)
	}
	return s
}

// stayBelowCriticalPoint loads a compound's tables again without the rows above
// 0.9 Tc, if enough are left. One row near Tc would spoil the fit to all others.
func (p *planner) stayBelowCriticalPoint(s *stage) {
	below := []datasets.Range{{Quantity: datasets.ReducedTemperature, Max: 0.9}}
	var kept []table
	for _, t := range s.tables {
		if rows, err := t.Where(below, p.Options.Compounds); err == nil && rows.Len() > 0 {
			kept = append(kept, table{rows, t.load})
		}
	}
	// Whoever gives critical data means that region to be fitted.
	if holds(kept, datasets.Critical) || !p.determinesFluid(s.components[0], s.model, kept) {
		return
	}
	for i, t := range kept {
		limited := &load{name: s.name + " data", pure: true, options: t.load.options}
		limited.options.Components, limited.options.Where = s.components, below
		kept[i].load = p.addLoad(limited, t.File)
	}
	s.tables, s.remarks = kept, append(s.remarks, "Rows above 0.9 Tc are left out, because the model overshoots the critical point.")
}

// scaleToCriticalPoint frees one size and one energy, which is all that Tc and Pc determine.
func (p *planner) scaleToCriticalPoint(s *stage, problem *fit.Problem) {
	var fixed []string
	open := map[[2]int]bool{{1, 0}: true, {0, 1}: true} // by the powers of energy and length
	for _, parameter := range p.parameters(s.model, s.components) {
		if powers := [2]int{parameter.EnergyPower, parameter.LengthPower}; parameter.Fitted && open[powers] {
			open[powers] = false
		} else if parameter.Fitted {
			fixed = append(fixed, fmt.Sprintf("%s: %.4g", scalar(parameter.Name), parameter.Value))
			problem.Parameters = append(problem.Parameters, fit.Fix(parameter.Name, parameter.Value))
		}
	}
	if fixed == nil {
		return
	}
	s.settings = append(s.settings, setting{"A critical point determines one size and one energy. These are guesses, until you add saturation data.",
		"parameters: {" + strings.Join(fixed, ", ") + "}"})
	if measures(s.tables, datasets.CriticalVolume) > 0 && !holds(s.tables, datasets.Saturation) {
		problem.Properties = []datasets.Quantity{datasets.CriticalTemperature, datasets.CriticalPressure}
		s.settings = append(s.settings, setting{"Vc is compared, but not fitted.", "properties: [Tc, Pc]"})
	}
	s.fault = problem.Check()
}

func (p *planner) pureTables(name string) []table {
	var tables []table
	for _, t := range p.tables {
		if len(t.Components) == 1 && t.Components[0] == name {
			tables = append(tables, t)
		}
	}
	return tables
}

// determinesFluid reports whether tables have more values of a pure compound than
// the model has parameters, with vapour pressures or a critical point among them.
func (p *planner) determinesFluid(name string, model *models.Definition, own []table) bool {
	values := 0
	for _, quantity := range []datasets.Quantity{
		datasets.Pressure, datasets.LiquidDensity, datasets.VaporisationEnthalpy, datasets.CriticalTemperature, datasets.CriticalPressure, datasets.CriticalVolume,
	} {
		values += measures(own, quantity)
	}
	return values > len(p.parameters(model, []string{name})) && measures(own, datasets.Pressure)+measures(own, datasets.CriticalPressure) > 0
}

// measures counts the values of a quantity.
func measures(tables []table, quantity datasets.Quantity) int {
	count := 0
	for _, t := range tables {
		if column := t.Column(quantity, 0); column != nil {
			count += len(slices.DeleteFunc(slices.Clone(column.Values), math.IsNaN))
		}
	}
	return count
}

// bundledSaturation loads the data that ship for a compound, if any. They stop
// short of the critical point, which these equations of state overshoot.
func (p *planner) bundledSaturation(name string) []table {
	files, _ := datasets.Match(bundledPrefix+"pure/"+name+"_saturation_*", "") // none is no fault
	options := datasets.Options{Where: []datasets.Range{{Quantity: datasets.ReducedTemperature, Min: 0.5, Max: 0.9}}}
	var tables []table
	for _, file := range files {
		if reading, err := datasets.Read(file, options); err == nil {
			tables = append(tables, table{reading.Tables[0].Dataset, p.addLoad(&load{name: "bundled", pure: true, options: options}, file)})
		}
	}
	return tables
}

func (p *planner) criticalConstants(name string) []table {
	data := p.compounds([]string{name})[0].CriticalData()
	if data == nil {
		return nil
	}
	l := p.addLoad(&load{name: "constants", pure: true, criticalOf: []string{}}, "")
	l.criticalOf = append(l.criticalOf, name)
	return []table{{data, l}}
}
