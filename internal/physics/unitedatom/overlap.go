package unitedatom

import "math"

// interval is a stretch of the z axis, in Å.
type interval struct{ from, to float64 }

// intervals are disjoint, in no order.
type intervals []interval

func (all intervals) cover(inner interval) bool {
	for _, outer := range all {
		if outer.from <= inner.from && inner.to <= outer.to {
			return true
		}
	}
	return false
}

// with adds an interval in place, merging those that it touches.
func (all intervals) with(next interval) intervals {
	apart := all[:0]
	for _, other := range all {
		if other.to < next.from || next.to < other.from {
			apart = append(apart, other)
			continue
		}
		if other.from < next.from {
			next.from = other.from
		}
		if other.to > next.to {
			next.to = other.to
		}
	}
	return append(apart, next)
}

// encounter is a pair of carbons that collide at some temperature.
type encounter struct {
	first, second int
	centre        float64  // Å, the shift at which they are closest
	missSquared   float64  // Å², their distance then
	widest        interval // their overlap at the coldest node
}

// passage slides one molecule through another along z and finds the shifts at
// which their hard spheres overlap. Integrals along that line are then exact,
// which leaves only the orientations to be sampled.
type passage struct {
	fixed, moving         *ensemble
	fixedPose, movingPose pose
	encounters            []encounter
	overlaps              [nodeCount]intervals
}

func newPassage(fixed, moving *ensemble) *passage {
	return &passage{fixed: fixed, moving: moving,
		fixedPose: make(pose, len(fixed.group)), movingPose: make(pose, len(moving.group))}
}

// findOverlaps fills overlaps from the poses. Spheres grow as they cool, so each
// node adds to the overlaps of the next hotter one, and most encounters drop out
// after the hottest because they can add nothing.
func (p *passage) findOverlaps() {
	p.findEncounters()
	var hotter intervals
	for n := nodeCount - 1; n >= 0; n-- {
		found, open := p.overlaps[n][:0], p.encounters[:0]
		found = append(found, hotter...)
		for _, e := range p.encounters {
			if found.cover(e.widest) {
				continue
			}
			open = append(open, e)
			contact := p.fixed.radius[e.first][n] + p.moving.radius[e.second][n]
			if halfSquared := contact*contact - e.missSquared; halfSquared > 0 {
				half := math.Sqrt(halfSquared)
				found = found.with(interval{e.centre - half, e.centre + half})
			}
		}
		p.overlaps[n], p.encounters, hotter = found, open, found
	}
}

func (p *passage) findEncounters() {
	found := p.encounters[:0]
	for k, a := range p.fixedPose {
		radius := p.fixed.radius[k][0]
		for l, b := range p.movingPose {
			contact := radius + p.moving.radius[l][0]
			missSquared := (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)
			if halfSquared := contact*contact - missSquared; halfSquared > 0 {
				centre, half := a.Z-b.Z, math.Sqrt(halfSquared)
				found = append(found, encounter{k, l, centre, missSquared, interval{centre - half, centre + half}})
			}
		}
	}
	p.encounters = found
}
