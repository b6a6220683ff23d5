package fit

import (
	"fmt"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// mixture readies one form of the system's model for solving. Vapour pressures
// that are nil are taken from the compounds.
func (s *System) mixture(model models.Model, vapourPressures []phase.VapourPressure) (phase.Mixture, error) {
	if solution, isSolution := model.(models.ExcessGibbs); isSolution {
		if vapourPressures == nil {
			vapourPressures = s.correlations()
		}
		return phase.NewSolution(solution, vapourPressures, s.Vapour)
	}
	return nil, fmt.Errorf("model %s is not a model of G^E", s.Model.Name)
}
