package fit

import (
	"github.com/thermofit/thermofit/models"
)

// familyOf is the one place where a fit asks what sort of model it has. It
// returns nil for a model of no known family.
func familyOf(model models.Model) *family {
	switch model := model.(type) {
	case models.ExcessGibbs:
		return solutionFamily()
	case models.Helmholtz:
		return fluidFamily()
	case models.VapourPressureModel:
		return vapourPressureFamily(model)
	case models.Correlation:
		return excessCorrelationFamily(model)
	}
	return nil
}
