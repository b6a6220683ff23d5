package unitedatom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// volume returns the mean volume of the union of the spheres, in Å³. The planes
// in which spheres intersect cut the union into one convex cell around each
// carbon, whose volume is 4π/3 times the mean cube of the distance to its wall.
func (e *ensemble) volume(rays int) byNode {
	var cubes average
	carbons, directions := make(pose, len(e.group)), spiral(32)
	for draw := 1; draw <= rays/len(directions)/len(carbons); draw++ {
		drawn := e.conformerAt(spread(draw, 0))
		carbons.set(&e.conformers[drawn], spread(draw, 1), spread(draw, 2), spread(draw, 3))
		for own := range carbons {
			walls := e.wallsAround(carbons, own)
			for _, direction := range directions {
				for n, distance := range distanceToWall(e.radius[own], walls, direction) {
					cubes.add(n, cube(distance), e.weight[drawn][n])
				}
			}
		}
	}
	return cubes.times(4 * math.Pi / 3 * float64(len(carbons)))
}

// spiral returns unit vectors that cover the sphere evenly.
func spiral(count int) []r3.Vec {
	directions := make([]r3.Vec, count)
	for i := range directions {
		z := float64(2*i+1)/float64(count) - 1
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
		directions[i] = r3.Vec{X: math.Sqrt(1-z*z) * cos, Y: math.Sqrt(1-z*z) * sin, Z: z}
	}
	return directions
}

// wall is the plane normal·r = offset, with r measured from the cell's carbon.
type wall struct {
	normal r3.Vec
	offset byNode
}

func (e *ensemble) wallsAround(carbons pose, own int) []wall {
	var walls []wall
	for other := range carbons {
		next := wall{normal: r3.Sub(carbons[other], carbons[own])}
		squared, contact := r3.Norm2(next.normal), e.radius[own][0]+e.radius[other][0]
		if other == own || squared >= contact*contact {
			continue
		}
		for n, radius := range e.radius[own] {
			next.offset[n] = (squared + radius*radius - e.radius[other][n]*e.radius[other][n]) / 2
		}
		walls = append(walls, next)
	}
	return walls
}

func distanceToWall(radius byNode, walls []wall, direction r3.Vec) byNode {
	distance := radius
	for _, w := range walls {
		approach := r3.Dot(w.normal, direction)
		for n, offset := range w.offset {
			if offset < distance[n]*approach {
				distance[n] = offset / approach
			}
		}
	}
	return distance
}

// secondVirial returns the mean over conformers of the hard body's B₂, in Å³:
// half the volume that a conformer excludes to a copy of itself.
func (e *ensemble) secondVirial(rays int) byNode {
	var cubes average
	p := newPassage(e, e)
	for ray := 1; ray <= rays; ray++ {
		drawn := e.conformerAt(spread(ray, 4))
		p.fixedPose.set(&e.conformers[drawn], spread(ray, 0), spread(ray, 1), 0)
		p.movingPose.set(&e.conformers[drawn], spread(ray, 2), spread(ray, 3), spread(ray, 5))
		p.fixedPose.centreOn(p.fixedPose.centroid())
		p.movingPose.centreOn(p.movingPose.centroid())
		p.findOverlaps()
		for n := range nodeCount {
			sum := 0.0
			for _, overlap := range p.overlaps[n] {
				sum += cube(overlap.to) - cube(overlap.from)
			}
			cubes.add(n, sum, e.weight[drawn][n])
		}
	}
	return cubes.times(math.Pi / 3) // ½ · 4π/3 · ½, as a line is two rays
}
