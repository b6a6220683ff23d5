package theory

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// coldestCoexistence is the lowest T/Tc that is drawn.
const coldestCoexistence = 0.4

// Coexistence draws the coexisting densities of pure SAFT-HS fluids in the units
// of Jackson and Gubbins, T* = kT/ε_MF and η, with the locus of the critical point
// as m alone changes.
func Coexistence(ctx context.Context, variants []Variant) (reports.Section, error) {
	chart := reports.Chart{Title: "Coexisting densities", X: packingAxis, Y: reports.Axis{Label: "T* = kT/ε_MF"}}
	points, listing := rows{reports.Table{Title: "Critical points"}}, rows{reports.Table{Title: "Coexisting densities"}}
	all := subjects(variants)
	for _, s := range all {
		if err := ctx.Err(); err != nil {
			return reports.Section{}, err
		}
		point, err := s.Fluid.CriticalPoint(s.only(0))
		if err != nil {
			return reports.Section{}, fmt.Errorf("critical point of %s: %w", s.mixture(), err)
		}
		energy, packed := s.parameter(0, "epsilon_mf"), s.closePacked(1)
		points.text("fluid", s.name)
		points.number("m", "", s.parameter(0, "m"))
		points.number("T*", "", point.T/energy)
		points.number("η", "", point.Density/packed)
		points.number("P* = bP/ε_MF", "", point.P/(constants.Gas*energy*packed*s.parameter(0, "m")))
		curve := reports.Series{Name: s.name, Group: s.group, Style: s.style}
		curve.X, curve.Y = []float64{point.Density / packed}, []float64{point.T / energy}
		for _, u := range list.Steps(0, 1, 30)[1:] { // the densities part as √(Tc − T)
			temperature := point.T * (1 - (1-coldestCoexistence)*u*u)
			phases, err := s.Fluid.Saturation(0, temperature)
			vapour, liquid := orGap(phases.VapourDensity/packed, err), orGap(phases.LiquidDensity/packed, err)
			reduced := temperature / energy
			curve.X = append(slices.Insert(curve.X, 0, vapour), liquid)
			curve.Y = append(slices.Insert(curve.Y, 0, reduced), reduced)
			listing.text("fluid", s.name)
			listing.number("T*", "", reduced)
			listing.number("η of the vapour", "", vapour)
			listing.number("η of the liquid", "", liquid)
		}
		chart.Series = append(chart.Series, curve)
	}
	if lengths := points.column("m", "").Numbers; slices.Max(lengths) > slices.Min(lengths) {
		chart.Series = append(chart.Series, all[0].criticalLocus(slices.Min(lengths), slices.Max(lengths)))
	}
	tables := []reports.Table{points.Table, listing.Table}
	return reports.Section{Title: "Coexistence", Charts: []reports.Chart{chart}, Tables: tables}, nil
}

// criticalLocus returns the reduced critical points of a pure fluid as its chains grow.
func (s subject) criticalLocus(shortest, longest float64) reports.Series {
	locus := reports.Series{Name: "critical points", Style: reports.Dashed}
	system := *s.SystemResult
	system.Values = slices.Clone(s.Values)
	s.SystemResult, s.Fluid = &system, phase.NewFluid(s.Fluid.Model().(models.Helmholtz))
	for _, length := range list.Map(list.Steps(math.Log(shortest), math.Log(longest), 30), math.Exp) {
		s.Values[s.parameterIndex(0, "m")] = length
		s.Fluid.SetParameters(s.Values)
		point, err := s.Fluid.CriticalPoint(s.only(0))
		locus.X = append(locus.X, orGap(point.Density/s.closePacked(1), err))
		locus.Y = append(locus.Y, orGap(point.T/s.parameter(0, "epsilon_mf"), err))
	}
	return locus
}
