package fit

import (
	"context"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// FalseSplit says that, at temperatures of its data, a model forms two liquids
// which the data do not show.
type FalseSplit struct {
	// MinTemperature and MaxTemperature, in K, enclose the states found.
	MinTemperature, MaxTemperature float64
	// MinFraction and MaxFraction enclose their mole fractions of the first compound.
	MinFraction, MaxFraction float64
	// Rows counts the measured liquids that the model would split. If it is 0,
	// the data neither show the split nor exclude it.
	Rows int
	// Pair names the binary that splits in a larger mixture, if it is one of its binaries.
	// The fractions are then of its first compound.
	Pair [2]string
	// ThreeLiquids says that a ternary forms three liquids at once.
	ThreeLiquids bool
}

const (
	// scanStep, in K, is the widest step of the scan in temperature.
	scanStep = 5
	// splitMargin is how far inside a split, in mole fraction, a measured liquid
	// must lie to speak against it.
	splitMargin = 0.01
	// splitReach, in K, is how far beyond their temperatures lle data vouch for a split.
	splitReach = 15
)

// stabilityScan looks for the false split of one system.
type stabilityScan struct {
	done     <-chan struct{} // once closed, ends the scan
	mixture  phase.Mixture
	splits   func(phase.Mixture, *row) bool
	liquids  []*row              // those measured as one liquid
	measured []phase.LiquidSplit // the tie lines of lle data
	known    map[float64]scanned // by temperature
	found    *FalseSplit
	// component is the one whose mole fractions are noted for measured liquids.
	component int
}

type scanned struct {
	splits []phase.LiquidSplit
	solved bool
}

// findFalseSplit scans a binary over all compositions and the temperatures of its
// data. It tests a binary of which one component is no liquid at the measured states.
// If the context ends, it returns early.
func (s *plannedSystem) findFalseSplit(ctx context.Context, mixture phase.Mixture) *FalseSplit {
	switch {
	case len(s.Compounds) < 2 || s.family.splits == nil:
		return nil
	case len(s.Compounds) > 2:
		return s.findFalseSplitOfMany(ctx, mixture)
	}
	scan := stabilityScan{done: ctx.Done(), mixture: mixture, splits: s.family.splits, known: map[float64]scanned{}}
	covered := scan.gather(s.tables)
	if covered.low > covered.high {
		return nil
	}
	steps, anySplit, allSolved := int(math.Ceil((covered.high-covered.low)/scanStep)), false, true
	for i := range steps + 1 {
		at := scan.at(covered.low + (covered.high-covered.low)*float64(i)/float64(max(steps, 1)))
		for _, split := range at.splits {
			anySplit = true
			if !scan.shown(split, splitReach) {
				scan.note(split)
			}
		}
		allSolved = allSolved && at.solved
	}
	if anySplit || !allSolved {
		scan.testStates(scan.countRows())
	}
	return scan.found
}

// gather sorts the rows that concern a liquid mixture, and returns their temperatures.
func (s *stabilityScan) gather(tables []*table) span {
	covered := span{low: math.Inf(1), high: math.Inf(-1)}
	for _, t := range tables {
		if len(t.index) < 2 || !t.hasOneLiquid() && !t.hasTwoLiquids() && t.data.Kind != datasets.InfiniteDilution {
			continue
		}
		for i := range t.rows {
			r := &t.rows[i]
			if r.from == r.to || !(r.T > 0) || slices.Contains(r.x, 1) {
				continue
			}
			covered = covered.with(span{low: r.T, high: r.T})
			if t.hasTwoLiquids() {
				s.measured = append(s.measured, t.tieLine(r))
			} else if t.hasOneLiquid() && r.x != nil {
				s.liquids = append(s.liquids, r)
			}
		}
	}
	return covered
}

func (s *stabilityScan) ended() bool {
	select {
	case <-s.done:
		return true
	default:
		return false
	}
}

func (s *stabilityScan) at(temperature float64) scanned {
	result, known := s.known[temperature]
	if !known && !s.ended() {
		splits, err := phase.LiquidSplits(s.mixture, temperature, 0)
		result = scanned{splits, err == nil}
		s.known[temperature] = result
	}
	return result
}

// shown reports whether tie lines at these compositions were measured both
// below and above the split's temperature, give or take a reach in K.
func (s *stabilityScan) shown(split phase.LiquidSplit, reach float64) bool {
	const closeEnough = 0.1 // for a liquid that was measured without its partner
	var below, above bool
	for _, line := range s.measured {
		if line.Lean < split.Rich+closeEnough && line.Rich > split.Lean-closeEnough {
			below, above = below || line.T <= split.T+reach, above || line.T >= split.T-reach
		}
	}
	return below && above
}

func (s *stabilityScan) note(split phase.LiquidSplit) {
	if s.found == nil {
		s.found = &FalseSplit{
			MinTemperature: split.T, MaxTemperature: split.T, MinFraction: split.Lean, MaxFraction: split.Rich,
		}
	}
	f := s.found
	f.MinTemperature, f.MaxTemperature = min(f.MinTemperature, split.T), max(f.MaxTemperature, split.T)
	f.MinFraction, f.MaxFraction = min(f.MinFraction, split.Lean), max(f.MaxFraction, split.Rich)
}

// countRows counts the liquids of a binary that lie inside a split, and returns
// those at whose temperature the splits are not known.
func (s *stabilityScan) countRows() (unknown []*row) {
	for _, r := range s.liquids {
		at := s.at(r.T)
		if !at.solved {
			unknown = append(unknown, r)
		}
		for _, split := range at.splits {
			if split.Contains(r.x[0]-splitMargin) && split.Contains(r.x[0]+splitMargin) && !s.shown(split, 0) {
				s.note(split)
				s.found.Rows++
			}
		}
	}
	return unknown
}

// testStates applies the tangent-plane test to measured liquids.
func (s *stabilityScan) testStates(rows []*row) {
	for _, r := range rows {
		if !s.ended() && s.splits(s.mixture, r) {
			s.note(phase.LiquidSplit{T: r.T, Lean: r.x[s.component], Rich: r.x[s.component]})
			s.found.Rows++
		}
	}
}
