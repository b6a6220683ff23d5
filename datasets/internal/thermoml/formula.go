package thermoml

import (
	"strconv"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// atomicWeights are IUPAC's abridged standard atomic weights, in g/mol.
var atomicWeights = map[string]float64{
	"H": 1.008, "He": 4.0026, "Li": 6.94, "B": 10.81, "C": 12.011, "N": 14.007, "O": 15.999, "F": 18.998, "Ne": 20.180,
	"Na": 22.990, "Mg": 24.305, "Al": 26.982, "Si": 28.085, "P": 30.974, "S": 32.06, "Cl": 35.45, "Ar": 39.95,
	"K": 39.098, "Ca": 40.078, "Br": 79.904, "Kr": 83.798, "I": 126.90, "Xe": 131.29,
}

// atomPattern is an element with its count.
const atomPattern = `([A-Z][a-z]?)(\d{0,4})`

var (
	atoms   = lazy.Compile(atomPattern)
	formula = lazy.Compile(`^(?:` + atomPattern + `)+$`)
)

// molarMass returns kg/mol for a formula such as "C2H6O", or 0 if it has another
// form or another element.
func molarMass(text string) float64 {
	if !formula.MatchString(text) {
		return 0
	}
	grams := 0.0
	for _, parts := range atoms.FindAllStringSubmatch(text, -1) {
		weight, known := atomicWeights[parts[1]]
		if !known {
			return 0
		}
		count, _ := strconv.Atoi(parts[2]) // 0 if there is none
		grams += weight * float64(max(count, 1))
	}
	return grams / 1000
}
