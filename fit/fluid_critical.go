package fit

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// criticalKind compares Tc, Pc and Vc at the measured composition. The critical point of a binary
// is compared in Pc and x at its temperature if the objective is flash, or if x was not measured.
func criticalKind(problem *Problem, t *table) kind {
	temperatures := t.data.Column(datasets.CriticalTemperature, 0)
	atTemperature := func(r *row) bool {
		chosen := r.x == nil || problem.Objective == Flash && isMixed(r.x)
		return chosen && len(t.index) == 2 && valueAt(temperatures, r.number) > 0
	}
	return kind{
		compared: []datasets.Quantity{
			datasets.CriticalTemperature, datasets.CriticalPressure, datasets.CriticalVolume, datasets.LiquidFraction,
		},
		given: func(_ *Problem, r *row, quantity datasets.Quantity) bool {
			return quantity != datasets.CriticalPressure && (quantity == datasets.LiquidFraction) != atTemperature(r)
		},
		check: func(problem *Problem, t *table) error {
			t.weighFractions(problem, atTemperature)
			return checkCritical(t, atTemperature)
		},
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			fluid := mixture.(*phase.Fluid)
			atComposition := &criticalCalculator{table: t, fluid: fluid, points: make([]phase.CriticalPoint, len(t.rows))}
			if len(t.index) != 2 {
				return atComposition
			}
			return &rowwiseCalculator{atTemperature, newIsothermCalculator(phase.CriticalGoal, t, fluid), atComposition}
		},
	}
}

func checkCritical(t *table, atTemperature func(r *row) bool) error {
	if len(t.index) > 2 {
		return t.errorf(-1, "critical points are computed for one or two components, and it has %d", len(t.index))
	}
	for i := range t.rows {
		r := &t.rows[i]
		if r.x == nil && atTemperature(r) == (r.from == r.to) {
			return t.errorf(r.number, "the row lacks its composition, for which only Tc and Pc together can stand")
		}
	}
	return nil
}

// checkCompositions refuses a row that is compared and has no mole fractions.
func (t *table) checkCompositions() error {
	for i := range t.rows {
		if r := &t.rows[i]; r.from < r.to && r.x == nil {
			return t.errorf(r.number, "the row lacks its composition")
		}
	}
	return nil
}

// warnOfCriticalPointsAlone warns where pure critical points are all the data. Nothing then
// bears on the shape of a molecule: on its free parameters beyond one energy and one length.
func (p *plan) warnOfCriticalPointsAlone() {
	for s, system := range p.systems {
		other := func(t *table) bool { return t.fitted > 0 && (t.data.Kind != datasets.Critical || len(t.index) > 1) }
		if system.isSolution() || slices.ContainsFunc(system.tables, other) {
			continue
		}
		if slices.ContainsFunc(system.tables, func(t *table) bool { return t.fitted > 0 }) {
			p.warn("Parameters from a critical point alone are rough: " +
				"vapour pressures and liquid densities can be off by tens of per cent.")
		}
		for _, compound := range system.Compounds {
			if shapes := p.first.shapeParameters(s, compound.Name); shapes != nil {
				p.warn("A critical point fixes one size and one energy. The rest of %s follows from "+
					"the critical compressibility factor, which equations of state overestimate, "+
					"so the values may mean nothing. Add a vapour pressure and a liquid density, "+
					"or fix the starting values with parameters: {%s} and properties: [Tc, Pc].",
					compound.Name, strings.Join(shapes, ", "))
			}
		}
	}
}

// shapeParameters lists, each with its start, the free parameters of a compound that have no
// prior, other than its first size and its first energy. It is nil if no more than two are free.
func (l *layout) shapeParameters(system int, compound string) []string {
	var shapes []string
	free, sized, energised := 0, false, false
	for _, place := range l.places[system] {
		p := &l.parameters[place]
		if !p.free || p.prior != nil || !slices.Equal(p.Compounds, []string{compound}) {
			continue
		}
		switch free++; {
		case isSize(p.Parameter) && !sized:
			sized = true
		case p.EnergyPower == 1 && !energised:
			energised = true
		default:
			shapes = append(shapes, fmt.Sprintf("%s: %.4g", l.name(place), p.value))
		}
	}
	if free <= 2 {
		return nil
	}
	return shapes
}

// criticalCalculator compares critical points at the measured composition.
type criticalCalculator struct {
	table  *table
	fluid  *phase.Fluid
	points []phase.CriticalPoint // by row: the last solution, as the next guess
	slopes phase.CriticalSlopes
}

func (c *criticalCalculator) forget() { clear(c.points) }

func (c *criticalCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	var wanted *phase.CriticalSlopes
	if slopes {
		wanted = &c.slopes
	}
	point := &c.points[r.number]
	point.X = r.x
	if err := c.fluid.Critical(point, wanted); err != nil {
		*point = phase.CriticalPoint{}
		fail(estimates, err)
		return
	}
	observations := c.table.observed(r)
	for i := range observations {
		switch result := &estimates[i]; observations[i].quantity {
		case datasets.CriticalTemperature:
			result.value, result.slope = point.T, c.slopes.T.Parameters
		case datasets.CriticalPressure:
			result.value, result.slope = point.P, c.slopes.P.Parameters
		default:
			result.value, result.slope = 1/point.Density, c.slopes.Density.Parameters
			floats.Scale(-result.value*result.value, result.slope)
		}
	}
}
