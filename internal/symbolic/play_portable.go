//go:build !amd64 || purego

package symbolic

// Without vector code there are no blocks, and each row runs on a [Machine].
const hasVectors = false

func playBlock([]float64, []run, []multiplyAdd) (ordinary bool) { return false }

func playArithmetic(memory []float64, steps []multiplyAdd) {
	for k := range steps {
		step := &steps[k]
		memory[step.target] = memory[step.a] + step.factor*(memory[step.b]*memory[step.c])
	}
}
