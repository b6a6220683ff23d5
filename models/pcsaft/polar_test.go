package pcsaft

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// feosSets are the parameters in the headers of FeOs's tables.
var feosSets = map[string]models.PCSAFT{
	"acetone":       {Segments: 2.7447, Diameter: 3.2742, Energy: 232.99, Dipole: 2.88},
	"chloromethane": {Segments: 1.807, Diameter: 3.3034, Energy: 229.97, Dipole: 1.896},
	"CO2":           {Segments: 1.5131, Diameter: 3.1869, Energy: 163.33, Quadrupole: 4.4},
	"benzene":       {Segments: 2.2463, Diameter: 3.7852, Energy: 296.24, Quadrupole: 5.5907},
	"hexane":        {Segments: 3.0576, Diameter: 3.7983, Energy: 236.77},
}

// peerTolerance allows for the further digits of FeOs's dispersion constants.
const peerTolerance = 1e-7

func solved[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// modelOf names each compound apart from those that have parameters of Gross and Sadowski.
func modelOf(names ...string) *model {
	var components []models.Component
	for _, name := range names {
		components = append(components, models.Component{Name: "polar " + name, PCSAFT: feosSets[name]})
	}
	return solved(Definition.New(components, nil)).(*model)
}

func binaryOf(row reference.Row) (m *model, fluid *phase.Fluid, x []float64) {
	m = modelOf(row.Text("component1"), row.Text("component2"))
	values := m.Defaults()
	values[m.Index("k_ij")] = row.Number("kij")
	fluid = phase.NewFluid(m)
	fluid.SetParameters(values)
	return m, fluid, []float64{row.Number("x1"), 1 - row.Number("x1")}
}

// polarParts returns a_DD, a_QQ and a_DQ at a density in mol/m³.
func polarParts(m *model, temperature, density float64, x []float64) []float64 {
	constantsOf := func(values []float64) (expressions []symbolic.Expr) {
		for _, value := range values {
			expressions = append(expressions, symbolic.Constant(value))
		}
		return expressions
	}
	graph := symbolic.NewGraph()
	state, parameters := graph.Stage(2), constantsOf(m.Defaults())
	packing := m.chains(state[0], state[1], constantsOf(x), parameters).Packing
	f := m.polar(packing, state[0], state[1], constantsOf(x), parameters)
	machine := graph.Compile(f.betweenDipoles(), f.betweenQuadrupoles(), f.betweenBoth()).NewMachine()
	machine.Set(0, temperature, density/constants.MolarDensity)
	return machine.Run()
}

func TestPolarStatesMatchFeOs(t *testing.T) {
	for _, row := range reference.Table(t, "feos_pcsaft_polar_binary_states") {
		m, fluid, x := binaryOf(row)
		temperature, density := row.Number("T"), row.Number("rho")
		for i, part := range polarParts(m, temperature, density, x) {
			row.Expect([]string{"a_DD", "a_QQ", "a_DQ"}[i], part, 1e-12)
		}
		state := solved(fluid.State(temperature, density, x))
		row.Expect("p", state.P, peerTolerance)
		row.Expect("alphar", state.Helmholtz, peerTolerance)
		row.Expect("hr", state.Enthalpy/(constants.Gas*temperature), peerTolerance)
		row.Expect("ln_phi1", state.Potentials[0]-math.Log(state.Z), peerTolerance)
		row.Expect("ln_phi2", state.Potentials[1]-math.Log(state.Z), peerTolerance)
	}
}

func TestPolarEquilibriaMatchFeOs(t *testing.T) {
	for _, row := range reference.Table(t, "feos_pcsaft_polar_saturation") {
		fluid := phase.NewFluid(modelOf(row.Text("component")))
		point := solved(fluid.Saturation(0, row.Number("T")))
		row.Expect("p", point.P, peerTolerance)
		row.Expect("rhoL", point.LiquidDensity, peerTolerance)
		row.Expect("rhoV", point.VapourDensity, peerTolerance)
		row.Expect("dHvap", solved(fluid.VaporisationEnthalpy(0, point, nil, nil)), peerTolerance)
	}
	for _, row := range reference.Table(t, "feos_pcsaft_polar_critical") {
		point := solved(phase.NewFluid(modelOf(row.Text("component"))).CriticalPoint([]float64{1}))
		row.Expect("Tc", point.T, peerTolerance)
		row.Expect("pc", point.P, peerTolerance)
		row.Expect("rhoc", point.Density, peerTolerance)
	}
	for _, row := range reference.Table(t, "feos_pcsaft_polar_bubble") {
		_, fluid, x := binaryOf(row)
		point := solved(fluid.BubblePressure(row.Number("T"), x))
		row.Expect("p", point.P, peerTolerance)
		row.Expect("y1", point.Y[0], peerTolerance)
		row.Expect("rhoL", point.LiquidDensity, peerTolerance)
		row.Expect("rhoV", point.VapourDensity, peerTolerance)
	}
}

// The Padé sums are 0/0 where a polar component is absent.
func TestAPolarComponentAtInfiniteDilutionIsTheLimitOfATrace(t *testing.T) {
	for _, pair := range [][]string{{"acetone", "hexane"}, {"acetone", "CO2"}, {"CO2", "acetone"}} {
		fluid := phase.NewFluid(modelOf(pair...))
		absent := solved(fluid.State(280, 7000, []float64{0, 1})).Potentials[0]
		for _, trace := range []float64{1e-11, 1e-25, 1e-200} {
			if got := solved(fluid.State(280, 7000, []float64{trace, 1 - trace})).Potentials[0]; !(math.Abs(got-absent) < 1e-8) {
				t.Errorf("%v: μ is %g at x = %g and %g at x = 0", pair, got, trace, absent)
			}
		}
	}
}

func TestAMomentThatIsSetActsLikeOneThatWasPublished(t *testing.T) {
	plain := feosSets["acetone"]
	plain.Dipole = 0
	m := solved(Definition.New([]models.Component{{Name: "acetone", PCSAFT: plain}}, nil)).(*model)
	fluid, values := phase.NewFluid(m), m.Defaults()
	without := solved(fluid.Saturation(0, 300)).P
	values[m.Index("acetone.dipole")] = 2.88
	fluid.SetParameters(values)
	got, want := solved(fluid.Saturation(0, 300)).P, solved(phase.NewFluid(modelOf("acetone")).Saturation(0, 300)).P
	if got != want || without < 2*want {
		t.Errorf("P is %g with the dipole and %g without; want %g and far more", got, without, want)
	}
}

func TestAPublishedSetHoldsOnlyAsAWhole(t *testing.T) {
	acetone := feosSets["acetone"]
	acetone.Acceptors = 1
	for _, c := range []struct {
		name, sites      string
		segments, dipole float64 // no segments stand for a guess
	}{
		{"acetone", "", 2.7447, 2.88},
		{"acetone", "acceptors=1", 2.7447, 2.88},
		{"acetone", association.TwoSites.String(), 0, 0},
		{"hexane", "", 3.0576, 0}, // Gross and Sadowski's come first
	} {
		options := models.Options{{Name: "sites", Compound: c.name, Value: c.sites}}
		m := solved(Definition.New([]models.Component{{Name: c.name, PCSAFT: acetone}}, options)).Specified()
		segments, dipole := m.Parameters[m.Index("*.m")], m.Parameters[m.Index("*.dipole")]
		if segments.Guess {
			segments.Value = 0
		}
		if segments.Value != c.segments || dipole.Value != c.dipole {
			t.Errorf("%s with sites %q has m = %+v and μ = %g", c.name, c.sites, segments, dipole.Value)
		}
	}
}
