package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// sloped is a number with its derivatives by the parameters, which are nil where none were asked for.
type sloped struct {
	value float64
	slope []float64
}

// slopeSpace lends the memory of slopes for the calculation of one row.
type slopeSpace struct {
	memory []float64
	used   int
}

func (s *slopeSpace) reset() { s.used = 0 }

// chain returns a value that depends on two others, with its derivatives by them.
func (s *slopeSpace) chain(value, byFirst float64, first sloped, bySecond float64, second sloped) sloped {
	count := max(len(first.slope), len(second.slope))
	if count == 0 {
		return sloped{value: value}
	}
	if s.used+count > len(s.memory) {
		s.memory, s.used = make([]float64, 2*len(s.memory)+8*count), 0
	}
	slope := s.memory[s.used : s.used+count]
	s.used += count
	clear(slope)
	floats.AddScaled(slope[:len(first.slope)], byFirst, first.slope)
	floats.AddScaled(slope[:len(second.slope)], bySecond, second.slope)
	return sloped{value, slope}
}

// follow returns a value that depends on one other, with its derivative by that.
func (s *slopeSpace) follow(value, derivative float64, of sloped) sloped {
	return s.chain(value, derivative, of, 0, sloped{})
}

// logRatio returns the logarithm of a number over a constant.
func (s *slopeSpace) logRatio(of sloped, constant float64) sloped {
	return s.follow(math.Log(of.value/constant), 1/of.value, of)
}

// hypot returns √(first² + second²) with the sign of the first.
func (s *slopeSpace) hypot(first, second sloped) sloped {
	length := math.Copysign(math.Hypot(first.value, second.value), first.value)
	if length == 0 {
		return first
	}
	return s.chain(length, first.value/length, first, second.value/length, second)
}

// beyondEdge returns the residual of an observation whose state the model does not have. It
// is the deviation at the edge where that state ceased to exist, and in quadrature,
// the relative distance beyond that edge. So it neither jumps nor goes flat.
func (s *slopeSpace) beyondEdge(observed *observation, atEdge, distance sloped, failure error) estimate {
	scale := observed.measured
	if isFraction(observed.quantity) {
		scale *= 4 * (1 - observed.measured)
	}
	deviation := s.follow((atEdge.value-observed.measured)*observed.weight, observed.weight, atEdge)
	residual := s.hypot(deviation, s.follow(distance.value*scale*observed.weight, scale*observed.weight, distance))
	return estimate{value: residual.value, slope: residual.slope, err: failure, residual: true}
}
