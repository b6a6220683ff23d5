package symbolic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/num/hyperdual"
)

func expect(t *testing.T, name string, got, want float64) {
	t.Helper()
	if !scalar.EqualWithinAbsOrRel(got, want, 1e-13, 1e-12) {
		t.Errorf("%s = %.16g, want %.16g", name, got, want)
	}
}

// everyOperation is x·e^(2xy)/(1 + y³) + ln(3x)·√y − ln(1 + xy) + (e^y − 1)·∛x.
func everyOperation(x, y Expr) Expr {
	return Sum(
		x.Mul(Exp(x.Mul(y).Scale(2))).Div(y.Pow(3).Shift(1)),
		Log(x.Scale(3)).Mul(Sqrt(y)),
		Log1p(x.Mul(y)).Neg(),
		IfPositive(x, Expm1(y).Mul(Cbrt(x)), y),
	)
}

func everyOperationHyperdual(x, y hyperdual.Number) hyperdual.Number {
	one := hyperdual.Number{Real: 1}
	xy := hyperdual.Mul(x, y)
	sum := hyperdual.Mul(hyperdual.Mul(x, hyperdual.Exp(hyperdual.Scale(2, xy))),
		hyperdual.Inv(hyperdual.Add(one, hyperdual.PowReal(y, 3))))
	sum = hyperdual.Add(sum, hyperdual.Mul(hyperdual.Log(hyperdual.Scale(3, x)), hyperdual.Sqrt(y)))
	sum = hyperdual.Sub(sum, hyperdual.Log(hyperdual.Add(one, xy)))
	return hyperdual.Add(sum, hyperdual.Mul(hyperdual.Sub(hyperdual.Exp(y), one), hyperdual.PowReal(x, 1.0/3)))
}

func TestDerivativesMatchHyperdualNumbers(t *testing.T) {
	graph := NewGraph()
	x, y := graph.Stage(1)[0], graph.Stage(1)[0]
	f := everyOperation(x, y)
	gradient := Gradient(f, x, y)
	machine := graph.Compile(f, Derive(f, x), Derive(f, y), Derive(f, x, y),
		gradient[0], gradient[1], Gradient(Derive(f, y), x)[0]).NewMachine()
	// Each point changes one stage only, so a stage that is wrongly skipped shows.
	for _, point := range [][2]float64{{0.3, 0.7}, {0.3, 1.9}, {1.2, 1.9}} {
		machine.Set(0, point[0])
		machine.Set(1, point[1])
		want := everyOperationHyperdual(hyperdual.Number{Real: point[0], E1mag: 1},
			hyperdual.Number{Real: point[1], E2mag: 1})
		got := machine.Run()
		for i, value := range []float64{
			want.Real, want.E1mag, want.E2mag, want.E1E2mag, want.E1mag, want.E2mag, want.E1E2mag,
		} {
			expect(t, "output", got[i], value)
		}
	}
}

func TestUnsetInputTakesTheOtherBranch(t *testing.T) {
	graph := NewGraph()
	inputs := graph.Stage(2)
	f := IfPositive(inputs[0], inputs[0], inputs[1].Pow(2)).Pow(2)
	machine := graph.Compile(append(Gradient(f, inputs...), f)...).NewMachine()
	machine.Set(0, math.NaN(), 3)
	for i, want := range []float64{0, 108, 81} {
		expect(t, "output", machine.Run()[i], want)
	}
}

func TestChordStepsGiveDerivativesOfARoot(t *testing.T) {
	graph := NewGraph()
	square := graph.Stage(1)[0]
	solved := Call(func(arguments, results []float64) {
		results[0] = math.Sqrt(arguments[0])
		results[1] = 1 / (2 * results[0])
	}, []Expr{square}, 2)
	root := solved[0]
	for range 2 {
		root = root.Sub(solved[1].Mul(root.Pow(2).Sub(square)))
	}
	machine := graph.Compile(root, Derive(root, square), Derive(root, square, square)).NewMachine()
	machine.Set(0, 4)
	for i, want := range []float64{2, 0.25, -1.0 / 32} {
		expect(t, "output", machine.Run()[i], want)
	}
}

// twin is one function as an expression and as a hyperdual number.
type twin struct {
	expr Expr
	dual hyperdual.Number
}

func (a twin) times(b twin) twin { return twin{a.expr.Mul(b.expr), hyperdual.Mul(a.dual, b.dual)} }
func (a twin) plus(b twin) twin  { return twin{a.expr.Add(b.expr), hyperdual.Add(a.dual, b.dual)} }

// randomTwin builds mostly on the latest values, which makes the long chains and the powers that have gates.
func randomTwin(random *rand.Rand, x, y twin) twin {
	values := []twin{x, y}
	for range 25 {
		pick := func() twin { return values[max(len(values)-1-int(3*random.ExpFloat64()), random.IntN(2))] }
		a, b := pick(), pick()
		size := a.times(a).plus(twin{One, hyperdual.Number{Real: 1}})
		bounded := a.times(twin{size.expr.Reciprocal(), hyperdual.Inv(size.dual)})
		chosen := twin{IfPositive(a.expr, b.expr, bounded.expr), bounded.dual}
		if a.dual.Real > 0 {
			chosen.dual = b.dual
		}
		values = append(values, []twin{
			a.plus(b), bounded.times(b), bounded.times(bounded).times(bounded), chosen,
			{Log(size.expr), hyperdual.Log(size.dual)},
			{Exp(bounded.expr.Scale(-2)), hyperdual.Exp(hyperdual.Scale(-2, bounded.dual))},
		}[random.IntN(6)])
	}
	return values[len(values)-1].plus(values[len(values)/2])
}

func TestDerivativesOfRandomFunctionsMatchHyperdualNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		graph := NewGraph()
		x := twin{graph.Stage(1)[0], hyperdual.Number{Real: random.NormFloat64(), E1mag: 1}}
		y := twin{graph.Stage(1)[0], hyperdual.Number{Real: random.NormFloat64(), E2mag: 1}}
		f := randomTwin(random, x, y)
		gradient := Gradient(f.expr, x.expr, y.expr)
		machine := graph.Compile(Derive(f.expr, x.expr), gradient[0], gradient[1], Derive(f.expr, y.expr, x.expr),
			Derive(gradient[0], y.expr), Gradient(gradient[1], x.expr, y.expr)[0]).NewMachine()
		machine.Set(0, x.dual.Real)
		machine.Set(1, y.dual.Real)
		mixed := f.dual.E1E2mag
		for i, want := range []float64{f.dual.E1mag, f.dual.E1mag, f.dual.E2mag, mixed, mixed, mixed} {
			expect(t, fmt.Sprint("output ", i), machine.Run()[i], want)
		}
	}
}

func TestAnUnsetInputDoesNotSpoilTheSlopeOfTheOtherBranch(t *testing.T) {
	graph := NewGraph()
	unset, x := graph.Stage(1)[0], graph.Stage(1)[0]
	f := IfPositive(unset, Exp(unset.Mul(x)), One).Mul(x)
	machine := graph.Compile(Derive(f, x)).NewMachine()
	machine.Set(0, math.NaN())
	machine.Set(1, 3)
	expect(t, "the slope", machine.Run()[0], 1)
}
