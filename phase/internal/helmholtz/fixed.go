package helmholtz

import (
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/symbolic"
)

// fixed is a fluid of fixed composition.
type fixed struct {
	x       []symbolic.Expr
	density symbolic.Expr
	volume  symbolic.Expr // of the hard core, Å³
	energy  symbolic.Expr // a
}

func (b *builder) fixed() fixed {
	var f fixed
	if b.Component == Mixed {
		f.x = b.graph.Stage(b.components())
	} else {
		b.graph.Stage(0)
		f.x = make([]symbolic.Expr, b.components())
		f.x[b.Component] = symbolic.One
	}
	f.density = b.graph.Stage(1)[0]
	f.volume = b.Model.HardVolume(b.temperature, f.x, b.parameters)
	f.energy = b.Model.ResidualHelmholtz(b.temperature, f.density, f.x, b.parameters)
	return f
}

// pressures returns p = ρ + ρ² a′ and its derivatives by density, count in all:
//
//	p⁽ⁿ⁾ = ρ⁽ⁿ⁾ + ρ² a⁽ⁿ⁺¹⁾ + 2nρ a⁽ⁿ⁾ + n(n − 1) a⁽ⁿ⁻¹⁾
func (f fixed) pressures(count int) []symbolic.Expr {
	pressures := make([]symbolic.Expr, count)
	ideal, before, current := f.density, symbolic.Expr{}, f.energy
	for i := range pressures {
		n, next := float64(i), symbolic.Derive(current, f.density)
		pressures[i] = f.density.Mul(next).Add(current.Scale(2 * n)).Mul(f.density).Add(before.Scale(n * (n - 1))).Add(ideal)
		ideal, before, current = symbolic.Derive(ideal, f.density), current, next
	}
	return pressures
}

// isotherm gives the hard volume, a, ∂a/∂ρ, and p with two derivatives by ρ.
func (b *builder) isotherm() []symbolic.Expr {
	f := b.fixed()
	return append([]symbolic.Expr{f.volume, f.energy, symbolic.Derive(f.energy, f.density)}, f.pressures(3)...)
}

// isothermSlopes gives, for each parameter and then for T, the derivatives of a
// and of ∂a/∂ρ.
func (b *builder) isothermSlopes() []symbolic.Expr {
	f := b.fixed()
	var outputs []symbolic.Expr
	for _, slope := range symbolic.Gradient(f.energy, append(b.own, b.temperature)...) {
		outputs = append(outputs, slope, symbolic.Derive(slope, f.density))
	}
	return outputs
}

// volumeSlopes gives the hard volume and its derivatives by the parameters and T.
func (b *builder) volumeSlopes() []symbolic.Expr {
	return b.withSlopes([]symbolic.Expr{b.fixed().volume}, b.temperature)
}

// energySlopes gives ∂a/∂T and its derivatives by the parameters, T and ρ.
func (b *builder) energySlopes() []symbolic.Expr {
	f := b.fixed()
	return b.withSlopes([]symbolic.Expr{symbolic.Derive(f.energy, b.temperature)}, b.temperature, f.density)
}

// critical gives the hard volume, p with three derivatives by ρ, and the
// derivatives of the first three of those by T.
func (b *builder) critical() []symbolic.Expr {
	f := b.fixed()
	pressures := f.pressures(4)
	outputs := append([]symbolic.Expr{f.volume}, pressures...)
	for _, pressure := range pressures[:3] {
		outputs = append(outputs, symbolic.Derive(pressure, b.temperature))
	}
	return outputs
}

// criticalSlopes gives p, ∂p/∂ρ and ∂²p/∂ρ², each followed by its derivatives by the parameters.
func (b *builder) criticalSlopes() []symbolic.Expr { return b.withSlopes(b.fixed().pressures(3)) }

func (b *builder) sites() []association.Site {
	f := b.fixed()
	if model, associates := b.Model.(Associating); associates {
		return model.Association(b.temperature, f.density, f.x, b.parameters).Sites
	}
	return nil
}

// unbonded gives the fraction of each kind of site that is not bonded.
func (b *builder) unbonded() []symbolic.Expr {
	var fractions []symbolic.Expr
	for _, site := range b.sites() {
		fractions = append(fractions, site.Unbonded)
	}
	return fractions
}
