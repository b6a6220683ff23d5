package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestSolveAgreesWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for rows := 1; rows <= 6; rows++ {
		values := make([]float64, rows*(rows+2))
		for i := range values {
			values[i] = random.NormFloat64()
		}
		matrix, right := values[:rows*rows], values[rows*rows:]
		var want mat.Dense
		if err := want.Solve(mat.NewDense(rows, rows, slices.Clone(matrix)), mat.NewDense(rows, 2, right)); err != nil {
			t.Fatal(err)
		}
		if !Solve(rows, matrix, right) || !mat.EqualApprox(mat.NewDense(rows, 2, right), &want, 1e-11) {
			t.Errorf("%d rows: got %v, want %v", rows, right, want.RawMatrix().Data)
		}
	}
}

func TestSingularMatrixIsRefused(t *testing.T) {
	if Solve(2, []float64{1, 2, 2, 4}, []float64{1, 1}) {
		t.Error("a singular system was solved")
	}
}
