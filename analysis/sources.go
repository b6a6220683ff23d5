package analysis

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/reports"
)

// sources credits the models and the data. With constants, it also credits those of the
// compounds that the results rest on, and lists each with its value.
func sources(systems []fitted.System, constants bool) (all []reports.Source, used []reports.Constant) {
	add := func(subject string, source datasets.Source) {
		credit := reports.Source{
			Subject: subject, Citation: source.Citation, SeenAt: source.SeenAt, Origin: source.Origin,
			Note: strings.Join(source.Notes, " "),
		}
		if credit != (reports.Source{Subject: subject}) {
			all = append(all, credit)
		}
	}
	for _, system := range systems {
		add("model "+system.Model.Name, datasets.Source{Citation: system.Model.Source})
		for _, set := range system.Data {
			add(set.Name, set.Source)
		}
		if !constants {
			continue
		}
		for i, credits := range system.Credits() {
			compound := system.Compounds[i]
			for _, credit := range credits {
				made := constant(compound, credit)
				isListed := func(c reports.Constant) bool { return c.Compound == made.Compound && c.Name == made.Name }
				if !slices.ContainsFunc(used, isListed) {
					used = append(used, made)
				}
				add(made.Name+" of "+compound.Name, credit.Source)
			}
		}
	}
	return list.Distinct(all), used
}

func constant(compound datasets.Compound, credit datasets.Credit) reports.Constant {
	made := reports.Constant{
		Compound: compound.Name, Name: display.Constant(credit.Constant), Source: credit.Source.Citation,
		Estimated: credit.Evidence == datasets.Estimated, Weak: credit.Evidence == datasets.Weak,
	}
	type quantity struct {
		value float64
		unit  string
	}
	own, isNumber := map[datasets.Constant]quantity{
		datasets.ConstantMolarMass:           {1e3 * compound.MolarMass, "g/mol"},
		datasets.ConstantCriticalTemperature: {compound.CriticalTemperature, "K"},
		datasets.ConstantCriticalPressure:    {compound.CriticalPressure / 1e3, "kPa"},
		datasets.ConstantCriticalVolume:      {1e6 * compound.CriticalVolume, "cm³/mol"},
		datasets.ConstantAcentricFactor:      {compound.AcentricFactor, ""},
		datasets.ConstantLiquidVolume:        {1e6 * compound.LiquidVolume, "cm³/mol"},
		datasets.ConstantR:                   {compound.R, ""},
		datasets.ConstantQ:                   {compound.Q, ""},
		datasets.ConstantBoilingPoint:        {compound.BoilingPoint, "K"},
		datasets.ConstantMeltingPoint:        {compound.MeltingPoint, "K"},
		datasets.ConstantEnthalpyOfFusion:    {compound.EnthalpyOfFusion, "J/mol"},
		datasets.ConstantDipole:              {compound.Dipole, "D"},
	}[credit.Constant]
	if isNumber {
		made.Value, made.Unit = reports.Optional(units.Round(own.value)), own.unit
	}
	return made
}
