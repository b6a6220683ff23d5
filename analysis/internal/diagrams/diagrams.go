// Package diagrams draws a model: beside each dataset, with a table of its
// points, and at the conditions that a prediction asks for.
//
// A kind of data needs no code here. Unless a diagram of its own suits it better,
// it gets a table, a chart of each compared property, and charts of the deviations.
package diagrams

import (
	"context"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// Draw returns a section for each dataset of a system, and the system's overview, which has no verdict yet.
func Draw(ctx context.Context, system fitted.System) ([]reports.Section, reports.Overview) {
	var sections []reports.Section
	var deviations []reports.Deviation
	overview := NewOverview(system)
	for _, compared := range system.Compared() {
		s := newSheet(ctx, compared)
		if s.Stopped() {
			break
		}
		s.draw()
		overview.Add(s.set.Components, s.glances...)
		sections, deviations = append(sections, s.section), append(deviations, s.section.Deviations...)
	}
	return sections, overview.Finish(display.Pool(deviations))
}

func (s *sheet) draw() {
	switch s.Family {
	case fitted.EquationOfState:
		s.drawFluid()
	case fitted.ExcessGibbs:
		s.drawMixture()
	}
	if s.section.Charts == nil {
		s.drawProperties()
	}
	s.section.Charts = append(s.section.Charts, s.residualCharts()...)
}

// drawFluid draws what only an equation of state can give, and leaves the rest to drawMixture.
func (s *sheet) drawFluid() {
	switch kind, pure := s.set.Kind, len(s.index) == 1; {
	case pure && (kind == datasets.Saturation || kind == datasets.Critical):
		s.drawSaturation()
	case kind == datasets.Critical && len(s.Compounds) == 2:
		s.drawCriticalLine()
	case kind != datasets.ExcessEnthalpy: // which is of the stable phases, liquid or not, as drawProperties gives it
		s.drawMixture()
	}
}

// drawMixture draws data on liquid mixtures and their vapour, for either family of models.
func (s *sheet) drawMixture() {
	switch {
	case len(s.index) == 3 && len(s.Compounds) == 3:
		s.drawTernary()
		return
	case len(s.index) != 2:
		return
	}
	v := Binary{s.View, [2]int(s.index)}
	switch s.set.Kind {
	case datasets.InfiniteDilution:
		s.addKey(v.dilutionChart(s.set))
	case datasets.LLE:
		s.drawBinodal(v)
	case datasets.ExcessEnthalpy:
		s.drawExcess(v, datasets.Enthalpy)
	case datasets.ExcessGibbs:
		s.drawExcess(v, datasets.GibbsEnergy)
	case datasets.SLE:
		s.drawLiquidus(v)
	case datasets.VLE:
		s.drawBoiling(v)
	}
}
