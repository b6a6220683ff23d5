package datasets

// directory is a table of compounds as the readers see it.
type directory struct{ *Compounds }

func (d directory) Knows(name string) bool {
	_, known := d.known(name)
	return known
}

func (directory) Key(name string) string { return nameKey(name) }

func (d directory) System(names []string) ([]string, error) { return d.system(names) }

func (d directory) MolarMass(name string) float64 {
	compound, _ := d.known(name)
	return compound.MolarMass
}
