package fit

import (
	"math"
	"math/rand/v2"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// draw returns a random start. Each axis is drawn with the given probability,
// and otherwise stays as in around.
func (l *layout) draw(random *rand.Rand, around []float64, probability float64) []float64 {
	x := append([]float64(nil), around...)
	var leading []int
	forced := random.IntN(len(x))
	for j := range l.free {
		a := &l.free[j]
		if random.Float64() >= probability && j != forced || !l.worthDrawing(a) {
			continue
		}
		low, high := l.searchRange(j)
		x[j] = low + (high-low)*random.Float64()
		if a.form == centredAxis && a.order == 0 {
			leading = append(leading, j)
		}
	}
	if leading != nil {
		values := l.valuesAt(x)
		for _, j := range leading {
			x[j] -= l.uncentredPart(l.free[j].place, values)
		}
	}
	return x
}

// worthDrawing is false for a temperature term that the data cannot see, which
// is better left at its default than at a random value.
func (l *layout) worthDrawing(a *axis) bool {
	if a.form == centredAxis {
		return !a.idle
	}
	return !l.parameters[a.place].TemperatureTerm || l.spans[a.place].resolves(1)
}

// searchRange returns where on an axis to draw starts: in the model's range for
// that, or about the prior, as far as the bounds allow.
func (l *layout) searchRange(j int) (low, high float64) {
	a := &l.free[j]
	p := &l.parameters[a.place]
	low, high = p.Search.Min, p.Search.Max
	switch {
	case a.form == shareAxis:
		return 0, 1
	case a.form == centredAxis:
		return low, high
	case p.prior != nil:
		low, high = p.prior.Value-2*p.prior.Uncertainty, p.prior.Value+2*p.prior.Uncertainty
	case p.Series != "":
		scale := math.Pow(l.spans[a.place].middle(), float64(p.Power))
		low, high = low*scale, high*scale
	}
	if a.form == logarithmicAxis {
		low, high = math.Log(max(low, high*1e-9, 0)), math.Log(max(high, 0))
	}
	low, high = max(low, l.lower[j]), min(high, l.upper[j])
	if low < high {
		return low, high
	}
	// The bounds exclude the usual values, so search between them, or near the start.
	if finite.All(l.upper[j] - l.lower[j]) {
		return l.lower[j], l.upper[j]
	}
	start, reach := p.value, max(math.Abs(p.value), 1)
	if a.form == logarithmicAxis {
		start, reach = math.Log(start), 2
	}
	return max(start-reach, l.lower[j]), min(start+reach, l.upper[j])
}

// uncentredPart returns what the fixed and bounded terms add to a series at the
// middle of the data.
func (l *layout) uncentredPart(place int, values []float64) float64 {
	sum := 0.0
	for other := range l.parameters {
		if j := l.axisOf(other); l.sameSeries(place, other) && (j < 0 || l.free[j].form != centredAxis) {
			sum += values[other] / math.Pow(l.spans[place].middle(), float64(l.parameters[other].Power))
		}
	}
	return sum
}
