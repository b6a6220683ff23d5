package pcsaft

import (
	"embed"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/text/embedded"
)

//go:embed gross-sadowski.csv
var files embed.FS

// values are the parameters of one compound.
type values struct {
	segments, diameter, energy float64 // m, σ in Å, ε/k in K
	bondVolume, bondEnergy     float64 // κ, ε_hb/k in K; 0 if it does not associate
}

func (v values) scheme() association.Scheme {
	if v.bondVolume > 0 {
		return association.TwoSites
	}
	return association.Scheme{}
}

// published returns Gross and Sadowski's parameters by compound.
var published = sync.OnceValues(func() (map[string]values, error) {
	table := map[string]values{}
	for _, row := range embedded.Rows(files, "gross-sadowski.csv") {
		table[row.Text("name")] = values{
			segments: row.Number("m"), diameter: row.Number("sigma [Å]"), energy: row.Number("epsilon/k [K]"),
			bondVolume: row.Number("kappa_AB"), bondEnergy: row.Number("epsilon_AB/k [K]"),
		}
	}
	return table, nil
})
