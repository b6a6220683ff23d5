package association

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/thermofit/thermofit/internal/symbolic"
)

func TestSchemesReadBackAndBadOnesAreRefused(t *testing.T) {
	for text, want := range map[string]Scheme{
		"none": {}, "2b": {1, 1, 0}, "3B": {1, 2, 0}, " 4C": {2, 2, 0}, "1": {0, 0, 1},
		"acceptors=3": {0, 3, 0}, "donors=2, acceptors=1 dimerising=1": {2, 1, 1},
	} {
		got, err := ParseScheme(text)
		if back, _ := ParseScheme(got.String()); err != nil || got != want || back != want {
			t.Errorf("%q is %v, then %v: %v", text, got, back, err)
		}
	}
	for _, text := range []string{"", "5X", "donors=1.5", "donors=-1", "donors=1 donors=2", "donor=1", "donors=NaN"} {
		if _, err := ParseScheme(text); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestProticGroupsAreOHAndNH(t *testing.T) {
	for smiles, want := range map[string]int{
		"O": 1, "CCO": 1, "OCCO": 2, "CC(=O)O": 1, "CC(=O)C": 0, "CCOCC": 0, "C1CCOC1": 0, "Nc1ccccc1": 1,
		"CN(C)C": 0, "CC#N": 0, "c1cc[nH]c1": 1, "c1ccncc1": 0, "ClC(Cl)Cl": 0, "C[N+](=O)[O-]": 0, "": 0,
	} {
		if got := ProticGroups(smiles); got != want {
			t.Errorf("%q has %d, want %d", smiles, got, want)
		}
	}
}

// evaluate returns the energy with three derivatives by density, and then the site fractions.
func evaluate(schemes []Scheme, x []float64, strength func(i, j int) float64) ([]float64, []Site) {
	graph := symbolic.NewGraph()
	inputs := graph.Stage(1 + len(x))
	term := New(schemes, inputs[0], inputs[1:], func(i, j int) symbolic.Expr { return symbolic.Constant(strength(i, j)) })
	outputs := []symbolic.Expr{term.Helmholtz}
	for order := range 3 {
		outputs = append(outputs, symbolic.Derive(outputs[order], inputs[0]))
	}
	for _, site := range term.Sites {
		outputs = append(outputs, site.Unbonded)
	}
	machine := graph.Compile(outputs...).NewMachine()
	machine.Set(0, append([]float64{1}, x...)...)
	return machine.Run(), term.Sites
}

func TestTheSolverAgreesWithTheClosedFormForACompoundMixedWithItself(t *testing.T) {
	for _, scheme := range []Scheme{{0, 0, 1}, TwoSites, {1, 2, 0}, FourSites, {3, 1, 2}} {
		for _, delta := range []float64{1e-6, 1, 1e6} {
			strength := func(_, _ int) float64 { return delta }
			closed, _ := evaluate([]Scheme{scheme}, []float64{1}, strength)
			solved, _ := evaluate([]Scheme{scheme, scheme}, []float64{0.3, 0.7}, strength)
			for i, want := range closed {
				if !(math.Abs(solved[i]-want) < 1e-8*math.Abs(want)+1e-14) {
					t.Errorf("%v at ρΔ = %g: output %d is %.12g, want %.12g", scheme, delta, i, solved[i], want)
				}
			}
		}
	}
}

func TestSiteFractionsObeyMassActionAtAnyStrength(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		schemes, x := make([]Scheme, 3), []float64{0.6, 0.4 - 1e-9, 1e-9}
		var strengths [3][3]float64
		for i := range schemes {
			schemes[i] = Scheme{random.IntN(3), random.IntN(3), random.IntN(2)}
			for j := range i + 1 {
				strengths[i][j] = math.Pow(10, 14*random.Float64()-4)
				strengths[j][i] = strengths[i][j]
			}
		}
		outputs, sites := evaluate(schemes, x, func(i, j int) float64 { return strengths[i][j] })
		fractions := outputs[4:]
		for s, own := range sites {
			sum := 1.0
			for t, other := range sites {
				if other.Kind == own.Kind.partner() {
					sites := x[other.Component] * float64(schemes[other.Component][other.Kind])
					sum += sites * fractions[t] * strengths[own.Component][other.Component]
				}
			}
			if !(fractions[s] > 0 && fractions[s] <= 1 && math.Abs(fractions[s]*sum-1) < 1e-10) {
				t.Fatalf("%v with %v: fractions %v", schemes, strengths, fractions)
			}
		}
	}
}
