package pipeline

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

type compoundSpec struct {
	Synonyms            []string            `yaml:"synonyms" help:"Other names under which files list it."`
	CAS                 string              `yaml:"cas" help:"Its CAS number."`
	SMILES              string              `yaml:"smiles" help:"Its structure, from which models guess sites and sizes."`
	MolarMass           amount              `yaml:"molar_mass" help:"As in 46.07 g/mol."`
	CriticalTemperature amount              `yaml:"Tc" help:"The critical temperature, with its unit."`
	CriticalPressure    amount              `yaml:"Pc" help:"The critical pressure, with its unit."`
	CriticalVolume      amount              `yaml:"Vc" help:"The critical molar volume, with its unit."`
	AcentricFactor      *float64            `yaml:"omega" help:"The acentric factor."`
	LiquidVolume        amount              `yaml:"liquid_volume" help:"The molar volume of the liquid at 298.15 K, with its unit."`
	R                   amount              `yaml:"r" help:"The UNIQUAC volume parameter, which CALM and ECALM use too."`
	Q                   amount              `yaml:"q" help:"The UNIQUAC surface parameter."`
	Source              string              `yaml:"source" help:"Where the constants come from, for the report."`
	VapourPressure      *vapourPressureSpec `yaml:"vapour_pressure" help:"Its vapour-pressure equation."`
}

type vapourPressureSpec struct {
	strictyaml.Position
	Equation            equationName      `yaml:"equation,required" help:"One of antoine, wagner25, wagner36 and dippr101."`
	A                   float64           `yaml:"A,required" help:"The first coefficient."`
	B                   float64           `yaml:"B,required" help:"The second coefficient."`
	C                   float64           `yaml:"C,required" help:"The third coefficient."`
	D                   *float64          `yaml:"D" help:"The fourth coefficient, of Wagner and DIPPR 101."`
	E                   *float64          `yaml:"E" help:"The exponent of DIPPR 101."`
	Units               *antoineUnitsSpec `yaml:"units" help:"The units that Antoine constants are for."`
	Logarithm           string            `yaml:"log" choices:"log10 ln" help:"The logarithm that Antoine constants are for."`
	CriticalTemperature amount            `yaml:"Tc" help:"The critical temperature that Wagner constants were fitted with."`
	CriticalPressure    amount            `yaml:"Pc" help:"The critical pressure that Wagner constants were fitted with."`
	Range               *rangeSpec        `yaml:"range" help:"The temperatures between which it holds."`
	Source              string            `yaml:"source" help:"Where it comes from, for the report."`
}

type antoineUnitsSpec struct {
	Temperature string `yaml:"T,required" help:"The unit of temperature, such as K or °C."`
	Pressure    string `yaml:"P,required" help:"The unit of pressure, such as mmHg or bar."`
}

const givenInPipeline = "given in the pipeline file"

// addCompounds applies the file's compounds to the bundled table.
func (p *Pipeline) addCompounds() error {
	lines := map[string]int{}
	for _, entry := range p.spec.Compounds {
		compound, _ := p.compounds.Find(entry.Key) // a new compound starts with nothing
		compound.Name = cmp.Or(compound.Name, entry.Key)
		if line, twice := lines[compound.Name]; twice {
			return entry.Errorf("%s is also given on line %d", compound.Name, line)
		}
		lines[compound.Name] = entry.Line
		bundled := compound
		if err := entry.Value.apply(&compound); err != nil {
			return err
		}
		if remarks := doubts(compound, bundled); remarks != nil {
			p.remarks[compound.Name] = remarks
		}
		if err := p.compounds.Set(compound); err != nil {
			return entry.Wrap(err)
		}
	}
	return nil
}

func (c compoundSpec) apply(compound *datasets.Compound) error {
	compound.Synonyms = append(compound.Synonyms, c.Synonyms...)
	compound.CAS, compound.SMILES = cmp.Or(c.CAS, compound.CAS), cmp.Or(c.SMILES, compound.SMILES)
	if c.AcentricFactor != nil {
		compound.AcentricFactor = *c.AcentricFactor
	}
	var given []string
	for _, constant := range []struct {
		key       string
		text      amount
		dimension units.Dimension
		value     *float64
	}{
		{"molar_mass", c.MolarMass, units.MolarMass, &compound.MolarMass},
		{"Tc", c.CriticalTemperature, units.Temperature, &compound.CriticalTemperature},
		{"Pc", c.CriticalPressure, units.Pressure, &compound.CriticalPressure},
		{"Vc", c.CriticalVolume, units.Volume, &compound.CriticalVolume},
		{"liquid_volume", c.LiquidVolume, units.Volume, &compound.LiquidVolume},
		{"r", c.R, units.Number, &compound.R},
		{"q", c.Q, units.Number, &compound.Q},
	} {
		if !constant.text.Given() {
			continue
		}
		var err error
		if *constant.value, err = positive(constant.key, constant.text, constant.dimension); err != nil {
			return err
		}
		given = append(given, constant.key)
	}
	if compound.Source.Citation == "" && compound.Source.SeenAt == "" {
		compound.Source.Citation = cmp.Or(c.Source, givenInPipeline)
	} else if given != nil {
		compound.Source.Notes = append(slices.Clip(compound.Source.Notes), strings.Join(given, ", ")+": "+cmp.Or(c.Source, givenInPipeline))
	}
	if c.VapourPressure == nil {
		return nil
	}
	var err error
	compound.VapourPressure, err = c.VapourPressure.correlation(c)
	return err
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

func (v *vapourPressureSpec) correlation(of compoundSpec) (*datasets.VapourPressure, error) {
	correlation, err := v.equation(of)
	if err != nil {
		return nil, err
	}
	correlation.Source.Citation = cmp.Or(v.Source, of.Source, givenInPipeline)
	if v.Range == nil {
		return correlation, nil
	}
	valid, err := v.Range.of(string(datasets.Temperature))
	correlation.MinTemperature = max(valid.Min, 0)
	if !math.IsInf(valid.Max, 0) {
		correlation.MaxTemperature = valid.Max
	}
	return correlation, err
}

func (v *vapourPressureSpec) equation(of compoundSpec) (*datasets.VapourPressure, error) {
	hasForm, hasCritical := v.Units != nil || v.Logarithm != "", v.CriticalTemperature.Given() || v.CriticalPressure.Given()
	equation := datasets.Equation(v.Equation)
	switch equation {
	case datasets.Antoine:
		if v.D != nil || v.E != nil || hasCritical || v.Units == nil || v.Logarithm == "" {
			return nil, v.Errorf("antoine, log P = A − B/(T + C), takes A, B, C, units and log, as in units: {T: °C, P: mmHg}, log: log10")
		}
		form := datasets.AntoineForm{TemperatureUnit: v.Units.Temperature, PressureUnit: v.Units.Pressure, NaturalLogarithm: v.Logarithm == "ln"}
		if v.B <= 0 {
			return nil, v.Errorf("in log P = A − B/(T + C), B must be above zero; if your source writes A + B/(T + C), change its sign")
		}
		correlation, err := form.Convert(v.A, v.B, v.C)
		return correlation, v.Wrap(err)
	case datasets.DIPPR101:
		if v.D == nil || v.E == nil || hasForm || hasCritical {
			return nil, v.Errorf("dippr101, ln P = A + B/T + C ln T + D T^E, takes A to E, always for K and Pa, and no units, log, Tc or Pc")
		}
		return &datasets.VapourPressure{Equation: equation, A: v.A, B: v.B, C: v.C, D: *v.D, E: *v.E}, nil
	}
	// The bundled critical point is no default: Wagner's constants hold only with the one that they were fitted with.
	temperature, pressure := cmp.Or(v.CriticalTemperature, of.CriticalTemperature), cmp.Or(v.CriticalPressure, of.CriticalPressure)
	if v.D == nil || v.E != nil || hasForm || !temperature.Given() || !pressure.Given() {
		return nil, v.Errorf("%s takes A to D and the Tc and Pc that they were fitted with, and no E, units or log", v.Equation)
	}
	correlation := &datasets.VapourPressure{Equation: equation, A: v.A, B: v.B, C: v.C, D: *v.D}
	var err error
	if correlation.CriticalTemperature, err = positive("Tc", temperature, units.Temperature); err != nil {
		return nil, err
	}
	correlation.CriticalPressure, err = positive("Pc", pressure, units.Pressure)
	return correlation, err
}
