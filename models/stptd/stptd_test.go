package stptd

import (
	"fmt"
	"math"
	"testing"

	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// binary is a mixture in which the first chain's spheres have diameter 1.
type binary struct{ m1, m2, ratio, x1 float64 }

var mixtures = []binary{{2, 2, 0.6, 0.5}, {8, 1, 4, 0.3}, {4, 16, 0.5, 0.9}, {8, 1, 2, 1}}

// evaluate returns a, Z and, at zero packing, B₂ in Å³.
func (b binary) evaluate(
	t *testing.T, definition *models.Definition, packing float64, options ...models.Option,
) (a, z, virial float64) {
	t.Helper()
	components := []models.Component{{Name: fmt.Sprintf("%g-mer", b.m1)}, {Name: fmt.Sprintf("%g-mer d%g", b.m2, b.ratio)}}
	built, err := definition.New(components, options)
	if err != nil {
		t.Fatal(err)
	}
	model, defaults := built.(models.Helmholtz), built.Specified().Defaults()
	graph := symbolic.NewGraph()
	parameters, x, density := graph.Stage(len(defaults)), graph.Stage(2), graph.Stage(1)[0]
	energy := model.ResidualHelmholtz(symbolic.One, density, x, parameters)
	volume := model.HardVolume(symbolic.One, x, parameters)
	machine := graph.Compile(volume, energy, symbolic.Derive(energy, density)).NewMachine()
	machine.Set(0, defaults...)
	machine.Set(1, b.x1, 1-b.x1)
	rho := packing / machine.Run()[0]
	machine.Set(2, rho)
	outputs := machine.Run()
	return outputs[1], 1 + rho*outputs[2], outputs[2]
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12*math.Abs(want)) {
		t.Errorf("%s = %.15g, want %.15g", what, got, want)
	}
}

func TestCompressibilityMatchesTheReference(t *testing.T) {
	for _, row := range reference.Table(t, "stpt-d") {
		mixture := binary{row.Number("m1"), row.Number("m2"), row.Number("sigma2/sigma1"), row.Number("x1")}
		_, z, _ := mixture.evaluate(t, Definition, row.Number("eta"))
		row.Expect("Z", z, 1e-8)
	}
}

// Sadus's eqs 7, 8 and 16, as printed; w is the fraction of the first diameter.
func (b binary) printedVirial(w float64) float64 {
	s, length := b.ratio, b.x1*b.m1+(1-b.x1)*b.m2
	cubes, unlike := w+(1-w)*s*s*s, w*(1-w)*(1-s)*(1-s)
	beta, gamma := unlike*(1+s)/cubes, unlike*s*(w+(1-w)*s*s)/(cubes*cubes)
	reduced := math.Pi / 6 * (4 - 3*beta + (10-9*beta-3*gamma)/(4-3*beta)*(1/length-1) + 0.7666/0.5*(1/length-0.5))
	return reduced * length * (b.x1*b.m1 + (1-b.x1)*b.m2*s*s*s)
}

func TestSecondVirialCoefficientEqualsEquation16(t *testing.T) {
	for _, b := range mixtures {
		a, _, virial := b.evaluate(t, Definition, 0)
		near(t, "a at zero density", a, 0)
		near(t, "B₂", virial, b.printedVirial(b.x1))
		_, _, virial = b.evaluate(t, Definition, 0, models.Option{Name: "fractions", Value: "segment"})
		near(t, "B₂ by segment fractions", virial, b.printedVirial(b.x1*b.m1/(b.x1*b.m1+(1-b.x1)*b.m2)))
	}
}

func TestPureChainsFollowEquation1(t *testing.T) {
	const eta = 0.35
	spheres := (1 + eta + eta*eta - eta*eta*eta) / cube(1-eta)
	sphereBond, dimerBond := 1+eta*(3/(1-eta)-1/(2-eta)), 1+eta*(2/(1+2*eta)+2/(1-eta))
	for _, m := range []float64{2, 5, 16} {
		_, z, _ := binary{m, m, 1, 0.4}.evaluate(t, Dimer, eta)
		near(t, "TPT-D", z, m*spheres-m/2*sphereBond-(m/2-1)*dimerBond)
		_, z, _ = binary{m, m, 1, 0.4}.evaluate(t, FirstOrder, eta)
		near(t, "TPT-1", z, m*spheres-(m-1)*sphereBond)
	}
}

// With one diameter and two spheres to a chain on average, no dimers are joined.
func TestTheoriesAgreeForDimers(t *testing.T) {
	for _, b := range []binary{{2, 2, 1, 0.5}, {3, 1, 1, 0.5}} {
		_, want, _ := b.evaluate(t, FirstOrder, 0.4)
		for _, definition := range []*models.Definition{Definition, Dimer} {
			_, z, _ := b.evaluate(t, definition, 0.4)
			near(t, definition.Name, z, want)
		}
	}
}

func TestOtherNamesNeedTheirSizesGiven(t *testing.T) {
	built, err := Definition.New([]models.Component{{Name: "hexane"}, {Name: "4-mer d0"}, {Name: "4-mer"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	specification := built.Specified()
	guesses := map[string]bool{"hexane.m": true, "hexane.sigma": true, "4-mer d0.sigma": true, "4-mer.m": false}
	for name, want := range guesses {
		if got := specification.Parameters[specification.Index(name)].Guess; got != want {
			t.Errorf("%s: guess = %t", name, got)
		}
	}
}

func cube(x float64) float64 { return x * x * x }
