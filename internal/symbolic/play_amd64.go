//go:build !purego

package symbolic

import "golang.org/x/sys/cpu"

// hasVectors is false on an old processor, and with GODEBUG=cpu.avx2=off.
var hasVectors = cpu.X86.HasAVX2

// playBlock plays runs of steps, whose operands are offsets in bytes. It reports
// whether every logarithm and exponential had an ordinary argument.
//
//go:noescape
func playBlock(memory []float64, runs []run, steps []multiplyAdd) (ordinary bool)

// playArithmetic plays the arithmetic of one wave for one row, without checks of bounds.
//
//go:noescape
func playArithmetic(memory []float64, steps []multiplyAdd)
