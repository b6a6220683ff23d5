package thermoml

import (
	"strconv"

	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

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
		weight := molecule.AtomicWeight(parts[1])
		if weight == 0 {
			return 0
		}
		count, _ := strconv.Atoi(parts[2]) // 0 if there is none
		grams += weight * float64(max(count, 1))
	}
	return grams / 1000
}
