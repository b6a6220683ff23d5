package datasets

import (
	"cmp"
	"fmt"
)

// Adopt takes in what a dataset's file states of its compounds. That comes before
// the bundled values, and after those that were set or adopted earlier. It returns
// a sentence for each stated value that is far from the one in the table.
func (c *Compounds) Adopt(data *Dataset) (doubts []string) {
	for _, stated := range data.Compounds {
		compound, found := c.known(stated.Name)
		if !found && nameKey(stated.Name) == "" {
			continue
		}
		compound.SMILES, compound.Formula = cmp.Or(compound.SMILES, stated.SMILES), cmp.Or(compound.Formula, stated.Formula)
		for _, constant := range stated.Constants() {
			if stated.number(constant) != nil {
				doubts = append(doubts, compound.adopt(*stated.number(constant), stated.Credit(constant))...)
			}
		}
		if found {
			c.put(c.index[nameKey(compound.Name)].place, compound)
			continue
		}
		// An identifier that another compound has is left out: the name alone cannot clash.
		identified := compound
		identified.CAS, identified.InChIKey = stated.CAS, stated.InChIKey
		if c.placeFor(identified) < len(c.list) || c.Set(identified) != nil {
			_ = c.Set(compound)
		}
	}
	return doubts
}

// adopt takes one value from a file of data.
func (c *Compound) adopt(value float64, credit Credit) (doubts []string) {
	const agreement = 0.1
	present := *c.number(credit.Constant)
	difference := value - present
	if credit.Constant != ConstantAcentricFactor { // which can be near zero
		difference /= present
	}
	// A file's molar mass is rounded, or follows from its formula, and is no better than the bundled one.
	replaces := present == 0 || c.Credit(credit.Constant).bundled && credit.Constant != ConstantMolarMass
	if present != 0 && replaces && max(difference, -difference) > agreement {
		doubts = append(doubts, fmt.Sprintf(
			"The %s of %s is taken from the data, which state %.5g in SI units; the bundled one is %.5g.",
			credit.Constant, c.Name, value, present))
	}
	if replaces {
		c.set(value, credit)
	}
	return doubts
}
