package phase

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// Above the critical pressure of a component, an isobar may have regions that touch
// neither component. They are traced from tie lines that isotherms have at that pressure.

// findSeeds returns such tie lines, at temperatures up to the higher critical one.
func (b *Binary) findSeeds(pressure float64) (seeds []tie) {
	first, firstErr := b.fluid.pureCritical(b.pair[0])
	second, secondErr := b.fluid.pureCritical(b.pair[1])
	if firstErr != nil || secondErr != nil || pressure < min(first.pressure, second.pressure) {
		return nil
	}
	low, high := min(first.temperature, second.temperature), max(first.temperature, second.temperature)
	heavier := b.pair[0]
	if second.temperature > first.temperature {
		heavier = b.pair[1]
	}
	for _, temperature := range []float64{b.summit(heavier, pressure), (low + high) / 2, 1.05 * low, 0.9 * low} {
		d := b.diagramAt(atTemperature(temperature))
		for _, r := range d.regions {
			d.crossings(r, atPressure(pressure), func(from, to *tie) {
				if t, met := d.crossing(from, to, atPressure(pressure)); met {
					seeds = append(seeds, t)
				}
			})
		}
	}
	return seeds
}

// summit returns the temperature at which the critical line from a component is highest,
// or well above a pressure. The two-phase region reaches furthest up there.
func (b *Binary) summit(component int, pressure float64) float64 {
	l, _ := b.locus()
	highest, target := b.fluid.pure[component].critical.criticalState, 1.0
	if component == l.subject.Pair[0] {
		target = 0
	}
	l.trace(component, target, 0.02, func(p *locusPoint) bool {
		if p.pressure > highest.pressure {
			highest = p.criticalState
		}
		return l.physical(p) && p.pressure < 1.5*pressure
	})
	return highest.temperature
}

// traceFromSeed follows the region of a tie line both ways, unless it has been traced.
func (d *diagram) traceFromSeed(seed tie) {
	through, known := d.along(0), false
	through.value = through.of(&seed)
	for _, r := range d.regions {
		d.crossings(r, through, func(from, to *tie) {
			t, met := d.crossing(from, to, through)
			known = known || met && math.Abs(t.logit(0)+t.logit(1)-seed.logit(0)-seed.logit(1)) < 1e-4
		})
	}
	if known || !d.isStable(&seed) {
		return
	}
	from := len(d.ties)
	d.ties = append(d.ties, seed)
	for _, sign := range [2]float64{1, -1} {
		slices.Reverse(d.ties[from:])
		if direction, found := d.directionAt(&seed, through); found {
			direction.scale(sign)
			d.trace(direction)
		}
	}
	d.closeRegions(from)
}

// reachUp extends an isotherm that ends below a pressure. Compression can part a fluid into two dense
// phases again, in a region that is joined to no other, so it looks for one well above that pressure.
func (d *diagram) reachUp(pressure float64) {
	const above = 2.5
	reaches := func(t tie) bool { return t.pressure >= pressure }
	if d.held.on != onTemperature || !(pressure < highestPressure) || slices.ContainsFunc(d.ties, reaches) {
		return
	}
	pressure = min(above*pressure, highestPressure)
	feed, splits := d.unstableLiquid(d.held.value, pressure)
	if !splits {
		return
	}
	guess, found := d.flashTie(d.held.value, pressure, feed)
	if found && d.solver.converge(&guess, d.held, atPressure(pressure), 12) {
		d.generation = -1 // the lists of a diagram do not depend on what was asked before
		d.traceFromSeed(d.solver.tie)
	}
}

// unstableLiquid returns ln(x₁/x₂) of a dense phase that is not stable even to
// small changes, if there is one at any of some even steps in volume fraction.
func (b *Binary) unstableLiquid(temperature, pressure float64) (float64, bool) {
	const steps = 8
	f, packing := b.fluid, b.fluid.packings.Liquid
	sizes := math.Log(f.pure[b.pair[1]].roughVolume(temperature) / f.pure[b.pair[0]].roughVolume(temperature))
	for step := 1; step < steps; step++ {
		ratio := logit(float64(step)/steps) + sizes
		x, phase := b.composition(ratio), f.workBulk()
		root, found := f.mixed.isotherm(temperature, x).nearRoot(pressure/pascals(temperature), packing)
		if !found {
			continue
		}
		packing = root.packing()
		if phase.evaluateAt(&f.mixed, temperature, root.density, x) && !phase.convex(0) {
			return ratio, true
		}
	}
	return 0, false
}

// flashTie returns the tie line into which a feed of some ln(x₁/x₂) splits.
func (b *Binary) flashTie(temperature, pressure, feed float64) (tie, bool) {
	state := &b.flashed
	state.T, state.P, state.Z, state.Phases = temperature, pressure, b.composition(feed), state.Phases[:0]
	if b.flasher.Solve(b.fluid, state, nil) != nil || len(state.Phases) != 2 {
		return tie{}, false
	}
	t := tie{temperature: temperature, pressure: pressure, liquids: !state.Phases[1].Vapour}
	for k, p := range state.Phases {
		t.packings[k] = p.packing
		for i, component := range b.pair {
			t.logs[k][i] = math.Log(p.X[component] * p.Density / constants.MolarDensity)
		}
	}
	t.sort()
	return t, true
}
