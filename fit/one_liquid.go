package fit

// restrainLiquids adds the demands on the stability of the liquid.
func (s *plannedSystem) restrainLiquids(forbidSplit bool) error {
	return nil
}
