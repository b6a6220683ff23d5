package helmholtz

import (
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// perVolume returns Ψ = ρa and the packing fraction at the densities ρ_i of the
// components. The derivatives of Ψ by them are the residual chemical potentials μ_i.
func (b *builder) perVolume(densities []symbolic.Expr) (energy, packing symbolic.Expr) {
	total := symbolic.Sum(densities...)
	x := make([]symbolic.Expr, len(densities))
	for i, density := range densities {
		x[i] = density.Div(total)
	}
	return b.Model.ResidualHelmholtz(b.temperature, total, x, b.parameters).Mul(total),
		b.Model.HardVolume(b.temperature, x, b.parameters).Mul(total)
}

// densityInputs adds the remaining stages of a kernel of mixtures.
func (b *builder) densityInputs(count int) []symbolic.Expr {
	b.graph.Stage(0)
	return b.graph.Stage(count)
}

// potentials takes the ρ_i. It gives the packing fraction, Ψ, ∂Ψ/∂T, the μ_i,
// their derivatives by T, and the rows of the Hessian ∂μ_i/∂ρ_j.
func (b *builder) potentials() []symbolic.Expr {
	densities := b.densityInputs(b.components())
	energy, packing := b.perVolume(densities)
	count := len(densities)
	gradient := symbolic.Gradient(energy, append(slices.Clone(densities), b.temperature)...)
	potentials := gradient[:count]
	byTemperature, hessian := make([]symbolic.Expr, count), make([]symbolic.Expr, count*count)
	for i, density := range densities {
		byTemperature[i] = symbolic.Derive(gradient[count], density)
		for j := i; j < count; j++ {
			hessian[i*count+j] = symbolic.Derive(potentials[j], density)
			hessian[j*count+i] = hessian[i*count+j]
		}
	}
	return slices.Concat([]symbolic.Expr{packing, energy, gradient[count]}, potentials, byTemperature, hessian)
}

// potentialSlopes takes the ρ_i. It gives rows of derivatives by the parameters:
// of Ψ, of ∂Ψ/∂T, and of each μ_i.
func (b *builder) potentialSlopes() []symbolic.Expr {
	densities := b.densityInputs(b.components())
	energy, _ := b.perVolume(densities)
	gradient := symbolic.Gradient(energy, b.own...)
	outputs := slices.Clone(gradient)
	for _, input := range append([]symbolic.Expr{b.temperature}, densities...) {
		for _, slope := range gradient {
			outputs = append(outputs, symbolic.Derive(slope, input))
		}
	}
	return outputs
}

// binaryConditions takes ρ₁, ρ₂, w₁, w₂ and a zero. It returns those inputs,
// the packing fraction, and the conditions for a critical point whose soft mode
// changes each density by the relative amount w_i, followed by the pressure:
//
//	w_i + Σ_j Ψ_ij ρ_j w_j = 0   (i = 1, 2)
//	Σ Ψ_ijk ρ_i w_i ρ_j w_j ρ_k w_k − Σ ρ_i w_i³ = 0
//
// Unlike the usual determinants, these stay regular as a density goes to zero.
func (b *builder) binaryConditions() (inputs []symbolic.Expr, packing symbolic.Expr, conditions []symbolic.Expr) {
	inputs = b.densityInputs(5)
	densities, mode, amplitude := inputs[:2], inputs[2:4], inputs[4]
	moved := make([]symbolic.Expr, b.components())
	var ideal symbolic.Expr
	for i, density := range densities {
		moved[b.Pair[i]] = density.Add(density.Mul(mode[i]).Mul(amplitude))
		ideal = ideal.Add(density.Mul(mode[i].Pow(3)))
	}
	energy, packing := b.perVolume(moved)
	pressure := symbolic.Sum(densities...).Sub(energy)
	for i, density := range densities {
		// The derivative by ρ_i carries a factor 1 + w_i·amplitude from the displacement.
		potential := symbolic.Derive(energy, density)
		conditions = append(conditions, symbolic.Derive(potential, amplitude).Add(mode[i].Mul(symbolic.One.Sub(potential))))
		pressure = pressure.Add(density.Mul(potential))
	}
	cubic := symbolic.Derive(energy, amplitude, amplitude, amplitude).Sub(ideal)
	return inputs[:4], packing, append(conditions, cubic, pressure)
}

// binaryCritical gives the packing fraction, and then each of the four
// binaryConditions followed by its derivatives by T, ρ₁, ρ₂, w₁ and w₂.
func (b *builder) binaryCritical() []symbolic.Expr {
	inputs, packing, conditions := b.binaryConditions()
	outputs := []symbolic.Expr{packing}
	variables := append([]symbolic.Expr{b.temperature}, inputs...)
	for _, condition := range conditions {
		outputs = append(append(outputs, condition), symbolic.Gradient(condition, variables...)...)
	}
	return outputs
}

// binaryCriticalSlopes gives each of the binaryConditions followed by its derivatives by the parameters.
func (b *builder) binaryCriticalSlopes() []symbolic.Expr {
	_, _, conditions := b.binaryConditions()
	return b.withSlopes(conditions)
}

// thermal takes the ρ_i. It returns them, their sum, Ψ, and p = ρ + Σ ρ_i ∂Ψ/∂ρ_i − Ψ.
func (b *builder) thermal() (densities []symbolic.Expr, total, energy, pressure symbolic.Expr) {
	densities = b.densityInputs(b.components())
	energy, _ = b.perVolume(densities)
	total = symbolic.Sum(densities...)
	return densities, total, energy, total.Add(compressing(energy, densities)).Sub(energy)
}

// compressing returns the derivative of a function of the ρ_i by ln ρ.
func compressing(function symbolic.Expr, densities []symbolic.Expr) symbolic.Expr {
	return symbolic.Dot(densities, symbolic.Gradient(function, densities...))
}

// enthalpy takes the ρ_i. It gives H/RT = (p − T ∂Ψ/∂T)/ρ, but for a term of the ideal
// gas that is linear in the mole fractions, and its derivatives by the parameters and the ρ_i.
func (b *builder) enthalpy() []symbolic.Expr {
	densities, total, energy, pressure := b.thermal()
	enthalpy := pressure.Sub(b.temperature.Mul(symbolic.Derive(energy, b.temperature))).Div(total)
	return b.withSlopes([]symbolic.Expr{enthalpy}, densities...)
}

// heatCapacity is like enthalpy, for
//
//	Cp/R = (−T ∂²(TΨ)/∂T² + (∂(Tp)/∂T)²/(∂p/∂ln ρ))/ρ
func (b *builder) heatCapacity() []symbolic.Expr {
	densities, total, energy, pressure := b.thermal()
	t := b.temperature
	isochoric := t.Mul(symbolic.Derive(t.Mul(energy), t, t)).Neg()
	expansion := symbolic.Derive(t.Mul(pressure), t).Pow(2).Div(compressing(pressure, densities))
	return b.withSlopes([]symbolic.Expr{isochoric.Add(expansion).Div(total)}, densities...)
}
