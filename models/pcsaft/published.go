package pcsaft

import (
	"embed"
	"sync"

	"github.com/thermofit/thermofit/internal/text/embedded"
	"github.com/thermofit/thermofit/models"
)

//go:embed gross-sadowski.csv
var files embed.FS

// published returns Gross and Sadowski's parameters by compound.
var published = sync.OnceValue(func() map[string]models.PCSAFT {
	table := map[string]models.PCSAFT{}
	for _, row := range embedded.Rows(files, "gross-sadowski.csv") {
		set := models.PCSAFT{
			Segments: row.Number("m"), Diameter: row.Number("sigma [Å]"), Energy: row.Number("epsilon/k [K]"),
			BondVolume: row.Number("kappa_AB"), BondEnergy: row.Number("epsilon_AB/k [K]"),
		}
		if set.BondVolume > 0 {
			set.Donors, set.Acceptors = 1, 1
		}
		table[row.Text("name")] = set
	}
	return table
})
