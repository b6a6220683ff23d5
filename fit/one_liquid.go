package fit

import (
	"math"

	"github.com/thermofit/thermofit/phase"
)

// restrainLiquids adds the demands on the stability of the liquid: that the tie lines
// of a mixture be stable, and if asked for, that no binary split unless the data show it.
func (s *plannedSystem) restrainLiquids(forbidSplit bool) error {
	for _, t := range s.tables {
		if t.hasTwoLiquids() && len(s.Compounds) > 2 && t.fitted > 0 {
			s.restrainTieLines(t)
		}
	}
	if !forbidSplit || s.family.splits == nil || s.Model.AlwaysMiscible {
		return nil
	}
	for _, pair := range s.pairs() {
		edges, evidence := s.edgesOf(pair, restraintStep), s.evidenceOn(pair)
		if edges == nil || evidence == splitShown {
			continue
		}
		ceiling := math.Inf(1)
		if evidence == splitPossible {
			ceiling = math.Sqrt(priceOfSplit / float64(len(edges)))
		}
		size := weakestPlaces * len(edges)
		s.restraints = append(s.restraints, restraint{size: size, newCalculator: func(m phase.Mixture) restraintCalculator {
			return &oneLiquidCalculator{newEdgeProbe(m), edges, ceiling, make([][]float64, size)}
		}})
	}
	return nil
}

const (
	// restraintStep, in K, is the widest gap between the temperatures at which a split is forbidden.
	restraintStep = 15
	// leastStability is the margin that a binary keeps from splitting. An ideal solution has 1.
	leastStability = 0.01
	// priceOfSplit is what the objective must gain for a binary to split that the data
	// leave open: as much as one measurement that is off by three uncertainties.
	priceOfSplit = 9
)

// barrier returns the residual that keeps a quantity above 0, and its derivative by that quantity.
//
// It is 0 down to the margin and starts there without a kink, so that it does not disturb a
// minimum inside the limit. At 0 it is 100, more than a fit can gain. Beyond, it becomes a
// straight line, along which one step leads back from a bad start.
func barrier(value, margin float64) (residual, slope float64) {
	const height = 200
	depth := 1 - value/margin
	if !(depth > 0) {
		return 0, 0
	}
	return height * depth * depth / (1 + depth), -height * (1 - 1/((1+depth)*(1+depth))) / margin
}

// oneLiquidCalculator keeps the stability of a binary above 0 at every composition, at some temperatures.
type oneLiquidCalculator struct {
	probe   *edgeProbe
	edges   []edge
	ceiling float64 // which each residual approaches, however wide the split
	slopes  [][]float64
}

func (*oneLiquidCalculator) forget() {}

func (c *oneLiquidCalculator) calculate(estimates []estimate, slopes bool) {
	for e, binary := range c.edges {
		for k, place := range c.probe.weakest(binary) {
			i := weakestPlaces*e + k
			residual, byStability := barrier(place.stability, leastStability)
			damping := 1 / (1 + residual/c.ceiling)
			estimates[i].value, byStability = damping*residual, damping*damping*byStability
			if slopes && residual > 0 {
				c.slopes[i] = c.probe.appendSlope(c.slopes[i][:0], byStability, place.u)
				estimates[i].slope = c.slopes[i]
			}
		}
	}
}
