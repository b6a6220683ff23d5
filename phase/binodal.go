package phase

import "slices"

// Binodal scans count evenly spaced temperatures from lowest to highest, in K,
// for liquid splits of a binary. It returns each two-liquid region as its tie
// lines in order of temperature, and nothing if the binary is miscible throughout.
//
// Where a region ends inside the range, more tie lines are added, ever closer
// together, up to within 1e-6 K of its end. At a critical solution point the
// last of them has all but shrunk to that point.
func Binodal(binary Mixture, pressure, lowest, highest float64, count int) ([][]LiquidSplit, error) {
	if count < 1 || !(lowest <= highest) || count == 1 && lowest != highest {
		return nil, ErrInvalidState
	}
	if lowest == highest {
		count = 1
	}
	step := (highest - lowest) / float64(max(count-1, 1))
	var regions [][]LiquidSplit
	var previous float64
	for i := range count {
		temperature := lowest + float64(i)*step
		splits, err := LiquidSplits(binary, temperature, pressure)
		if err != nil {
			return nil, err
		}
		for _, split := range splits {
			regions = attach(regions, split, previous)
		}
		previous = temperature
	}
	for i, region := range regions {
		var below, above []LiquidSplit
		if first := region[0]; first.T > lowest {
			below = approachEnd(binary, first, first.T-step)
			slices.Reverse(below)
		}
		if last := region[len(region)-1]; last.T < previous {
			above = approachEnd(binary, last, last.T+step)
		}
		regions[i] = slices.Concat(below, region, above)
	}
	return regions, nil
}

// attach adds a split to the region that it continues from the previous temperature, or starts one.
func attach(regions [][]LiquidSplit, split LiquidSplit, previous float64) [][]LiquidSplit {
	for i, region := range regions {
		if last := region[len(region)-1]; last.T == previous && last.overlap(split) > 0 {
			regions[i] = append(region, split)
			return regions
		}
	}
	return append(regions, []LiquidSplit{split})
}

// approachEnd returns tie lines from the last one known of a region towards its
// end, which comes before the temperature beyond.
func approachEnd(binary Mixture, known LiquidSplit, beyond float64) []LiquidSplit {
	const resolution = 1e-6 // K
	continued := func(from LiquidSplit, temperature float64) (LiquidSplit, bool) {
		splits, _ := LiquidSplits(binary, temperature, from.P) // a state without an answer ends the region too
		index := slices.IndexFunc(splits, func(split LiquidSplit) bool { return split.overlap(from) > 0 })
		if index < 0 {
			return from, false
		}
		return splits[index], true
	}
	end := known
	for max(beyond-end.T, end.T-beyond) > resolution {
		middle := (end.T + beyond) / 2
		var inside bool
		end, inside = continued(end, middle)
		if !inside {
			beyond = middle
		}
	}
	if end == known {
		return nil
	}
	// The width goes as the root of the distance from a critical point, so
	// these temperatures give evenly spaced compositions.
	var lines []LiquidSplit
	for _, share := range [...]float64{0.8, 0.6, 0.4, 0.2} {
		if split, inside := continued(known, end.T+share*share*(known.T-end.T)); inside {
			lines = append(lines, split)
		}
	}
	return append(lines, end)
}
