package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// leastTrace is the mole fraction below which a component of the feed is not allowed to fall in a phase.
const leastTrace = 1e-280

// splitting minimises the Gibbs energy G = Σ β_k Σ x_ik ln f_ik of a feed that is
// divided among phases, by Newton's method with a line search.
//
// With e = δ ln x and the response M = ∂ln f/∂ln x of each phase, a step brings
// every phase to common fugacities λ: e_k = M_k⁻¹(λ − ln f_k). That leaves one
// equation for each component and one for each phase, for λ and the δβ:
//
//	Σ_k x_ik (β_k e_ik + δβ_k) = 0,   Σ_i x_ik (λ_i − ln f_ik) = 0
//
// They stay regular as a phase vanishes or a component becomes a trace. Where a
// phase is not convex its M is shifted, so that the step always leads downhill.
type splitting struct {
	model   flashModel
	feed    []float64
	phases  []*phaseState // beyond its length lie the spare ones
	amounts []float64     // β
	found   *phaseState
	// threePhases is what to go back to if a fourth phase takes the place of none of them.
	threePhases Flash

	trials       []*phaseState
	trialAmounts []float64

	// By phase and then by component: ln f less that of the first phase, e, and the rows of M⁻¹.
	misfits, steps, inverses []float64
	amountSteps              []float64
	matrix, right            []float64
}

func newSplitting(model flashModel) *splitting {
	const room = mostPhases + 1
	specification := model.Model().Specified()
	count, parameters := len(specification.Components), len(specification.Parameters)
	vector := func(length int) []float64 { return make([]float64, length) }
	s := &splitting{
		model: model, feed: vector(count), amounts: vector(room), found: newPhaseState(count, parameters),
		trialAmounts: vector(room), misfits: vector(room * count), steps: vector(room * count),
		inverses: vector(room * count * count), amountSteps: vector(room),
		matrix: vector((count + room) * (count + room)), right: vector(count + room),
	}
	for range room {
		s.phases = append(s.phases, newPhaseState(count, parameters))
		s.trials = append(s.trials, newPhaseState(count, parameters))
	}
	return s
}

// present counts the components of the feed.
func (s *splitting) present() int {
	return floats.Count(func(fraction float64) bool { return fraction > 0 }, s.feed)
}

func (s *splitting) resize(phases int) { s.phases, s.amounts = s.phases[:phases], s.amounts[:phases] }

func (s *splitting) swap(j, k int) {
	s.phases[j], s.phases[k] = s.phases[k], s.phases[j]
	s.amounts[j], s.amounts[k] = s.amounts[k], s.amounts[j]
}

// remove shares a phase out among the others.
func (s *splitting) remove(k int) bool {
	s.swap(k, len(s.phases)-1)
	s.resize(len(s.phases) - 1)
	for k, p := range s.phases {
		floats.Scale(max(s.amounts[k], leastAmount), p.x)
	}
	return s.balance(s.phases, s.amounts)
}

// leastAmount is the share of the feed with which a new phase begins.
const leastAmount = 1e-20

// add brings in a phase. If the phase rule allows no more, it grows at the expense
// of the others, which keep their compositions, until it replaces one of them.
func (s *splitting) add(added *phaseState) bool {
	count := len(s.phases)
	s.resize(count + 1)
	s.phases[count].set(added)
	s.amounts[count] = leastAmount
	if count < s.present() {
		return true
	}
	// The new composition is Σ c_k x_k.
	shares, row := s.right[:count], 0
	for i, fraction := range s.feed {
		if fraction > 0 {
			for k := range count {
				s.matrix[row*count+k] = s.phases[k].x[i]
			}
			shares[row] = added.x[i]
			row++
		}
	}
	if !linear.Solve(count, s.matrix, shares) {
		return false
	}
	leaving, amount := 0, math.Inf(1)
	for k, share := range shares {
		if share > 0 && s.amounts[k] < amount*share {
			leaving, amount = k, s.amounts[k]/share
		}
	}
	floats.AddScaled(s.amounts[:count], -amount, shares)
	s.amounts[count] = amount
	return s.remove(leaving)
}

// balance takes mole numbers in place of the phases' compositions, scales those of
// each component to add up to the feed, and evaluates the phases.
func (s *splitting) balance(phases []*phaseState, amounts []float64) bool {
	for i, fraction := range s.feed {
		total := 0.0
		for _, p := range phases {
			p.x[i] = max(p.x[i], leastTrace)
			total += p.x[i]
		}
		for _, p := range phases {
			p.x[i] *= fraction / total
		}
	}
	for k, p := range phases {
		amounts[k] = floats.Sum(p.x)
		floats.Scale(1/amounts[k], p.x)
		if !s.model.evaluatePhase(p) {
			return false
		}
	}
	return true
}

// energy returns G/RT.
func energy(phases []*phaseState, amounts []float64) float64 {
	sum := 0.0
	for k, p := range phases {
		for i, fraction := range p.x {
			if fraction > 0 {
				sum += amounts[k] * fraction * p.logFugacity(i)
			}
		}
	}
	return sum
}

// minimise descends until the fugacities agree. Phases that vanish or merge on the way are dropped.
func (s *splitting) minimise() bool {
	// Under extreme pressure the fugacities have rounding errors beyond the tolerance.
	const iterations, patience, tolerance, rounding = 400, 8, 2e-12, 1e-9
	previous := math.Inf(1)
	for iteration := 1; iteration <= iterations; iteration++ {
		if twin := s.twin(); twin >= 0 && !s.remove(twin) {
			return false
		}
		misfit := s.measure()
		if len(s.phases) == 1 || misfit < tolerance || misfit < rounding && misfit > previous/2 {
			return true
		}
		previous = misfit
		if concave := s.invert(); concave >= 0 && iteration%patience == 0 && s.divide(concave) {
			continue
		}
		if !s.solve() {
			return false
		}
		if !s.advance() {
			return misfit < rounding
		}
	}
	return false
}

// twin returns a phase that has become the same as another, or −1.
func (s *splitting) twin() int {
	for k, p := range s.phases {
		for _, other := range s.phases[:k] {
			if p.resembles(other, 1e-5) {
				return k
			}
		}
	}
	return -1
}

// measure fills the misfits, and returns the largest.
func (s *splitting) measure() float64 {
	count := len(s.feed)
	misfits := s.misfits[:count*len(s.phases)]
	clear(misfits)
	for i, fraction := range s.feed {
		if fraction > 0 {
			first := s.phases[0].logFugacity(i)
			for k := 1; k < len(s.phases); k++ {
				misfits[k*count+i] = s.phases[k].logFugacity(i) - first
			}
		}
	}
	return linear.Largest(misfits)
}

// divide parts a phase that is not convex in two, if that lowers G and there is room for
// another. While the shift of its response is needed, the descent only creeps.
func (s *splitting) divide(k int) bool {
	count, parent := len(s.phases), s.phases[k]
	if count >= min(mostPhases, s.present()) || !s.model.findLowerPhase(s.phases[k:k+1], s.found) {
		return false
	}
	amount, before := s.amounts[k], energy(s.phases, s.amounts)
	for i, fraction := range s.found.x {
		if fraction > 0 {
			amount = min(amount, s.amounts[k]*parent.x[i]/fraction)
		}
	}
	for range 6 {
		amount /= 3
		trials, amounts := s.try(0, -1)
		trials, amounts = trials[:count+1], amounts[:count+1]
		trials[count].set(s.found)
		floats.Scale(amount, trials[count].x)
		floats.Sub(trials[k].x, trials[count].x)
		if s.balance(trials, amounts) && energy(trials, amounts) < before {
			s.accept(trials, amounts)
			return true
		}
	}
	return false
}

func (s *splitting) accept(trials []*phaseState, amounts []float64) {
	s.phases, s.trials, s.amounts, s.trialAmounts = trials, s.phases, amounts, s.amounts
}

// invert finds M⁻¹ of each phase. It returns one whose M had to be shifted, or −1.
func (s *splitting) invert() (concave int) {
	count, concave := len(s.feed), -1
	for k, p := range s.phases {
		inverse := s.inverses[k*count*count : (k+1)*count*count]
		clear(inverse)
		for i := range count {
			inverse[i*count+i] = 1
		}
		if !p.convexResponse(s.matrix[:count*count]) {
			concave = k
		}
		linear.Solve(count, s.matrix, inverse)
	}
	return concave
}

// solve finds the steps that remove the misfits.
func (s *splitting) solve() bool {
	count, size := len(s.feed), len(s.feed)+len(s.phases)
	matrix, right := s.matrix[:size*size], s.right[:size]
	clear(matrix)
	clear(right)
	for k, p := range s.phases {
		misfits := s.misfits[k*count : (k+1)*count]
		copy(matrix[(count+k)*size:], p.x)
		right[count+k] = floats.Dot(p.x, misfits)
		for i, fraction := range s.feed {
			if fraction == 0 {
				matrix[i*size+i] = 1
				continue
			}
			row, enrichment := s.inverseRow(k, i), p.x[i]/fraction
			floats.AddScaled(matrix[i*size:i*size+count], s.amounts[k]*enrichment, row)
			matrix[i*size+count+k] = enrichment
			right[i] += s.amounts[k] * enrichment * floats.Dot(row, misfits)
		}
	}
	if !linear.Solve(size, matrix, right) {
		return false
	}
	copy(s.amountSteps, right[count:])
	for k := range s.phases {
		for i, fraction := range s.feed {
			row, step := s.inverseRow(k, i), 0.0
			if fraction > 0 {
				step = floats.Dot(row, right[:count]) - floats.Dot(row, s.misfits[k*count:(k+1)*count])
			}
			s.steps[k*count+i] = step
		}
	}
	return true
}

func (s *splitting) inverseRow(k, i int) []float64 {
	count := len(s.feed)
	return s.inverses[(k*count+i)*count:][:count]
}

// advance takes as much of the step as lowers G. It stops where a small phase is
// used up, and drops that. A large one only shrinks, since the step may overshoot.
func (s *splitting) advance() bool {
	const rounding, shortest, smallAmount = 2e-14, 1e-9, 0.02
	count, share, leaving := len(s.feed), 1.0, -1
	for k, p := range s.phases {
		share = min(share, p.longestStep(s.steps[k*count:(k+1)*count]))
	}
	for k, amount := range s.amounts {
		switch loss := -s.amountSteps[k]; {
		case amount > smallAmount && share*loss > 0.75*amount:
			share, leaving = 0.75*amount/loss, -1
		case share*loss >= amount:
			share, leaving = amount/loss, k
		}
	}
	// A short step changes G by less than the rounding errors of a highly compressed liquid.
	ceiling := energy(s.phases, s.amounts)
	ceiling += rounding * (10 + math.Abs(ceiling))
	if linear.Largest(s.steps[:count*len(s.phases)]) < 1e-3 {
		ceiling += 1e-9
	}
	for least := shortest * share; share > least; share /= 3 {
		trials, amounts := s.try(share, leaving)
		if s.balance(trials, amounts) && energy(trials, amounts) <= ceiling {
			s.accept(trials, amounts)
			return true
		}
		leaving = -1
	}
	return false
}

// try returns the phases after a share of the step, with mole numbers in place of their compositions.
func (s *splitting) try(share float64, leaving int) (trials []*phaseState, amounts []float64) {
	trials = s.trials[:0]
	for k, p := range s.phases {
		if k == leaving {
			continue
		}
		trials = trials[:len(trials)+1]
		trial := trials[len(trials)-1]
		trial.set(p)
		for i := range trial.x {
			trial.x[i] *= math.Exp(share * s.steps[k*len(p.x)+i])
		}
		floats.Scale((s.amounts[k]+share*s.amountSteps[k])/floats.Sum(trial.x), trial.x)
	}
	return trials, s.trialAmounts[:len(trials)]
}
