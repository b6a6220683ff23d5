package leastsquares

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// axis maps an unbounded variable z onto the range of one parameter by folding
// the line at each bound, smoothly, so that a minimum on a bound becomes an
// ordinary minimum in z. With t = origin + unit·z,
//
//	x = lower + (upper − lower) sin² t   between two bounds,
//	x = lower + t², or upper − t²        beside one,
//	x = t                                with none.
type axis struct {
	lower, upper float64
	origin, unit float64
}

// newAxis returns the axis on which z = 0 is x and z = 1 is about reach away,
// though no further than half the range, or than the size of x.
func newAxis(x, lower, upper, reach float64) axis {
	a := axis{lower: lower, upper: upper}
	if finite.All(upper - lower) {
		reach = min(reach, (upper-lower)/2)
	} else {
		reach = min(reach, max(math.Abs(x), 1))
	}
	// The gradient vanishes on a fold, so the origin keeps just clear of it.
	x = min(max(x, lower+1e-6*reach), upper-1e-6*reach)
	far := x + reach
	if upper-x < x-lower {
		far = x - reach
	}
	a.origin = a.unfold(x)
	a.unit = a.unfold(far) - a.origin
	return a
}

func (a axis) unfold(x float64) float64 {
	switch {
	case a.lower == a.upper:
		return 0
	case finite.All(a.upper - a.lower):
		return math.Asin(math.Sqrt(min(max((x-a.lower)/(a.upper-a.lower), 0), 1)))
	case finite.All(a.lower):
		return math.Sqrt(x - a.lower)
	case finite.All(a.upper):
		return math.Sqrt(a.upper - x)
	default:
		return x
	}
}

// at returns x and dx/dz.
func (a axis) at(z float64) (x, slope float64) {
	t := a.origin + a.unit*z
	switch width := a.upper - a.lower; {
	case finite.All(width):
		sin, cos := math.Sincos(t)
		return min(a.lower+width*sin*sin, a.upper), 2 * width * sin * cos * a.unit
	case finite.All(a.lower):
		return a.lower + t*t, 2 * t * a.unit
	case finite.All(a.upper):
		return a.upper - t*t, -2 * t * a.unit
	default:
		return t, a.unit
	}
}

// snap returns the bound that x has all but reached, or else x.
func (a axis) snap(x float64) float64 {
	margin := 1e-7 * min(a.upper-a.lower, max(math.Abs(x), 1))
	switch {
	case x-a.lower <= margin:
		return a.lower
	case a.upper-x <= margin:
		return a.upper
	default:
		return x
	}
}
