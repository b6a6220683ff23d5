package unitedatom

import "math"

// stepAttraction is the MF1 constant in K Å³ (MacDowell, Vega and
// López-Rodríguez, eqs 15 and 19): every pair of carbons attracts beyond σ_kl.
func stepAttraction(first, second *ensemble) float64 {
	sum := 0.0
	for _, k := range first.group {
		for _, l := range second.group {
			pair := groups[k].with(groups[l])
			sum += pair.attraction(pair.sigma)
		}
	}
	return 2 * math.Pi * sum
}

// shieldedAttraction is the MF2 constant in K Å³ (eqs 16 and 19): a pair of
// carbons attracts wherever the two hard bodies do not overlap. Each ray puts
// one carbon of each molecule at the origin and pulls them apart along z.
func shieldedAttraction(first, second *ensemble, rays int) byNode {
	var attraction average
	p := newPassage(first, second)
	for ray := 1; ray <= rays; ray++ {
		k, l := first.carbonAt(spread(ray, 0)), second.carbonAt(spread(ray, 1))
		i, j := first.conformerAt(spread(ray, 7)), second.conformerAt(spread(ray, 8))
		p.fixedPose.set(&first.conformers[i], spread(ray, 2), spread(ray, 4), 0)
		p.movingPose.set(&second.conformers[j], spread(ray, 3), spread(ray, 5), spread(ray, 6))
		p.fixedPose.centreOn(p.fixedPose[k])
		p.movingPose.centreOn(p.movingPose[l])
		p.findOverlaps()
		pair := groups[first.group[k]].with(groups[second.group[l]])
		for n := range nodeCount {
			attraction.add(n, attractionOutside(pair, p.overlaps[n]), first.weight[i][n]*second.weight[j][n])
		}
	}
	return attraction.times(math.Pi * float64(len(first.group)*len(second.group))) // ½ · 4π · ½, as a line is two rays
}

// attractionOutside is −∫ u₁ z² dz over the z axis without the overlaps, one of
// which holds the origin.
func attractionOutside(pair lennardJones, overlaps intervals) float64 {
	sum := 0.0
	for _, overlap := range overlaps {
		sum += math.Copysign(pair.attraction(math.Abs(overlap.to)), overlap.to) -
			math.Copysign(pair.attraction(math.Abs(overlap.from)), overlap.from)
	}
	return sum
}
