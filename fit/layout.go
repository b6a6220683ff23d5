package fit

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
)

// layout is a plan with one form chosen for each model, and the parameters of
// all its systems in one list.
type layout struct {
	plan       *plan
	choice     []int // by system: the index of its variant
	parameters []parameter
	// places gives, by system, where each of its model's parameters is in the list.
	places [][]int
	spans  []span // by parameter
	priors int    // the number of parameters that have one
	coordinates

	mutex sync.Mutex
	idle  []*evaluator
}

// span is what the data that bear on a parameter say about temperature.
type span struct {
	low, high float64 // K; low > high if there is none
	enthalpy  bool    // whether they measure a slope in temperature
}

func (p *plan) layout(choice []int) (*layout, error) {
	l := &layout{plan: p, choice: choice, places: make([][]int, len(p.systems))}
	for s, system := range p.systems {
		definitions, covered, earlier := l.model(s).Specified().Parameters, system.span(), len(l.parameters)
		l.places[s], l.parameters = make([]int, len(definitions)), slices.Grow(l.parameters, len(definitions))
		for k := range definitions {
			place, err := l.place(&definitions[k], earlier)
			if err != nil {
				return nil, err
			}
			l.places[s][k], l.spans[place] = place, l.spans[place].with(covered)
		}
	}
	if err := l.checkPairs(); err != nil {
		return nil, err
	}
	l.holdUnseen()
	return l, l.chooseCoordinates()
}

// place returns where a parameter is in the list, adding it unless it is among
// those of the earlier systems.
func (l *layout) place(definition *models.Parameter, earlier int) (int, error) {
	if earlier > 0 {
		name := definition.QualifiedName()
		if place := slices.IndexFunc(l.parameters[:earlier], func(p parameter) bool { return p.Matches(name) }); place >= 0 {
			return place, nil
		}
	}
	resolved, err := l.plan.problem.resolve(definition)
	if err != nil {
		return 0, err
	}
	resolved.free = resolved.free && l.plan.fitting
	if resolved.prior != nil {
		l.priors++
	}
	l.parameters, l.spans = append(l.parameters, resolved), append(l.spans, span{low: math.Inf(1), high: math.Inf(-1)})
	return len(l.parameters) - 1, nil
}

// checkPairs refuses to share a pair's parameter between different models, in
// which one symbol has different meanings.
func (l *layout) checkPairs() error {
	for s, places := range l.places {
		for earlier := range s {
			first, second := l.model(earlier).Specified(), l.model(s).Specified()
			for _, place := range places {
				sharedPair := len(l.parameters[place].Compounds) == 2 && slices.Contains(l.places[earlier], place)
				if sharedPair && first.Name != second.Name {
					return fmt.Errorf("%s would be shared by the models %s and %s; use one model for that pair",
						l.name(place), first.Name, second.Name)
				}
			}
		}
	}
	return nil
}

func (s *plannedSystem) span() span {
	covered := span{low: math.Inf(1), high: math.Inf(-1), enthalpy: s.expectsEnthalpy}
	for _, t := range s.tables {
		if t.fitted > 0 {
			low, high := t.temperatures()
			covered = covered.with(span{low, high, t.data.Kind == datasets.ExcessEnthalpy})
		}
	}
	return covered
}

func (s span) with(other span) span {
	return span{min(s.low, other.low), max(s.high, other.high), s.enthalpy || other.enthalpy}
}

// middle returns the temperature in K halfway along the span in 1/T.
func (s span) middle() float64 {
	switch {
	case s.low > s.high:
		return 298.15
	case s.low == s.high:
		return s.low
	}
	return 2 / (1/s.low + 1/s.high)
}

// resolves reports whether the data can tell the given derivative in temperature.
func (s span) resolves(order int) bool {
	return order == 0 || s.low != s.high || order == 1 && s.enthalpy
}

// estimates counts the residuals that bring knowledge from outside the data.
func (l *layout) estimates() int {
	_, informative := l.plan.restrained()
	return l.priors + informative
}

func (l *layout) model(system int) models.Model {
	return l.plan.systems[system].variants[l.choice[system]]
}

func (l *layout) name(place int) string { return l.plan.nameOf(l.parameters[place].Parameter) }

func (l *layout) freeNames() []string {
	names := make([]string, len(l.free))
	for j, axis := range l.free {
		names[j] = l.name(axis.place)
	}
	return names
}

// startValues returns the value of every parameter before the fit.
func (l *layout) startValues() []float64 {
	values := make([]float64, len(l.parameters))
	for i := range values {
		values[i] = l.parameters[i].value
	}
	return values
}
