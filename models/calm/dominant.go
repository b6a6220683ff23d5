package calm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/models"
)

const (
	dominantOption = "dominant"
	automatic      = "auto"
)

// eachDominant resolves "dominant: auto" into one choice for each candidate.
func eachDominant(candidates []models.Component, options models.Options) []models.Options {
	if options.Get(dominantOption) != automatic {
		return []models.Options{options}
	}
	choices := make([]models.Options, len(candidates))
	for i, candidate := range candidates {
		choices[i] = options.With(models.Option{Name: dominantOption, Value: candidate.Name})
	}
	return choices
}

// possibleAssociators leaves out the compounds whose structure is known to
// have no atom that takes part in hydrogen bonds, unless that leaves none.
func possibleAssociators(components []models.Component) []models.Component {
	possible := slices.DeleteFunc(slices.Clone(components), func(c models.Component) bool {
		return c.SMILES != "" && !strings.ContainsAny(c.SMILES, "ONFon")
	})
	if len(possible) == 0 {
		return components
	}
	return possible
}

// dominantIndex returns which of the candidates the options name, among all components.
func dominantIndex(s *models.Specification, candidates []models.Component) (int, error) {
	if choices := eachDominant(candidates, s.Options); len(choices) == 1 {
		s.Options = choices[0]
	}
	name := s.Options.Get(dominantOption)
	var names []string
	for i, component := range s.Components {
		if component.Name == name {
			return i, nil
		}
		names = append(names, component.Name)
	}
	problem := fmt.Sprintf("%q is not a component", name)
	if name == automatic {
		problem = "only a fit can choose"
	}
	return 0, &models.OptionError{
		Option:  models.Option{Name: dominantOption, Value: name},
		Problem: problem + "; name one of " + strings.Join(names, ", "),
	}
}
