// Package acentric gives the κ of the classic α = (1 + κ(1 − √Tr))² of cubic
// equations of state from a compound's acentric factor ω.
package acentric

// Slope is κ as a polynomial in ω, by power: Light below [Heavy], and Heavy from there on.
type Slope struct{ Light, Heavy [4]float64 }

// Heavy is the ω at which Peng and Robinson's κ of 1978 replaces that of 1976.
const Heavy = 0.491

// The slopes of the two equations.
var (
	PengRobinson = Slope{
		Light: [4]float64{0.37464, 1.54226, -0.26992},
		Heavy: [4]float64{0.379642, 1.48503, -0.164423, 0.016666},
	}
	Soave = Slope{Light: [4]float64{0.48, 1.574, -0.176}, Heavy: [4]float64{0.48, 1.574, -0.176}}
)

// At returns κ.
func (s Slope) At(factor float64) float64 {
	c := s.Light
	if factor >= Heavy {
		c = s.Heavy
	}
	return c[0] + factor*(c[1]+factor*(c[2]+factor*c[3]))
}
