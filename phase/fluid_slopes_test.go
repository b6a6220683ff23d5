package phase_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// property computes a quantity with its slope.
type property struct {
	by string // which of T and X its slope holds, beside the parameters
	at func(f testFluid, temperature float64, x []float64) (float64, phase.Slope)
}

func check(err error) { solved(0, err) }

func saturationProperty(index int) property {
	return property{"T", func(f testFluid, temperature float64, _ []float64) (float64, phase.Slope) {
		point, slopes, slope := phase.Saturation{T: temperature}, phase.SaturationSlopes{}, phase.Slope{}
		check(f.Saturate(1, &point, &slopes))
		enthalpy := solved(f.VaporisationEnthalpy(1, point, &slopes, &slope))
		return []float64{point.P, point.LiquidDensity, point.VapourDensity, enthalpy}[index],
			[]phase.Slope{slopes.P, slopes.LiquidDensity, slopes.VapourDensity, slope}[index]
	}}
}

func criticalProperty(index int, pure bool) property {
	return property{"", func(f testFluid, _ float64, x []float64) (float64, phase.Slope) {
		point, slopes := phase.CriticalPoint{X: x}, phase.CriticalSlopes{}
		if pure {
			point.X = binary(0)
		}
		check(f.Critical(&point, &slopes))
		return []float64{point.T, point.P, point.Density}[index], []phase.Slope{slopes.T, slopes.P, slopes.Density}[index]
	}}
}

func bubbleProperty(index int) property {
	return property{"TX", func(f testFluid, temperature float64, x []float64) (float64, phase.Slope) {
		point, slopes := phase.Equilibrium{T: temperature, X: x}, phase.BubbleSlopes{}
		check(f.Bubble(&point, &slopes))
		return []float64{point.P, point.Y[0]}[index], []phase.Slope{slopes.P, slopes.Y[0]}[index]
	}}
}

// direct is a property at a temperature and one more condition.
func direct(
	by string, method func(*phase.Fluid, float64, float64, []float64, *phase.Slope) (float64, error), condition float64,
) property {
	return property{by, func(f testFluid, temperature float64, x []float64) (value float64, slope phase.Slope) {
		value = solved(method(f.Fluid, temperature, condition, x, &slope))
		return value, slope
	}}
}

var fluidProperties = map[string]property{
	"P_sat": saturationProperty(0), "rho_liq": saturationProperty(1),
	"rho_vap": saturationProperty(2), "dHvap": saturationProperty(3),
	"pure Tc": criticalProperty(0, true), "pure Pc": criticalProperty(1, true), "pure rho_c": criticalProperty(2, true),
	"Tc": criticalProperty(0, false), "Pc": criticalProperty(1, false), "rho_c": criticalProperty(2, false),
	"bubble P": bubbleProperty(0), "y": bubbleProperty(1),
	"HE": direct("", (*phase.Fluid).ExcessEnthalpy, 3e6), "Z": direct("T", (*phase.Fluid).Compressibility, 5000),
	"Z at eta": direct("T", (*phase.Fluid).CompressibilityAtPacking, 0.42),
	"B2": direct("T", func(f *phase.Fluid, temperature, _ float64, x []float64, slope *phase.Slope) (float64, error) {
		return f.SecondVirial(temperature, x, slope)
	}, 0),
	"ln gamma": {"TX", func(f testFluid, temperature float64, x []float64) (float64, phase.Slope) {
		logGamma, slopes := make([]float64, 2), make([]phase.Slope, 2)
		check(f.LogActivityCoefficients(temperature, 3e6, x, logGamma, slopes))
		return logGamma[0], slopes[0]
	}},
}

func testBinaries(t *testing.T) []testFluid {
	correction := named{"k_ij": 0.02, "k_ij_T": -3}
	return []testFluid{
		fluidOf(t, pcsaft.Definition, "propane+hexane", correction),
		fluidOf(t, pcsaft.Definition, "methanol+water", correction),
		fluidOf(t, pcsaft.Definition, "benzene:donors=0 acceptors=1+ethanol", correction),
		hardSphereFluid(t, "methanol+water", correction),
	}
}

func TestFluidSlopesMatchNumericalDerivatives(t *testing.T) {
	const temperature, fraction, step = 330, 0.35, 2e-5
	for _, f := range testBinaries(t) {
		specification := f.Model().Specified()
		for name, p := range fluidProperties {
			f.SetParameters(f.values)
			value, slope := p.at(f, temperature, binary(fraction))
			// expect compares slopes by the logarithm of a variable.
			expect := func(variable string, exact float64, at func(factor float64) (float64, phase.Slope)) {
				above, _ := at(1 + step)
				below, _ := at(1 - step)
				numerical := (above - below) / (2 * step)
				if !(math.Abs(exact-numerical) < 2e-6*(math.Abs(numerical)+math.Abs(value))) {
					t.Errorf("%s: slope of %s by %s is %.9g, numerically %.9g", specification.Form, name, variable, exact, numerical)
				}
			}
			if p.by != "" {
				expect("T", temperature*slope.T, func(by float64) (float64, phase.Slope) {
					return p.at(f, by*temperature, binary(fraction))
				})
			}
			if p.by == "TX" {
				expect("x", fraction*slope.X, func(by float64) (float64, phase.Slope) {
					return p.at(f, temperature, binary(by*fraction))
				})
			}
			for k, parameter := range f.values {
				if math.IsNaN(parameter) {
					continue
				}
				expect(specification.Parameters[k].Name, parameter*slope.Parameters[k], func(by float64) (float64, phase.Slope) {
					moved := slices.Clone(f.values)
					moved[k] *= by
					f.SetParameters(moved)
					return p.at(f, temperature, binary(fraction))
				})
			}
		}
	}
}

func TestFluidsObeyGibbsDuhemGibbsHelmholtzAndClapeyron(t *testing.T) {
	const temperature, pressure = 320, 2e6
	x := binary(0.3)
	for _, f := range testBinaries(t) {
		what, logGamma, slopes := fmt.Sprint(f.Model().Specified().Form, ": "), make([]float64, 2), make([]phase.Slope, 2)
		check(f.LogActivityCoefficients(temperature, pressure, x, logGamma, slopes))
		expectRelative(t, what+"x₁ dlnγ₁", x[0]*slopes[0].X, -x[1]*slopes[1].X, 1e-9)
		expectRelative(t, what+"HE", solved(f.ExcessEnthalpy(temperature, pressure, x, nil)),
			-constants.Gas*temperature*temperature*(x[0]*slopes[0].T+x[1]*slopes[1].T), 1e-9)
		point, ofPoint := phase.Saturation{T: temperature}, phase.SaturationSlopes{}
		check(f.Saturate(0, &point, &ofPoint))
		expectRelative(t, what+"dHvap", solved(f.VaporisationEnthalpy(0, point, nil, nil)),
			temperature*ofPoint.P.T*(1/point.VapourDensity-1/point.LiquidDensity), 1e-9)
	}
}
