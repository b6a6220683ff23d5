package theory

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/physics/bonding"
	"github.com/thermofit/thermofit/internal/physics/percusyevick"
	"github.com/thermofit/thermofit/reports"
)

// HardSpheres asks for the structure and pressure of hard spheres.
type HardSpheres struct {
	Diameters []float64 // in any one unit
	X         []float64 // mole fractions
	Packings  []float64 // at which to give the structure
	Sites     *bonding.Sites
}

// Check reports whether Sections can be called.
func (h HardSpheres) Check() error {
	for _, packing := range h.Packings {
		if err := h.at(packing).Check(); err != nil {
			return err
		}
	}
	if h.Sites != nil {
		return h.Sites.Check()
	}
	return nil
}

func (h HardSpheres) at(packing float64) percusyevick.Fluid {
	return percusyevick.Fluid{Diameters: h.Diameters, X: h.X, Packing: packing}
}

// Sections returns the pressure, g(r), for one kind of sphere c(r) and S(k), and
// with sites the strength of their bond.
func (h HardSpheres) Sections() ([]reports.Section, error) {
	correlation, err := h.pairCorrelation()
	if err != nil {
		return nil, err
	}
	sections := []reports.Section{h.pressure(), correlation}
	if len(h.Diameters) == 1 {
		sections = append(sections, h.structureFactor())
	}
	if h.Sites == nil {
		return sections, nil
	}
	strength, err := h.bondStrength()
	return append(sections, strength), err
}

// freezing is about the packing fraction at which hard spheres freeze.
const freezing = 0.5

func (h HardSpheres) pressure() reports.Section {
	p := newPlot("Compressibility factor by each route",
		packingAxis, reports.Axis{Label: "Z"}, list.Steps(0.01, freezing, 49))
	p.curve("compressibility route", "", reports.Dashed, func(packing float64) float64 {
		return h.at(packing).Pressure().Compressibility
	})
	p.curve("virial route", "", reports.Dashed, func(packing float64) float64 { return h.at(packing).Pressure().Virial })
	p.curve("Carnahan–Starling", "", reports.Line, func(packing float64) float64 {
		return h.at(packing).Pressure().CarnahanStarling
	})
	return sectionOf("Pressure", []*plot{p},
		"The Percus–Yevick approximation gives two pressures. "+
			"Carnahan and Starling's is two thirds of the compressibility route and one third of the virial route.")
}

func packingName(packing float64) string { return fmt.Sprintf("η = %g", packing) }

func (h HardSpheres) structureFactor() reports.Section {
	direct := newPlot("Direct correlation function",
		reports.Axis{Label: "r/σ"}, reports.Axis{Label: "c(r)"}, list.Steps(0, 1, 50))
	factor := newPlot("Structure factor", reports.Axis{Label: "kσ"}, reports.Axis{Label: "S(k)"}, list.Steps(0, 25, 250))
	for _, packing := range h.Packings {
		direct.curve(packingName(packing), "", reports.Line, func(r float64) float64 {
			return percusyevick.DirectCorrelation(packing, r)
		})
		factor.curve(packingName(packing), "", reports.Line, func(k float64) float64 {
			return percusyevick.StructureFactor(packing, k)
		})
	}
	return sectionOf("Structure factor", []*plot{direct, factor},
		"Percus–Yevick, without correction. c(r) is 0 beyond r = σ.")
}

func (h HardSpheres) pairCorrelation() (reports.Section, error) {
	gap := 2.5 * slices.Max(h.Diameters)
	plain := make([]*percusyevick.Correlation, len(h.Packings))
	corrected := make([]*percusyevick.Corrected, len(h.Packings))
	for k, packing := range h.Packings {
		var err error
		plain[k], err = h.at(packing).Correlation(gap)
		if err != nil {
			return reports.Section{}, err
		}
		corrected[k], err = h.at(packing).Corrected(gap)
		if err != nil {
			return reports.Section{}, err
		}
	}
	var plots []*plot
	contacts := rows{reports.Table{Title: "Contact values in closed form"}}
	for i := range h.Diameters {
		for j := i; j < len(h.Diameters); j++ {
			contact, pair := h.at(0).ContactDistance(i, j), h.pairName(i, j)
			p := newPlot("Pair correlation "+pair,
				reports.Axis{Label: "r"}, reports.Axis{Label: pair}, list.Steps(contact, contact+gap, 250))
			for k, packing := range h.Packings {
				name := packingName(packing)
				p.curve(name, name, reports.Line, func(r float64) float64 { return corrected[k].At(i, j, r) })
				p.curve(name+", uncorrected", name, reports.Dashed, func(r float64) float64 { return plain[k].At(i, j, r) })
				percusYevick, boublik := h.at(packing).Contact(i, j)
				contacts.text("pair", pair)
				contacts.number(packingAxis.Label, "", packing)
				contacts.number("Percus–Yevick", "", percusYevick)
				contacts.number("Boublík", "", boublik)
			}
			plots = append(plots, p)
		}
	}
	section := sectionOf("Pair correlation", plots,
		"Percus–Yevick by Perram's method, with the correction of Verlet and Weis (solid) and without it (dashed).",
		fmt.Sprintf("r is in the unit of the diameters, %g; the mole fractions are %g.", h.Diameters, h.X))
	section.Tables = slices.Insert(section.Tables, 0, contacts.Table)
	return section, nil
}

func (h HardSpheres) pairName(i, j int) string {
	if len(h.Diameters) == 1 {
		return "g(r)"
	}
	return fmt.Sprintf("g%d%d(r)", i+1, j+1)
}

// bondStrength sets Δ = 4π ∫ g ⟨f⟩ r² dr beside g(σ) K F, for two spheres of each kind.
func (h HardSpheres) bondStrength() (reports.Section, error) {
	packings := list.Steps(0.025, freezing, 19)
	structures := make(map[float64]*percusyevick.Corrected)
	for _, packing := range packings {
		var err error
		structures[packing], err = h.at(packing).Corrected(slices.Max(h.Diameters))
		if err != nil {
			return reports.Section{}, err
		}
	}
	strength := newPlot("Strength of a bond", packingAxis, reports.Axis{Label: "Δ/(Fσ³)"}, packings)
	excess := newPlot("Error of the contact approximation", packingAxis, reports.Axis{Label: "error", Unit: "%"}, packings)
	for i, diameter := range h.Diameters {
		integral := func(packing float64) float64 {
			return h.Sites.Strength(func(r float64) float64 { return structures[packing].At(i, i, r*diameter) })
		}
		atContact := func(packing float64) float64 {
			_, contact := h.at(packing).Contact(i, i)
			return contact * h.Sites.Volume()
		}
		pair := h.pairName(i, i)
		strength.curve("integral of "+pair, pair, reports.Line, integral)
		strength.curve("contact value of "+pair, pair, reports.Dashed, atContact)
		excess.curve(pair, pair, reports.Line, func(packing float64) float64 {
			return 100 * (atContact(packing)/integral(packing) - 1)
		})
	}
	return sectionOf("Bond strength", []*plot{strength, excess}, fmt.Sprintf(
		"Two spheres of one diameter σ, with sites %g σ from the centre and a range of %g σ: "+
			"the bond volume K is %.6g σ³. F = exp(ε/kT) − 1.",
		h.Sites.Offset, h.Sites.Range, h.Sites.Volume())), nil
}
