package cubic

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/acentric"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
)

// family is one equation P = RT/(v − b) − a/((v + δ₁b)(v + δ₂b)).
type family struct {
	name           string
	delta1, delta2 float64
	// Ωa and Ωb put the critical point exactly at Tc and Pc.
	omegaA, omegaB float64
	kappa          acentric.Slope
}

var (
	pengRobinson = &family{
		name: "peng-robinson", delta1: 1 + math.Sqrt2, delta2: 1 - math.Sqrt2,
		omegaA: 0.45723552892138218938, omegaB: 0.077796073903888455972,
		kappa: acentric.PengRobinson,
	}
	soave = &family{
		name: "srk", delta1: 1, delta2: 0,
		omegaA: 1 / (9 * (cubeRootOfTwo - 1)), omegaB: (cubeRootOfTwo - 1) / 3,
		kappa: acentric.Soave,
	}
)

const cubeRootOfTwo = 1.25992104989487316476721060727822835

// Volumes of one molecule, in Å³.
const (
	perCubicCentimetre = 1e24 / constants.Avogadro  // that of 1 cm³/mol
	perKelvinPerMPa    = constants.Boltzmann * 1e24 // kT/P at 1 K and 1 MPa
)

// fluid is a mixture as one fluid. Volumes are per molecule, in Å³.
type fluid struct {
	attraction  symbolic.Expr // a/bRT
	covolume    symbolic.Expr // b
	translation symbolic.Expr // c, by which the volume is less than the equation's own
}

// helmholtz returns the residual Helmholtz energy per molecule over kT:
//
//	−ln(1 − (b − c)ρ) − a/(bRT(δ₁ − δ₂)) ln[(1 + (δ₁b + c)ρ)/(1 + (δ₂b + c)ρ)]
func (e *family) helmholtz(f fluid, density symbolic.Expr) symbolic.Expr {
	factor := func(delta float64) symbolic.Expr {
		return f.covolume.Scale(delta).Add(f.translation).Mul(density).Shift(1)
	}
	attraction := f.attraction.Mul(symbolic.Log(factor(e.delta1).Div(factor(e.delta2)))).Scale(1 / (e.delta1 - e.delta2))
	return symbolic.Log(factor(-1)).Add(attraction).Neg()
}

// attractionIntegral is what multiplies −a/bRT in the Helmholtz energy at a packing fraction bρ.
func (e *family) attractionIntegral(packing float64) float64 {
	return math.Log((1+e.delta1*packing)/(1+e.delta2*packing)) / (e.delta1 - e.delta2)
}
