package leastsquares

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"
)

// Bootstrap refits a problem to synthetic data: the fitted values plus each
// residual times a standard normal number (the wild bootstrap). Every point thus
// keeps its own scatter, whether or not its stated uncertainty is right. A prior
// is drawn from its normal distribution.
type Bootstrap struct {
	// NewProblem returns a copy of the problem for one goroutine.
	NewProblem func() (*Problem, error)
	// Points gives, for each residual that is not a prior, the number of its
	// measured point, below the number of residuals. Residuals of one point
	// share their factor, which keeps their correlation. Nil sets each apart.
	Points     []int
	Replicates int
	Seed       uint64
}

// batchSize is how many replicates share a copy of the problem. A Function may
// remember its last solution, so the batches must not depend on the number of cores.
const batchSize = 16

// Replicates are the outcome of a bootstrap.
type Replicates struct {
	Minima [][]float64 // of those whose fit converged, in order

	noise *noise
}

// Run fits each replicate, starting from the minimum x of the problem itself.
func (b Bootstrap) Run(ctx context.Context, x []float64) (*Replicates, error) {
	original, err := b.NewProblem()
	if err != nil {
		return nil, err
	}
	noise, err := newNoise(original, x, b.Points)
	if err != nil {
		return nil, err
	}
	minima := make([][]float64, b.Replicates)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for first := 0; first < b.Replicates; first += batchSize {
		group.Go(func() error {
			return b.runBatch(ctx, x, noise, first, minima[first:min(first+batchSize, b.Replicates)])
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return &Replicates{slices.DeleteFunc(minima, func(x []float64) bool { return x == nil }), noise}, nil
}

// Freedom returns Satterthwaite's degrees of freedom for the scatter of a quantity
// with the given gradient: (Σ v)²/Σ v², where v is the part of its variance that
// each point brings. It is small if a few points decide the quantity, since their
// residuals then give only a rough idea of its error.
func (r *Replicates) Freedom(gradient []float64) float64 {
	n := r.noise
	response := make([]float64, len(gradient)) // (JᵀJ)⁺ gradient
	for _, axis := range n.covariance.axes {
		floats.AddScaled(response, floats.Dot(axis, gradient), axis)
	}
	parts, total := make([]float64, len(n.fitted)), 0.0
	for i := range n.fitted {
		influence := floats.Dot(response, n.jacobian[i*len(gradient):(i+1)*len(gradient)])
		total += influence * influence
		if i < len(n.scatter) { // the spread of a prior is known
			parts[n.points[i]] += influence * influence
		}
	}
	return min(total*total/floats.Dot(parts, parts), float64(n.covariance.Freedom))
}

func (b Bootstrap) runBatch(ctx context.Context, x []float64, noise *noise, first int, minima [][]float64) error {
	original, err := b.NewProblem()
	if err != nil {
		return err
	}
	shifts, shifted := make([]float64, original.Residuals), *original
	shifted.Function = func(x, residuals, jacobian []float64) {
		original.Function(x, residuals, jacobian)
		floats.Add(residuals, shifts)
	}
	var solver Solver
	for i := range minima {
		noise.draw(rand.New(rand.NewPCG(b.Seed, uint64(first+i))), shifts)
		result, err := solver.Solve(ctx, &shifted, x, Settings{ObjectiveTolerance: 1e-8})
		if err != nil && !errors.Is(err, ErrStart) {
			return err
		}
		if result.Status == Converged {
			minima[i] = result.X
		}
	}
	return nil
}

// noise draws the shifts that turn the residuals of a problem into those of a replicate.
type noise struct {
	fitted  []float64 // the residuals at the minimum
	scatter []float64 // those of the data, restored to the size they had before the fit absorbed part of them
	points  []int
	spread  float64 // of a prior's residual

	covariance *Covariance
	jacobian   []float64
}

func newNoise(p *Problem, x []float64, points []int) (*noise, error) {
	covariance, err := NewCovariance(p, x)
	if err != nil {
		return nil, err
	}
	at := newPoint(len(x), p.Residuals)
	copy(at.x, x)
	at.evaluate(p)
	n := &noise{
		fitted: at.residuals, scatter: make([]float64, p.Residuals-p.Priors),
		points: points, spread: math.Sqrt(covariance.Variance),
	}
	n.covariance, n.jacobian = covariance, at.jacobian
	for i := range n.scatter {
		// A residual's variance is that of the error times 1 − leverage.
		leverage := p.Loss.weight(at.residuals[i]) * covariance.unitVariance(at.jacobian[i*len(x):(i+1)*len(x)])
		n.scatter[i] = at.residuals[i] / math.Sqrt(max(1-leverage, 0.01))
		if points == nil {
			n.points = append(n.points, i)
		}
	}
	return n, nil
}

func (n *noise) draw(random *rand.Rand, shifts []float64) {
	factors := make([]float64, len(shifts))
	for point := range factors {
		factors[point] = random.NormFloat64()
	}
	for i, fitted := range n.fitted {
		if i < len(n.scatter) {
			shifts[i] = factors[n.points[i]]*n.scatter[i] - fitted
		} else {
			shifts[i] = n.spread*random.NormFloat64() - fitted
		}
	}
}
