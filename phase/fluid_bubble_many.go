package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// ExpectBubbles tells the fluid that after each call of SetParameters it will be asked to
// [Fluid.Bubble] these very points, in this order. It then solves those that hold a guess
// several at a time, which is faster and changes no result. It keeps the slice.
func (f *Fluid) ExpectBubbles(points []Equilibrium) {
	f.expected = expectedBubbles{fluid: f, points: points}
}

// bubblesTogether is the number of points whose two phases fill a group of a block.
const bubblesTogether = symbolic.Stride / 2

// expectedBubbles takes each step of [boundary.resume] for several points.
type expectedBubbles struct {
	fluid  *Fluid
	points []Equilibrium
	next   int // the place after that of the last point asked for

	first      int // the place of the first point of the group
	members    []bubbleMember
	sloped     bool // the phases of the solved members have their slopes
	generation int  // of the parameters at which they were solved

	going   []*bubbleMember
	columns [][]float64 // T and each density, of the liquid and then the vapour of each going member
}

type bubbleMember struct {
	*boundary
	solved bool
}

// solution returns the solved boundary of an expected point, or nil if that is left to the solver for one point.
func (e *expectedBubbles) solution(point *Equilibrium, slopes bool) *boundary {
	if e.points == nil {
		return nil
	}
	if e.generation != e.fluid.generation {
		e.generation, e.next, e.members = e.fluid.generation, 0, e.members[:0]
	}
	place := e.next
	for place < min(e.next+bubblesTogether, len(e.points)) && &e.points[place] != point {
		place++
	}
	if place == len(e.points) || &e.points[place] != point {
		return nil
	}
	e.next = place + 1
	if len(e.members) == 0 || place >= e.first+len(e.members) {
		e.solveGroup(place, slopes)
	}
	member := &e.members[place-e.first]
	unchanged := member.unknowns[len(member.z)+1] == 1/point.T && slices.Equal(member.z, point.X)
	if !member.solved || !unchanged || slopes && !e.sloped {
		return nil
	}
	return member.boundary
}

func (e *expectedBubbles) solveGroup(first int, slopes bool) {
	points := e.points[first:min(first+bubblesTogether, len(e.points))]
	e.first, e.sloped, e.going = first, slopes, e.going[:0]
	e.members = slices.Grow(e.members[:0], bubblesTogether)[:len(points)]
	for i := range points {
		member, point := &e.members[i], &points[i]
		if member.boundary == nil {
			member.boundary = newBoundary(e.fluid)
		}
		member.solved, member.lastSize = false, math.Inf(1)
		copy(member.z, point.X)
		if validState(point.T, point.X, len(member.z)) && member.startFrom(point) {
			e.going = append(e.going, member)
		}
	}
	// A block takes about as long as a machine does for the two phases of two points.
	if len(e.going) < 3 {
		return
	}
	for step := 0; step < mostResumingSteps && len(e.going) > 0; step++ {
		e.advance()
	}
	if slopes {
		e.differentiate()
	}
}

// advance takes one Newton step for the members that are going, and keeps those that need another.
func (e *expectedBubbles) advance() {
	for _, b := range e.going {
		floats.ScaleTo(b.given.densities, elementary.Exp(b.unknowns[len(b.z)]), b.z)
		b.placeIncipient()
	}
	block, members := e.block(helmholtz.Potentials), e.going
	defer block.Rest()
	e.going = e.going[:0]
	for i, b := range members {
		outputs := block.Row(2 * i)
		if !b.given.take(outputs, symbolic.Stride) || !b.incipient.take(outputs[1:], symbolic.Stride) {
			continue
		}
		if b.checkPhases() != nil {
			continue
		}
		if converged, going := b.advance(); going {
			e.going = append(e.going, b)
		} else {
			b.solved = converged && b.isPlainBubble()
		}
	}
}

func (e *expectedBubbles) differentiate() {
	e.going = e.going[:0]
	for i := range e.members {
		if e.members[i].solved {
			e.going = append(e.going, &e.members[i])
		}
	}
	if len(e.going) == 0 {
		return
	}
	block := e.block(helmholtz.PotentialSlopes)
	defer block.Rest()
	for i, b := range e.going {
		outputs := block.Row(2 * i)
		b.given.takeSlopes(outputs, len(e.fluid.parameters))
		b.incipient.takeSlopes(outputs[1:], len(e.fluid.parameters))
	}
}

// block returns a kernel over the phases of the members that are going.
func (e *expectedBubbles) block(kernel helmholtz.Kernel) *symbolic.Block {
	if e.columns == nil {
		e.columns = make([][]float64, 1+len(e.fluid.pure))
	}
	for k := range e.columns {
		column := e.columns[k][:0]
		for _, b := range e.going {
			if k == 0 {
				column = append(column, b.temperature(), b.temperature())
			} else {
				column = append(column, b.given.densities[k-1], b.incipient.densities[k-1])
			}
		}
		e.columns[k] = column
	}
	return e.fluid.mixed.block(kernel, e.columns[0], e.columns[1:]...)
}
