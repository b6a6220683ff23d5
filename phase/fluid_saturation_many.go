package phase

import (
	"sync"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// RefineSaturations is [Fluid.Saturate] for many points at once, which is about twice as fast and gives
// the same numbers. It solves only those whose densities are a good guess, and sets P of the others to 0.
// Slopes is nil, or has one element for each point.
func (f *Fluid) RefineSaturations(component int, points []Saturation, slopes []SaturationSlopes) {
	for i := range points {
		points[i].P = 0
	}
	if !f.has(component) {
		return
	}
	s := spareSaturations.Get().(*saturations)
	s.engine = &f.pure[component].engine
	for from := 0; from < len(points); from += mostTogether {
		to := min(from+mostTogether, len(points))
		s.refine(points[from:to])
		if slopes != nil {
			s.differentiate(points[from:to], slopes[from:to])
		}
	}
	s.engine = nil
	spareSaturations.Put(s)
}

var spareSaturations = sync.Pool{New: func() any { return new(saturations) }}

// mostTogether bounds the work space of [saturations].
const mostTogether = 5 * symbolic.Stride / 2

// saturations takes each step of [coexistence.refine] for several temperatures. In its
// blocks each has two rows, the liquid's and then the vapour's, which are thus in one group.
type saturations struct {
	*engine
	count                   int               // of the points that have rows
	places                  [mostTogether]int // of those points
	temperatures, densities [2 * mostTogether]float64
	phases                  [mostTogether]coexistence
}

func (s *saturations) addRows(place int, temperature, liquidDensity, vapourDensity float64) {
	liquid, vapour := 2*s.count, 2*s.count+1
	s.temperatures[liquid], s.temperatures[vapour] = temperature, temperature
	s.densities[liquid], s.densities[vapour] = liquidDensity, vapourDensity
	s.places[s.count] = place
	s.count++
}

// takeRows returns a kernel's block over the rows, and the places of their points. Rows
// that are added meanwhile must overwrite only those whose outputs have been read.
func (s *saturations) takeRows(kernel helmholtz.Kernel) (*symbolic.Block, []int) {
	count := s.count
	s.count = 0
	return s.block(kernel, s.temperatures[:2*count], s.densities[:2*count]), s.places[:count]
}

func (s *saturations) refine(points []Saturation) {
	const perMole = 1 / constants.MolarDensity
	s.count = 0
	for i := range points {
		liquid, vapour := points[i].LiquidDensity*perMole, points[i].VapourDensity*perMole
		if positive(points[i].T) && areApart(liquid, vapour) {
			s.addRows(i, points[i].T, liquid, vapour)
		}
	}
	for round := 0; round < mostRefinements && s.count > 0; round++ {
		block, places := s.takeRows(helmholtz.Isotherm)
		for row, place := range places {
			c, outputs := &s.phases[place], block.Row(2*row)
			c.packings = s.packings
			c.liquid.take(s.densities[2*row], outputs, symbolic.Stride)
			c.vapour.take(s.densities[2*row+1], outputs[1:], symbolic.Stride)
			if liquid, vapour, solved := c.advance(); solved {
				c.writeTo(&points[place])
			} else if areApart(liquid, vapour) {
				s.addRows(place, points[place].T, liquid, vapour)
			}
		}
		block.Rest()
	}
}

// differentiate fills the slopes of the points that refine has just solved.
func (s *saturations) differentiate(points []Saturation, slopes []SaturationSlopes) {
	s.count = 0
	for i := range points {
		if points[i].P != 0 {
			s.addRows(i, points[i].T, s.phases[i].liquid.density, s.phases[i].vapour.density)
		}
	}
	if s.count == 0 {
		return
	}
	block, places := s.takeRows(helmholtz.IsothermSlopes)
	defer block.Rest()
	for row, place := range places {
		outputs := block.Row(2 * row)
		s.phases[place].differentiate(s.engine, points[place].T, outputs, outputs[1:], symbolic.Stride, &slopes[place])
	}
}
