package phase

import (
	"math"
	"slices"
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
	through, known := atTemperature(seed.temperature), false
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
