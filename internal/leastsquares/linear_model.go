package leastsquares

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// point is one evaluation of a problem.
type point struct {
	x, residuals, jacobian []float64
	objective              float64
}

func newPoint(parameters, residuals int) *point {
	return &point{
		x:         make([]float64, parameters),
		residuals: make([]float64, residuals),
		jacobian:  make([]float64, parameters*residuals),
	}
}

// evaluate fills in the point from its x. The objective is +Inf where it cannot be computed.
func (at *point) evaluate(p *Problem) {
	p.Function(at.x, at.residuals, at.jacobian)
	at.objective = p.Objective(at.residuals)
	if !finite(at.objective) || !finite(floats.Dot(at.jacobian, at.jacobian)) {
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
	return &linearModel{
		columns:   mat.NewDense(parameters, residuals, nil),
		residuals: make([]float64, residuals),
		roots:     make([]float64, 0, residuals),
		gradient:  make([]float64, parameters),
		normal:    make([]float64, parameters*parameters),
	}
}

func (m *linearModel) update(p *Problem, at *point) {
	m.roots = m.roots[:p.robust()]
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
