package fit

import (
	"errors"
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// tieLine is two phases of a binary table: P, and the mole fractions of the table's first component.
type tieLine struct {
	pressure  sloped
	fractions [2]sloped
}

// A tieFinder solves the rows of a binary table for one family of models.
type tieFinder interface {
	// atPressure returns the tie line at the measured T and P that is nearest to the
	// measured phases, or with [phase.ErrOutside], the nearest edge of the two-phase region.
	atPressure(r *row, measured *phase.Measurement, space *slopeSpace, slopes bool) (tieLine, error)
	// bubblePressure returns that of the measured liquid.
	bubblePressure(r *row, measured *phase.Measurement, space *slopeSpace, slopes bool) (sloped, error)
	forget()
}

func newTieFinder(t *table, mixture phase.Mixture) tieFinder {
	if fluid, isFluid := mixture.(*phase.Fluid); isFluid {
		return newBinarySolver(t, fluid)
	}
	return &bubbleCurveFinder{table: t, mixture: mixture, x: make([]float64, len(t.system.Compounds))}
}

// tieCalculator compares the phases of a binary with the model's tie line at the measured T and P.
type tieCalculator struct {
	table   *table
	finder  tieFinder
	vapours [][]float64 // measured y by row; nil for a table of two liquids
	space   slopeSpace

	measured phase.Measurement
}

func (c *tieCalculator) forget() { c.finder.forget() }

func (c *tieCalculator) keepGuesses(keep bool) { keepGuessesOf(keep, c.finder) }

// measurement returns a row of VLE as it was measured.
func (t *table) measurement(r *row, vapours [][]float64) phase.Measurement {
	measured := phase.Measurement{T: r.T, P: r.P, X: [2]float64{math.NaN(), math.NaN()}}
	for k, x := range [2][]float64{r.x, vapours[r.number]} {
		if x != nil {
			measured.X[k] = x[t.index[0]]
		}
	}
	return measured
}

func (c *tieCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	observations := c.table.observed(r)
	if c.vapours != nil {
		c.measured = c.table.measurement(r, c.vapours)
	} else {
		c.measured = phase.Measurement{T: r.T, P: r.P, X: [2]float64{math.NaN(), math.NaN()}, Liquids: true}
		for i, observed := range observations {
			c.measured.X[i] = observed.measured
		}
	}
	c.space.reset()
	found, err := c.finder.atPressure(r, &c.measured, &c.space, slopes)
	if err != nil && !errors.Is(err, phase.ErrOutside) {
		fail(estimates, err)
		return
	}
	var distance sloped
	if err != nil {
		distance = c.distance(r, &found, slopes)
	}
	for i := range observations {
		fraction := found.fractions[i]
		if observations[i].quantity == datasets.VapourFraction {
			fraction = found.fractions[1]
		}
		estimates[i] = estimate{value: fraction.value, slope: fraction.slope}
		if err != nil {
			estimates[i] = c.space.beyondEdge(&observations[i], fraction, distance, err)
		}
	}
}

// distance returns how far, in ln P, a row lies beyond an edge. The vapour pressure of a
// component is an edge that no parameter of the pair can move. So the distance is the geometric
// mean of that to the edge, which keeps it continuous, and that to the liquid's bubble point.
func (c *tieCalculator) distance(r *row, edge *tieLine, slopes bool) sloped {
	toEdge := c.space.logRatio(edge.pressure, r.P)
	if x := c.measured.X[0]; c.measured.Liquids || !(x > 0 && x < 1) {
		return toEdge
	}
	bubble, err := c.finder.bubblePressure(r, &c.measured, &c.space, slopes)
	if err != nil {
		return toEdge
	}
	toBubble := c.space.logRatio(bubble, r.P)
	if !(toBubble.value/toEdge.value > 1) {
		return toEdge
	}
	mean := math.Sqrt(toEdge.value * toBubble.value)
	return c.space.chain(mean, toBubble.value/(2*mean), toEdge, toEdge.value/(2*mean), toBubble)
}
