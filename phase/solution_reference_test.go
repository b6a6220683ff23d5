package phase_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/phase"
)

// liquidWith builds a solution without vapour pressures and sets the named parameters.
func liquidWith(
	t *testing.T, name string, components []models.Component, options models.Options, named map[string]float64,
) *phase.Solution {
	t.Helper()
	definition, err := catalog.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	model, err := definition.New(components, options)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := phase.NewSolution(model.(models.ExcessGibbs), nil, phase.IdealVapour)
	if err != nil {
		t.Fatal(err)
	}
	values := model.Specified().Defaults()
	for parameter, value := range named {
		values[model.Specified().Index(parameter)] = value
	}
	solution.SetParameters(values)
	return solution
}

type excessProperties struct {
	logGamma        []float64
	gibbs, enthalpy float64
}

func excessOf(t interface{ Fatal(...any) }, mixture phase.Mixture, temperature float64, x []float64) excessProperties {
	logGamma := make([]float64, len(x))
	if err := mixture.LogActivityCoefficients(temperature, 0, x, logGamma, nil); err != nil {
		t.Fatal(err)
	}
	enthalpy, err := mixture.ExcessEnthalpy(temperature, 0, x, nil)
	if err != nil {
		t.Fatal(err)
	}
	return excessProperties{logGamma, constants.Gas * temperature * floats.Dot(x, logGamma), enthalpy}
}

func TestCALMAndECALMMatchFortyDigitValues(t *testing.T) {
	a, b := models.Component{Name: "a"}, models.Component{Name: "b"}
	dominant := models.Options{{Name: "dominant", Value: "b"}}
	for _, row := range reference.Table(t, "ecalm") {
		values := map[string]float64{}
		take := func(columns map[string]string) {
			for name, column := range columns {
				values[name] = row.Number(column)
			}
		}
		check := func(model string, components ...models.Component) {
			x, first := []float64{1 - row.Number("x_a"), 1 - row.Number("x_a")}, 0
			if components[0] == b {
				first = 1
			}
			x[first] = row.Number("x_a")
			got := excessOf(t, liquidWith(t, model, components, dominant, values), row.Number("T"), x)
			for column, value := range map[string]float64{
				"GE": got.gibbs, "HE": got.enthalpy, "ln_gamma_a": got.logGamma[first], "ln_gamma_b": got.logGamma[1-first],
			} {
				if want := row.Number(column); !scalar.EqualWithinAbsOrRel(value, want, 1e-9, 1e-9) {
					t.Errorf("%s: %s = %.15g, want %.15g at x = %v", model, column, value, want, x)
				}
			}
		}
		take(map[string]string{"a.r": "r_a", "b.r": "r_b", "b.K": "k_b", "b.dH": "dh_b", "A0": "a0", "A1": "a1", "A2": "a2"})
		if row.Number("k_a") == 0 {
			check("calm", a, b)
			check("calm", b, a)
		}
		take(map[string]string{"a.K": "k_a", "a.dH": "dh_a", "eta_AA": "eta_aa", "eta_AB": "eta_ab"})
		check("ecalm", a, b)
		check("ecalm", b, a)
	}
}

func TestLocalCompositionModelsMatchThermo(t *testing.T) {
	components := []models.Component{
		{Name: "1", R: 2.1055, Q: 1.972}, {Name: "2", R: 0.92, Q: 1.4}, {Name: "3", R: 2.5735, Q: 2.336},
	}
	for name, matrices := range map[string]map[string][3][3]float64{
		"nrtl": {
			"a":     {{0, -0.8, 0.2}, {3.45, 0, 1.1}, {-0.3, 0.4, 0}},
			"b":     {{0, 246.2, 110}, {-586.1, 0, 230}, {190, -75, 0}},
			"alpha": {{0, 0.3, 0.47}, {0.3, 0, 0.2}, {0.47, 0.2, 0}},
		},
		"wilson": {
			"a": {{0, -1.177, 0.235}, {1.177, 0, 1.412}, {-0.235, -1.412, 0}},
			"b": {{0, -192.4, -95}, {-480.8, 0, -720}, {-60, -210, 0}},
		},
		"uniquac": {
			"a": {{0, 0.2, -0.1}, {-0.15, 0, 0.3}, {0.05, -0.25, 0}},
			"b": {{0, -87.46, 40}, {-55.29, 0, -20}, {-120, -230, 0}},
		},
	} {
		for _, row := range reference.Table(t, "thermo_"+name) {
			x := []float64{row.Number("x1"), row.Number("x2"), row.Number("x3")}
			for count := 3; count == 3 || (count == 2 && x[2] == 0); count-- {
				liquid := liquidWith(t, name, components[:count], nil, byPair(matrices, count))
				got := excessOf(t, liquid, row.Number("T"), x[:count])
				// Below 1 J/mol the tolerance is absolute: thermo's own rounding puts its
				// UNIQUAC value at x₂ = 1e-6 off by 2e-9 of the exact 0.002637319506797 J/mol.
				expectNear(t, name+" G^E", got.gibbs, row.Number("GE"), 1e-9)
				row.Expect("HE", got.enthalpy, 1e-9)
				for i, logGamma := range got.logGamma {
					if column := fmt.Sprint("gamma", i+1); row.Text(column) != "" {
						row.Expect(column, math.Exp(logGamma), 1e-9)
					}
				}
			}
		}
	}
}

// byPair names element ij as "i+j.symbol_12", which for i > j is a mirrored name.
func byPair(matrices map[string][3][3]float64, count int) map[string]float64 {
	values := map[string]float64{}
	for symbol, matrix := range matrices {
		for i := range count {
			for j := range count {
				if i != j {
					values[fmt.Sprintf("%d+%d.%s_12", i+1, j+1, symbol)] = matrix[i][j]
				}
			}
		}
	}
	return values
}

func TestECALMTakesItsLimits(t *testing.T) {
	components := []models.Component{{Name: "a", R: 2}, {Name: "b", R: 1}}
	at := func(etaAA, etaAB, constant, x float64) excessProperties {
		values := map[string]float64{"eta_AA": etaAA, "eta_AB": etaAB, "a.K": constant, "A0": 0.3}
		liquid := liquidWith(t, "ecalm", components, models.Options{{Name: "dominant", Value: "b"}}, values)
		return excessOf(t, liquid, 320, []float64{x, 1 - x})
	}
	const near = 1e-12
	for name, pair := range map[string][2]excessProperties{
		"x = 0":        {at(0.2, 0.5, 9, 0), at(0.2, 0.5, 9, near)},
		"x = 1":        {at(0.2, 0.5, 9, 1), at(0.2, 0.5, 9, 1-near)},
		"L = 0":        {at(0, 0, 9, 0.4), at(0, near, 9, 0.4)},
		"L = 0, x = 1": {at(0, 0, 9, 1), at(0, 0, 9, 1-near)},
		"L = 1":        {at(1, 1, 9, 0.4), at(1-2*near, 1-near, 9, 0.4)},
		"K = 0":        {at(0.8, 0.9, 0, 0.6), at(0.8, 0.9, 1e-100, 0.6)},
	} {
		sameGamma := floats.EqualApprox(pair[0].logGamma, pair[1].logGamma, 1e-8)
		if !sameGamma || math.Abs(pair[0].enthalpy-pair[1].enthalpy) > 1e-5 {
			t.Errorf("%s: %+v is not the limit of %+v", name, pair[0], pair[1])
		}
	}
}
