package fit

import (
	"fmt"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// mixture readies one form of the system's model for solving. Vapour pressures
// that are nil are taken from the compounds.
func (s *System) mixture(model models.Model, vapourPressures []phase.VapourPressure) (phase.Mixture, error) {
	switch model := model.(type) {
	case models.ExcessGibbs:
		if vapourPressures == nil {
			vapourPressures = s.correlations()
		}
		return phase.NewSolution(model, vapourPressures, s.Vapour)
	case models.Helmholtz:
		if s.Vapour != "" || s.EndPoints {
			return nil, fmt.Errorf("%s is an equation of state, which computes its own vapour and vapour pressures; "+
				"leave out the options vapour and vapour_pressure", s.Model.Name)
		}
		return phase.NewFluid(model), nil
	}
	return nil, fmt.Errorf("model %s is neither a model of G^E nor an equation of state", s.Model.Name)
}
