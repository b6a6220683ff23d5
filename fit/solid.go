package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
)

// solidKind compares the temperature at which each measured liquid begins to freeze. If the
// problem fits x and not T, it compares the solubility at the measured temperature instead.
func solidKind(problem *Problem, _ *table) kind {
	given := datasets.LiquidFraction
	if problem.fits(datasets.LiquidFraction) && !problem.fits(datasets.Temperature) {
		given = datasets.Temperature
	}
	return kind{
		compared: []datasets.Quantity{datasets.Temperature, datasets.LiquidFraction},
		given: func(_ *Problem, r *row, quantity datasets.Quantity) bool {
			return quantity == given || quantity == datasets.LiquidFraction && slices.Contains(r.x, 1)
		},
		fitsPure: true,
		check:    checkSolids,
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			plain := newSolidCalculator(problem, t, mixture)
			if t.system.isSolution() || given != datasets.LiquidFraction {
				return plain
			}
			return &rowwiseCalculator{t.holdsCompressedGas, saturationGapCalculator{plain}, plain}
		},
	}
}

func checkSolids(_ *Problem, t *table) error {
	places := solidPlaces(t.system.variants[0].Specified())
	for i := range t.rows {
		r := &t.rows[i]
		if r.from == r.to {
			continue
		}
		if len(places) > 2 && t.observed(r)[0].quantity != datasets.Temperature {
			return t.errorf(-1, "solubilities are compared in x for a binary only; add T to the properties")
		}
		if !(r.T > 0) || r.x == nil {
			return t.errorf(r.number, "the row lacks its temperature or composition")
		}
		if !slices.ContainsFunc(t.index, func(index int) bool { return places[index] >= 0 && r.x[index] > 0 }) {
			return t.errorf(r.number, "no compound of the row is known to freeze; "+
				"give the solid's melting_point and enthalpy_of_fusion under parameters, as NAME.melting_point")
		}
	}
	return nil
}

// mixtureWithValues is a Solution or a Fluid, whose parameters include those of the solids.
type mixtureWithValues interface {
	phase.Mixture
	Parameters() []float64
}

// solidCalculator solves x_i γ_i = a_i(T) for each solid, and takes the one that forms at the highest
// temperature. It leaves the liquid whole; a split is for the search for false splits to find.
type solidCalculator struct {
	problem *Problem
	table   *table
	mixture mixtureWithValues
	places  []int // by component: where its solid's parameters begin, or −1

	x, logGamma []float64
	slopes      []phase.Slope
	results     [][]float64 // by observation
}

func newSolidCalculator(problem *Problem, t *table, mixture phase.Mixture) *solidCalculator {
	specification, count := mixture.Model().Specified(), len(t.system.Compounds)
	return &solidCalculator{
		problem: problem, table: t, mixture: mixture.(mixtureWithValues), places: solidPlaces(specification),
		x: make([]float64, count), logGamma: make([]float64, count), slopes: make([]phase.Slope, count),
		results: vectors(count, len(specification.Parameters)),
	}
}

func (*solidCalculator) forget() {}

func (c *solidCalculator) solid(component int) phase.Solid {
	return solidAt(c.mixture.Parameters(), c.places[component])
}

// logGammaOf returns ln γ of a solid's component, and leaves its derivatives in that component's slope.
func (c *solidCalculator) logGammaOf(component int, temperature, pressure float64, x []float64) (float64, error) {
	if fluid, isFluid := c.mixture.(*phase.Fluid); isFluid {
		return fluid.LogActivityCoefficient(component, temperature, pressure, x, &c.slopes[component])
	}
	err := c.mixture.LogActivityCoefficients(temperature, pressure, x, c.logGamma, c.slopes)
	return c.logGamma[component], err
}

// supersaturation returns ln(xγ/a) of a solid's component, and leaves its derivatives in that component's slope.
func (c *solidCalculator) supersaturation(r *row, component int, temperature float64, x []float64) (float64, error) {
	logGamma, err := c.logGammaOf(component, temperature, r.liquidPressure(), x)
	if err != nil {
		return 0, err
	}
	solid, slope := c.solid(component), &c.slopes[component]
	// ln a is linear in ΔH and ΔCp, and its slope in T is the enthalpy of fusion there over RT².
	melting, own := solid.MeltingPoint, slope.Parameters[c.places[component]:]
	entropy := solid.EnthalpyOfFusion/melting - solid.HeatCapacityChange*(melting/temperature-1)
	own[0] += entropy / (constants.Gas * melting)
	own[1] -= phase.Solid{MeltingPoint: melting, EnthalpyOfFusion: 1}.LogActivity(temperature)
	own[2] -= phase.Solid{MeltingPoint: melting, HeatCapacityChange: 1}.LogActivity(temperature)
	fusion := solid.EnthalpyOfFusion + solid.HeatCapacityChange*(temperature-melting)
	slope.T -= fusion / (constants.Gas * temperature * temperature)
	return math.Log(x[component]) + logGamma - solid.LogActivity(temperature), nil
}

// freezingPoint is Newton's method in 1/T, in which the supersaturation is nearly straight.
// It goes on from the supersaturation at the measured T, which must be the last that was found.
func (c *solidCalculator) freezingPoint(r *row, component int, excess float64) (float64, error) {
	const iterations, longest, tolerance = 40, 0.15, 1e-8 // a step leaves an error of about its square
	temperature := r.T
	for range iterations {
		slope := c.slopes[component].T
		if !(slope < 0) { // the solid would form on warming
			break
		}
		step := excess / (slope * temperature)
		temperature /= 1 + min(max(step, -longest), longest)
		if math.Abs(step) < tolerance {
			return temperature, nil
		}
		var err error
		excess, err = c.supersaturation(r, component, temperature, r.x)
		if err != nil {
			return 0, err
		}
	}
	return 0, phase.ErrNoSolid
}

// firstSolid returns the component that crystallises first on cooling, or −1, and its freezing point.
// It also returns the component that is nearest to saturation, or beyond, at the measured temperature.
func (c *solidCalculator) firstSolid(r *row) (first int, hottest float64, nearest int) {
	first, nearest = -1, -1
	highest := math.Inf(-1)
	for component, place := range c.places {
		if place < 0 || r.x[component] == 0 {
			continue
		}
		excess, err := c.supersaturation(r, component, r.T, r.x)
		if err != nil {
			continue
		}
		if excess > highest {
			nearest, highest = component, excess
		}
		if temperature, err := c.freezingPoint(r, component, excess); err == nil && temperature > hottest {
			first, hottest = component, temperature
		}
	}
	if highest > 0 && hottest < r.T { // a solid is stable here, whatever freezes below
		first = -1
	}
	return first, hottest, nearest
}

func (c *solidCalculator) calculate(r *row, estimates []estimate, _ bool) {
	first, temperature, nearest := c.firstSolid(r)
	switch {
	case nearest < 0:
		fail(estimates, phase.ErrNoSolution)
	case c.table.observed(r)[0].quantity != datasets.Temperature:
		c.dissolve(r, nearest, estimates)
	case first < 0:
		c.steer(r, nearest, estimates)
	default:
		if _, err := c.supersaturation(r, first, temperature, r.x); err != nil {
			fail(estimates, err)
			return
		}
		slope := &c.slopes[first]
		estimates[0].value, estimates[0].slope = temperature, floats.ScaleTo(c.results[0], -1/slope.T, slope.Parameters)
		if len(c.x) == 2 && r.x[first] < 1 {
			byFraction := slope.X + float64(1-2*first)/r.x[first]
			estimates[0].carried = math.Abs(byFraction/slope.T) * c.problem.stateUncertainty(c.table, datasets.LiquidFraction, r)
		}
	}
}

// steer gives a row that does not freeze a penalty that falls as it nears saturation at the measured temperature.
func (c *solidCalculator) steer(r *row, component int, estimates []estimate) {
	fail(estimates, phase.ErrNoSolid)
	if excess, err := c.supersaturation(r, component, r.T, r.x); err == nil {
		estimates[0].value = math.Abs(excess)
		estimates[0].slope = floats.ScaleTo(c.results[0], math.Copysign(1, excess), c.slopes[component].Parameters)
	}
}

// dissolve finds the solubility in a binary, by Newton's method in ln x from the measured one.
func (c *solidCalculator) dissolve(r *row, solute int, estimates []estimate) {
	const iterations, tolerance = 60, 1e-12
	toFirst, logFraction := float64(1-2*solute), math.Log(r.x[solute]) // toFirst is dx₁/dx of the solute
	for range iterations {
		c.x[solute] = math.Exp(logFraction)
		c.x[1-solute] = 1 - c.x[solute]
		excess, err := c.supersaturation(r, solute, r.T, c.x)
		slope := &c.slopes[solute]
		rise := 1 + toFirst*c.x[solute]*slope.X
		if err != nil || !(rise > 0) {
			break
		}
		if math.Abs(excess) < tolerance {
			change := -c.x[solute] / rise
			if c.table.index[0] != solute {
				change = -change
			}
			estimates[0].value = c.x[c.table.index[0]]
			estimates[0].slope = floats.ScaleTo(c.results[0], change, slope.Parameters)
			estimates[0].carried = math.Abs(change*slope.T) * c.problem.stateUncertainty(c.table, datasets.Temperature, r)
			return
		}
		logFraction = min(logFraction-min(max(excess/rise, -2), 2), logFraction/4)
	}
	c.steer(r, solute, estimates)
}

// holdsCompressedGas reports whether the liquid of a row is under high pressure,
// and holds a compound that is near or above its critical temperature.
func (t *table) holdsCompressedGas(r *row) bool {
	const near = 0.9 // T/Tc
	return r.P >= densePressure && r.x != nil && slices.ContainsFunc(t.index, func(index int) bool {
		critical := t.system.Compounds[index].CriticalTemperature
		return r.x[index] > 0 && critical > 0 && r.T > near*critical
	})
}

// saturationGapCalculator compares a solid in a compressed gas at the measured T and P. Warming
// thins such a solvent, so the solubility may hardly change with T, or fall, and the freezing point is
// ill conditioned. The residual is the cooling that would make up ln(xγ/a) in an ideal solution.
type saturationGapCalculator struct{ *solidCalculator }

func (c saturationGapCalculator) atMeasuredState() calculator { return c.solidCalculator }

func (c saturationGapCalculator) calculate(r *row, estimates []estimate, _ bool) {
	fail(estimates, phase.ErrNoSolution)
	highest := math.Inf(-1)
	for component, place := range c.places {
		if place < 0 || r.x[component] == 0 {
			continue
		}
		excess, err := c.supersaturation(r, component, r.T, r.x)
		if err != nil || excess < highest {
			continue
		}
		highest = excess
		fusion := c.solid(component).EnthalpyOfFusion
		scale := c.table.observed(r)[0].weight * constants.Gas * r.T * r.T / fusion
		slope := floats.ScaleTo(c.results[0], scale, c.slopes[component].Parameters)
		slope[place+1] -= scale * excess / fusion
		estimates[0] = estimate{value: scale * excess, slope: slope, residual: true}
	}
}
