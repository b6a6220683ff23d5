// Package localcomposition holds what NRTL, Wilson and UNIQUAC share: one
// interaction a_ij + b_ij/T for each ordered pair of components.
package localcomposition

import (
	"fmt"
	"strconv"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// Specify starts the specification of a model of two or more components.
func Specify(name string, components []models.Component) (models.Specification, error) {
	if len(components) < 2 {
		return models.Specification{}, fmt.Errorf("%s is a model of mixtures and needs two or more components", name)
	}
	return models.Specification{Name: name, Components: components, Form: name + " " + strconv.Itoa(len(components))}, nil
}

// Interactions holds the indices of a_ij and b_ij, by i and j.
type Interactions [][][2]int

// AddInteractions adds a_12, b_12, a_21 and b_21 for every pair. The meaning
// names what their sum is, and typical is the range in which it usually lies.
func AddInteractions(s *models.Specification, meaning string, typical models.Range) Interactions {
	interactions := make(Interactions, len(s.Components))
	for i := range interactions {
		interactions[i] = make([][2]int, len(s.Components))
	}
	for i, first := range s.Components {
		for j := i + 1; j < len(s.Components); j++ {
			pair := []string{first.Name, s.Components[j].Name}
			interactions[i][j] = addDirection(s, pair, "_12", "_21", meaning, typical)
			interactions[j][i] = addDirection(s, pair, "_21", "_12", meaning, typical)
		}
	}
	return interactions
}

// addDirection adds a and b of one ordered pair. The interaction is an energy
// over RT, so b is the term that one isotherm is fitted with, and a the extra.
func addDirection(s *models.Specification, pair []string, order, mirror, meaning string, typical models.Range) [2]int {
	description := "term of " + meaning + order + " = a" + order + " + b" + order + "/T"
	return [2]int{
		s.Add(models.Parameter{
			Symbol: "a" + order, Mirror: "a" + mirror, Compounds: pair, Description: description,
			Fitted: true, Series: order, TemperatureTerm: true, Search: typical,
		}),
		s.Add(models.Parameter{
			Symbol: "b" + order, Mirror: "b" + mirror, Compounds: pair, Unit: "K", Description: description,
			Fitted: true, Series: order, Power: 1, Search: typical,
		}),
	}
}

// At returns a_ij + b_ij/T, which is 0 for i = j.
func (n Interactions) At(i, j int, temperature symbolic.Expr, parameters []symbolic.Expr) symbolic.Expr {
	if i == j {
		return symbolic.Expr{}
	}
	return parameters[n[i][j][0]].Add(parameters[n[i][j][1]].Div(temperature))
}
