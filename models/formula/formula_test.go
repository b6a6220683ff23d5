package formula

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

func TestOperatorsRankAsInAlgebra(t *testing.T) {
	for formula, want := range map[string]float64{
		"2 + 3*4": 14, "2*3^2": 18, "-2^2": -4, "2^3^2": 512, "2^-1": 0.5, "8/4/2": 1, "8 - 4 - 2": 2,
		"(-2)^3": -8, "4^1.5": 8, "8^(1/3)": 2, "1.5e2 + .5": 150.5, "010": 10, "ln(exp(2))*sqrt(9)": 6, "2*-3": -6,
	} {
		root, err := parse("test", formula)
		if err != nil {
			t.Fatal(formula, err)
		}
		if got, _ := symbolic.ValueOf(scope{}.evaluate(root)); math.Abs(got-want) > 1e-14 {
			t.Errorf("%s = %g, want %g", formula, got, want)
		}
	}
}

func TestParametersOfAMixtureBelongToWhatTheyActOn(t *testing.T) {
	definition, err := Model{
		Name: "van der Waals", ResidualHelmholtz: "-ln(1 - b*rho) - a*rho/T", HardVolume: "b",
		Let: []Term{{"a", "a1*x1^2 + 2*(1 - k)*sqrt(a1*a2)*x1*x2 + a2*x2^2"}, {"b", "b1*x1 + b2*x2"}},
		Parameters: []Parameter{
			{Name: "a1", Value: 5e4}, {Name: "a2", Value: 9e4}, {Name: "b1", Value: 60}, {Name: "b2", Value: 90}, {Name: "k"},
		},
	}.Definition()
	if err != nil {
		t.Fatal(err)
	}
	model, err := definition.New([]models.Component{{Name: "A"}, {Name: "B"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"A.a1", "B.a2", "A.b1", "B.b2", "A+B.k"} {
		if got := model.Specified().Parameters[i].QualifiedName(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if model.Specified().Index("B+A.k") >= 0 {
		t.Error("the pair can be named in the other order")
	}
}

func TestConstantsOfTheComponentsAreUsedOrAskedFor(t *testing.T) {
	definition, err := Model{Name: "own", ExcessGibbs: "x1*x2*V1/V2"}.Definition()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := definition.New([]models.Component{{Name: "A", LiquidVolume: 1}, {Name: "B"}}, nil); err == nil {
		t.Error("a missing volume was taken as 0")
	}
	model, err := definition.New([]models.Component{{LiquidVolume: 6e-5}, {LiquidVolume: 2e-5}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	half := symbolic.Constant(0.5)
	got, _ := symbolic.ValueOf(model.(models.ExcessGibbs).ExcessGibbs(symbolic.One, []symbolic.Expr{half, half}, nil))
	if math.Abs(got-0.75) > 1e-15 {
		t.Errorf("G^E/RT = %g", got)
	}
}

func FuzzDefinition(f *testing.F) {
	for _, seed := range []string{"A*x1*x2", "A*x1*x2*(B^T - ln(x3))", "((", "x1^x2^-A", "\xff"} {
		f.Add(seed, "1/T")
	}
	f.Fuzz(func(t *testing.T, formula, term string) {
		model := Model{ExcessGibbs: formula, Let: []Term{{"B", term}}, Parameters: []Parameter{{Name: "A", Value: 1}}}
		if definition, err := model.Definition(); (definition == nil) == (err == nil) {
			t.Errorf("%q gives %v and %v", formula, definition, err)
		}
	})
}
