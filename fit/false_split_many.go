package fit

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/phase"
)

// findFalseSplitOfMany examines a mixture of three or more components, and returns the gravest
// of what it finds: measured liquids that would split, then three liquids, then a
// binary that splits although the liquid–liquid data do not reach it.
func (s *plannedSystem) findFalseSplitOfMany(ctx context.Context, mixture phase.Mixture) *FalseSplit {
	newScan := func() *stabilityScan {
		return &stabilityScan{done: ctx.Done(), mixture: mixture, splits: s.family.splits}
	}
	for _, pair := range s.pairs() {
		if found := s.testBinaryRows(newScan(), pair); found != nil {
			return found
		}
	}
	scan := newScan()
	for _, t := range s.tables {
		if len(t.index) > 2 {
			scan.testStates(t.singleLiquids())
		}
	}
	if scan.found != nil || !slices.ContainsFunc(s.tables, (*table).hasTwoLiquids) {
		return scan.found
	}
	if found := s.scanTriangle(newScan()); found != nil {
		return found
	}
	for _, evidence := range []splitEvidence{noSplitShown, splitPossible} {
		for _, pair := range s.pairs() {
			if scan := newScan(); s.evidenceOn(pair) == evidence && s.scanEdge(scan, pair) {
				return scan.found
			}
		}
	}
	return nil
}

// singleLiquids returns the rows that were measured in one liquid mixture.
func (t *table) singleLiquids() []*row {
	var rows []*row
	for i := range t.rows {
		if r := &t.rows[i]; t.hasOneLiquid() && r.from < r.to && r.T > 0 && r.x != nil && !slices.Contains(r.x, 1) {
			rows = append(rows, r)
		}
	}
	return rows
}

// testBinaryRows tests the liquids that were measured in one binary, unless other data show that to split.
func (s *plannedSystem) testBinaryRows(scan *stabilityScan, pair [2]int) *FalseSplit {
	showsSplit := func(t *table) bool { return len(t.index) == 2 && t.holds(pair) && t.hasTwoLiquids() }
	if slices.ContainsFunc(s.tables, showsSplit) {
		return nil
	}
	scan.component = pair[0]
	for _, t := range s.tables {
		if len(t.index) == 2 && t.holds(pair) {
			scan.testStates(t.singleLiquids())
		}
	}
	if scan.found != nil {
		scan.found.Pair = s.namesOf(pair)
	}
	return scan.found
}

func (s *plannedSystem) namesOf(pair [2]int) [2]string {
	return [2]string{s.Compounds[pair[0]].Name, s.Compounds[pair[1]].Name}
}

// scanEdge reports whether a binary splits at the temperatures of the data that hold it.
func (s *plannedSystem) scanEdge(scan *stabilityScan, pair [2]int) bool {
	probe := newEdgeProbe(scan.mixture)
	for _, binary := range s.edgesOf(pair, scanStep) {
		for _, place := range probe.weakest(binary) {
			if !(place.stability < 0) {
				continue
			}
			state, err := phase.FlashAt(scan.mixture, binary.T, s.family.liquidPressure(0), probe.composition(place.u))
			if err == nil && len(state.Phases) == 2 && !state.Phases[1].Vapour {
				first, second := state.Phases[0].X[pair[0]], state.Phases[1].X[pair[0]]
				scan.note(phase.LiquidSplit{T: binary.T, Lean: min(first, second), Rich: max(first, second)})
				scan.found.Pair = s.namesOf(pair)
			}
		}
	}
	return scan.found != nil
}

// scanTriangle looks over the whole of a ternary for three liquids, and for a second
// region of two that touches no binary.
func (s *plannedSystem) scanTriangle(scan *stabilityScan) *FalseSplit {
	if len(s.Compounds) != 3 {
		return nil
	}
	for _, at := range s.edgesOf([2]int{0, 1}, 2*scanStep) {
		if scan.ended() {
			break
		}
		diagram, _ := phase.TernaryLiquids(scan.mixture, at.T, 0) // a model without a diagram shows no split
		for _, corners := range diagram.ThreeLiquids {
			scan.noteLiquids(at.T, corners[:]...)
			scan.found.ThreeLiquids = true
		}
		for _, region := range diagram.Regions {
			if len(region.PlaitPoints) == 2 && len(diagram.Regions) > 1 {
				scan.noteLiquids(at.T, region.PlaitPoints...)
			}
		}
	}
	return scan.found
}

func (s *stabilityScan) noteLiquids(temperature float64, liquids ...[]float64) {
	for _, x := range liquids {
		s.note(phase.LiquidSplit{T: temperature, Lean: x[0], Rich: x[0]})
	}
}
