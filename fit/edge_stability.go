package fit

import (
	"math"

	"github.com/thermofit/thermofit/phase"
)

// edge is one binary of a system at one temperature in K.
type edge struct {
	pair [2]int
	T    float64
}

// weakPlace is a local minimum of the stability of a binary liquid.
//
// A composition is located by u = ln(x₁/x₂), and its stability is d ln(a₁/a₂)/du. That
// is 1 in an ideal solution. A binary splits if, and only if, it is negative somewhere.
type weakPlace struct{ u, stability float64 }

const (
	// weakestPlaces is the number of minima that are followed. NRTL can have one on each side.
	weakestPlaces = 2
	// chordWidth is the step in u of the chord that stands for the derivative. Its slope by the
	// parameters is exact, and needs no higher derivatives than those of ln γ.
	chordWidth = 0.02
)

// edgeGrid holds the u at which the search for minima begins, out to traces of 3e-7.
var edgeGrid = [...]float64{
	-15, -12, -10, -8.5, -7, -6, -5, -4.3, -3.6, -3, -2.5, -2, -1.5, -1, -0.5,
	0, 0.5, 1, 1.5, 2, 2.5, 3, 3.6, 4.3, 5, 6, 7, 8.5, 10, 12, 15,
}

// edgeProbe finds where a binary of a mixture comes closest to splitting.
type edgeProbe struct {
	mixture     phase.Mixture
	edge        edge
	x, logGamma []float64
	slopes      []phase.Slope
	places      []weakPlace
}

func newEdgeProbe(mixture phase.Mixture) *edgeProbe {
	count := len(mixture.Model().Specified().Components)
	return &edgeProbe{
		mixture: mixture,
		x:       make([]float64, count), logGamma: make([]float64, count), slopes: make([]phase.Slope, count),
	}
}

// composition returns the liquid at u. It lasts until the next call.
func (p *edgeProbe) composition(u float64) []float64 {
	clear(p.x)
	ratio := math.Exp(u)
	p.x[p.edge.pair[0]], p.x[p.edge.pair[1]] = ratio/(1+ratio), 1/(1+ratio)
	return p.x
}

// exchange returns ln(a₁/a₂), or NaN if the model has no such liquid.
func (p *edgeProbe) exchange(u float64, slopes []phase.Slope) float64 {
	if p.mixture.LogActivityCoefficients(p.edge.T, 0, p.composition(u), p.logGamma, slopes) != nil {
		return math.NaN()
	}
	return u + p.logGamma[p.edge.pair[0]] - p.logGamma[p.edge.pair[1]]
}

// weakest returns the lowest minima of stability, of those that are low enough to
// matter. They last until the next call.
func (p *edgeProbe) weakest(binary edge) []weakPlace {
	// A chord between points of the grid is below this wherever the true minimum is near 0.
	const suspect = 0.5
	p.edge, p.places = binary, p.places[:0]
	var chords [len(edgeGrid) + 1]float64 // the i-th ends at the i-th point
	chords[0], chords[len(edgeGrid)] = 1, 1
	last := p.exchange(edgeGrid[0], nil)
	for i := 1; i < len(edgeGrid); i++ {
		next := p.exchange(edgeGrid[i], nil)
		chords[i], last = (next-last)/(edgeGrid[i]-edgeGrid[i-1]), next
	}
	for i := 1; i < len(edgeGrid); i++ {
		if chords[i] < suspect && chords[i] <= chords[i-1] && chords[i] < chords[i+1] {
			p.keep(p.descend((edgeGrid[i-1] + edgeGrid[i]) / 2))
		}
	}
	return p.places
}

// keep adds a place to those found, or puts it instead of the most stable.
func (p *edgeProbe) keep(place weakPlace) {
	if len(p.places) < weakestPlaces {
		p.places = append(p.places, place)
		return
	}
	highest := &p.places[0]
	for i := range p.places {
		if p.places[i].stability > highest.stability {
			highest = &p.places[i]
		}
	}
	if place.stability < highest.stability {
		*highest = place
	}
}

// descend is Newton's method on the parabola through three neighbouring chords.
func (p *edgeProbe) descend(u float64) weakPlace {
	const iterations, longest, tolerance = 12, 0.4, 1e-5
	var place weakPlace
	for range iterations {
		var exchanges [4]float64
		for i := range exchanges {
			exchanges[i] = p.exchange(u+(float64(i)-1.5)*chordWidth, nil)
		}
		left, middle, right := exchanges[1]-exchanges[0], exchanges[2]-exchanges[1], exchanges[3]-exchanges[2]
		place = weakPlace{u, middle / chordWidth}
		step := math.Copysign(longest, left-right)
		if curvature := left - 2*middle + right; curvature > 0 {
			step = min(max(chordWidth*(left-right)/(2*curvature), -longest), longest)
		}
		if !(math.Abs(step) > tolerance) {
			break
		}
		u += step
	}
	return place
}

// appendSlope appends a multiple of the derivatives, by the parameters, of the stability at u on the last edge.
func (p *edgeProbe) appendSlope(slope []float64, factor, u float64) []float64 {
	slope = append(slope, make([]float64, len(p.mixture.Model().Specified().Parameters))...)
	for _, side := range [2]float64{-1, 1} {
		if math.IsNaN(p.exchange(u+side*chordWidth/2, p.slopes)) {
			continue
		}
		first, second := p.slopes[p.edge.pair[0]].Parameters, p.slopes[p.edge.pair[1]].Parameters
		for k := range slope {
			slope[k] += side * factor * (first[k] - second[k]) / chordWidth
		}
	}
	return slope
}
