package export

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/acentric"
	"github.com/thermofit/thermofit/models"
)

// cubic is a Set read as a cubic equation with the classic mixing rule, in SI units.
type cubic struct {
	kind    string // PR or SRK
	twu     bool
	species []cubicSpecies
	k, l    [][]float64
	at      string // see [Set.corrections]
}

type cubicSpecies struct {
	Component
	temperature, pressure float64
	alpha                 []float64 // ω, or L, M and N
	kappa                 float64   // of the classic α
	translation           float64   // m³/mol
}

func readCubic(set *Set) (cubic, error) {
	if mixing := set.Options.Get("mixing"); mixing != "classic" && len(set.Components) > 1 {
		return cubic{}, fmt.Errorf("the format has no place for the mixing rule %s; use format parameters", mixing)
	}
	c := cubic{kind: "PR", twu: set.Options.Get("alpha") == "twu"}
	slope, alpha := acentric.PengRobinson, []string{"omega"}
	if set.Standard == models.StandardSRK {
		c.kind, slope = "SRK", acentric.Soave
	}
	if c.twu {
		alpha = []string{"L", "M", "N"}
	}
	pure := append([]string{"Tc", "Pc", "c"}, alpha...)
	if err := set.only(slices.Concat(pure, []string{"k_ij", "k_ij_T", "l_ij"}), []string{"alpha", "mixing"}); err != nil {
		return cubic{}, err
	}
	for _, component := range set.Components {
		values, err := set.require(component.Name, pure...)
		if err != nil {
			return cubic{}, err
		}
		c.species = append(c.species, cubicSpecies{
			Component: component, temperature: values[0], pressure: converted(values[1] * 1e6),
			translation: converted(values[2] / 1e6), alpha: values[3:], kappa: slope.At(values[3]),
		})
	}
	c.l = set.matrix("l_ij")
	var err error
	c.k, c.at, err = set.corrections()
	return c, err
}
