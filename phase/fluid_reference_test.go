package phase_test

import (
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase"
)

// The tolerances of values in 40-digit arithmetic, and of other programs, whose
// constants differ in the last digits.
const exactTolerance, peerTolerance = 1e-8, 1e-6

type named = map[string]float64

// testFluid is a fluid that remembers its parameters.
type testFluid struct {
	*phase.Fluid
	values []float64
}

// fluidOf builds a model of compounds such as "methanol+water" or "water:4C".
// Named values of compounds that are not among them are ignored.
func fluidOf(t testing.TB, definition *models.Definition, compounds string, values ...named) testFluid {
	t.Helper()
	var components []models.Component
	var options models.Options
	for compound := range strings.SplitSeq(compounds, "+") {
		name, sites, given := strings.Cut(compound, ":")
		components = append(components, models.Component{Name: name})
		if given {
			options = append(options, models.Option{Name: "sites", Compound: name, Value: sites})
		}
	}
	model, err := definition.New(components, options)
	if err != nil {
		t.Fatal(err)
	}
	f := testFluid{phase.NewFluid(model.(models.Helmholtz)), model.Specified().Defaults()}
	for _, set := range values {
		for name, value := range set {
			owner, _, owned := strings.Cut(name, ".")
			if index := model.Specified().Index(name); index >= 0 {
				f.values[index] = value
			} else if !owned || strings.Contains(compounds, owner) {
				t.Fatalf("%s has no parameter %s", compounds, name)
			}
		}
	}
	f.SetParameters(f.values)
	return f
}

// hardSphereFluid has the test values of the SAFT-HS tables.
func hardSphereFluid(t testing.TB, compounds string, values ...named) testFluid {
	t.Helper()
	return fluidOf(t, safths.Definition, strings.ReplaceAll(compounds, "methanol", "methanol:2B"), append([]named{{
		"water.m": 1, "water.sigma": 3.04, "water.epsilon_mf": 4030, "water.epsilon_hb": 1550, "water.bond_volume": 1.6,
		"methanol.m": 1.2, "methanol.sigma": 3.55, "methanol.epsilon_mf": 3500,
		"methanol.epsilon_hb": 2700, "methanol.bond_volume": 0.7,
		"propane.m": 1.6667, "propane.sigma": 3.8, "propane.epsilon_mf": 2870,
		"hexane.m": 2.6667, "hexane.sigma": 3.95, "hexane.epsilon_mf": 3010,
	}}, values...)...)
}

// solved returns a solver's answer, and panics with its error.
func solved[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var alone = []float64{1}

func binary(x float64) []float64 { return []float64{x, 1 - x} }

func TestSAFTHSMatchesFortyDigitValues(t *testing.T) {
	for _, row := range reference.Table(t, "saft-hs_saturation") {
		f := hardSphereFluid(t, row.Text("compound"))
		point := solved(f.Saturation(0, row.Number("T")))
		row.Expect("P", point.P, exactTolerance)
		row.Expect("rho_liq", point.LiquidDensity, exactTolerance)
		row.Expect("rho_vap", point.VapourDensity, exactTolerance)
		row.Expect("dHvap", solved(f.VaporisationEnthalpy(0, point, nil, nil)), exactTolerance)
	}
	for _, row := range reference.Table(t, "saft-hs_mixture-states") {
		f := hardSphereFluid(t, row.Text("first")+"+"+row.Text("second"), named{"k_ij": row.Number("k_ij")})
		state := solved(f.State(row.Number("T"), row.Number("rho"), binary(row.Number("x1"))))
		row.Expect("a_res", state.Helmholtz, exactTolerance)
		row.Expect("P", state.P, exactTolerance)
		row.Expect("mu_res_1", state.Potentials[0], exactTolerance)
		row.Expect("mu_res_2", state.Potentials[1], exactTolerance)
	}
	f := hardSphereFluid(t, "propane+hexane", named{"k_ij": 0.01})
	for _, row := range reference.Table(t, "saft-hs_bubble") {
		point := solved(f.BubblePressure(row.Number("T"), binary(row.Number("x1"))))
		row.Expect("P", point.P, exactTolerance)
		row.Expect("y1", point.Y[0], exactTolerance)
		row.Expect("rho_liq", point.LiquidDensity, exactTolerance)
		row.Expect("rho_vap", point.VapourDensity, exactTolerance)
	}
}

func expectCritical(row reference.Row, point phase.CriticalPoint, pressure, density string, tolerance float64) {
	row.Expect("Tc", point.T, tolerance)
	row.Expect(pressure, point.P, tolerance)
	row.Expect(density, point.Density, tolerance)
}

func TestSAFTHSCriticalPointsMatchFortyDigitValues(t *testing.T) {
	for _, row := range reference.Table(t, "saft-hs_critical") {
		expectCritical(row, solved(hardSphereFluid(t, row.Text("compound")).CriticalPoint(alone)),
			"Pc", "rho_c", exactTolerance)
	}
	f := hardSphereFluid(t, "propane+hexane", named{"k_ij": 0.01})
	for _, row := range reference.Table(t, "saft-hs_critical-line") {
		expectCritical(row, solved(f.CriticalPoint(binary(row.Number("x1")))), "Pc", "rho_c", exactTolerance)
	}
	for _, row := range reference.Table(t, "saft-hs_reduced-critical") {
		const energy, sphere = 1000, math.Pi / 6 * 27
		f := fluidOf(t, safths.Definition, "a", named{"a.m": row.Number("m"), "a.sigma": 3, "a.epsilon_mf": energy})
		point := solved(f.CriticalPoint(alone))
		row.Expect("T*", point.T/energy, exactTolerance)
		row.Expect("eta", solved(f.State(point.T, point.Density, alone)).Packing, exactTolerance)
		row.Expect("P*", point.P*sphere*1e-30/(constants.Boltzmann*energy), exactTolerance)
	}
}

func TestPCSAFTEquilibriaMatchTeqpAndFeOs(t *testing.T) {
	expect := func(row reference.Row, point phase.Saturation) {
		row.Expect("p", point.P, peerTolerance)
		row.Expect("rhoL", point.LiquidDensity, peerTolerance)
		row.Expect("rhoV", point.VapourDensity, peerTolerance)
	}
	hexane := fluidOf(t, pcsaft.Definition, "hexane")
	for _, row := range reference.Table(t, "teqp_pcsaft_hexane_saturation") {
		point := solved(hexane.Saturation(0, row.Number("T")))
		expect(row, point)
		row.Expect("hvap", solved(hexane.VaporisationEnthalpy(0, point, nil, nil)), peerTolerance)
	}
	for _, peer := range []string{"teqp", "feos"} {
		for _, row := range reference.Table(t, peer+"_pcsaft_assoc_saturation") {
			expect(row, solved(fluidOf(t, pcsaft.Definition, row.Text("component")).Saturation(0, row.Number("T"))))
		}
		for _, row := range reference.Table(t, peer+"_pcsaft_pure_critical") {
			expectCritical(row, solved(fluidOf(t, pcsaft.Definition, row.Text("component")).CriticalPoint(alone)),
				"pc", "rhoc", peerTolerance)
		}
	}
	f := fluidOf(t, pcsaft.Definition, "propane+hexane")
	for _, row := range reference.Table(t, "teqp_pcsaft_propane_hexane_bubble") {
		point := solved(f.BubblePressure(row.Number("T"), binary(row.Number("x1"))))
		expect(row, phase.Saturation{P: point.P, LiquidDensity: point.LiquidDensity, VapourDensity: point.VapourDensity})
		row.Expect("y1", point.Y[0], peerTolerance)
	}
	for _, row := range reference.Table(t, "teqp_pcsaft_propane_hexane_critical_line") {
		expectCritical(row, solved(f.CriticalPoint(binary(row.Number("x1")))), "pc", "rhoc", peerTolerance)
	}
}

// expectState checks the columns that all tables of states have, and returns
// the state with −T ∂a/∂T.
func expectState(
	row reference.Row, f testFluid, x []float64, logFugacities ...string,
) (state phase.State, internalEnergy float64) {
	state = solved(f.State(row.Number("T"), row.Number("rho"), x))
	row.Expect("alphar", state.Helmholtz, peerTolerance)
	row.Expect("p", state.P, peerTolerance)
	for i, column := range logFugacities {
		row.Expect(column, state.Potentials[i]-math.Log(state.Z), peerTolerance)
	}
	return state, state.Enthalpy/(constants.Gas*row.Number("T")) - (state.Z - 1)
}

func TestPCSAFTStatesMatchTeqpAndFeOs(t *testing.T) {
	expectPure := func(row reference.Row) (testFluid, float64) {
		f := fluidOf(t, pcsaft.Definition, row.Text("component"))
		state, energy := expectState(row, f, alone, "lnphi")
		row.Expect("Ar01", state.Z-1, peerTolerance)
		row.Expect("Ar02", state.Stiffness/(constants.Gas*row.Number("T"))+1-2*state.Z, peerTolerance)
		return f, energy
	}
	for _, row := range reference.Table(t, "teqp_pcsaft_pure_states") {
		f, energy := expectPure(row)
		row.Expect("Ar10", energy, peerTolerance)
		var slope phase.Slope
		solved(f.Compressibility(row.Number("T"), row.Number("rho"), alone, &slope))
		row.Expect("Ar11", -row.Number("T")*slope.T, peerTolerance)
	}
	for _, row := range reference.Table(t, "teqp_pcsaft_assoc_states") {
		f, _ := expectPure(row)
		row.Expect("XA", solved(f.UnbondedSites(row.Number("T"), row.Number("rho"), alone))[0].Unbonded, peerTolerance)
	}
	for _, row := range reference.Table(t, "teqp_pcsaft_binary_states") {
		f := fluidOf(t, pcsaft.Definition, "propane+hexane", named{"k_ij": row.Number("kij")})
		_, energy := expectState(row, f, binary(row.Number("x1")), "lnphi1", "lnphi2")
		row.Expect("Ar10", energy, peerTolerance)
	}
	for _, row := range reference.Table(t, "feos_pcsaft_assoc_binary_states") {
		f := fluidOf(t, pcsaft.Definition, row.Text("system"), named{"k_ij": row.Number("kij")})
		state, _ := expectState(row, f, binary(row.Number("x1")), "lnphi1", "lnphi2")
		row.Expect("h_res", state.Enthalpy, peerTolerance)
	}
}
