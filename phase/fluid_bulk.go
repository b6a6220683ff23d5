package phase

import (
	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/linear"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// bulk is one phase of a mixture, given by the densities ρ_i of its components.
// Ψ = ρa is its residual Helmholtz energy per volume, and μ_i = ∂Ψ/∂ρ_i.
type bulk struct {
	densities []float64

	density, packing          float64
	energy, energyByT         float64   // Ψ
	pressure, pressureByT     float64   // p = ρ + Σ ρ_i μ_i − Ψ
	potentials, potentialsByT []float64 // μ_i
	hessian                   []float64 // rows of ∂μ_i/∂ρ_j
	stiffnesses               []float64 // ∂p/∂ρ_i, which is also ∂(ln ρ_i + μ_i)/∂ln ρ
	compression               float64   // ∂p/∂ln ρ

	outputs, scratch []float64
	slopes           []float64 // rows of derivatives by the parameters: of Ψ, ∂Ψ/∂T and each μ_i
}

func newBulk(count int) *bulk {
	space := make([]float64, count*(4+2*count))
	take := func(length int) (taken []float64) {
		taken, space = space[:length:length], space[length:]
		return taken
	}
	b := &bulk{densities: take(count), stiffnesses: take(count), scratch: take(count * count), outputs: space}
	b.potentials, b.potentialsByT, b.hessian = take(count), take(count), space
	return b
}

// evaluate brings the phase up to date with its densities, and reports whether the model has such a state.
func (b *bulk) evaluate(e *engine, temperature float64) bool {
	return b.take(e.run(helmholtz.Potentials, temperature, nil, b.densities...), 1)
}

// take is evaluate from the outputs of the kernel Potentials, which lie a stride apart.
func (b *bulk) take(outputs []float64, stride int) bool {
	b.packing, b.energy, b.energyByT = outputs[0], outputs[stride], outputs[2*stride]
	for k := range b.outputs {
		b.outputs[k] = outputs[(3+k)*stride]
	}
	b.density, b.pressure, b.pressureByT, b.compression = 0, -b.energy, -b.energyByT, 0
	for i, density := range b.densities {
		stiffness := 1.0
		for j, other := range b.densities {
			stiffness += b.hessian[i*len(b.densities)+j] * other
		}
		b.stiffnesses[i] = stiffness
		b.density += density
		b.pressure += density * (1 + b.potentials[i])
		b.pressureByT += density * b.potentialsByT[i]
		b.compression += density * stiffness
	}
	return b.packing < 1 && finite.All(b.pressure+b.compression)
}

func (b *bulk) evaluateAt(e *engine, temperature, density float64, x []float64) bool {
	floats.ScaleTo(b.densities, density, x)
	return b.evaluate(e, temperature)
}

// grow changes a component's density by a tiny relative amount, and p with it.
func (b *bulk) grow(component int, relative float64) {
	change := relative * b.densities[component]
	b.densities[component] += change
	b.density += change
	b.pressure += change * b.stiffnesses[component]
}

// row returns ∂μ_i/∂ρ_j by j.
func (b *bulk) row(i int) []float64 { return b.hessian[i*len(b.densities) : (i+1)*len(b.densities)] }

// response writes the matrix ∂(ln ρ_i + μ_i)/∂ln ρ_j, with a shift added to its
// diagonal, in rows that begin a stride apart.
func (b *bulk) response(matrix []float64, stride int, shift float64) {
	for i := range b.densities {
		for j, second := range b.row(i) {
			matrix[i*stride+j] = second * b.densities[j]
		}
		matrix[i*stride+i] += 1 + shift
	}
}

// convex reports whether the shifted response is positive definite: with no
// shift, whether the phase is stable to every small change.
func (b *bulk) convex(shift float64) bool {
	b.response(b.scratch, len(b.densities), shift)
	return linear.PositivePivots(len(b.densities), b.scratch)
}

// differentiate finds the derivatives by the parameters that the next two return.
func (b *bulk) differentiate(e *engine, temperature float64) {
	b.slopes = append(b.slopes[:0], e.run(helmholtz.PotentialSlopes, temperature, nil, b.densities...)...)
}

// takeSlopes is differentiate from the outputs of a block of the kernel PotentialSlopes.
func (b *bulk) takeSlopes(outputs []float64, parameters int) {
	b.slopes = b.slopes[:0]
	for k := range (2 + len(b.densities)) * parameters {
		b.slopes = append(b.slopes, outputs[k*symbolic.Stride])
	}
}

func (b *bulk) potentialBy(component, parameter int) float64 {
	return b.slopes[(2+component)*(len(b.slopes)/(2+len(b.densities)))+parameter]
}

func (b *bulk) pressureBy(parameter int) float64 {
	slope := -b.slopes[parameter]
	for i, density := range b.densities {
		slope += density * b.potentialBy(i, parameter)
	}
	return slope
}
