package fit

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// The global search is a race. Many random starts take a few steps each; the
// better ones take more, and so on, until a handful are left. Those are then
// shaken and raced again, as a better minimum often differs from a good one in
// only a few parameters.
var heats = []descent{
	{iterations: 6, tolerance: 1e-4, exploring: true, fresh: true},
	{iterations: 12, tolerance: 1e-5, exploring: true},
	{iterations: 30, tolerance: 1e-6, exploring: true},
	{iterations: 100, tolerance: 1e-7, exploring: true},
}

const (
	finalists = 4
	// maxShakes limits the rounds of shaking. With fewer than manyParameters they end when
	// one gains nothing. With more, a round often fails where the next succeeds, and
	// running them all finds the best minimum more surely than doubling the starts does.
	maxShakes      = 4
	manyParameters = 7
	// generalStarts is the default for the methods that are too slow to race.
	generalStarts = 4
)

var errNoStart = errors.New(
	"the model cannot be evaluated at any start; give starting values, and check the fixed ones")

// minimise returns the minima that it finds, the best first.
func (p *plan) minimise(ctx context.Context) ([]candidate, error) {
	find := p.search
	if len(p.systems) > 1 {
		find = p.searchJointly
	}
	minima, err := find(ctx)
	if err != nil {
		return nil, err
	}
	minima = slices.DeleteFunc(minima, func(c candidate) bool { return !finite.All(c.objective) })
	if len(minima) == 0 {
		return nil, errNoStart
	}
	err = finish(ctx, &minima[0])
	for _, c := range minima {
		c.layout.shed()
	}
	return minima, err
}

// startsFor returns the number of starts for a layout. The chance that one start
// finds the best minimum falls quickly with the number of parameters.
func (p *plan) startsFor(l *layout) int {
	_, general := generalMethods[p.problem.Method]
	switch free := len(l.free); {
	case free == 0:
		return 1
	case p.problem.Starts > 0:
		return p.problem.Starts
	case general:
		return generalStarts
	default:
		return min(8+free*free*free/8, 120)
	}
}

// search looks for the minima of one system, in every form of its model.
func (p *plan) search(ctx context.Context) ([]candidate, error) {
	random := rand.New(rand.NewPCG(p.problem.Seed, 0))
	field, err := p.drawField(random)
	if err != nil {
		return nil, err
	}
	if _, general := generalMethods[p.problem.Method]; general || p.startsFor(p.first) == 1 {
		return field, descent{iterations: polish.iterations, fresh: true}.descend(ctx, field)
	}
	if p.scansLine() {
		return p.first.searchLine(ctx)
	}
	size := len(field)
	leaders, err := race(ctx, field)
	if err != nil || len(leaders) == 0 {
		return nil, err
	}
	leaders, err = shake(ctx, random, leaders, size/3)
	if err != nil {
		return nil, err
	}
	if p.effort().sampling > 0 && disagree(leaders) {
		leaders, err = secondOpinion(ctx, random.Uint64(), leaders)
		if err != nil {
			return nil, err
		}
	}
	return leaders, polish.descend(ctx, leaders)
}

// drawField returns the given start and the random ones, for every form of the model.
func (p *plan) drawField(random *rand.Rand) ([]candidate, error) {
	var field []candidate
	for variant := range p.systems[0].variants {
		l := p.first
		if variant > 0 {
			var err error
			l, err = p.layout([]int{variant})
			if err != nil {
				return nil, err
			}
		}
		start := l.toCoordinates(l.startValues())
		field = append(field, candidate{layout: l, x: start})
		for range p.startsFor(l) - 1 {
			field = append(field, candidate{layout: l, x: l.draw(random, start, 1)})
		}
	}
	return field, nil
}

// shake races fields of a given size, drawn near the leaders, and returns the new leaders.
func shake(ctx context.Context, random *rand.Rand, leaders []candidate, size int) ([]candidate, error) {
	for range maxShakes {
		record, field := leaders[0].objective, make([]candidate, size)
		for i := range field {
			parent := leaders[i%len(leaders)]
			field[i] = candidate{layout: parent.layout, x: parent.layout.draw(random, parent.x, 0.25)}
		}
		found, err := race(ctx, field)
		if err != nil {
			return nil, err
		}
		leaders = best(append(leaders, found...), finalists)
		if len(leaders[0].layout.plan.first.free) < manyParameters && leaders[0].objective > 0.998*record {
			break
		}
	}
	return leaders, nil
}

// race runs the heats, halving the field after each, and returns the finalists.
func race(ctx context.Context, field []candidate) ([]candidate, error) {
	for _, heat := range heats {
		if err := heat.descend(ctx, field); err != nil {
			return nil, err
		}
		field = best(field, max(len(field)/2, finalists))
	}
	return best(field, finalists), nil
}

// best returns at most count of the lowest candidates, leaving out those that
// failed and those that have run into the same minimum as a better one.
func best(candidates []candidate, count int) []candidate {
	sortCandidates(candidates)
	var kept []candidate
	for _, c := range candidates {
		same := func(other candidate) bool {
			return other.layout == c.layout && math.Abs(other.objective-c.objective) <= 1e-4*c.objective
		}
		if twin := slices.IndexFunc(kept, same); twin >= 0 {
			kept[twin].echoes += 1 + c.echoes
		} else if len(kept) < count && finite.All(c.objective) {
			kept = append(kept, c)
		}
	}
	return kept
}
