package calm

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
)

// lattice holds the indices of the Flory–Huggins parameters.
type lattice struct {
	segments     []int // by component
	interactions []interaction
}

// interaction is χ = A0 + A1/T + A2/T² of one pair (eq 4).
type interaction struct {
	first, second int
	terms         [3]int
}

// addSegments adds r of one component, which is the UNIQUAC volume parameter
// unless it is given. Freed, it may move by a factor e.
func (l *lattice) addSegments(s *models.Specification, component models.Component) {
	r := component.R
	if r == 0 {
		r = 1
		s.Warnings = append(s.Warnings, fmt.Sprintf(
			"No segment number r is known for %s, so its default is 1. The other parameters hold only with the r listed; "+
				"give it under compounds.",
			component.Name))
	}
	near := models.Range{Min: r / math.E, Max: r * math.E}
	l.segments = append(l.segments, s.Add(models.Parameter{
		Symbol: "r", Compounds: []string{component.Name}, Description: "number of lattice segments",
		Value: r, Logarithmic: true, Bounds: near, Search: near,
		Domain: domain.Positive,
	}))
}

func (l *lattice) addInteractions(s *models.Specification) {
	units, widths := [3]string{"", "K", "K²"}, [3]float64{1, 2, 5}
	for i, first := range s.Components {
		for j := i + 1; j < len(s.Components); j++ {
			pair := interaction{first: i, second: j}
			for power := range pair.terms {
				pair.terms[power] = s.Add(models.Parameter{
					Symbol: fmt.Sprintf("A%d", power), Compounds: []string{first.Name, s.Components[j].Name},
					Unit: units[power], Description: "term of χ = A0 + A1/T + A2/T²",
					Fitted: true, Series: "chi", Power: power, TemperatureTerm: power > 0,
					Search: models.Range{Min: -widths[power], Max: widths[power]},
				})
			}
			l.interactions = append(l.interactions, pair)
		}
	}
}

// excessGibbs returns Σ x_i ln(ψ_i/x_i) + r̄ Σ_{i<j} ψ_i ψ_j χ_ij and the segment
// fractions ψ (eq 3). As ψ_i/x_i = r_i/r̄, it is regular at x_i = 0.
func (l *lattice) excessGibbs(
	temperature symbolic.Expr, x, parameters []symbolic.Expr,
) (energy symbolic.Expr, psi []symbolic.Expr) {
	segments := make([]symbolic.Expr, len(x))
	for i, index := range l.segments {
		segments[i] = x[i].Mul(parameters[index])
		energy = energy.Add(x[i].Mul(symbolic.Log(parameters[index])))
	}
	mean := symbolic.Sum(segments...)
	energy = energy.Sub(symbolic.Log(mean))
	for _, share := range segments {
		psi = append(psi, share.Div(mean))
	}
	for _, pair := range l.interactions {
		chi := symbolic.Polynomial(temperature.Reciprocal(),
			parameters[pair.terms[0]], parameters[pair.terms[1]], parameters[pair.terms[2]])
		energy = energy.Add(symbolic.Product(chi, segments[pair.first], psi[pair.second]))
	}
	return energy, psi
}
