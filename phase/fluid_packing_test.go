package phase_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// vanDerWaals is a binary that states no limits. Its parameters are a/k in K Å³ and b in Å³ of each component.
type vanDerWaals struct {
	models.Specification
	share float64 // of b that it gives as its hard volume
}

func newVanDerWaals(criticalTemperatures, covolumes [2]float64, share float64) *vanDerWaals {
	m := &vanDerWaals{models.Specification{
		Form:       fmt.Sprint("van der Waals binary ", share),
		Components: []models.Component{{Name: "light"}, {Name: "heavy"}},
	}, share}
	for i, component := range m.Components {
		own := []string{component.Name}
		m.Add(models.Parameter{Symbol: "a", Compounds: own, Value: 27.0 / 8 * criticalTemperatures[i] * covolumes[i]})
		m.Add(models.Parameter{Symbol: "b", Compounds: own, Value: covolumes[i]})
	}
	return m
}

func (m *vanDerWaals) HardVolume(_ symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return x[0].Mul(parameters[1]).Add(x[1].Mul(parameters[3])).Scale(m.share)
}

func (m *vanDerWaals) ResidualHelmholtz(temperature, density symbolic.Expr, x, p []symbolic.Expr) symbolic.Expr {
	attraction := x[0].Mul(symbolic.Sqrt(p[0])).Add(x[1].Mul(symbolic.Sqrt(p[2]))).Pow(2)
	free := symbolic.One.Sub(m.HardVolume(temperature, x, p).Mul(density).Scale(1 / m.share))
	return symbolic.Log(free).Neg().Sub(attraction.Div(temperature).Mul(density))
}

func TestACubicThatStatesNoLimitsIsSolved(t *testing.T) {
	for _, share := range []float64{1, 0.25} {
		expectVanDerWaals(t, phase.NewFluid(newVanDerWaals([2]float64{300, 500}, [2]float64{100, 250}, share)))
	}
}

func expectVanDerWaals(t *testing.T, f *phase.Fluid) {
	critical := solved(f.CriticalPoint(binary(1)))
	expectRelative(t, "Tc", critical.T, 300, 1e-10)
	expectRelative(t, "critical density", critical.Density, constants.MolarDensity/300, 1e-8)
	// Lekner's parametric solution of the saturation curve, from near Tc down to 0.1 Tc.
	for _, s := range []float64{0.1, 0.5, 1, 2, 4, 8, 16} {
		shape := (s*math.Cosh(s) - math.Sinh(s)) / (math.Sinh(s)*math.Cosh(s) - s)
		g := 1 + 2*shape*math.Cosh(s) + shape*shape
		reduced := 27 * shape * (math.Cosh(s) + shape) / (4 * g * g)
		point := solved(f.Saturation(0, 300*reduced))
		expectRelative(t, "P", point.P/critical.P, 27*shape*shape*(1-shape*shape)/(g*g), 1e-8)
	}
	for _, temperature := range []float64{100, 200, 280, 350} {
		for _, x := range []float64{0.01, 0.2, 0.5} {
			bubble := solved(f.BubblePressure(temperature, binary(x)))
			expectRelative(t, "bubble T", solved(f.BubbleTemperature(bubble.P, binary(x))).T, temperature, 1e-8)
		}
	}
	if lines := solved(f.CriticalLines()); len(lines[0]) < 20 {
		t.Errorf("the critical line has %d points", len(lines[0]))
	}
}
