package fit

import (
	"slices"

	"github.com/thermofit/thermofit/datasets"
)

// WithEstimates returns the system's compounds with estimates of the missing constants that it uses.
func (s *System) WithEstimates() []datasets.Compound { return slices.Clone(s.Compounds) }
