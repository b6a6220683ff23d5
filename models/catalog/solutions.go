package catalog

import (
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/correlation"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/unifac"
	"github.com/thermofit/thermofit/models/uniquac"
	"github.com/thermofit/thermofit/models/wilson"
)

// solutions are the models of G^E, and the correlations that go with them.
var solutions = []*models.Definition{
	calm.Extended,
	calm.Definition,
	nrtl.Definition,
	wilson.Definition,
	uniquac.Definition,
	unifac.Definition,
	unifac.Dortmund,
	correlation.RedlichKister,
	correlation.Antoine,
	correlation.Wagner,
	correlation.DIPPR101,
}
