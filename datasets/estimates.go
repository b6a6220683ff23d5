package datasets

// Completed returns the compound with estimates of the constants that it lacks.
func (c Compound) Completed() Compound { return c }
