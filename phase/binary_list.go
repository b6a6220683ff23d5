package phase

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// TieLines returns the stable pairs of phases at a temperature and pressure, in order of x₁.
// Like the lists that follow, it leaves out two-phase regions that are joined neither
// to a component's saturation nor to a three-phase state at that temperature.
func (b *Binary) TieLines(temperature, pressure float64) ([]Coexistence, error) {
	if !b.valid(temperature) || !positive(pressure) {
		return nil, ErrInvalidState
	}
	d := b.diagramAt(atTemperature(temperature))
	var found []tie
	for _, r := range d.regions {
		d.crossings(r, atPressure(pressure), func(from, to *tie) {
			if t, met := d.crossing(from, to, atPressure(pressure)); met && b.isStable(&t) {
				found = append(found, t)
			}
		})
	}
	return listed(found), nil
}

// CriticalPoints returns the stable critical points at a temperature, in order of x₁.
func (b *Binary) CriticalPoints(temperature float64) ([]Coexistence, error) {
	return b.all(criticalTie, atTemperature(temperature))
}

// Azeotropes returns the stable azeotropes of one liquid at a temperature, in order of x₁.
func (b *Binary) Azeotropes(temperature float64) ([]Coexistence, error) {
	return b.all(azeotropicTie, atTemperature(temperature))
}

// ThreePhases returns the stable three-phase states at a temperature.
func (b *Binary) ThreePhases(temperature float64) ([]Coexistence, error) {
	return b.all(threePhaseTie, atTemperature(temperature))
}

// all lists the ties of one kind in a diagram.
func (b *Binary) all(kind tieKind, held condition) ([]Coexistence, error) {
	if !b.valid(held.value) {
		return nil, ErrInvalidState
	}
	var found []tie
	for _, t := range b.diagramAt(held).ties {
		t.sort()
		if t.kind == kind && !slices.ContainsFunc(found, func(other tie) bool { return separation(&t, &other) < 1e-4 }) {
			found = append(found, t)
		}
	}
	return listed(found), nil
}

func listed(ties []tie) []Coexistence {
	var list []Coexistence
	for _, t := range ties {
		t.sort()
		list = append(list, t.coexistence())
	}
	slices.SortFunc(list, func(a, b Coexistence) int { return cmp.Compare(a.X[0], b.X[0]) })
	return list
}

// Region is one two-phase region of a binary's diagram.
type Region struct {
	// TieLines are at most 0.02 apart in each mole fraction. The first and the last are exact
	// ends, if the region has them: a component, an azeotrope, a critical point or
	// two phases of a three-phase state.
	TieLines []Equilibrium
	// Liquids says that the phases are the two liquids of a three-phase state, followed from there.
	Liquids bool
}

// RegionsAtTemperature returns the stable P–x diagram of a binary, up to 1 GPa. It has no regions
// above both components' critical temperatures. A region that is joined neither
// to a component's saturation nor to a three-phase state is left out.
func (f *Fluid) RegionsAtTemperature(temperature float64) ([]Region, error) {
	return f.regions(atTemperature(temperature))
}

// RegionsAtPressure is [Fluid.RegionsAtTemperature] for the T–x diagram.
func (f *Fluid) RegionsAtPressure(pressure float64) ([]Region, error) {
	return f.regions(atPressure(pressure))
}

var errNotBinary = fmt.Errorf("%w: diagrams are traced for binaries", ErrInvalidState)

func (f *Fluid) regions(held condition) ([]Region, error) {
	if len(f.pure) != 2 {
		return nil, errNotBinary
	}
	if !positive(held.value) {
		return nil, ErrInvalidState
	}
	d := f.Binary(0, 1).diagramAt(held)
	var regions []Region
	for _, r := range d.regions {
		ties := d.ties[r.from:r.to]
		lines := []Equilibrium{d.equilibrium(&ties[0])}
		for i := 1; i < len(ties); i++ {
			lines = d.fill(lines, &ties[i-1], &ties[i], 8)
		}
		regions = append(regions, Region{lines, ties[0].liquids})
	}
	return regions, nil
}

// fill appends the tie lines after one up to another, halving the way at most so many times.
func (d *diagram) fill(lines []Equilibrium, from, to *tie, halvings int) []Equilibrium {
	const widest = 0.02
	apart := max(math.Abs(from.fraction(0)-to.fraction(0)), math.Abs(from.fraction(1)-to.fraction(1)),
		math.Abs(math.Log(from.pressure/to.pressure))/10, math.Abs(math.Log(from.temperature/to.temperature)))
	if apart > widest && halvings > 0 {
		if middle, found := d.between(from, to, 0.5); found {
			return d.fill(d.fill(lines, from, &middle, halvings-1), &middle, to, halvings-1)
		}
	}
	return append(lines, d.equilibrium(to))
}

// equilibrium returns the first two phases of a tie.
func (b *Binary) equilibrium(t *tie) Equilibrium {
	point := Equilibrium{
		T: t.temperature, P: t.pressure,
		X: slices.Clone(b.composition(t.logit(0))), Y: slices.Clone(b.composition(t.logit(1))),
		LiquidDensity: t.density(0) * constants.MolarDensity, VapourDensity: t.density(1) * constants.MolarDensity,
	}
	for i := 0; t.kind == pureTie && i < len(point.X); i++ {
		point.X[i], point.Y[i] = math.Round(point.X[i]), math.Round(point.Y[i])
	}
	return point
}

// threePhases lists the three-phase states of a binary in order of x₁.
func (f *Fluid) threePhases(held condition) ([]ThreePhase, error) {
	if len(f.pure) != 2 {
		return nil, errNotBinary
	}
	found, err := f.Binary(0, 1).all(threePhaseTie, held)
	var states []ThreePhase
	for _, c := range found {
		states = append(states, ThreePhase{LiquidSplit{c.T, c.P, min(c.X[0], c.X[1]), max(c.X[0], c.X[1])}, c.X[2]})
	}
	slices.SortFunc(states, func(a, b ThreePhase) int { return cmp.Compare(a.Lean, b.Lean) })
	return states, err
}

// azeotropes lists those of a binary in order of x₁. Where it has no two phases at all, that is an error.
func (f *Fluid) azeotropes(held condition) ([]Equilibrium, error) {
	if len(f.pure) != 2 {
		return nil, errNotBinary
	}
	b := f.Binary(0, 1)
	found, err := b.all(azeotropicTie, held)
	if err == nil && len(b.diagram.regions) == 0 {
		return nil, ErrSupercritical
	}
	var points []Equilibrium
	for _, c := range found {
		points = append(points, b.equilibrium(&c.tie))
	}
	return points, err
}
