package analysis

import (
	"errors"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// fluidSections are the predictions of an equation of state.
func (p *prediction) fluidSections() []reports.Section {
	v := fluidView{p.system.Mixture.(*phase.Fluid), p.system.Compounds, p.confidence()}
	var sections []reports.Section
	switch len(v.compounds) {
	case 1:
		sections = p.pureSections(pureView{v, 0})
	case 2:
		sections = slices.Concat(p.mixtureSections(), p.criticalSections(v), p.siteSections(v))
	default:
		sections = p.mixtureSections()
	}
	return append(sections, compoundSections(v)...)
}

// pureSections give saturation at each temperature and at each pressure, or
// with neither, along the whole curve. With both they add the states of one phase.
func (p *prediction) pureSections(v pureView) []reports.Section {
	var sections []reports.Section
	if curve := v.saturationCurve(slices.Min(append([]float64{math.Inf(1)}, p.Temperatures...))); curve != nil {
		section := reports.Section{Title: "Saturation of " + v.name(), Charts: append(v.saturationCharts(curve, &datasets.Dataset{}), v.siteCharts(curve)...)}
		critical := curve[len(curve)-1]
		section.Tables = p.saturationTables(v, critical)
		sections = append(sections, section)
	} else {
		p.findings = append(p.findings, finding(reports.Note, "The model gives %s no critical point, and so no saturation curve.", v.name()))
	}
	if len(p.Temperatures) > 0 && len(p.Pressures) > 0 {
		sections = append(sections, reports.Section{Title: "States of " + v.name(), Tables: []reports.Table{p.stateTable(v)}})
	}
	return sections
}

func (p *prediction) saturationTables(v pureView, critical saturated) []reports.Table {
	explain := func(err error, quantity datasets.Quantity, value, limit float64) {
		shown := displayOf(quantity)
		if errors.Is(err, phase.ErrSupercritical) {
			p.findings = append(p.findings, finding(reports.Note,
				"There is no saturated %s at %s: the model's critical point is at %s.", v.name(), shown.text(value), shown.text(limit)))
		} else if err != nil {
			p.findings = append(p.findings, finding(reports.Warning, "Saturated %s at %s is missing: %v.", v.name(), shown.text(value), err))
		}
	}
	atTemperature := func(temperature float64) saturated {
		state, err := v.saturated(temperature)
		explain(err, datasets.Temperature, temperature, critical.temperature)
		return state
	}
	atPressure := func(pressure float64) saturated {
		boiling, err := v.boilingPoint(pressure)
		explain(err, datasets.Pressure, pressure, critical.pressure.value)
		// The other margins would be those at that temperature, which is itself uncertain.
		state, _ := pureView{v.withoutMargins(), v.component}.saturated(boiling.value)
		state.pressure.value = pressure
		return state
	}
	var tables []reports.Table
	if len(p.Temperatures) > 0 {
		tables = append(tables, v.saturationTable("At the given temperatures", each(p.Temperatures, atTemperature)))
	}
	if len(p.Pressures) > 0 {
		tables = append(tables, v.saturationTable("At the given pressures", each(p.Pressures, atPressure)))
	}
	if tables == nil {
		states := each(roundSteps(coldestShown*critical.temperature, critical.temperature), atTemperature)
		tables = append(tables, v.saturationTable("Up to the critical point", append(states, critical)))
	}
	return tables
}

// roundSteps returns between 15 and 40 round numbers from low to just below high.
func roundSteps(low, high float64) []float64 {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/15)))
	for _, factor := range []float64{2, 2.5} {
		if (high-low)/step > 40 {
			step *= factor
		}
	}
	var values []float64
	for i := math.Ceil(low / step); i*step < high; i++ {
		values = append(values, i*step)
	}
	return values
}

// stateTable lists the stable phase of a pure compound at every temperature and pressure.
func (p *prediction) stateTable(v pureView) reports.Table {
	var temperatures, pressures, densities, factors, enthalpies, fugacities []float64
	for _, temperature := range p.Temperatures {
		for _, pressure := range p.Pressures {
			var state phase.State
			density, err := v.fluid.Density(temperature, pressure, v.alone(), phase.StableRoot)
			if err == nil {
				state, err = v.fluid.State(temperature, density, v.alone())
			}
			if err != nil {
				density, state = math.NaN(), phase.State{Z: math.NaN(), Enthalpy: math.NaN(), Potentials: missing(1)}
				p.findings = append(p.findings, finding(reports.Warning, "The state of %s at %s and %s is missing: %v.",
					v.name(), displayOf(datasets.Temperature).text(temperature), displayOf(datasets.Pressure).text(pressure), err))
			}
			temperatures, pressures, densities = append(temperatures, temperature), append(pressures, pressure), append(densities, density)
			factors, enthalpies = append(factors, state.Z), append(enthalpies, state.Enthalpy)
			fugacities = append(fugacities, math.Exp(state.Potentials[0])/state.Z)
		}
	}
	return reports.Table{Title: "The stable phase", Columns: []reports.Column{
		column("T", datasets.Temperature, temperatures), column("P", datasets.Pressure, pressures), column("rho", datasets.Density, densities),
		{Name: "Z", Numbers: factors}, column("H − H(ideal gas)", datasets.Enthalpy, enthalpies), {Name: "Fugacity coefficient", Numbers: fugacities},
	}}
}

// criticalSections has one section with a binary's critical line, unless its compounds have no critical points.
func (p *prediction) criticalSections(v fluidView) []reports.Section {
	if _, found := (pureView{v, 0}).landmarks(); !found {
		return nil
	}
	line, notes := v.criticalLine()
	section := reports.Section{Title: "Critical line", Notes: notes, Charts: v.criticalCharts(line, 0, &datasets.Dataset{})}
	if line != nil {
		section.Tables = []reports.Table{criticalTable("Along the line", line)}
	}
	if p.Compositions != nil {
		given := each(p.Compositions, v.stableCritical)
		if slices.ContainsFunc(given, func(s criticalState) bool { return !finite(s.temperature.value) }) {
			section.Notes = append(section.Notes, "An empty row is a composition at which the model has no stable gas–liquid critical point.")
		}
		section.Tables = slices.Insert(section.Tables, 0, criticalTable("At the given compositions", given))
	}
	return []reports.Section{section}
}

// stableCritical is unknown where the mixture has no critical point, or one that a third phase hides.
func (v fluidView) stableCritical(x []float64) criticalState {
	state, err := v.critical(phase.CriticalPoint{X: x})
	if err == nil {
		stability, err := v.fluid.Stability(state.temperature.value, state.pressure.value, x)
		if err == nil && (stability.Stable || math.Abs(math.Log(stability.Density*state.volume.value))+math.Abs(stability.X[0]-x[0]) < 0.05) {
			return state
		}
	}
	return criticalState{x, unknown, unknown, unknown}
}

// siteSections has one section with the unbonded sites of each isotherm, if anything associates.
func (p *prediction) siteSections(v fluidView) []reports.Section {
	charts := slices.Concat(each(p.Temperatures, v.mixtureSiteCharts)...)
	if len(charts) == 0 {
		return nil
	}
	return []reports.Section{{Title: "Unbonded sites", Charts: charts}}
}
