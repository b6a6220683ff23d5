package cubic_test

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/phase"
)

type named = map[string]float64

func solved[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func binary(x float64) []float64 { return []float64{x, 1 - x} }

// fluidOf returns a model at its defaults, but for the named values.
func fluidOf(t testing.TB, model models.Model, values named) *phase.Fluid {
	t.Helper()
	parameters := model.Specified().Defaults()
	for name, value := range values {
		index := model.Specified().Index(name)
		if index < 0 {
			t.Fatalf("there is no parameter %s", name)
		}
		parameters[index] = value
	}
	fluid := phase.NewFluid(model.(models.Helmholtz))
	fluid.SetParameters(parameters)
	return fluid
}

// The constants in the headers of teqp's tables: Tc, Pc and ω, and Twu's L, M and N.
var (
	criticalConstants = map[string][3]float64{
		"methane": {190.564, 4599200, 0.01142}, "CO2": {304.1282, 7377300, 0.22394},
		"propane": {369.89, 4251200, 0.1521}, "hexane": {507.82, 3044100, 0.3}, "methanol": {513.38, 8215850, 0.5625},
	}
	twuConstants = map[string][3]float64{
		"PR methane": {0.1474, 0.9075, 1.8241}, "PR CO2": {0.1784, 0.859, 2.4107}, "PR propane": {0.7455, 0.9133, 0.761},
		"PR hexane": {0.2873, 0.8341, 2.0199}, "PR methanol": {0.665, 0.9116, 1.7833},
		"SRK methane": {0.217, 0.9082, 1.8172}, "SRK CO2": {0.2805, 0.8684, 2.2783}, "SRK propane": {0.5467, 0.8814, 1.183},
		"SRK hexane": {0.2972, 0.8492, 2.4246}, "SRK methanol": {0.7619, 0.9142, 1.7582},
	}
	equations = map[string]*models.Definition{"PR": cubic.PengRobinson, "SRK": cubic.SRK}
)

func teqpComponent(name string) models.Component {
	c := criticalConstants[name]
	return models.Component{Name: name, CriticalTemperature: c[0], CriticalPressure: c[1], AcentricFactor: c[2]}
}

func teqpFluid(t *testing.T, row reference.Row, values named, names ...string) *phase.Fluid {
	t.Helper()
	var components []models.Component
	var options models.Options
	for _, name := range names {
		components = append(components, teqpComponent(name))
		if row.Text("alpha") == "twu91" {
			options = models.Options{{Name: "alpha", Value: "twu"}}
			c := twuConstants[row.Text("eos")+" "+name]
			values[name+".L"], values[name+".M"], values[name+".N"] = c[0], c[1], c[2]
		}
	}
	return fluidOf(t, solved(equations[row.Text("eos")].New(components, options)), values)
}

func expectState(row reference.Row, fluid *phase.Fluid, tolerance float64) {
	state := solved(fluid.State(row.Number("T"), row.Number("rho"), binary(row.Number("x1"))))
	row.Expect("p", state.P, tolerance)
	row.Expect("alphar", state.Helmholtz, tolerance)
	row.Expect("hr", state.Enthalpy/(constants.Gas*row.Number("T")), tolerance)
	row.Expect("ln_phi1", state.Potentials[0]-math.Log(state.Z), tolerance)
	row.Expect("ln_phi2", state.Potentials[1]-math.Log(state.Z), tolerance)
}

func expectSaturation(row reference.Row, fluid *phase.Fluid, tolerance float64) {
	point := solved(fluid.Saturation(0, row.Number("T")))
	row.Expect("p", point.P, tolerance)
	row.Expect("rhoL", point.LiquidDensity, tolerance)
	row.Expect("rhoV", point.VapourDensity, tolerance)
	row.Expect("dHvap", solved(fluid.VaporisationEnthalpy(0, point, nil, nil)), tolerance)
}

func TestCubicsMatchTeqp(t *testing.T) {
	const tolerance = 1e-10
	for _, row := range reference.Table(t, "teqp_cubic_binary_states") {
		fluid := teqpFluid(t, row, named{"k_ij": row.Number("kij")}, row.Text("component1"), row.Text("component2"))
		expectState(row, fluid, tolerance)
	}
	for _, row := range reference.Table(t, "teqp_cubic_saturation") {
		expectSaturation(row, teqpFluid(t, row, named{}, row.Text("component")), tolerance)
	}
}

// cpaConstants are those in the headers of teqp's tables: a₀, b in cm³/mol, c₁, Tc, ε in J/mol, and β.
var cpaConstants = map[string][6]float64{
	"water":    {0.12277, 14.515, 0.67359, 647.096, 16655, 0.0692},
	"methanol": {0.40531, 30.978, 0.43102, 512.64, 24591, 0.0161},
	"hexane":   {2.3681, 107.89, 0.8313, 507.6},
}

func cpaFluid(t *testing.T, values named, names ...string) *phase.Fluid {
	t.Helper()
	var components []models.Component
	for _, name := range names {
		smiles := map[string]string{"water": "O", "methanol": "CO", "hexane": "CCCCCC"}[name]
		components = append(components, models.Component{Name: name, SMILES: smiles})
		c := cpaConstants[name]
		values[name+".a0"], values[name+".b"], values[name+".c1"], values[name+".Tc"] = c[0], c[1], c[2], c[3]
		if c[5] > 0 {
			values[name+".epsilon_hb"], values[name+".beta"] = c[4]/constants.Gas, c[5]
		}
	}
	return fluidOf(t, solved(cubic.CPA.New(components, nil)), values)
}

func TestCPAMatchesTeqp(t *testing.T) {
	const tolerance = 1e-8
	binaryOf := func(row reference.Row) *phase.Fluid {
		return cpaFluid(t, named{"k_ij": row.Number("kij")}, row.Text("component1"), row.Text("component2"))
	}
	for _, row := range reference.Table(t, "teqp_cpa_binary_states") {
		expectState(row, binaryOf(row), tolerance)
	}
	for _, row := range reference.Table(t, "teqp_cpa_saturation") {
		expectSaturation(row, cpaFluid(t, named{}, row.Text("component")), tolerance)
	}
	for _, row := range reference.Table(t, "teqp_cpa_bubble") {
		point := solved(binaryOf(row).BubblePressure(row.Number("T"), binary(row.Number("x1"))))
		row.Expect("p", point.P, tolerance)
		row.Expect("y1", point.Y[0], tolerance)
		row.Expect("rhoL", point.LiquidDensity, tolerance)
		row.Expect("rhoV", point.VapourDensity, tolerance)
	}
}
