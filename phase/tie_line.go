package phase

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// TieLine is two liquids of any number of components that coexist.
type TieLine struct {
	// T and P are in K and Pa. A pressure of 0 stands for a low one.
	T, P float64
	X    [2][]float64 // the mole fractions of each liquid
}

// TieLineSolver follows a tie line as the parameters of a model change. It is not safe for concurrent use.
//
// A flash jumps where a feed leaves the two-liquid region or a third liquid appears, and a
// fit cannot pass a jump. So this solver carries the tie line on beyond its ends, and leaves
// the third liquid to [TieLineSolver.Margin].
//
// Its variables are ln K_i = ln(x_i″/x_i′). The mass balance of Rachford and Rice
// gives both liquids from them, and Newton's method makes the fugacities equal.
type TieLineSolver struct {
	model   flashModel
	flash   *splitting // for a start where there is no guess
	lattice *lattice
	search  tangentSearch

	feed    []float64
	liquids []*phaseState // two
	share   float64       // β, the second liquid's part of the feed; it may lie outside [0, 1]

	logRatios, ratios, misfit, step, shares, across []float64 // by component
	// changes hold, for each liquid and row by row, ∂x_i/∂ln K_j.
	changes [2][]float64
	matrix  []float64
	// responses hold, for each liquid and row by row, the derivatives of x_i by each parameter and T.
	responses     [2][]float64
	ratioResponse []float64
}

// NewTieLineSolver returns a solver for the liquids of a Solution or a Fluid.
func NewTieLineSolver(mixture Mixture) (*TieLineSolver, error) {
	model, canFlash := mixture.(flashModel)
	if !canFlash {
		return nil, errNoFlash
	}
	specification := model.Model().Specified()
	count, parameters := len(specification.Components), len(specification.Parameters)
	vector := func(columns int) []float64 { return make([]float64, count*columns) }
	return &TieLineSolver{
		model: model, flash: newSplitting(model), lattice: newLattice(count, latticePoints), feed: vector(1),
		search: tangentSearch{
			model: model, trial: newPhaseState(count, parameters), next: newPhaseState(count, parameters),
			plane: vector(1), step: vector(1), matrix: vector(count),
		},
		liquids:   []*phaseState{newPhaseState(count, parameters), newPhaseState(count, parameters)},
		logRatios: vector(1), ratios: vector(1), misfit: vector(1), step: vector(1), shares: vector(1),
		across:  vector(1),
		changes: [2][]float64{vector(count), vector(count)}, matrix: vector(count),
		responses: [2][]float64{vector(parameters + 1), vector(parameters + 1)}, ratioResponse: vector(parameters + 1),
	}, nil
}

// Through finds the tie line that passes through a feed z, between its liquids or
// beyond them. It reads T and P from line, takes the liquids as a guess if there
// are any, and writes the solution over them in the same order. It returns
// [ErrMiscible] if it finds none. slopes, by liquid and component, may be nil.
func (s *TieLineSolver) Through(z []float64, line *TieLine, slopes *[2][]Slope) error {
	if !validState(line.T, z, len(s.feed)) {
		return ErrInvalidState
	}
	copy(s.feed, z)
	s.setState(line.T, line.P)
	found := s.guess(line.X) && s.converge() || s.split(line.X) && s.converge()
	if !found {
		return ErrMiscible
	}
	s.writeTo(line)
	if slopes == nil {
		return nil
	}
	if !s.differentiate() {
		return ErrTrivialSolution // the slopes are infinite at a plait point
	}
	for side := range slopes {
		slopes[side] = s.slopesOf(side, slopes[side])
	}
	return nil
}

// setState readies both liquids for a temperature and pressure.
func (s *TieLineSolver) setState(temperature, pressure float64) {
	pressure, packing := liquidState(s.model, pressure)
	for _, p := range s.liquids {
		p.temperature, p.pressure, p.vapour, p.packing = temperature, pressure, false, packing
	}
}

func (s *TieLineSolver) writeTo(line *TieLine) {
	for side, p := range s.liquids {
		line.X[side] = append(line.X[side][:0], p.x...)
	}
}

// guess takes ln K from two liquids, and reports whether there were any. A mole
// fraction of 0, which a table gives for a trace, counts as one.
func (s *TieLineSolver) guess(x [2][]float64) bool {
	const trace = 1e-5
	if len(x[0]) != len(s.feed) || len(x[1]) != len(s.feed) {
		return false
	}
	for i := range s.feed {
		s.logRatios[i] = math.Log(cmp.Or(x[1][i], trace) / cmp.Or(x[0][i], trace))
	}
	return true
}

// split takes ln K from a flash of the feed: from the two largest of its phases, in
// the order of the guess if there is one.
func (s *TieLineSolver) split(guess [2][]float64) bool {
	flash := s.flash
	copy(flash.feed, s.feed)
	if !flash.start(s.liquids[0].temperature, s.liquids[0].pressure) {
		return false
	}
	if _, err := flash.settle(); err != nil || len(flash.phases) < 2 {
		return false
	}
	if len(flash.phases) > 2 {
		flash.swap(floats.MinIdx(flash.amounts), 2)
	}
	first, second := flash.phases[0], flash.phases[1]
	if len(guess[0]) == len(s.feed) && floats.Distance(guess[0], second.x, 2) < floats.Distance(guess[0], first.x, 2) {
		first, second = second, first
	}
	s.liquids[0].set(first)
	s.liquids[1].set(second)
	return s.guess([2][]float64{first.x, second.x})
}

// converge solves for ln K. Newton's method is drawn to saddles and to two identical
// liquids as readily as to a tie line, so it is used only between liquids that are
// stable to small changes. Elsewhere successive substitution leads towards such liquids.
func (s *TieLineSolver) converge() bool {
	const iterations, longestStep, tolerance, rounding, identical = 40, 1.5, 1e-10, 5e-15, 1e-4
	s.share = 0.5
	for range iterations {
		if linear.Largest(s.logRatios) < identical || !s.balance() || !s.evaluate() {
			return false
		}
		copy(s.step, s.misfit)
		newton := s.convex() && linear.Solve(len(s.feed), s.jacobian(), s.step)
		if !newton {
			copy(s.step, s.misfit)
		}
		length := linear.Largest(s.step)
		if length < tolerance || linear.Largest(s.misfit) < rounding {
			return newton && !s.liquids[0].vapour && !s.liquids[1].vapour
		}
		floats.AddScaled(s.logRatios, -min(1, longestStep*(1+length/10)/length), s.step)
	}
	return false
}

// balance finds the liquids from ln K, by solving Σ z_i (K_i − 1)/(1 + β (K_i − 1)) = 0
// for β between the poles at which a mole fraction would turn negative.
func (s *TieLineSolver) balance() bool {
	low, high := math.Inf(-1), math.Inf(1)
	for i, z := range s.feed {
		s.ratios[i] = math.Exp(s.logRatios[i])
		switch pole := 1 / (1 - s.ratios[i]); {
		case z > 0 && s.ratios[i] > 1:
			low = max(low, pole)
		case z > 0 && s.ratios[i] < 1:
			high = min(high, pole)
		}
	}
	if !finite.All(high - low) {
		return false
	}
	for range 100 {
		if !(s.share > low && s.share < high) {
			s.share = (low + high) / 2
		}
		sum, slope, size := 0.0, 0.0, 0.0
		for i, z := range s.feed {
			x := z / (1 - s.share + s.share*s.ratios[i])
			s.liquids[0].x[i], s.liquids[1].x[i] = x, x*s.ratios[i]
			if z > 0 {
				gap := x * (s.ratios[i] - 1)
				sum, slope, size = sum+gap, slope+gap*gap/z, size+math.Abs(gap)
			}
		}
		if math.Abs(sum) <= 1e-14*size || math.Abs(sum/slope) <= 4e-16*math.Abs(s.share) {
			return true
		}
		if sum > 0 {
			low = s.share
		} else {
			high = s.share
		}
		s.share += sum / slope
	}
	return false
}

// evaluate fills the misfits ln(f_i″/f_i′).
func (s *TieLineSolver) evaluate() bool {
	for _, p := range s.liquids {
		floats.Scale(1/floats.Sum(p.x), p.x)
		if !s.model.evaluatePhase(p) {
			return false
		}
	}
	for i, logRatio := range s.logRatios {
		s.misfit[i] = 0
		if s.feed[i] > 0 {
			s.misfit[i] = logRatio + s.liquids[1].logCoefficients[i] - s.liquids[0].logCoefficients[i]
		}
	}
	return true
}

// convex reports whether both liquids are stable to small changes.
func (s *TieLineSolver) convex() bool {
	return isConvex(s.liquids[0], s.matrix) && isConvex(s.liquids[1], s.matrix)
}

// isConvex reports whether a phase is stable to small changes. The matrix is work space.
func isConvex(p *phaseState, matrix []float64) bool {
	count := len(p.x)
	for i := range count {
		for j, fraction := range p.x {
			matrix[i*count+j] = p.byAmounts[i*count+j] * fraction
		}
		matrix[i*count+i]++
	}
	return linear.PositivePivots(count, matrix)
}

// jacobian returns the derivatives of the misfits by ln K, and fills those of the mole fractions:
//
//	dβ = Σ_j v_j dlnK_j / Σ_j (Δ_j²/z_j),   v = x′x″/z,   Δ = x″ − x′
//	dx_i′ = −β v_i dlnK_i − x_i′ (Δ_i/z_i) dβ,   dx_i″ = (1 − β) v_i dlnK_i − x_i″ (Δ_i/z_i) dβ
func (s *TieLineSolver) jacobian() []float64 {
	count, first, second := len(s.feed), s.liquids[0].x, s.liquids[1].x
	steepness := 0.0
	for i, z := range s.feed {
		s.shares[i] = 0
		if z > 0 {
			s.shares[i] = first[i] * second[i] / z
			steepness += (second[i] - first[i]) * (second[i] - first[i]) / z
		}
	}
	clear(s.matrix)
	for side, p := range s.liquids {
		sign := float64(2*side - 1)
		for k, z := range s.feed {
			row := s.changes[side][k*count : (k+1)*count]
			if z == 0 {
				clear(row)
				continue
			}
			floats.ScaleTo(row, -p.x[k]*(second[k]-first[k])/(z*steepness), s.shares)
			row[k] += (float64(side) - s.share) * s.shares[k]
			for i := range count {
				floats.AddScaled(s.matrix[i*count:(i+1)*count], sign*p.byAmounts[i*count+k], row)
			}
		}
	}
	for i := range count {
		s.matrix[i*count+i]++
	}
	return s.matrix
}

// differentiate fills the responses at constant feed.
func (s *TieLineSolver) differentiate() bool {
	count := len(s.feed)
	width := len(s.ratioResponse) / count
	for _, p := range s.liquids {
		s.model.differentiatePhase(p)
	}
	floats.SubTo(s.ratioResponse, s.liquids[0].slopes, s.liquids[1].slopes)
	if !linear.Solve(count, s.jacobian(), s.ratioResponse) {
		return false
	}
	for side, response := range s.responses {
		clear(response)
		for i := range count {
			for j, change := range s.changes[side][i*count : (i+1)*count] {
				floats.AddScaled(response[i*width:(i+1)*width], change, s.ratioResponse[j*width:(j+1)*width])
			}
		}
	}
	return true
}

// slopesOf writes the responses of one liquid over the given slopes.
func (s *TieLineSolver) slopesOf(side int, slopes []Slope) []Slope {
	slopes = resized(slopes, len(s.feed))
	width := len(s.ratioResponse) / len(s.feed)
	for i := range slopes {
		slopes[i].take(s.responses[side][i*width : (i+1)*width])
	}
	return slopes
}

// take copies the derivatives by each parameter and then by T.
func (s *Slope) take(row []float64) {
	s.Parameters, s.T, s.X = append(s.Parameters[:0], row[:len(row)-1]...), row[len(row)-1], 0
}
