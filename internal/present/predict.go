package present

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// Request says where to predict.
type Request struct {
	// Each of the temperatures, in K, gives an isotherm, and each of the pressures, in Pa, an isobar.
	Temperatures, Pressures []float64
	// Compositions are the mole fractions of every component, for each row of the tables. nil is an even grid.
	Compositions [][]float64
	// Fitted, if not nil, is the fit that the parameters come from. It gives the confidence bands.
	Fitted *fit.Result
}

// prediction is a request to one system, and gathers what is found on the way.
type prediction struct {
	Request
	result   *fit.Result
	system   *fit.SystemResult
	findings []reports.Finding
}

// Predict presents tables and diagrams of a result that has no data.
func Predict(name string, result *fit.Result, request Request, options Options) reports.Stage {
	stage := describe(name, result)
	stage.Kind, stage.Status, stage.Deviations = "predict", reports.Done, []reports.Deviation{}
	stage.Findings = modelWarnings(result)
	for s := range result.Systems {
		p := prediction{Request: request, result: result, system: &result.Systems[s]}
		if _, isFluid := p.system.Mixture.(*phase.Fluid); isFluid {
			stage.Sections = append(stage.Sections, p.fluidSections()...)
		} else {
			stage.Sections = append(stage.Sections, p.mixtureSections()...)
		}
		stage.Findings = append(stage.Findings, p.findings...)
	}
	for i := 0; options.Brief && i < len(stage.Sections); i++ {
		stage.Sections[i].Charts = nil
	}
	stage.Findings = distinct(slices.Concat(stage.Findings, options.Findings))
	stage.Verdict = Verdict(&stage)
	return stage
}

// mixtureSections has a section for each isotherm and isobar, for any model.
func (p *prediction) mixtureSections() []reports.Section {
	var sections []reports.Section
	for _, temperature := range p.Temperatures {
		sections = append(sections, p.bubbleSection(datasets.Temperature, temperature, p.system.Mixture.BubblePressure))
	}
	for _, pressure := range p.Pressures {
		sections = append(sections, p.bubbleSection(datasets.Pressure, pressure, p.system.Mixture.BubbleTemperature))
	}
	return sections
}

func (p *prediction) bubbleSection(held datasets.Quantity, value float64, bubble func(float64, []float64) (phase.Equilibrium, error)) reports.Section {
	count, liquids := len(p.system.Compounds), p.Compositions
	if liquids == nil {
		liquids = evenCompositions(count)
	}
	title := numbered(compoundNames(p.system.Compounds)) + " at " + displayOf(held).text(value)
	points := make([]phase.Equilibrium, len(liquids))
	for row, x := range liquids {
		var err error
		if points[row], err = bubble(value, x); err != nil {
			points[row] = phase.Equilibrium{T: math.NaN(), P: math.NaN(), X: x, Y: missing(count)}
			p.findings = append(p.findings, finding(reports.Warning, "Some bubble points of %s are missing: %v.", title, err))
		}
	}
	var columns []reports.Column
	add := func(name string, quantity datasets.Quantity, of func(phase.Equilibrium) float64) {
		values := make([]float64, len(points))
		for row, point := range points {
			values[row] = of(point)
		}
		columns = append(columns, column(name, quantity, values))
	}
	add("T", datasets.Temperature, func(point phase.Equilibrium) float64 { return point.T })
	add("P", datasets.Pressure, func(point phase.Equilibrium) float64 { return point.P })
	for i := range count {
		add(fmt.Sprint("x", i+1), datasets.LiquidFraction, func(point phase.Equilibrium) float64 { return point.X[i] })
		add(fmt.Sprint("y", i+1), datasets.VapourFraction, func(point phase.Equilibrium) float64 { return point.Y[i] })
	}
	return reports.Section{Title: title, Tables: []reports.Table{{Title: "Bubble points", Columns: columns}}}
}

// evenCompositions is a grid of mole fractions, coarser the more components there are.
func evenCompositions(count int) [][]float64 {
	steps := 4
	switch count {
	case 2:
		steps = 20
	case 3:
		steps = 10
	}
	var all [][]float64
	var extend func(start []float64, left int)
	extend = func(start []float64, left int) {
		if len(start) == count-1 {
			all = append(all, append(slices.Clone(start), float64(left)/float64(steps)))
			return
		}
		for k := 0; k <= left; k++ {
			extend(append(start, float64(k)/float64(steps)), left-k)
		}
	}
	extend(nil, steps)
	return all
}
