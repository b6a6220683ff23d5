//go:build !amd64 || purego

package vector

// Available is false, as there is no vector code for this processor.
const Available = false

// Play computes nothing.
func Play([]float64, []Step, Width) (ordinary bool) { return false }
