package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/roots"
)

// liquid is one composition of a binary liquid. It is located by
// u = ln(x₁/x₂), which resolves traces of either component.
type liquid struct {
	u           float64
	x           [2]float64
	logActivity [2]float64
	// stability is d(exchange)/du = x₁x₂ ∂²(G/RT)/∂x₁². It is 1 in an ideal
	// solution and negative between the spinodals.
	stability float64
}

// exchange returns ln(a₁/a₂), the slope of the Gibbs energy of mixing over RT.
func (l *liquid) exchange() float64 { return l.logActivity[0] - l.logActivity[1] }

// roundingOfStability is beyond the rounding error of stability. Wilson's
// equation cannot split, but it can come closer to 0 than that.
const roundingOfStability = 1e-11

// margin is negative where the liquid is unstable beyond doubt.
func (l *liquid) margin() float64 { return l.stability + roundingOfStability }

// liquidProbe evaluates a binary liquid at one temperature and pressure.
type liquidProbe struct {
	binary                Mixture
	temperature, pressure float64

	x, logGamma [2]float64
	slopes      [2]Slope // of ln γ at the last composition
}

func (p *liquidProbe) at(u float64) (liquid, error) {
	ratio := math.Exp(-math.Abs(u))
	logMajor := -math.Log(1 + ratio)
	l := liquid{u: u, x: [2]float64{1 / (1 + ratio), ratio / (1 + ratio)}, logActivity: [2]float64{logMajor, logMajor - u}}
	if u < 0 {
		l.x, l.logActivity = [2]float64{l.x[1], l.x[0]}, [2]float64{logMajor + u, logMajor}
	}
	p.x = l.x
	if err := p.binary.LogActivityCoefficients(p.temperature, p.pressure, p.x[:], p.logGamma[:], p.slopes[:]); err != nil {
		return l, err
	}
	l.logActivity[0] += p.logGamma[0]
	l.logActivity[1] += p.logGamma[1]
	l.stability = 1 + l.x[0]*l.x[1]*(p.slopes[0].X-p.slopes[1].X)
	if !finite.All(l.stability) {
		return l, ErrNoSolution
	}
	return l, nil
}

// stabilityGrid holds the u at which stability is sampled: in steps of at most
// 0.1 in x₁, and out to traces of 1e-13.
var stabilityGrid = [...]float64{
	-30, -20, -14, -11, -9, -7.5, -6.5, -5.5, -4.7, -4, -3.4, -2.9, -2.4, -2, -1.6, -1.2, -0.8, -0.4,
	0, 0.4, 0.8, 1.2, 1.6, 2, 2.4, 2.9, 3.4, 4, 4.7, 5.5, 6.5, 7.5, 9, 11, 14, 20, 30,
}

// spinodals appends, in order, the compositions at which stability changes
// sign. They come in pairs, each of which encloses an unstable range.
func (p *liquidProbe) spinodals(found []liquid) ([]liquid, error) {
	var samples [len(stabilityGrid)]roots.Point
	for i, u := range stabilityGrid {
		l, err := p.at(u)
		if err != nil {
			return nil, err
		}
		samples[i] = roots.Point{X: u, F: l.margin()}
	}
	if samples[0].F <= 0 || samples[len(samples)-1].F <= 0 {
		return nil, ErrNoSolution
	}
	for i := 1; i < len(samples)-1; i++ {
		if here := samples[i]; here.F > 0 && here.F <= samples[i-1].F && here.F < samples[i+1].F {
			var err error
			samples[i], err = p.deepen(samples[i-1], here, samples[i+1])
			if err != nil {
				return nil, err
			}
		}
	}
	for i := 1; i < len(samples); i++ {
		if (samples[i-1].F < 0) == (samples[i].F < 0) {
			continue
		}
		spinodal, err := p.solve(func(l liquid) float64 { return l.margin() }, samples[i-1], samples[i], 1e-9)
		if err != nil {
			return nil, err
		}
		found = append(found, spinodal)
	}
	return found, nil
}

// deepen follows a minimum of stability by golden section until it is negative
// or plainly cannot become so. Near a critical solution point the unstable
// range is far narrower than the grid.
func (p *liquidProbe) deepen(left, lowest, right roots.Point) (roots.Point, error) {
	const golden = 0.381966
	for lowest.F >= 0 && lowest.F < max(left.F, right.F)-lowest.F && right.X-left.X > 1e-7 {
		if lowest.X-left.X > right.X-lowest.X {
			l, err := p.at(lowest.X - golden*(lowest.X-left.X))
			if err != nil {
				return lowest, err
			}
			right, lowest, left = narrowed(right, lowest, roots.Point{X: l.u, F: l.margin()}, left)
			continue
		}
		l, err := p.at(lowest.X + golden*(right.X-lowest.X))
		if err != nil {
			return lowest, err
		}
		left, lowest, right = narrowed(left, lowest, roots.Point{X: l.u, F: l.margin()}, right)
	}
	return lowest, nil
}

// narrowed returns the three of four points in a row that bracket the minimum.
func narrowed(first, second, third, fourth roots.Point) (_, _, _ roots.Point) {
	if third.F < second.F {
		return second, third, fourth
	}
	return first, second, third
}

// solve returns the liquid, between two values of u, at which a quantity is zero.
func (p *liquidProbe) solve(quantity func(liquid) float64, from, to roots.Point, tolerance float64) (liquid, error) {
	var last liquid
	evaluated := false
	root, err := roots.Between(func(u float64) (_ float64, err error) {
		last, err = p.at(u)
		evaluated = true
		return quantity(last), err
	}, from, to, tolerance)
	if err != nil || evaluated && last.u == root.X {
		return last, err
	}
	return p.at(root.X)
}
