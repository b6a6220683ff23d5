package fit

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// jointStarts is the default number of starts for the shared parameters.
	jointStarts = 3
	maxSweeps   = 6
)

// searchJointly looks for the minima of several systems. Random starts in all
// their parameters at once would hardly ever find a good one. But with the
// shared parameters held, the systems fall apart into small problems; so it
// searches each of those, polishes all together, and repeats while that gains.
func (p *plan) searchJointly(ctx context.Context) ([]candidate, error) {
	starts := jointStarts
	if p.problem.Starts > 0 {
		starts = p.problem.Starts
	}
	if len(p.first.free) == 0 {
		starts = 1
	}
	random := rand.New(rand.NewPCG(p.problem.Seed, 0))
	origin := p.first.toCoordinates(p.first.startValues())
	minima := make([]candidate, starts)
	for i := range minima {
		minima[i] = candidate{layout: p.first, x: origin, objective: math.Inf(1)}
		if i > 0 {
			minima[i].x = p.first.draw(random, origin, 1)
		}
		for range maxSweeps {
			next, err := p.sweep(ctx, minima[i], random.Uint64())
			if err != nil {
				return nil, err
			}
			gained := next.objective < 0.998*minima[i].objective
			if next.objective < minima[i].objective {
				minima[i] = next
			}
			if !gained || p.problem.Starts == 1 {
				break
			}
		}
	}
	return minima, polish.descend(ctx, minima)
}

// sweep searches each system's own parameters with the shared ones held as in
// a candidate, and then descends in all of them.
func (p *plan) sweep(ctx context.Context, from candidate, seed uint64) (candidate, error) {
	held := from.layout.settingsAt(from.x)
	found, choice := held, slices.Clone(from.layout.choice)
	for s := range p.systems {
		alone, err := p.alone(s, from.layout, held, seed)
		if err != nil {
			return from, err
		}
		minima, err := alone.search(ctx)
		if err != nil {
			return from, err
		}
		if len(minima) > 0 {
			choice[s], found = minima[0].layout.choice[0], append(found, minima[0].layout.settingsAt(minima[0].x)...)
		}
	}
	l, err := p.layout(choice)
	if err != nil {
		return from, err
	}
	values := l.startValues()
	for _, setting := range found {
		if place := slices.IndexFunc(l.parameters, func(p parameter) bool { return p.Matches(setting.Name) }); place >= 0 {
			values[place] = *setting.Value
		}
	}
	next := candidate{layout: l, x: l.toCoordinates(values)}
	return next, descent{iterations: 150, tolerance: 1e-6}.run(ctx, &next)
}

// alone returns the plan of one system in which the parameters that it shares
// are fixed, and its own start, at the values held for a layout.
func (p *plan) alone(system int, joint *layout, held []Setting, seed uint64) (*plan, error) {
	problem := *p.problem
	problem.Seed, problem.Parameters = seed, slices.Clone(problem.Parameters)
	if problem.Starts != 1 {
		problem.Starts = 0
	}
	for _, place := range joint.places[system] {
		parameter, setting := &joint.parameters[place], held[place]
		if !parameter.free {
			continue
		}
		if !joint.shared(place) {
			lower, upper := parameter.lower, parameter.upper
			setting.Fixed, setting.Min, setting.Max, setting.Prior = false, &lower, &upper, parameter.prior
		}
		problem.Parameters = append(problem.Parameters, setting)
	}
	single := &plan{problem: &problem, systems: p.systems[system : system+1], fitting: true}
	var err error
	single.first, err = single.layout([]int{0})
	return single, err
}

// shared reports whether more than one system has a parameter.
func (l *layout) shared(place int) bool {
	users := 0
	for _, places := range l.places {
		if slices.Contains(places, place) {
			users++
		}
	}
	return users > 1
}

// settingsAt returns settings that fix each parameter, in order, at its value at x.
func (l *layout) settingsAt(x []float64) []Setting {
	settings := make([]Setting, len(l.parameters))
	for place, value := range l.valuesAt(x) {
		settings[place] = Fix(l.parameters[place].QualifiedName(), value)
	}
	return settings
}
