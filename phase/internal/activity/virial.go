package activity

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// fluid is what Tsonopoulos's correlation needs of a compound, in SI units.
type fluid struct {
	temperature, pressure, volume, acentricFactor, liquidVolume symbolic.Expr
	// polar is 1 for a compound that has the polar terms a and b, and otherwise 0.
	polar, a, b symbolic.Expr
}

const constantsPerFluid = 8

// NewVirial returns the correction for a vapour with second virial coefficients
// over an incompressible liquid (Poynting):
//
//	RT c_i = B_ii P_sat,i + V_i (P − P_sat,i) − (2 Σ_j y_j B_ij − B) P
//
// With polar, B has Tsonopoulos's polar terms. The error names the constants that a component lacks.
func NewVirial(components []models.Component, polar bool) (*Vapour, error) {
	var values []float64
	for _, c := range components {
		// A gas has no liquid at room temperature; the volume at its boiling point stands for that in solution.
		volume := cmp.Or(c.LiquidVolume, c.SaturatedLiquid.Volume)
		if min(c.CriticalTemperature, c.CriticalPressure, c.CriticalVolume, volume) <= 0 || c.AcentricFactor == 0 {
			return nil, fmt.Errorf("a virial vapour needs Tc, Pc, Vc, omega and the liquid volume of %s; "+
				"give them under compounds", c.Name)
		}
		var a, b, isPolar float64
		if polar {
			var err error
			a, b, err = polarTerms(c)
			if err != nil {
				return nil, err
			}
		}
		if a != 0 {
			isPolar = 1
		}
		values = append(values, c.CriticalTemperature, c.CriticalPressure, c.CriticalVolume, c.AcentricFactor, volume)
		values = append(values, isPolar, a, b)
	}
	return newVapour("virial", len(components), values, virialCorrections), nil
}

// polarTerms returns a and b of the term a/Tr⁶ − b/Tr⁸ in B Pc/(R Tc). They follow from the family of the
// compound and its reduced dipole moment, 10⁵ μ² Pc/Tc² in debye, atmospheres and kelvin.
func polarTerms(c models.Component) (a, b float64, err error) {
	const atmosphere = 101325 // Pa
	perKelvin := c.Dipole / c.CriticalTemperature
	reduced := 1e5 * perKelvin * perKelvin * c.CriticalPressure / atmosphere
	switch c.Family {
	case "":
		return 0, 0, fmt.Errorf("a polar virial vapour needs the structure of %s; "+
			"give its SMILES under compounds, or choose the vapour virial", c.Name)
	case models.Water:
		return -0.0109, 0, nil
	case models.Methanol:
		return 0.0878, 0.0525, nil
	case models.Alcohol:
		a, b = 0.0878, 0.00908+0.0006957*reduced
	case models.Ketone, models.Aldehyde, models.Nitrile, models.Ester, models.Ether:
		a = -2.14e-4*reduced - 4.308e-21*math.Pow(reduced, 8)
	case models.AlkylHalide, models.Sulfide:
		a = -2.188e-11*math.Pow(reduced, 4) - 7.831e-21*math.Pow(reduced, 8)
	default:
		return 0, 0, nil
	}
	if c.Dipole == 0 {
		return 0, 0, fmt.Errorf("a polar virial vapour needs the dipole moment of %s; "+
			"give it under compounds, or choose the vapour virial", c.Name)
	}
	return a, b, nil
}

func virialCorrections(in vapourInputs) []symbolic.Expr {
	var fluids []fluid
	for c := range slices.Chunk(in.constants, constantsPerFluid) {
		fluids = append(fluids, fluid{c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]})
	}
	pressure := symbolic.Sum(in.partial...)
	rows := make([]symbolic.Expr, len(fluids)) // Σ_j p_j B_ij
	for i := range fluids {
		for j := range fluids {
			rows[i] = rows[i].Add(in.partial[j].Mul(secondVirial(fluids[min(i, j)], fluids[max(i, j)], in.temperature)))
		}
	}
	mixture := symbolic.Dot(in.partial, rows).Div(pressure) // B·P
	corrections := make([]symbolic.Expr, len(fluids))
	for i, f := range fluids {
		corrections[i] = symbolic.Sum(
			secondVirial(f, f, in.temperature).Mul(in.saturation[i]),
			f.liquidVolume.Mul(pressure.Sub(in.saturation[i])),
			mixture.Sub(rows[i].Scale(2)),
		).Div(in.temperature.Scale(constants.Gas))
	}
	return corrections
}

// secondVirial returns B_ij in m³/mol by the correlation of C. Tsonopoulos, AIChE J. 20 (1974) 263,
// doi:10.1002/aic.690200209. An unlike pair takes the geometric mean of Tc and the arithmetic means of
// ω, Zc and Vc^⅓. It has polar terms, the means of a and b, only if both compounds have them.
func secondVirial(first, second fluid, temperature symbolic.Expr) symbolic.Expr {
	mean := func(of func(fluid) symbolic.Expr) symbolic.Expr { return of(first).Add(of(second)).Scale(0.5) }
	acentricFactor := mean(func(f fluid) symbolic.Expr { return f.acentricFactor })
	volume := mean(func(f fluid) symbolic.Expr { return symbolic.Cbrt(f.volume) }).Pow(3)
	compressibility := mean(func(f fluid) symbolic.Expr {
		return f.pressure.Mul(f.volume).Div(f.temperature.Scale(constants.Gas))
	})

	t := symbolic.Sqrt(first.temperature.Mul(second.temperature)).Div(temperature) // 1/Tr
	simple := symbolic.Sum(
		t.Scale(-0.330), t.Pow(2).Scale(-0.1385), t.Pow(3).Scale(-0.0121), t.Pow(8).Scale(-0.000607),
	).Shift(0.1445)
	acentric := symbolic.Sum(t.Pow(2).Scale(0.331), t.Pow(3).Scale(-0.423), t.Pow(8).Scale(-0.008)).Shift(0.0637)
	polar := mean(func(f fluid) symbolic.Expr { return f.a.Mul(t.Pow(6)).Sub(f.b.Mul(t.Pow(8))) })
	reduced := symbolic.Sum(simple, acentricFactor.Mul(acentric), symbolic.Product(first.polar, second.polar, polar))
	return volume.Div(compressibility).Mul(reduced) // R Tc/Pc = Vc/Zc
}
