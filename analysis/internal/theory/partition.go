package theory

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// coldestPartition is the lowest T/Tc of the solvent that is drawn.
const coldestPartition = 0.9

// dilution is the second component of a binary at infinite dilution in the first.
type dilution struct {
	subject
	solvent     phase.CriticalPoint
	krichevskii float64 // (∂P/∂x₂) at constant T and ρ at the solvent's critical point, Pa
}

func newDilution(s subject) (dilution, error) {
	solvent, err := s.Fluid.CriticalPoint(s.only(0))
	if err != nil {
		return dilution{}, fmt.Errorf("critical point of %s: %w", s.Compounds[0].Name, err)
	}
	krichevskii, err := s.Fluid.Krichevskii(solvent.T, solvent.Density)
	return dilution{s, solvent, krichevskii}, err
}

// partition returns K = y₂/x₂ at T/Tc of the solvent: by the near-critical law
//
//	RT ln K = 2 (ρ_liquid − ρ_c)/ρ_c² (∂P/∂x₂)_c
//
// (MacDowell, Vega and López-Rodríguez, eq 28), and from the solute's chemical
// potential in the two phases. Both are NaN where the solvent has no such phases.
func (d dilution) partition(reduced float64) (nearCritical, exact float64) {
	if reduced == 1 {
		return 1, 1
	}
	temperature, critical := reduced*d.solvent.T, d.solvent.Density
	phases, err := d.Fluid.Saturation(0, temperature)
	if err != nil {
		return math.NaN(), math.NaN()
	}
	thermal := constants.Gas * temperature
	nearCritical = math.Exp(2 * (phases.LiquidDensity - critical) / (critical * critical) * d.krichevskii / thermal)
	ratios, err := d.Fluid.LimitingPartition(0, phases)
	if err != nil {
		return nearCritical, math.NaN()
	}
	return nearCritical, ratios[1]
}

// Partition draws the limiting partition coefficient of the second component of
// each binary between the vapour and the liquid of the first, near its critical point.
func Partition(ctx context.Context, variants []Variant) (reports.Section, error) {
	// ln K goes as √(Tc − T), so the steps shrink towards Tc.
	temperatures := list.Map(list.Steps(1, 0, 25), func(u float64) float64 { return 1 - (1-coldestPartition)*u*u })
	p := newPlot("Limiting partition coefficient",
		reports.Axis{Label: "T/Tc of the solvent"}, reports.Axis{Label: "K", Log: true}, temperatures)
	table := rows{reports.Table{Title: "At the solvent's critical point"}}
	for _, s := range subjects(variants) {
		d, err := newDilution(s)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return reports.Section{}, err
		}
		p.curve(s.name, s.name, reports.Line, func(reduced float64) float64 {
			nearCritical, _ := d.partition(reduced)
			return nearCritical
		})
		p.curve(s.name+", exact", s.name, reports.Dashed, func(reduced float64) float64 {
			_, exact := d.partition(reduced)
			return exact
		})
		table.text("solvent", s.Compounds[0].Name)
		table.text("solute", s.Compounds[1].Name)
		table.text("model", s.variant)
		table.number("Tc", "K", d.solvent.T)
		table.number("ρc", "mol/m³", d.solvent.Density)
		table.number("∂P/∂x", "MPa", d.krichevskii/megapascal)
	}
	section := sectionOf("Partition", []*plot{p}, "K = y/x of the second component at infinite dilution in the first. "+
		"Solid curves follow the near-critical law RT ln K = 2 (ρ_liquid − ρc)/ρc² · ∂P/∂x; "+
		"dashed ones are exact for the model.")
	section.Tables = append([]reports.Table{table.Table}, section.Tables...)
	return section, nil
}
