//go:build !amd64 || purego

package symbolic

func playArithmetic(memory []float64, steps []multiplyAdd) {
	for k := range steps {
		step := &steps[k]
		memory[step.target] = memory[step.a] + step.factor*(memory[step.b]*memory[step.c])
	}
}
