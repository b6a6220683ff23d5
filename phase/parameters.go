package phase

// Parameters returns the values that were last set. They must not be changed.
func (s *Solution) Parameters() []float64 { return s.parameters }

// Parameters returns the values that were last set. They must not be changed.
func (f *Fluid) Parameters() []float64 { return f.parameters }
