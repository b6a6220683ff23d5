package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/roots"
)

// tangent is two liquids of equal activities: a common tangent of the Gibbs
// energy of mixing. The one lean in the first component comes first.
type tangent [2]liquid

// branch is a range of compositions between spinodals, or beyond the outermost,
// in which a liquid is stable to small changes and its exchange potential rises.
type branch struct {
	ends [2]liquid
	open int // −1 or +1 if it runs on below its first end or above its last
}

// reach returns the least and the greatest exchange potential of the branch.
func (b *branch) reach() (least, greatest float64) {
	least, greatest = b.ends[0].exchange(), b.ends[1].exchange()
	if b.open < 0 {
		least = math.Inf(-1)
	} else if b.open > 0 {
		greatest = math.Inf(1)
	}
	return least, greatest
}

func (b *branch) holds(u float64) bool {
	return (b.open < 0 || u > b.ends[0].u) && (b.open > 0 || u < b.ends[1].u)
}

// tangents returns the stable splits, which are the straight parts of the
// convex hull of the Gibbs energy. As the exchange potential rises, the stable
// liquid stays on one branch until it first shares a tangent with a later one.
// The two liquids lie on different branches, so they cannot come out identical.
func (p *liquidProbe) tangents(found []tangent) ([]tangent, error) {
	var space [4]liquid
	spinodals, err := p.spinodals(space[:0])
	if err != nil {
		return nil, err
	}
	last := len(spinodals) / 2
	for from := 0; from < last; {
		next, first := 0, tangent{}
		for to := from + 1; to <= last; to++ {
			candidate, exists, err := p.bridge(branchOf(spinodals, from), branchOf(spinodals, to))
			if err != nil {
				return nil, err
			}
			if exists && (next == 0 || candidate[0].exchange() < first[0].exchange()) {
				next, first = to, candidate
			}
		}
		if next == 0 {
			return nil, ErrNoConvergence
		}
		found, from = append(found, first), next
	}
	return found, nil
}

func branchOf(spinodals []liquid, index int) branch {
	switch index {
	case 0:
		return branch{[2]liquid{spinodals[0], spinodals[0]}, -1}
	case len(spinodals) / 2:
		return branch{[2]liquid{spinodals[2*index-1], spinodals[2*index-1]}, +1}
	}
	return branch{ends: [2]liquid{spinodals[2*index-1], spinodals[2*index]}}
}

// bridge finds the common tangent of two branches, if they have one.
func (p *liquidProbe) bridge(lean, rich branch) (pair tangent, exists bool, err error) {
	// Towards a critical point the liquids lie √3 times as far apart as the spinodals.
	centre, width := (rich.ends[0].u+lean.ends[1].u)/2, rich.ends[0].u-lean.ends[1].u
	estimate := [2]float64{centre - math.Sqrt(3)*width/2, centre + math.Sqrt(3)*width/2}
	if width < criticalWidth {
		pair[0], err = p.at(estimate[0])
		if err == nil {
			pair[1], err = p.at(estimate[1])
		}
		return pair, true, err
	}
	if pair, found := p.follow(estimate); found && lean.holds(pair[0].u) && rich.holds(pair[1].u) {
		return pair, true, nil
	}
	return p.bracketBridge(lean, rich)
}

// bracketBridge is the slow and sure way. At equal exchange potential,
// ln a₂(lean) − ln a₂(rich) rises with that potential at the rate x₁(rich) − x₁(lean).
func (p *liquidProbe) bracketBridge(lean, rich branch) (pair tangent, exists bool, err error) {
	leanLeast, leanGreatest := lean.reach()
	richLeast, richGreatest := rich.reach()
	ends := [2]roots.Point{{X: max(leanLeast, richLeast)}, {X: min(leanGreatest, richGreatest)}}
	if ends[0].X >= ends[1].X {
		return pair, false, nil
	}
	imbalance := func(exchange float64) (_ float64, err error) {
		pair[0], err = p.onBranch(&lean, exchange)
		if err == nil {
			pair[1], err = p.onBranch(&rich, exchange)
		}
		return pair[0].logActivity[1] - pair[1].logActivity[1], err
	}
	for i := range ends {
		ends[i].F, err = imbalance(ends[i].X)
		if err != nil {
			return pair, false, err
		}
	}
	if ends[0].F > 0 || ends[1].F < 0 {
		return pair, false, nil
	}
	root, err := roots.Between(imbalance, ends[0], ends[1], 1e-12*(ends[1].X-ends[0].X))
	if err == nil {
		_, err = imbalance(root.X)
	}
	return pair, true, err
}

// criticalWidth is the distance in u between spinodals below which the
// activities of the two liquids differ by too little to be compared, and the
// critical limit is good to 1e-6.
const criticalWidth = 2e-3

// onBranch returns the liquid of a branch that has an exchange potential within its reach.
func (p *liquidProbe) onBranch(b *branch, exchange float64) (liquid, error) {
	const farthest = 700 // beyond which the trace underflows
	from, to := b.ends[0], b.ends[1]
	if b.open != 0 {
		// Far from the spinodal the potential has unit slope in u.
		direction := float64(b.open)
		for stride := 0.5 + math.Abs(exchange-to.exchange()); (to.exchange()-exchange)*direction < 0; stride *= 2 {
			if math.Abs(to.u) >= farthest {
				return to, ErrNoSolution
			}
			var err error
			from = to
			to, err = p.at(min(max(to.u+direction*stride, -farthest), farthest))
			if err != nil {
				return to, err
			}
		}
	}
	misfit := func(l liquid) float64 { return l.exchange() - exchange }
	return p.solve(misfit, roots.Point{X: from.u, F: misfit(from)}, roots.Point{X: to.u, F: misfit(to)}, 1e-13)
}

// response returns the changes in u of the two liquids that restore equal
// activities after ln a(rich) − ln a(lean) of each component has grown by the
// given amounts. It follows from d ln a₁ = x₂·stability·du and d ln a₂ = −x₁·stability·du.
func (t *tangent) response(first, second float64) (lean, rich float64) {
	gap := t[1].x[0] - t[0].x[0]
	lean = (t[1].x[0]*first + t[1].x[1]*second) / (gap * t[0].stability)
	rich = (t[0].x[0]*first + t[0].x[1]*second) / (gap * t[1].stability)
	return lean, rich
}

// follow looks for a common tangent by Newton's method from a guess of u for
// both liquids. It gives up as soon as that goes less than well.
func (p *liquidProbe) follow(u [2]float64) (pair tangent, found bool) {
	const steps, narrowest, leastStability = 12, 0.1, 1e-6
	for range steps {
		for i := range pair {
			var err error
			pair[i], err = p.at(u[i])
			if err != nil || pair[i].stability <= leastStability {
				return pair, false
			}
		}
		first, second := pair[0].logActivity, pair[1].logActivity
		lean, rich := pair.response(second[0]-first[0], second[1]-first[1])
		longest := max(math.Abs(lean), math.Abs(rich))
		if longest < 1e-11 {
			return pair, true
		}
		shrink := min(1, 2/longest)
		u[0], u[1] = u[0]+shrink*lean, u[1]+shrink*rich
		if !(u[1]-u[0] > narrowest) {
			break
		}
	}
	return pair, false
}

// tangentChecks holds x₁ and the ideal Gibbs energy of mixing over RT at which
// a tangent found from a guess is tested.
var tangentChecks = func() (checks [13][2]float64) {
	for i, x := range [...]float64{0.002, 0.02, 0.07, 0.15, 0.26, 0.38, 0.5, 0.62, 0.74, 0.85, 0.93, 0.98, 0.998} {
		checks[i] = [2]float64{x, x*math.Log(x) + (1-x)*math.Log(1-x)}
	}
	return checks
}()

// supports reports whether the Gibbs energy lies above the tangent at a range
// of compositions. If not, the split is only metastable.
func (p *liquidProbe) supports(pair *tangent) bool {
	for _, check := range tangentChecks {
		p.x = [2]float64{check[0], 1 - check[0]}
		if p.binary.LogActivityCoefficients(p.temperature, p.pressure, p.x[:], p.logGamma[:], nil) != nil {
			return false
		}
		height := check[1] + p.x[0]*(p.logGamma[0]-pair[0].logActivity[0]) + p.x[1]*(p.logGamma[1]-pair[0].logActivity[1])
		if height < -1e-10 {
			return false
		}
	}
	return true
}
