// Package prediction tabulates and draws what a model says where nothing was measured.
// Every state that it lists is stable, or says that it is not.
package prediction

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Request says where to predict. Its fields are described at its public name, analysis.Request.
type Request struct {
	Temperatures, Pressures []float64
	Compositions            [][]float64
	Fitted                  *fit.Result
	Origins                 []*reports.Stage
}

// Prediction is what a request to one system gives.
type Prediction struct {
	Sections []reports.Section
	Findings []reports.Finding
	Overview reports.Overview
}

// predictor gathers a prediction.
type predictor struct {
	Request
	diagrams.View
	Prediction
	overview *diagrams.Overview
	draws    bool
	gases    []int // the components that follow Henry's law
}

// Make answers a request, with or without diagrams. If the context ends, it returns what it has.
func Make(ctx context.Context, system fitted.System, request Request, draws bool) Prediction {
	system.Margin = system.CarriedFrom(request.Fitted)
	p := &predictor{Request: request, View: diagrams.NewView(ctx, system), draws: draws, gases: system.Gases()}
	p.overview = diagrams.NewOverview(system)
	if p.Compositions == nil {
		p.Compositions = evenCompositions(len(system.Compounds))
	}
	switch system.Family {
	case fitted.Correlation:
		p.predictCorrelation()
	case fitted.ExcessGibbs:
		p.predictSolution()
	case fitted.EquationOfState:
		p.predictFluid(request.Compositions)
		p.add(diagrams.CompoundSections(ctx, system)...)
	}
	p.Overview = p.overview.Finish(nil)
	return p.Prediction
}

func (p *predictor) add(sections ...reports.Section) { p.Sections = append(p.Sections, sections...) }

func (p *predictor) find(found ...reports.Finding) { p.Findings = append(p.Findings, found...) }

// glance adds charts to the overview.
func (p *predictor) glance(glances ...diagrams.Glance) { p.overview.Add(p.Names(), glances...) }

// predictSolution predicts with a model of G^E. Unless asked otherwise, it does so at 25 °C and at one atmosphere.
func (p *predictor) predictSolution() {
	p.judgeEndPoints()
	p.find(findings.OnVapour(p.System, true)...)
	conditions := p.conditions()
	if len(conditions) == 0 {
		conditions = []diagrams.Condition{diagrams.Isotherm(298.15), diagrams.Isobar(101325)}
	}
	p.predictBoiling(conditions)
	p.predictFlashes()
	p.predictHenry()
	if p.gases == nil {
		p.predictLiquids(conditions)
		p.predictSolids()
	}
}

// predictFluid predicts with an equation of state. The compositions are those that were asked for, if any.
func (p *predictor) predictFluid(asked [][]float64) {
	if len(p.Compounds) == 1 {
		p.predictPure(diagrams.Pure{View: p.View})
		return
	}
	p.find(findings.OnVapour(p.System, true)...)
	p.predictBoiling(p.conditions())
	p.predictFlashes()
	p.predictHenry()
	if len(p.Compounds) == 2 {
		p.predictCriticalLine(asked)
	}
}

func (p *predictor) conditions() []diagrams.Condition {
	return append(list.Map(p.Temperatures, diagrams.Isotherm), list.Map(p.Pressures, diagrams.Isobar)...)
}

func (p *predictor) binary() diagrams.Binary {
	return diagrams.Binary{View: p.View, Index: [2]int{0, 1}}
}

func (p *predictor) ternary() diagrams.Ternary {
	return diagrams.Ternary{View: p.View, Index: [3]int{0, 1, 2}}
}

// each maps items until the prediction is stopped.
func each[From, To any](p *predictor, items []From, of func(From) To) []To {
	results := make([]To, 0, len(items))
	for _, item := range items {
		if p.Stopped() {
			break
		}
		results = append(results, of(item))
	}
	return results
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
