package main

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// point is one measured row, in SI units. Compositions are of the first component. NaN is not measured.
type point struct {
	temperature, pressure float64
	fractions             []float64 // of each phase that the kind of data has
	value                 float64   // of a mixing property
}

// columns says where a kind of data has the fields of a point.
type columns struct {
	temperature, pressure datasets.Quantity
	fractions             []datasets.Quantity
	value                 datasets.Quantity
}

func ordinary(value datasets.Quantity, fractions ...datasets.Quantity) columns {
	return columns{datasets.Temperature, datasets.Pressure, fractions, value}
}

var layouts = map[datasets.Kind]columns{
	datasets.VLE: ordinary("", datasets.LiquidFraction, datasets.VapourFraction),
	datasets.LLE: ordinary("", datasets.FirstLiquidFraction, datasets.SecondLiquidFraction),
	datasets.VLLE: ordinary("",
		datasets.FirstLiquidFraction, datasets.SecondLiquidFraction, datasets.VapourFraction),
	datasets.Azeotrope:          ordinary("", datasets.LiquidFraction),
	datasets.ExcessEnthalpy:     ordinary(datasets.Enthalpy, datasets.LiquidFraction),
	datasets.ExcessHeatCapacity: ordinary(datasets.HeatCapacity, datasets.LiquidFraction),
	datasets.Critical: {
		datasets.CriticalTemperature, datasets.CriticalPressure, []datasets.Quantity{datasets.LiquidFraction}, "",
	},
}

// pointsOf gathers the rows of one kind.
func pointsOf(sets []*datasets.Dataset, kind datasets.Kind) (points []point) {
	layout := layouts[kind]
	for _, set := range sets {
		for row := 0; set.Kind == kind && row < set.Len(); row++ {
			at := func(quantity datasets.Quantity) float64 {
				if column := set.Column(quantity, 0); column != nil {
					return column.Values[row]
				}
				return math.NaN()
			}
			p := point{temperature: at(layout.temperature), pressure: at(layout.pressure), value: at(layout.value)}
			for _, quantity := range layout.fractions {
				p.fractions = append(p.fractions, at(quantity))
			}
			points = append(points, p)
		}
	}
	return points
}

// grader compares one binary with its data, by the model's stable states alone.
type grader struct {
	fluid  *phase.Fluid
	binary *phase.Binary
	score  score
	// failures counts the points at which a solver failed. They are lost, like those that the model lacks.
	failures int
}

func grade(fluid *phase.Fluid, sets []*datasets.Dataset) *grader {
	g := &grader{fluid: fluid, binary: fluid.Binary(0, 1)}
	for _, p := range pointsOf(sets, datasets.VLE) {
		g.twoPhases(p, false)
	}
	for _, p := range pointsOf(sets, datasets.LLE) {
		g.twoPhases(p, true)
	}
	for _, p := range pointsOf(sets, datasets.VLLE) {
		g.threePhases(p)
	}
	for _, p := range pointsOf(sets, datasets.Azeotrope) {
		g.onePhase(p, g.found(g.binary.Azeotropes(p.temperature)), azeotropePressure, azeotropeFraction)
	}
	critical := pointsOf(sets, datasets.Critical)
	for _, p := range critical {
		states := g.found(g.binary.CriticalPoints(p.temperature))
		if len(states) != distinctAt(critical, p.temperature) {
			states = nil
		}
		g.onePhase(p, states, criticalPressure, criticalFraction)
	}
	for _, p := range pointsOf(sets, datasets.ExcessEnthalpy) {
		g.mixing(p, phase.MixingEnthalpy, mixingEnthalpy, 80)
	}
	for _, p := range pointsOf(sets, datasets.ExcessHeatCapacity) {
		g.mixing(p, phase.MixingHeatCapacity, mixingHeatCapacity, 200)
	}
	return g
}

func (g *grader) found(states []phase.Coexistence, err error) []phase.Coexistence {
	if err != nil {
		g.failures++
		return nil
	}
	return states
}

// nearest returns the index of the candidate whose compositions are nearest to those measured, or −1.
func nearest(measured []float64, candidates [][]float64) int {
	best, least := -1, math.Inf(1)
	for i, candidate := range candidates {
		distance := 0.0
		for k, fraction := range measured {
			if !math.IsNaN(fraction) {
				distance += math.Abs(candidate[k] - fraction)
			}
		}
		if distance < least {
			best, least = i, distance
		}
	}
	return best
}

// twoPhases compares with the nearest tie line whose y − x has the measured sign. Two liquids have no order.
func (g *grader) twoPhases(p point, liquids bool) {
	var candidates [][]float64
	for _, line := range g.found(g.binary.TieLines(p.temperature, p.pressure)) {
		candidates = append(candidates, []float64{line.X[0], line.X[1]})
		if liquids {
			candidates = append(candidates, []float64{line.X[1], line.X[0]})
		}
	}
	candidates = slices.DeleteFunc(candidates, func(ends []float64) bool {
		return (ends[1]-ends[0])*(p.fractions[1]-p.fractions[0]) < 0
	})
	calculated := []float64{math.NaN(), math.NaN()}
	if i := nearest(p.fractions, candidates); i >= 0 {
		calculated = candidates[i]
	}
	g.score[liquidFraction].addTwoPhase(p.fractions[0], calculated[0])
	g.score[vapourFraction].addTwoPhase(p.fractions[1], calculated[1])
}

func (g *grader) threePhases(p point) {
	states := g.found(g.binary.ThreePhases(p.temperature))
	var candidates [][]float64
	for _, s := range states {
		candidates = append(candidates, []float64{s.X[0], s.X[1], s.X[2]}, []float64{s.X[1], s.X[0], s.X[2]})
	}
	i := nearest(p.fractions, candidates)
	if i < 0 {
		g.score[threePhasePressure].lost++
		g.score[threePhaseFractions].lost++
		return
	}
	mean := 0.0
	for k, measured := range p.fractions {
		mean += fractionDeviation(measured, candidates[i][k]) / 3
	}
	g.score[threePhasePressure].add(pressureDeviation(p.pressure, states[i/2].P))
	g.score[threePhaseFractions].add(mean)
}

// onePhase compares an azeotrope or a critical point with the nearest of the model's at its temperature.
func (g *grader) onePhase(p point, states []phase.Coexistence, pressure, fraction property) {
	var candidates [][]float64
	for _, s := range states {
		candidates = append(candidates, s.X[:1:1])
	}
	i := nearest(p.fractions, candidates)
	if i < 0 {
		g.score[pressure].lost++
		g.score[fraction].lost++
		return
	}
	g.score[pressure].add(pressureDeviation(p.pressure, states[i].P))
	if measured := p.fractions[0]; measured > 0 && measured < 1 {
		g.score[fraction].add(fractionDeviation(measured, states[i].X[0]))
	}
}

// distinctAt counts the critical points that were observed at a temperature. Those that are
// close in pressure and composition are one point, measured more than once.
func distinctAt(points []point, temperature float64) int {
	var distinct []point
	for _, p := range points {
		repeats := func(other point) bool {
			return math.Abs(p.pressure/other.pressure-1) < 0.1 && math.Abs(p.fractions[0]-other.fractions[0]) < 0.1
		}
		if p.temperature == temperature && !slices.ContainsFunc(distinct, repeats) {
			distinct = append(distinct, p)
		}
	}
	return len(distinct)
}

func (g *grader) mixing(p point, which phase.MixingProperty, graded property, limit float64) {
	const atmosphere = 101325
	feed := phase.Flash{T: p.temperature, P: p.pressure, Z: []float64{p.fractions[0], 1 - p.fractions[0]}}
	if math.IsNaN(feed.P) {
		feed.P = atmosphere
	}
	calculated, err := g.fluid.Mixing(which, &feed, nil)
	if err != nil {
		g.failures++
		g.score[graded].lost++
		return
	}
	g.score[graded].add(mixingDeviation(p.value, calculated, limit))
}
