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
	for k := range rows {
		pivot, size := k, math.Abs(matrix[k*rows+k])
		for i := k + 1; i < rows; i++ {
			if other := math.Abs(matrix[i*rows+k]); other > size {
				pivot, size = i, other
			}
		}
		if !(size > 0 && size <= math.MaxFloat64) {
			return false
		}
		if pivot != k {
			swapRows(matrix, rows, k, pivot)
			swapRows(right, columns, k, pivot)
		}
		inverse := 1 / matrix[k*rows+k]
		matrix[k*rows+k] = inverse
		for i := k + 1; i < rows; i++ {
			factor := matrix[i*rows+k] * inverse
			subtractRow(matrix, i*rows+k+1, k*rows+k+1, rows-k-1, factor)
			subtractRow(right, i*columns, k*columns, columns, factor)
		}
	}
	for j := range columns {
		for k := rows - 1; k >= 0; k-- {
			sum := right[k*columns+j]
			for i := k + 1; i < rows; i++ {
				sum -= matrix[k*rows+i] * right[i*columns+j]
			}
			right[k*columns+j] = sum * matrix[k*rows+k]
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

// Largest returns the greatest absolute value, or NaN if there is one.
func Largest(values []float64) float64 {
	largest := 0.0
	for _, value := range values {
		largest = max(largest, math.Abs(value))
	}
	return largest
}

func swapRows(matrix []float64, width, first, second int) {
	for j := range width {
		matrix[first*width+j], matrix[second*width+j] = matrix[second*width+j], matrix[first*width+j]
	}
}

// subtractRow subtracts a multiple of the elements from one offset on from those at another.
// It takes offsets, as making slices of so few elements costs more than the arithmetic.
func subtractRow(matrix []float64, to, from, count int, factor float64) {
	for j := range count {
		matrix[to+j] -= factor * matrix[from+j]
	}
}
