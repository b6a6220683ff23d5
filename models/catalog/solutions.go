package catalog

import (
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/unifac"
	"github.com/thermofit/thermofit/models/uniquac"
	"github.com/thermofit/thermofit/models/wilson"
)

var solutions = []*models.Definition{
	calm.Extended,
	calm.Definition,
	nrtl.Definition,
	wilson.Definition,
	uniquac.Definition,
	unifac.Definition,
	unifac.Dortmund,
}
