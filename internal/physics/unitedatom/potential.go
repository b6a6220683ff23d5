package unitedatom

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// lennardJones is the potential between two united atoms.
type lennardJones struct {
	sigma   float64 // Å
	epsilon float64 // K
}

// groups holds the potential of a carbon by its number of bonded carbons. CH₃
// to C are those of MacDowell, Vega and López-Rodríguez, who have no methane;
// CH₄ is TraPPE's (Martin and Siepmann, J. Phys. Chem. B 102, 2569, 1998).
var groups = [...]lennardJones{{3.73, 148}, {4.10, 93}, {3.95, 67}, {3.87, 37}, {3.73, 12}}

// wellPosition is the distance of the potential's minimum over σ.
var wellPosition = math.Pow(2, 1.0/6)

// with applies the Lorentz–Berthelot rules.
func (p lennardJones) with(other lennardJones) lennardJones {
	return lennardJones{(p.sigma + other.sigma) / 2, math.Sqrt(p.epsilon * other.epsilon)}
}

// energy returns u in K at a squared distance in Å².
func (p lennardJones) energy(distanceSquared float64) float64 {
	sixth := cube(p.sigma * p.sigma / distanceSquared)
	return 4 * p.epsilon * sixth * (sixth - 1)
}

// diameter is the Barker–Henderson diameter ∫ (1 − exp(−u₀/T)) dr, in Å, of the
// WCA repulsion u₀ = u + ε inside the minimum.
func (p lennardJones) diameter(temperature float64) float64 {
	core := p.sigma / 2 // u₀ exceeds 16,000 ε within, so the integrand is 1
	opacity := func(r float64) float64 { return -math.Expm1(-(p.energy(r*r) + p.epsilon) / temperature) }
	return core + quad.Fixed(opacity, core, wellPosition*p.sigma, 96, quad.Legendre{}, 0)
}

// attraction is −∫ u₁ r² dr from r to infinity, in K Å³. The WCA attraction u₁
// is −ε inside the minimum and u outside.
func (p lennardJones) attraction(r float64) float64 {
	outer := max(r, wellPosition*p.sigma)
	third := cube(p.sigma / outer)
	return p.epsilon * (4*cube(p.sigma)*(third/3-cube(third)/9) + (cube(outer)-cube(r))/3)
}

// gaucheEnergy is E₁ in K: the energy that gives each of two gauche states the
// share that it has under the Ryckaert–Bellemans potential, cut at ±60°.
func gaucheEnergy(temperature float64) float64 {
	boltzmann := func(angle float64) float64 {
		c := math.Cos(angle) // the angle is 0 for trans
		return math.Exp(-(1116 + c*(1462+c*(-1578+c*(-368+c*(3156-3788*c))))) / temperature)
	}
	trans := 2 * quad.Fixed(boltzmann, 0, math.Pi/3, 64, quad.Legendre{}, 0)
	gauche := quad.Fixed(boltzmann, math.Pi/3, math.Pi, 96, quad.Legendre{}, 0)
	return -temperature * math.Log(gauche/trans)
}

func cube(x float64) float64 { return x * x * x }

// Diameter returns that of the hard sphere, in Å, of a carbon with 0 to 4 bonded
// carbons at a temperature in K.
func Diameter(bonded int, temperature float64) float64 { return groups[bonded].diameter(temperature) }
