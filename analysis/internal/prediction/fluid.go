package prediction

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// predictPure gives saturation at each temperature and at each pressure, or
// with neither, along the whole curve. With both it adds the states of one phase.
func (p *predictor) predictPure(v diagrams.Pure) {
	curve := v.SaturationCurve(slices.Min(append([]float64{math.Inf(1)}, p.Temperatures...)))
	if curve == nil {
		p.find(missingStates.Note("The model gives %s no critical point, and so no saturation curve.", v.Name()))
	} else {
		section := reports.Section{Title: "Saturation of " + v.Name(), Tables: p.saturationTables(v, curve[len(curve)-1])}
		if p.draws {
			section.Charts = v.SaturationCharts(curve, &datasets.Dataset{})
			p.glanceAt(section.Charts...)
			section.Charts = append(section.Charts, v.SiteCharts(curve)...)
		}
		p.add(section)
	}
	if len(p.Temperatures) > 0 && len(p.Pressures) > 0 {
		p.add(reports.Section{Title: "States of " + v.Name(), Tables: []reports.Table{p.stateTable(v)}})
	}
}

// glanceAt adds charts to the overview as they are.
func (p *predictor) glanceAt(charts ...reports.Chart) {
	p.glance(list.Map(charts, func(chart reports.Chart) diagrams.Glance { return diagrams.Glance{Chart: chart} })...)
}

func (p *predictor) saturationTables(v diagrams.Pure, critical diagrams.Saturated) []reports.Table {
	var supercritical, failed []string
	explain := func(err error, state string) {
		if errors.Is(err, phase.ErrSupercritical) {
			supercritical = append(supercritical, state)
		} else if err != nil {
			failed = append(failed, fmt.Sprintf("%s (%v)", state, err))
		}
	}
	atTemperature := func(temperature float64) diagrams.Saturated {
		state, err := v.Saturated(temperature)
		explain(err, display.Kelvin(temperature))
		return state
	}
	atPressure := func(pressure float64) diagrams.Saturated {
		boiling, err := v.BoilingPoint(pressure)
		explain(err, display.Pressure(pressure))
		// The other margins would be those at that temperature, which is itself uncertain.
		state, _ := diagrams.Pure{View: v.WithoutMargins(), Component: v.Component}.Saturated(boiling.Value)
		state.Pressure.Value = pressure
		return state
	}
	var tables []reports.Table
	if len(p.Temperatures) > 0 {
		tables = append(tables, v.SaturationTable("At the given temperatures", each(p, p.Temperatures, atTemperature)))
	}
	if len(p.Pressures) > 0 {
		tables = append(tables, v.SaturationTable("At the given pressures", each(p, p.Pressures, atPressure)))
	}
	if tables == nil {
		states := each(p, roundSteps(diagrams.ColdestShown*critical.Temperature, critical.Temperature), atTemperature)
		tables = append(tables, v.SaturationTable("Up to the critical point", append(states, critical)))
	}
	if supercritical != nil {
		p.find(missingStates.Note("There is no saturated %s at %s: the model's critical point is at %s and %s.",
			v.Name(), display.ListedBriefly(supercritical),
			display.Kelvin(critical.Temperature), display.Pressure(critical.Pressure.Value)))
	}
	if failed != nil {
		p.find(missingStates.Warning("Saturated %s is missing at %s.", v.Name(), display.ListedBriefly(failed)))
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

// pureState is the stable phase of a pure compound. Its energy is less that of the ideal gas.
type pureState struct{ temperature, pressure, density, z, enthalpy, fugacityCoefficient float64 }

func stablePhase(v diagrams.Pure, temperature, pressure float64) (pureState, error) {
	var state phase.State
	density, err := v.Fluid.Density(temperature, pressure, v.Alone(), phase.StableRoot)
	if err == nil {
		state, err = v.Fluid.State(temperature, density, v.Alone())
	}
	if none := math.NaN(); err != nil {
		return pureState{temperature, pressure, none, none, none, none}, err
	}
	return pureState{temperature, pressure, density, state.Z, state.Enthalpy, math.Exp(state.Potentials[0]) / state.Z}, nil
}

// stateTable lists the stable phase of a pure compound at every temperature and pressure.
func (p *predictor) stateTable(v diagrams.Pure) reports.Table {
	var rows []pureState
	var failed []string
	for _, temperature := range p.Temperatures {
		rows = append(rows, each(p, p.Pressures, func(pressure float64) pureState {
			state, err := stablePhase(v, temperature, pressure)
			if err != nil {
				failed = append(failed, fmt.Sprintf("%s, %s (%v)", display.Kelvin(temperature), display.Pressure(pressure), err))
			}
			return state
		})...)
	}
	if failed != nil {
		p.find(missingStates.Warning("The state of %s is missing at %s.", v.Name(), phrase.FirstFew(failed, "; ")))
	}
	return reports.Table{Title: "The stable phase", Columns: []reports.Column{
		display.Quantities(datasets.Temperature, rows, func(s pureState) float64 { return s.temperature }),
		display.Quantities(datasets.Pressure, rows, func(s pureState) float64 { return s.pressure }),
		display.Quantities(datasets.Density, rows, func(s pureState) float64 { return s.density }),
		display.Numbers("Z", "", rows, func(s pureState) float64 { return s.z }),
		display.Numbers("H − H(ideal gas)", "J/mol", rows, func(s pureState) float64 { return s.enthalpy }),
		display.Numbers("Fugacity coefficient", "", rows, func(s pureState) float64 { return s.fugacityCoefficient }),
	}}
}

// predictCriticalLine gives a binary's critical line, and its points at the compositions asked for.
func (p *predictor) predictCriticalLine(asked [][]float64) {
	if p.Stopped() || !(diagrams.Pure{View: p.View}).Condenses() {
		return
	}
	section, line := p.binary().CriticalSection(&datasets.Dataset{})
	if !p.draws {
		section.Charts = nil
	}
	p.glanceAt(section.Charts[:min(1, len(section.Charts))]...)
	if asked != nil {
		given := each(p, asked, p.StableCritical)
		if slices.ContainsFunc(given, func(s diagrams.CriticalState) bool { return !list.Finite(s.Temperature.Value) }) {
			section.Notes = append(section.Notes,
				"An empty row is a composition at which the model has no stable gas–liquid critical point.")
		}
		section.Tables = append(section.Tables, diagrams.CriticalTable("At the given compositions", given))
	}
	if line != nil {
		section.Tables = append(section.Tables, diagrams.CriticalTable("Along the line", line))
	}
	p.add(section)
}
