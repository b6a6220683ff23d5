//go:build !amd64.v3

// For GOAMD64=v3 the compiler fuses multiplications with additions, so the bits differ.

package symbolic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/internal/symbolic/vector"
)

func sumAndProduct(arguments, results []float64) {
	results[0], results[1] = arguments[0]+arguments[1], math.Atan(arguments[0]*arguments[1])
}

// randomProgram joins the inputs of three stages by every operation.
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
			a.Add(bounded.Mul(b)), a.Mul(a).Add(a), Cbrt(a), Log1p(positive), Expm1(bounded),
			Call(sumAndProduct, []Expr{a.Add(values[0]), b}, 2)[random.IntN(2)],
		}[random.IntN(13)])
	}
	return graph.Compile(values[len(values)-40:]...)
}

func isWanted(output int) bool { return output%4 != 3 }

// expectMachinesBits compares the rows of a block, in the given order, with a machine. Columns are by stage and input.
func expectMachinesBits(t *testing.T, block *Block, columns [][][]float64, order []int) {
	t.Helper()
	machine := block.program.NewMachine()
	for _, row := range order {
		for stage, inputs := range columns {
			var values []float64
			for _, column := range inputs {
				values = append(values, column[row])
			}
			machine.Set(stage, values...)
		}
		for i, want := range machine.Run() {
			if got := block.Row(row)[i*Stride]; isWanted(i) && got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
				t.Fatalf("output %d of row %d of %d is %v, want %v", i, row, len(order), got, want)
			}
		}
	}
}

func TestABlockGivesAMachinesBits(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 60 {
		const mostRows = 3 * Stride
		block, varying := randomProgram(random).NewBlock(1, isWanted), random.IntN(4)
		columns := make([][][]float64, 3)
		for _, first := range []int{0, 2, 1, 2, 0} {
			rows := block.rows
			if random.IntN(2) == 0 {
				rows = 1 + random.IntN(mostRows)
				block.Resize(rows)
			}
			for stage := first; stage < 3; stage++ {
				values := []float64{random.NormFloat64(), 100 * random.NormFloat64()}
				block.Set(stage, values...)
				columns[stage] = [][]float64{slices.Repeat(values[:1], mostRows), slices.Repeat(values[1:], mostRows)}
				if stage >= varying {
					for row := range mostRows {
						columns[stage][1][row] *= random.Float64()
					}
					block.SetColumn(stage, 1, columns[stage][1])
				}
			}
			expectMachinesBits(t, block, columns, random.Perm(rows))
			if random.IntN(3) == 0 {
				block.Rest()
				other := block.program.NewBlock(1, isWanted)
				other.Row(0)
				other.Rest()
			}
		}
		if vector.Available && block.machine != nil {
			t.Fatal("vector code refused ordinary arguments")
		}
	}
}

func TestABlockLeavesSpecialArgumentsToAMachine(t *testing.T) {
	for _, c := range []struct {
		function func(Expr) Expr
		argument float64
	}{{Log, 0}, {Log, -1}, {Log, 1e-320}, {Log, math.Inf(1)}, {Exp, 710}, {Exp, -710}, {Exp, math.NaN()}} {
		graph := NewGraph()
		shared, own := c.function(graph.Stage(1)[0]), c.function(graph.Stage(1)[0])
		const rows = Stride + 3
		block, column := graph.Compile(shared, own, shared.Add(own)).NewBlock(rows, nil), slices.Repeat([]float64{2}, rows)
		column[5] = c.argument
		block.SetColumn(1, 0, column)
		for _, common := range []float64{3, c.argument, 4} {
			block.Set(0, common)
			columns := [][][]float64{{slices.Repeat([]float64{common}, rows)}, {column}}
			expectMachinesBits(t, block, columns, []int{0, 5, rows - 1, 6, rows - 2})
		}
	}
}
