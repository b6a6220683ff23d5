//go:build !amd64.v3

// For GOAMD64=v3 the compiler fuses multiplications with additions, so the bits differ.

package symbolic

import (
	"math"
	"math/rand/v2"
	"testing"
)

// randomProgram joins the inputs of three stages by every operation that has a vector form.
func randomProgram(random *rand.Rand) *Program {
	graph := NewGraph()
	var values []Expr
	for range 3 {
		values = append(values, graph.Stage(2)...)
	}
	for range 150 {
		pick := func() Expr { return values[random.IntN(len(values))] }
		a, b := pick(), pick().Scale(random.NormFloat64())
		positive := a.Pow(2).Shift(0.01)
		bounded := a.Div(positive)
		values = append(values, []Expr{
			a.Add(b), bounded.Mul(b), b.Div(positive), Log(positive), Exp(bounded), Sqrt(positive), IfPositive(a, b, pick()),
		}[random.IntN(7)])
	}
	return graph.Compile(values[len(values)-40:]...)
}

func TestABlockGivesAMachinesBits(t *testing.T) {
	if !hasVectors {
		t.Skip("there is no vector code for this processor")
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 30 {
		program := randomProgram(random)
		block := program.NewBlock()
		var machines [Lanes]*Machine
		for lane := range machines {
			machines[lane] = program.NewMachine()
		}
		for _, first := range []int{0, 2, 1, 2, 0} {
			for stage := first; stage < 3; stage++ {
				for lane, machine := range machines {
					inputs := []float64{random.NormFloat64(), 100 * random.NormFloat64()}
					block.Set(stage, lane, inputs...)
					machine.Set(stage, inputs...)
				}
			}
			if !block.Run() {
				t.Fatal("the block refuses ordinary arguments")
			}
			for lane, machine := range machines {
				for i, got := range block.Outputs(lane, nil) {
					if want := machine.Run()[i]; got != want {
						t.Fatalf("output %d of lane %d is %v, want %v", i, lane, got, want)
					}
				}
			}
		}
	}
}

func TestABlockLeavesSpecialArgumentsToAMachine(t *testing.T) {
	if !hasVectors {
		t.Skip("there is no vector code for this processor")
	}
	for _, c := range []struct {
		function func(Expr) Expr
		argument float64
	}{{Log, 0}, {Log, -1}, {Log, 1e-320}, {Log, math.Inf(1)}, {Exp, 710}, {Exp, -710}, {Exp, math.NaN()}} {
		graph := NewGraph()
		block := graph.Compile(c.function(graph.Stage(1)[0])).NewBlock()
		block.SetAll(0, 1)
		block.Set(0, Lanes-1, c.argument)
		if block.Run() {
			t.Errorf("%v passes for ordinary", c.argument)
		}
	}
	graph := NewGraph()
	if graph.Compile(Cbrt(graph.Stage(1)[0])).NewBlock() != nil {
		t.Error("a cube root has no vector form")
	}
}
