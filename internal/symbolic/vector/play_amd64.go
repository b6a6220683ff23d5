//go:build !purego

package vector

import "golang.org/x/sys/cpu"

// Available is false on an old processor, and with GODEBUG=cpu.avx2=off.
var Available = cpu.X86.HasAVX2

// Play runs steps up to an End, and checks no bounds. It reports whether every logarithm and
// exponential had an ordinary argument; if one met 0 or NaN, say, the results must not be used.
//
//go:noescape
func Play(memory []float64, steps []Step, width Width) (ordinary bool)
