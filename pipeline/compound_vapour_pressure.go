package pipeline

import (
	"cmp"
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

type vapourPressureSpec struct {
	strictyaml.Position
	Equation equationName `yaml:"equation,required" help:"One of antoine, wagner25, wagner36 and dippr101."`

	A float64  `yaml:"A,required" help:"The first coefficient."`
	B float64  `yaml:"B,required" help:"The second coefficient."`
	C float64  `yaml:"C,required" help:"The third coefficient."`
	D *float64 `yaml:"D" help:"The fourth coefficient, of Wagner and DIPPR 101."`
	E *float64 `yaml:"E" help:"The exponent of DIPPR 101."`

	Units     *antoineUnitsSpec `yaml:"units" help:"The units that Antoine constants are for."`
	Logarithm string            `yaml:"log" choices:"log10 ln" help:"The logarithm that Antoine constants are for."`

	CriticalTemperature amount `yaml:"Tc" help:"The critical temperature that Wagner constants were fitted with."`
	CriticalPressure    amount `yaml:"Pc" help:"The critical pressure that Wagner constants were fitted with."`

	Range  *rangeSpec `yaml:"range" help:"The temperatures between which it holds."`
	Source string     `yaml:"source" help:"Where it comes from, for the report."`
}

type antoineUnitsSpec struct {
	Temperature string `yaml:"T,required" help:"The unit of temperature, such as K or °C."`
	Pressure    string `yaml:"P,required" help:"The unit of pressure, such as mmHg or bar."`
}

func (v *vapourPressureSpec) correlation(of compoundSpec) (*datasets.VapourPressure, error) {
	var correlation *datasets.VapourPressure
	var err error
	switch datasets.Equation(v.Equation) {
	case datasets.Antoine:
		correlation, err = v.antoine()
	case datasets.DIPPR101:
		correlation, err = v.dippr101()
	default:
		correlation, err = v.wagner(of)
	}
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

func (v *vapourPressureSpec) hasForm() bool { return v.Units != nil || v.Logarithm != "" }

func (v *vapourPressureSpec) hasCriticalPoint() bool {
	return v.CriticalTemperature.Given() || v.CriticalPressure.Given()
}

func (v *vapourPressureSpec) antoine() (*datasets.VapourPressure, error) {
	if v.D != nil || v.E != nil || v.hasCriticalPoint() || v.Units == nil || v.Logarithm == "" {
		return nil, v.Errorf("antoine, log P = A − B/(T + C), takes A, B, C, units and log, " +
			"as in units: {T: °C, P: mmHg}, log: log10")
	}
	if v.B <= 0 {
		return nil, v.Errorf("in log P = A − B/(T + C), B must be above zero; " +
			"if your source writes A + B/(T + C), change its sign")
	}
	form := datasets.AntoineForm{
		TemperatureUnit: v.Units.Temperature, PressureUnit: v.Units.Pressure, NaturalLogarithm: v.Logarithm == "ln",
	}
	correlation, err := form.Convert(v.A, v.B, v.C)
	return correlation, v.Wrap(err)
}

func (v *vapourPressureSpec) dippr101() (*datasets.VapourPressure, error) {
	if v.D == nil || v.E == nil || v.hasForm() || v.hasCriticalPoint() {
		return nil, v.Errorf("dippr101, ln P = A + B/T + C ln T + D T^E, takes A to E, always for K and Pa, " +
			"and no units, log, Tc or Pc")
	}
	return &datasets.VapourPressure{Equation: datasets.DIPPR101, A: v.A, B: v.B, C: v.C, D: *v.D, E: *v.E}, nil
}

// wagner does not fall back on the bundled critical point, as the constants hold only with their own.
func (v *vapourPressureSpec) wagner(of compoundSpec) (*datasets.VapourPressure, error) {
	temperature := cmp.Or(v.CriticalTemperature, of.CriticalTemperature)
	pressure := cmp.Or(v.CriticalPressure, of.CriticalPressure)
	if v.D == nil || v.E != nil || v.hasForm() || !temperature.Given() || !pressure.Given() {
		return nil, v.Errorf("%s takes A to D and the Tc and Pc that they were fitted with, and no E, units or log",
			v.Equation)
	}
	correlation := &datasets.VapourPressure{Equation: datasets.Equation(v.Equation), A: v.A, B: v.B, C: v.C, D: *v.D}
	var err error
	correlation.CriticalTemperature, err = positive("Tc", temperature, units.Temperature)
	if err != nil {
		return nil, err
	}
	correlation.CriticalPressure, err = positive("Pc", pressure, units.Pressure)
	return correlation, err
}
