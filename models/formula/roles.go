package formula

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/models"
)

// role is what a built-in model would state of a parameter, as read off the formula.
// The owners decide what is shared; the rest only helps the search.
type role struct {
	models.Parameter
	owners []int // components
}

func (p *probe) roles() []role {
	roles := make([]role, len(p.Parameters))
	for i, given := range p.Parameters {
		roles[i] = role{owners: p.owners(i), Parameter: models.Parameter{
			Name: given.Name, Symbol: given.Name, Unit: given.Unit,
			// No parameter has this symbol, so this one cannot be named with its pair turned round.
			Mirror: "reversed " + given.Name,
			Value:  given.Value, Guess: given.Fitted, Fitted: given.Fitted, Bounds: given.Bounds, Search: p.search(i),
		}}
	}
	p.findSeries(roles)
	if p.isFluid() {
		energies := p.dimensions(func(s sample) float64 { return -s.temperature * s.byTemperature })
		lengths := p.dimensions(func(s sample) float64 { return 3 * s.density * s.byDensity })
		for i := 0; energies != nil && lengths != nil && i < len(roles); i++ {
			roles[i].EnergyPower, roles[i].LengthPower = energies[i], lengths[i]
		}
	}
	return roles
}

// owners are the one component whose pure fluid a parameter acts on, none if it acts
// on several, and all of them if it acts only in mixtures.
func (p *probe) owners(parameter int) []int {
	var all, actsOn []int
	for component := range p.components {
		all = append(all, component)
		acts := func(s sample) bool {
			pure, size := p.pure(s, component), math.Abs(s.parameters[parameter])
			return size*math.Abs(pure.byParameter[parameter]) > negligible ||
				size*math.Abs(pure.volumeByParameter[parameter]) > negligible*pure.hardVolume
		}
		if p.isFluid() && slices.ContainsFunc(p.samples, acts) {
			actsOn = append(actsOn, component)
		}
	}
	switch len(actsOn) {
	case 0:
		return all
	case 1:
		return actsOn
	}
	return nil
}

// search is the parameter's bounds, or else a range about its default.
func (p *probe) search(parameter int) models.Range {
	given := p.Parameters[parameter]
	if width := given.Bounds.Max - given.Bounds.Min; width > 0 && finite.All(width) {
		return given.Bounds
	}
	size := math.Abs(given.Value)
	if p.isFluid() && size > 0 {
		return models.Range{Min: given.Value - size/2, Max: given.Value + size/2}
	}
	// A G^E/RT of 0.6 is about where liquids split, so this reach spans real mixtures in any unit.
	const energyChange = 0.6
	steepest := 0.0
	for _, s := range p.samples {
		steepest = max(steepest, math.Abs(s.byParameter[parameter]))
	}
	reach := energyChange / steepest
	if size > 0 {
		reach = min(max(reach, size), 10*size)
	} else if !finite.All(reach) {
		reach = 1
	}
	return models.Range{Min: given.Value - reach, Max: given.Value + reach}
}

// findSeries marks the parameters that occur only as a + b/T + c/T².
func (p *probe) findSeries(roles []role) {
	for a := range roles {
		if p.isLaterTerm(a) {
			continue
		}
		for b := range roles {
			power := p.powerOver(a, b)
			if power == 0 || roles[b].Series != "" {
				continue
			}
			roles[a].Series = roles[a].Name
			roles[b].Series, roles[b].Power, roles[b].TemperatureTerm = roles[a].Name, power, true
			roles[b].Search = roles[a].Search
		}
	}
}

// isLaterTerm reports whether a parameter is the b or c of another's a + b/T + c/T².
func (p *probe) isLaterTerm(parameter int) bool {
	for other := range p.Parameters {
		if p.powerOver(other, parameter) > 0 {
			return true
		}
	}
	return false
}

// powerOver returns the n, 1 or 2, for which the slope by b is everywhere that by a over Tⁿ, or else 0.
func (p *probe) powerOver(a, b int) int {
	for power := 1; power <= 2; power++ {
		differs := func(s sample) bool {
			ratio := s.byParameter[b] * math.Pow(s.temperature, float64(power)) / s.byParameter[a]
			return !(math.Abs(ratio-1) < 1e-9)
		}
		if !slices.ContainsFunc(p.samples, differs) {
			return power
		}
	}
	return 0
}

// dimensions finds the whole powers n for which Σ n_i θ_i ∂a/∂θ_i equals change at every
// state, or returns nil. The Helmholtz energy a is dimensionless, so by Euler's theorem these
// are the parameters' powers of energy for change = −T ∂a/∂T, and of length for 3ρ ∂a/∂ρ.
func (p *probe) dimensions(change func(sample) float64) []int {
	count := len(p.Parameters)
	if count == 0 || len(p.samples) <= count {
		return nil
	}
	slopes, changes := mat.NewDense(len(p.samples), count, nil), mat.NewVecDense(len(p.samples), nil)
	for row, s := range p.samples {
		changes.SetVec(row, change(s))
		for i, slope := range s.byParameter {
			slopes.Set(row, i, s.parameters[i]*slope)
		}
	}
	var solution, fitted mat.VecDense
	if solution.SolveVec(slopes, changes) != nil {
		return nil
	}
	powers := make([]int, count)
	for i := range powers {
		powers[i] = int(math.Round(solution.AtVec(i)))
		solution.SetVec(i, float64(powers[i]))
	}
	fitted.MulVec(slopes, &solution)
	if !mat.EqualApprox(&fitted, changes, 1e-8) {
		return nil
	}
	return powers
}
