package leastsquares

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// point is one evaluation of a problem.
type point struct {
	x, residuals, jacobian []float64
	objective              float64
}

func newPoint(parameters, residuals int) *point {
	space := make(arena, parameters+residuals+parameters*residuals)
	return &point{
		x: space.take(parameters), residuals: space.take(residuals), jacobian: space.take(parameters * residuals),
	}
}

// arena hands out vectors from one allocation, as allocating is a large share of a small fit.
type arena []float64

func (a *arena) take(length int) []float64 {
	vector := (*a)[:length:length]
	*a = (*a)[length:]
	return vector
}

// evaluate fills in the point from its x. The objective is +Inf where it cannot be computed.
func (at *point) evaluate(p *Problem) {
	p.Function(at.x, at.residuals, at.jacobian)
	at.objective = p.Objective(at.residuals)
	if !finite.All(at.objective) || !finite.All(floats.Dot(at.jacobian, at.jacobian)) {
		at.objective = math.Inf(1)
	}
}

// linearModel is the Gauss–Newton model ‖r + Jδ‖² of the objective about a
// point. Under a robust loss the rows of r and J carry the root of their weight.
type linearModel struct {
	columns   *mat.Dense // Jᵀ, so that each column of J is contiguous
	residuals []float64
	roots     []float64 // √weight of the rows under a robust loss
	gradient  []float64 // Jᵀr, half the gradient of the objective
	normal    []float64 // JᵀJ, row-major
}

func newLinearModel(parameters, residuals int) *linearModel {
	space := make(arena, (parameters+1)*(residuals+parameters))
	return &linearModel{
		columns:   mat.NewDense(parameters, residuals, space.take(parameters*residuals)),
		residuals: space.take(residuals),
		gradient:  space.take(parameters),
		normal:    space.take(parameters * parameters),
	}
}

func (m *linearModel) update(p *Problem, at *point) {
	m.roots = slices.Grow(m.roots[:0], p.robust())[:p.robust()]
	for i := range m.roots {
		m.roots[i] = math.Sqrt(p.Loss.weight(at.residuals[i]))
	}
	copy(m.residuals, at.residuals)
	m.weigh(m.residuals)

	n := len(at.x)
	for j := range n {
		column := m.columns.RawRowView(j)
		gather(column, at.jacobian[j:], n)
		m.weigh(column)
		m.gradient[j] = floats.Dot(column, m.residuals)
		for k := range j + 1 {
			product := floats.Dot(column, m.columns.RawRowView(k))
			m.normal[j*n+k], m.normal[k*n+j] = product, product
		}
	}
}

func gather(column, rows []float64, stride int) {
	for i, k := 0, 0; i < len(column); i, k = i+1, k+stride {
		column[i] = rows[k]
	}
}

func (m *linearModel) weigh(rows []float64) {
	for i, root := range m.roots {
		rows[i] *= root
	}
}

// columnNorm returns the length of column j of J.
func (m *linearModel) columnNorm(j int) float64 {
	return math.Sqrt(m.normal[j*len(m.gradient)+j])
}
