package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// LiquidDiagram is the stable liquid–liquid diagram of a ternary at one temperature and pressure.
type LiquidDiagram struct {
	Regions []TwoLiquids
	// ThreeLiquids holds the corners of each region in which three liquids coexist.
	ThreeLiquids [][3][]float64
}

// TwoLiquids is one region of a [LiquidDiagram].
type TwoLiquids struct {
	// TieLines are in order, and at most 0.02 apart. Their first liquids form one branch
	// of the binodal and their second liquids the other. The region ends at a
	// binary, at a side of a region of three liquids, or next to a plait point.
	TieLines    []TieLine
	PlaitPoints [][]float64 // good to about 1e-6
}

const (
	// tieLineSpacing is the most that an end moves from one tie line of a diagram to the next.
	tieLineSpacing = 0.02
	// shortestTieLine is where the tie lines give way to the plait point.
	shortestTieLine = 2e-3
)

// TernaryLiquids returns every region in which a ternary forms more than one liquid.
// A pressure of 0 stands for a low one.
//
// Any liquid of a fine lattice that is unstable to small changes, and in no known region, is
// flashed. Its region is then traced from its tie line in both directions.
func TernaryLiquids(ternary Mixture, temperature, pressure float64) (LiquidDiagram, error) {
	const seeds = 900
	solver, err := NewTieLineSolver(ternary)
	if err != nil {
		return LiquidDiagram{}, err
	}
	if len(solver.feed) != 3 || !positive(temperature) {
		return LiquidDiagram{}, ErrInvalidState
	}
	t := ternaryTracer{solver: solver, temperature: temperature, pressure: pressure}
	for _, z := range newLattice(3, seeds).points {
		solver.setState(temperature, pressure)
		trial := solver.search.trial
		if !evaluateLike(solver.model, solver.liquids[0], z, trial) || isConvex(trial, solver.matrix) || t.covers(z) {
			continue
		}
		t.flash(z)
		for len(t.pending) > 0 {
			line := t.pending[0]
			t.pending = t.pending[1:]
			t.trace(line)
		}
	}
	return t.diagram, nil
}

type ternaryTracer struct {
	solver                *TieLineSolver
	temperature, pressure float64
	diagram               LiquidDiagram
	pending               []TieLine // stable tie lines whose regions may not be traced yet
}

// covers reports whether a feed lies between two neighbouring tie lines, or among three liquids, that are known.
func (t *ternaryTracer) covers(z []float64) bool {
	for _, region := range t.diagram.Regions {
		for i := 1; i < len(region.TieLines); i++ {
			last, next := region.TieLines[i-1].X, region.TieLines[i].X
			if encloses(last[0], last[1], next[0], z) || encloses(next[0], next[1], last[1], z) {
				return true
			}
		}
	}
	return slices.ContainsFunc(t.diagram.ThreeLiquids, func(x [3][]float64) bool { return encloses(x[0], x[1], x[2], z) })
}

// encloses reports whether z lies in a triangle: on the same side of each of its sides.
func encloses(a, b, c, z []float64) bool {
	side := func(from, to []float64) float64 {
		return (to[0]-from[0])*(z[1]-from[1]) - (to[1]-from[1])*(z[0]-from[0])
	}
	first, second, third := side(a, b), side(b, c), side(c, a)
	return min(first, second, third) > 0 || max(first, second, third) < 0
}

// flash notes the tie line of a feed, or the three liquids with their three tie lines.
func (t *ternaryTracer) flash(z []float64) {
	state, err := FlashAt(t.solver.model, t.temperature, t.solver.liquids[0].pressure, z)
	if err != nil || slices.ContainsFunc(state.Phases, func(p Phase) bool { return p.Vapour }) {
		return
	}
	for k, second := range state.Phases {
		for _, first := range state.Phases[:k] {
			t.pending = append(t.pending, TieLine{t.temperature, t.pressure, [2][]float64{first.X, second.X}})
		}
	}
	if len(state.Phases) < 3 {
		return
	}
	corners := [3][]float64{state.Phases[0].X, state.Phases[1].X, state.Phases[2].X}
	same := func(known [3][]float64) bool {
		return floats.Distance(mean(known[:]...), mean(corners[:]...), 1) < 1e-6
	}
	if slices.ContainsFunc(t.diagram.ThreeLiquids, same) {
		t.pending = t.pending[:len(t.pending)-len(corners)]
		return
	}
	t.diagram.ThreeLiquids = append(t.diagram.ThreeLiquids, corners)
}

func mean(liquids ...[]float64) []float64 {
	sum := make([]float64, len(liquids[0]))
	for _, x := range liquids {
		floats.AddScaled(sum, 1/float64(len(liquids)), x)
	}
	return sum
}

func (l TieLine) length() float64 { return floats.Distance(l.X[0], l.X[1], 2) }

// distance returns the farther that an end must move to become another tie line's.
func (l TieLine) distance(other TieLine) float64 {
	return max(floats.Distance(l.X[0], other.X[0], math.Inf(1)), floats.Distance(l.X[1], other.X[1], math.Inf(1)))
}

// trace adds the region of a tie line, unless that is known.
func (t *ternaryTracer) trace(seed TieLine) {
	turned := TieLine{X: [2][]float64{seed.X[1], seed.X[0]}}
	isSeed := func(line TieLine) bool { return min(line.distance(seed), line.distance(turned)) < tieLineSpacing }
	for _, region := range t.diagram.Regions {
		if slices.ContainsFunc(region.TieLines, isSeed) {
			return
		}
	}
	forwards, backwards := t.follow(seed, 1), t.follow(seed, -1)
	var region TwoLiquids
	for _, lines := range [][]TieLine{backwards, forwards} {
		if last := len(lines) - 1; last > 0 && lines[last].length() < 4*shortestTieLine {
			region.PlaitPoints = append(region.PlaitPoints, plaitPoint(lines[last-1], lines[last]))
		}
	}
	slices.Reverse(backwards)
	region.TieLines = slices.Concat(backwards, forwards[1:])
	// A region that begins at a binary is listed from there.
	if slices.Contains(region.TieLines[len(region.TieLines)-1].X[0], 0) {
		slices.Reverse(region.TieLines)
	}
	t.diagram.Regions = append(t.diagram.Regions, region)
}

// plaitPoint extrapolates the middle of two short tie lines, which is linear in the square of their length.
func plaitPoint(longer, shorter TieLine) []float64 {
	far, near := math.Pow(longer.length(), 2), math.Pow(shorter.length(), 2)
	point := mean(shorter.X[:]...)
	floats.Scale(far/(far-near), point)
	floats.AddScaled(point, -near/(far-near), mean(longer.X[:]...))
	return point
}

// follow returns the seed and the tie lines on one side of it, up to the end of their region.
func (t *ternaryTracer) follow(seed TieLine, side float64) []TieLine {
	const most, shortestStride = 2000, 1e-10
	lines, stride := []TieLine{seed}, tieLineSpacing/2
	for len(lines) < most && stride > shortestStride {
		last := lines[len(lines)-1]
		z, moved := stepAside(last, side*stride)
		if !moved || last.length() < shortestTieLine {
			break
		}
		next := TieLine{last.T, last.P, [2][]float64{slices.Clone(last.X[0]), slices.Clone(last.X[1])}}
		if t.solver.Through(z, &next, nil) != nil || !follows(last, next) {
			stride /= 2
			continue
		}
		if rival := t.solver.flash.found; t.solver.model.findLowerPhase(t.solver.liquids, rival) {
			return t.endAtThreeLiquids(lines, mean(next.X[0], next.X[1], rival.x))
		}
		lines = append(lines, next)
		stride *= min(2, 0.8*tieLineSpacing/next.distance(last))
	}
	return lines
}

// follows reports whether a tie line is close enough to the last to be the next of a diagram.
func follows(last, next TieLine) bool {
	return next.distance(last) <= tieLineSpacing && next.length() > last.length()/3
}

// stepAside returns the feed at a distance from the middle of a tie line, at a right
// angle to it, or on the binary if that is nearer. It reports whether there was room to move.
func stepAside(line TieLine, distance float64) (z []float64, moved bool) {
	z = mean(line.X[:]...)
	var across [3]float64
	for i := range across {
		j, k := (i+1)%3, (i+2)%3
		across[i] = (line.X[1][j] - line.X[0][j]) - (line.X[1][k] - line.X[0][k])
	}
	floats.Scale(distance/floats.Norm(across[:], 2), across[:])
	share, lost := 1.0, -1
	for i, change := range across {
		if z[i]+share*change < 0 {
			share, lost = -z[i]/change, i
		}
	}
	floats.AddScaled(z, share, across[:])
	if lost >= 0 {
		z[lost] = 0
	}
	return z, share > 0
}

// endAtThreeLiquids finds the three liquids around a feed, and ends the lines with the side that they run into.
func (t *ternaryTracer) endAtThreeLiquids(lines []TieLine, z []float64) []TieLine {
	t.flash(z)
	last := lines[len(lines)-1]
	for _, corners := range t.diagram.ThreeLiquids {
		for _, first := range corners {
			for _, second := range corners {
				side := TieLine{last.T, last.P, [2][]float64{first, second}}
				if distance := side.distance(last); distance > 1e-9 && follows(last, side) {
					return append(lines, side)
				}
			}
		}
	}
	return lines
}
