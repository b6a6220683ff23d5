package catalog

import (
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/alkane"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/models/stptd"
)

var fluids = []*models.Definition{
	safths.Definition,
	pcsaft.Definition,
	cubic.PengRobinson,
	cubic.SRK,
	cubic.CPA,

	// Molecular theories.
	alkane.Definition,
	stptd.Definition,
	stptd.Dimer,
	stptd.FirstOrder,
}
