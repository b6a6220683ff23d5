package leastsquares

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	lapack "gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// smallestPivot is the least diagonal element of a Cholesky factor that is
// trusted. The scaled normal matrix has a diagonal of at most 1 and errors of
// about 1e-16, so a squared pivot of 1e-12 still has four good digits.
const smallestPivot = 1e-6

// factorise computes the factor for the parameters that are not held.
func (s *stepper) factorise() {
	s.free = s.free[:0]
	for j, held := range s.held {
		if !held {
			s.free = append(s.free, j)
		}
	}
	if !s.factoriseByCholesky() {
		s.factoriseByQR()
	}
}

func (s *stepper) factoriseByCholesky() bool {
	n, stride := len(s.step), 2*len(s.step)
	for row, j := range s.free {
		for column, k := range s.free[:row+1] {
			s.factor[row*stride+column] = s.normal[j*n+k]
		}
		s.factor[row*stride+row] += s.damping
	}
	ok := lapack.Implementation{}.Dpotf2(blas.Lower, len(s.free), s.factor, stride)
	for row := range s.free {
		ok = ok && s.factor[row*stride+row] >= smallestPivot
	}
	return ok
}

// factoriseByQR triangularises the free columns of R stacked on √λ·I, which
// never squares the condition number. It works on the transposes, by LQ.
func (s *stepper) factoriseByQR() {
	n, stride, residuals := len(s.step), 2*len(s.step), len(s.model.residuals)
	if s.triangle == nil {
		s.triangle = mat.NewDense(n, residuals, nil)
	}
	if !s.hasQR {
		for j, scale := range s.scale {
			floats.ScaleTo(s.triangle.RawRowView(j), 1/scale, s.model.columns.RawRowView(j))
		}
		lapack.Implementation{}.Dgelq2(n, residuals, s.triangle.RawMatrix().Data, residuals, s.tau, s.work)
		s.hasQR = true
	}
	clear(s.factor)
	for row, j := range s.free {
		copy(s.factor[row*stride:], s.triangle.RawRowView(j)[:min(j+1, residuals)])
		s.factor[row*stride+n+row] = math.Sqrt(s.damping)
	}
	lapack.Implementation{}.Dgelq2(len(s.free), n+len(s.free), s.factor, stride, s.tau, s.work)
}

// substitute overwrites b, one element per free parameter, with (LLᵀ)⁻¹b.
func (s *stepper) substitute(b []float64) {
	for _, transpose := range [...]blas.Transpose{blas.NoTrans, blas.Trans} {
		blas64.Implementation().Dtrsv(blas.Lower, transpose, blas.NonUnit, len(s.free), s.factor, 2*len(s.step), b, 1)
	}
}
