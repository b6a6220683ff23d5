package stptd

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/dimer"
	"github.com/thermofit/thermofit/models/internal/domain"
)

// chains is what the three equations share: m and σ of each component.
type chains struct {
	models.Specification
	segments, diameters []int // parameter indices
}

func newChains(name string, components []models.Component, options models.Options) chains {
	c := chains{Specification: models.Specification{
		Name: name, Components: components, Options: options,
		Form: fmt.Sprintf("%s/%d/%s", name, len(components), options.Get(fractionsOption.Name)),
	}}
	for _, component := range components {
		length, diameter, named := sizeInName(component.Name)
		c.segments = append(c.segments, c.Add(models.Parameter{
			Symbol: "m", Compounds: []string{component.Name}, Description: "spheres in a chain",
			Value: length, Guess: !named, Logarithmic: true,
			Bounds: models.Range{Min: 1, Max: 1e4}, Domain: models.Range{Min: 1, Max: math.Inf(1)},
			Search: models.Range{Min: 1, Max: 20},
		}))
		c.diameters = append(c.diameters, c.Add(models.Parameter{
			Symbol: "sigma", Compounds: []string{component.Name}, Unit: "Å", Description: "diameter of a sphere",
			Value: diameter, Guess: !named, Logarithmic: true, LengthPower: 1,
			Bounds: models.Range{Min: 0.01, Max: 100}, Domain: domain.Positive, Search: models.Range{Min: 0.5, Max: 5},
		}))
	}
	return c
}

var chainName = lazy.Compile(`^([1-9]\d*)-mer(?: d(\d+(?:\.\d+)?))?$`)

// sizeInName reads m and σ (Å) from a name such as "8-mer" or "2-mer d0.6".
// For any other name it returns values that are only good for starting a fit.
func sizeInName(name string) (length, diameter float64, named bool) {
	match := chainName.FindStringSubmatch(name)
	if match == nil {
		return 2, 3.5, false
	}
	length, lengthErr := strconv.ParseFloat(match[1], 64)
	diameter, diameterErr := strconv.ParseFloat(cmp.Or(match[2], "1"), 64)
	return length, diameter, lengthErr == nil && diameterErr == nil && diameter > 0
}

func (c *chains) mixture(x, parameters []symbolic.Expr) dimer.Chains {
	mixture := dimer.Chains{X: x, Fractions: dimer.Fractions(c.Options.Get(fractionsOption.Name))}
	for i := range x {
		mixture.Segments = append(mixture.Segments, parameters[c.segments[i]])
		mixture.Diameters = append(mixture.Diameters, parameters[c.diameters[i]])
	}
	return mixture
}

func (c *chains) HardVolume(_ symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return c.mixture(x, parameters).Volume()
}
