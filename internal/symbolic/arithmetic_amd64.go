//go:build !purego

package symbolic

// playArithmetic plays the arithmetic of one wave for one row, without checks of bounds.
//
//go:noescape
func playArithmetic(memory []float64, steps []multiplyAdd)
