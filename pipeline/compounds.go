package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
)

type compoundSpec struct {
	Synonyms []string `yaml:"synonyms" help:"Other names under which files list it."`
	CAS      string   `yaml:"cas" help:"Its CAS number."`
	InChIKey string   `yaml:"inchikey" help:"Its InChIKey."`
	SMILES   string   `yaml:"smiles" help:"Its structure, from which sites, groups and missing constants are found."`
	Source   string   `yaml:"source" help:"Where the constants come from, for the report."`

	MolarMass           amount   `yaml:"molar_mass" help:"As in 46.07 g/mol."`
	CriticalTemperature amount   `yaml:"Tc" help:"The critical temperature, with its unit."`
	CriticalPressure    amount   `yaml:"Pc" help:"The critical pressure, with its unit."`
	CriticalVolume      amount   `yaml:"Vc" help:"The critical molar volume, with its unit."`
	AcentricFactor      *float64 `yaml:"omega" help:"The acentric factor."`
	LiquidVolume        amount   `yaml:"liquid_volume" help:"The molar volume of the liquid at 298.15 K, with its unit."`
	R                   amount   `yaml:"r" help:"The UNIQUAC volume parameter, which CALM and ECALM use too."`
	Q                   amount   `yaml:"q" help:"The UNIQUAC surface parameter."`
	BoilingPoint        amount   `yaml:"Tb" help:"The normal boiling point, with its unit. It improves estimates."`
	MeltingPoint        amount   `yaml:"Tm" help:"The melting point, with its unit."`
	EnthalpyOfFusion    amount   `yaml:"enthalpy_of_fusion" help:"At the melting point, as in 18.2 kJ/mol."`
	Dipole              *float64 `yaml:"dipole" help:"The dipole moment of the gas, in debye."`

	VapourPressure *vapourPressureSpec `yaml:"vapour_pressure" help:"Its vapour-pressure equation."`
	Dimerisation   *dimerisationSpec   `yaml:"dimerisation" help:"Of an acid's vapour: ln K = A + B/T, for K in 1/Pa."`
	UNIFAC         groupsSpec          `yaml:"unifac" help:"Its UNIFAC subgroups, as in {CH3: 1, CH2: 1, OH: 1}."`
	Dortmund       groupsSpec          `yaml:"unifac_dortmund" help:"Its subgroups in modified UNIFAC (Dortmund)."`
}

type dimerisationSpec struct {
	A float64 `yaml:"A,required" help:"The constant term."`
	B float64 `yaml:"B,required" help:"The term in 1/T, in K."`
}

// groupsSpec counts subgroups by their names or numbers.
type groupsSpec = strictyaml.Map[int]

const givenInPipeline = "given in the pipeline file"

// apply overrides a compound's constants with those that are given.
func (c compoundSpec) apply(compound *datasets.Compound) error {
	compound.Synonyms = append(compound.Synonyms, c.Synonyms...)
	compound.CAS, compound.SMILES = cmp.Or(c.CAS, compound.CAS), cmp.Or(c.SMILES, compound.SMILES)
	compound.InChIKey = cmp.Or(c.InChIKey, compound.InChIKey)
	given, err := c.applyAmounts(compound)
	if err != nil {
		return err
	}
	given = append(given, c.applyOthers(compound)...)
	source := datasets.Source{Citation: cmp.Or(c.Source, givenInPipeline)}
	var keys []string
	for _, constant := range given {
		compound.Credits = append(compound.Credits, datasets.Credit{Constant: constant, Source: source})
		keys = append(keys, string(constant))
	}
	if compound.Source.Citation == "" {
		compound.Source = source
	} else if keys != nil {
		compound.Source.Notes = append(slices.Clip(compound.Source.Notes), strings.Join(keys, ", ")+": "+source.Citation)
	}
	if c.VapourPressure != nil {
		compound.OtherVapourPressures = nil
		compound.VapourPressure, err = c.VapourPressure.correlation(c)
	}
	return err
}

// applyAmounts sets the constants that are above zero and may have a unit.
func (c compoundSpec) applyAmounts(compound *datasets.Compound) (given []datasets.Constant, err error) {
	for _, constant := range []struct {
		key       datasets.Constant
		text      amount
		dimension units.Dimension
		value     *float64
	}{
		{datasets.ConstantMolarMass, c.MolarMass, units.MolarMass, &compound.MolarMass},
		{datasets.ConstantCriticalTemperature, c.CriticalTemperature, units.Temperature, &compound.CriticalTemperature},
		{datasets.ConstantCriticalPressure, c.CriticalPressure, units.Pressure, &compound.CriticalPressure},
		{datasets.ConstantCriticalVolume, c.CriticalVolume, units.Volume, &compound.CriticalVolume},
		{datasets.ConstantLiquidVolume, c.LiquidVolume, units.Volume, &compound.LiquidVolume},
		{datasets.ConstantR, c.R, units.Number, &compound.R},
		{datasets.ConstantQ, c.Q, units.Number, &compound.Q},
		{datasets.ConstantBoilingPoint, c.BoilingPoint, units.Temperature, &compound.BoilingPoint},
		{datasets.ConstantMeltingPoint, c.MeltingPoint, units.Temperature, &compound.MeltingPoint},
		{datasets.ConstantEnthalpyOfFusion, c.EnthalpyOfFusion, units.Energy, &compound.EnthalpyOfFusion},
	} {
		if !constant.text.Given() {
			continue
		}
		*constant.value, err = positive(string(constant.key), constant.text, constant.dimension)
		if err != nil {
			return nil, err
		}
		given = append(given, constant.key)
	}
	return given, nil
}

func (c compoundSpec) applyOthers(compound *datasets.Compound) (given []datasets.Constant) {
	if c.AcentricFactor != nil {
		compound.AcentricFactor, given = *c.AcentricFactor, append(given, datasets.ConstantAcentricFactor)
	}
	if c.Dipole != nil {
		compound.Dipole, given = *c.Dipole, append(given, datasets.ConstantDipole)
	}
	if c.Dimerisation != nil {
		compound.Dimerisation, given = models.Dimerisation(*c.Dimerisation), append(given, datasets.ConstantDimerisation)
	}
	if c.UNIFAC != nil {
		compound.UNIFAC, given = groupsOf(c.UNIFAC), append(given, datasets.ConstantUNIFAC)
	}
	if c.Dortmund != nil {
		compound.Dortmund, given = groupsOf(c.Dortmund), append(given, datasets.ConstantDortmund)
	}
	return given
}

func groupsOf(spec groupsSpec) models.Groups {
	terms := make([]string, len(spec))
	for i, entry := range spec {
		terms[i] = fmt.Sprintf("%s:%d", strings.ReplaceAll(entry.Key, " ", ""), entry.Value)
	}
	return models.Groups(strings.Join(terms, " "))
}

// positive reads an amount that must be above 0, and returns it in SI units.
func positive(key string, given amount, dimension units.Dimension) (float64, error) {
	value, err := units.Value(string(given.Value), dimension)
	switch {
	case err != nil:
		return 0, given.Errorf("%s: %w", key, err)
	case !(value > 0):
		return 0, given.Errorf("%s cannot be %s; it must be above zero", key, given.Value)
	}
	return value, nil
}
