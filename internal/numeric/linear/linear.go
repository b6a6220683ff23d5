// Package linear solves the tiny linear systems of inner Newton iterations,
// for which gonum's LAPACK wrappers cost more than the arithmetic.
package linear

import "math"

// Solve overwrites right with the solution of matrix·solution = right, by
// Gaussian elimination with partial pivoting. Both are row-major with the given
// number of rows; right may have several columns. The matrix is destroyed.
// Solve reports false if it is singular or not finite.
func Solve(rows int, matrix, right []float64) bool {
	columns := len(right) / rows
	row := func(i int) (a, b []float64) { return matrix[i*rows : (i+1)*rows], right[i*columns : (i+1)*columns] }
	for k := range rows {
		pivot := k
		for i := k + 1; i < rows; i++ {
			if math.Abs(matrix[i*rows+k]) > math.Abs(matrix[pivot*rows+k]) {
				pivot = i
			}
		}
		a, b := row(k)
		if pivot != k {
			otherA, otherB := row(pivot)
			swap(a, otherA)
			swap(b, otherB)
		}
		if size := math.Abs(a[k]); !(size > 0 && size <= math.MaxFloat64) {
			return false
		}
		a[k] = 1 / a[k]
		for i := k + 1; i < rows; i++ {
			belowA, belowB := row(i)
			factor := belowA[k] * a[k]
			subtract(belowA[k+1:], factor, a[k+1:])
			subtract(belowB, factor, b)
		}
	}
	for k := rows - 1; k >= 0; k-- {
		a, b := row(k)
		for i := k + 1; i < rows; i++ {
			_, solved := row(i)
			subtract(b, a[i], solved)
		}
		for j := range b {
			b[j] *= a[k]
		}
	}
	return true
}

// PositivePivots reports whether Gaussian elimination without exchanges meets only
// positive pivots. A symmetric matrix, also one whose columns have been scaled by
// positive numbers, is then positive definite. The matrix is destroyed.
func PositivePivots(rows int, matrix []float64) bool {
	for k := range rows {
		pivot := matrix[k*rows+k]
		if !(pivot > 0) {
			return false
		}
		for i := k + 1; i < rows; i++ {
			factor := matrix[i*rows+k] / pivot
			for j := k + 1; j < rows; j++ {
				matrix[i*rows+j] -= factor * matrix[k*rows+j]
			}
		}
	}
	return true
}

// Invert3 writes the inverse of a row-major 3 × 3 matrix, by cofactors. It reports
// false if the matrix is singular or not finite.
func Invert3(m, inverse *[9]float64) bool {
	*inverse = [9]float64{
		m[4]*m[8] - m[5]*m[7], m[2]*m[7] - m[1]*m[8], m[1]*m[5] - m[2]*m[4],
		m[5]*m[6] - m[3]*m[8], m[0]*m[8] - m[2]*m[6], m[2]*m[3] - m[0]*m[5],
		m[3]*m[7] - m[4]*m[6], m[1]*m[6] - m[0]*m[7], m[0]*m[4] - m[1]*m[3],
	}
	factor := 1 / (m[0]*inverse[0] + m[1]*inverse[3] + m[2]*inverse[6])
	for i := range inverse {
		inverse[i] *= factor
	}
	return factor != 0 && math.Abs(factor) <= math.MaxFloat64
}

func swap(a, b []float64) {
	for j := range a {
		a[j], b[j] = b[j], a[j]
	}
}

func subtract(from []float64, factor float64, other []float64) {
	for j := range from {
		from[j] -= factor * other[j]
	}
}
