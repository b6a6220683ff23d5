package fit

import (
	"context"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

const (
	// lineSteps is the number of equal steps in which the range of a lone parameter is scanned.
	lineSteps = 16
	// lineDescents is the most dips of the scan that are followed to their minima.
	lineDescents = 3
)

// scansLine reports whether the search is in one parameter of a pair, such as k_ij.
// An even scan then misses fewer valleys than random starts do, and costs less.
func (p *plan) scansLine() bool {
	l := p.first
	return p.problem.Starts == 0 && len(p.systems[0].variants) == 1 &&
		len(l.free) == 1 && len(l.parameters[l.free[0].place].Compounds) == 2
}

// searchLine evaluates the objective at even steps and at the given start, and
// descends from the lowest of those points that lie below their neighbours.
func (l *layout) searchLine(ctx context.Context) ([]candidate, error) {
	low, high := l.searchRange(0)
	places := l.toCoordinates(l.startValues())
	for step := range lineSteps + 1 {
		places = append(places, min(low+(high-low)*float64(step)/lineSteps, high))
	}
	slices.Sort(places)
	places = slices.Compact(places)
	objectives := make([]float64, len(places))
	err := inParallel(ctx, len(places), func(i int) (err error) {
		objectives[i], err = l.objectiveAt(ctx, places[i:i+1], true)
		return err
	})
	if err != nil {
		return nil, err
	}
	var dips []candidate
	for i, objective := range objectives {
		if objective <= objectives[max(i-1, 0)] && objective <= objectives[min(i+1, len(places)-1)] {
			dips = append(dips, candidate{layout: l, x: []float64{places[i]}, objective: objective})
		}
	}
	dips = best(dips, lineDescents)
	if err := heats[len(heats)-1].descend(ctx, dips); err != nil {
		return nil, err
	}
	dips = best(dips, lineDescents)
	return dips, polish.descend(ctx, dips)
}

// objectiveAt returns the true objective or the one that the search explores, or +Inf if it cannot be computed.
func (l *layout) objectiveAt(ctx context.Context, x []float64, exploring bool) (float64, error) {
	e, err := l.borrow()
	if err != nil {
		return 0, err
	}
	defer e.release()
	e.watch(ctx)
	e.exploring = exploring
	residuals := make([]float64, e.problem.Residuals)
	e.evaluate(x, residuals, nil)
	if objective := e.problem.Objective(residuals); finite.All(objective) {
		return objective, nil
	}
	return math.Inf(1), nil
}
