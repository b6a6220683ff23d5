// Package estimate holds methods that estimate a compound's constants from its
// structure or from its other constants. All values are in SI units.
package estimate

import (
	"embed"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/text/embedded"
)

//go:embed joback.csv
var files embed.FS

// contribution is what one group adds to each of Joback's sums.
type contribution struct{ temperature, pressure, volume, boiling float64 }

var jobackGroups = sync.OnceValues(func() (patterns []molecule.Pattern, contributions []contribution) {
	for _, row := range embedded.Rows(files, "joback.csv") {
		for pattern := range strings.FieldsSeq(row.Text("patterns")) {
			patterns = append(patterns, molecule.MustPattern(pattern))
			contributions = append(contributions,
				contribution{row.Number("Tc"), row.Number("Pc"), row.Number("Vc"), row.Number("Tb")})
		}
	}
	return patterns, contributions
})

// Joback holds the estimates of Joback and Reid's method. They are 0 where it does not apply.
type Joback struct {
	BoilingPoint     float64
	ReducedBoiling   float64 // Tb/Tc
	CriticalPressure float64
	CriticalVolume   float64
}

// ByGroups applies Joback and Reid's method to an organic molecule.
func ByGroups(smiles string) Joback {
	m, err := molecule.Parse(smiles)
	if err != nil || m.Count("C") == 0 {
		return Joback{}
	}
	patterns, contributions := jobackGroups()
	counts, err := m.Cut(patterns)
	if err != nil {
		return Joback{}
	}
	var sum contribution
	for i, count := range counts {
		n, c := float64(count), contributions[i]
		sum.temperature, sum.pressure = sum.temperature+n*c.temperature, sum.pressure+n*c.pressure
		sum.volume, sum.boiling = sum.volume+n*c.volume, sum.boiling+n*c.boiling
	}
	estimates := Joback{BoilingPoint: 198.2 + sum.boiling, CriticalVolume: (17.5 + sum.volume) * 1e-6}
	// Tb/Tc is a parabola in the sum. Well past its top it falls again, which no real series does.
	const greatestSum = 0.6
	if sum.temperature < greatestSum {
		estimates.ReducedBoiling = 0.584 + 0.965*sum.temperature - sum.temperature*sum.temperature
	}
	if root := 0.113 + 0.0032*float64(m.Count()) - sum.pressure; root > 0 {
		estimates.CriticalPressure = 1e5 / (root * root)
	}
	return estimates
}

// MolarMass sums the atomic weights. It is 0 for a molecule with an isotope or a rare element.
func MolarMass(smiles string) float64 {
	m, err := molecule.Parse(smiles)
	if err != nil {
		return 0
	}
	mass := 0.0
	for _, atom := range m.Atoms {
		if molecule.AtomicWeight(atom.Element) == 0 || atom.Isotope != 0 {
			return 0
		}
		mass += molecule.AtomicWeight(atom.Element) + float64(atom.Hydrogens)*molecule.AtomicWeight("H")
	}
	return mass / 1000
}
