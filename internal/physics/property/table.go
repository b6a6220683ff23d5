package property

import "github.com/thermofit/thermofit/internal/physics/units"

var (
	plain         = Unit{"", 1}
	kelvin        = Unit{"K", 1}
	kilopascal    = Unit{"kPa", 1e3}
	joulesPerMole = Unit{"J/mol", 1}
	molesPerCubic = Unit{"mol/m³", 1}
	cubicPerMole  = Unit{"cm³/mol", 1e-6}
)

func absolute(value float64) Uncertainty { return Uncertainty{Value: value} }

func relative(fraction float64) Uncertainty { return Uncertainty{Value: fraction, Relative: true} }

// Parts of headers.
const (
	excess  = `m?(e|ex|exc|excess)m?`
	density = `(rho|ρ|density|dens)`
	mixing  = `(δ|d|delta)?`
)

var table = []Property{
	{
		Name: "T", Words: "temperature", Symbol: Symbol{Letter: "T"},
		Dimension: units.Temperature, Display: kelvin, Uncertainty: absolute(0.1),
		Headers: `t|temp|temperature|t90|θ|theta`,
		WeakHeaders: `(t|temp|temperature)(b|bp|bub|bubble|boil|sat|liq|liquid|vap|vapou?r)|` +
			`(boiling|bubble|bubblepoint|saturation)(point|t|temp|temperature)|bp`,
	},
	{
		Name: "P", Words: "pressure", Symbol: Symbol{Letter: "P"},
		Dimension: units.Pressure, Display: kilopascal, Uncertainty: relative(0.01), Relative: true,
		Headers: `p|pre|pres|press|pressure`,
		WeakHeaders: `(p|pressure)(\*|s|sat|v|vap|bub|bubble)|` +
			`(vapou?r|vap|sat|saturation|saturatedvapou?r|bubble|bubblepoint)(p|press|pressure)|vp`,
	},
	{
		Name: "x", Words: "mole fraction in the liquid", Symbol: Symbol{Letter: "x"},
		Dimension: units.Fraction, Domain: ZeroToOne, ByComponent: true, Display: plain, Uncertainty: absolute(0.001),
	},
	{
		Name: "y", Words: "mole fraction in the vapour", Symbol: Symbol{Letter: "y"},
		Dimension: units.Fraction, Domain: ZeroToOne, ByComponent: true, Display: plain, Uncertainty: absolute(0.01),
	},
	{
		Name: "x_I", Words: "mole fraction in the first liquid", Symbol: Symbol{Letter: "x", Superscript: "I"},
		Dimension: units.Fraction, Domain: ZeroToOne, ByComponent: true, Display: plain, Uncertainty: absolute(0.01),
		PooledAs: "x",
	},
	{
		Name: "x_II", Words: "mole fraction in the second liquid", Symbol: Symbol{Letter: "x", Superscript: "II"},
		Dimension: units.Fraction, Domain: ZeroToOne, ByComponent: true, Display: plain, Uncertainty: absolute(0.01),
		PooledAs: "x",
	},
	{
		Name: "GE", Words: "excess Gibbs energy", Symbol: Symbol{Letter: "G", Superscript: "E"},
		Dimension: units.Energy, Domain: AnySign, Display: joulesPerMole, Uncertainty: absolute(20),
		Headers: `g` + excess + `|excess(g|gibbs|gibbs(free)?energy|freeenergy)`,
	},
	{
		Name: "HE", Words: "excess enthalpy", Symbol: Symbol{Letter: "H", Superscript: "E"},
		Dimension: units.Energy, Domain: AnySign, Display: joulesPerMole, Uncertainty: absolute(20),
		Headers: `h` + excess + `|excess(h|enthalpy|enthalpies|heat)|` + mixing + `(hm?mix|mixhm?)|` +
			`(enthalpy|heat)(of)?mixing|mixingenthalpy|enthalpyexcess`,
	},
	{
		Name: "CpE", Words: "excess heat capacity", Symbol: Symbol{"C", "p", "E"},
		Dimension: units.HeatCapacity, Domain: AnySign, Display: Unit{"J/(mol K)", 1}, Uncertainty: absolute(0.5),
		Headers: `cp` + excess + `|c` + excess + `pm?|excess(isobaric)?(cp|heatcapacity)|` +
			mixing + `(cpm?mix|mixcpm?)|heatcapacity(of)?mixing|mixingheatcapacity`,
	},
	{
		Name: "VE", Words: "excess volume", Symbol: Symbol{Letter: "V", Superscript: "E"},
		Dimension: units.Volume, Domain: AnySign, Display: cubicPerMole, Uncertainty: absolute(0.02e-6),
		Headers: `v` + excess + `|excess(v|volumes?)|` + mixing + `(vm?mix|mixvm?)|volume(of)?mixing|mixingvolume`,
	},
	{
		Name: "gamma_inf", Words: "activity coefficient at infinite dilution",
		Symbol:    Symbol{Letter: "γ", Superscript: "∞"},
		Dimension: units.Number, ByComponent: true, Display: plain, Uncertainty: relative(0.05), Relative: true,
	},
	{
		Name: "H", Words: "Henry's constant", Symbol: Symbol{Letter: "H"},
		Dimension: units.Pressure, ByComponent: true, Display: Unit{"MPa", 1e6}, Uncertainty: relative(0.03),
		Relative: true,
	},
	{
		Name: "rho_liq", Words: "density of the saturated liquid", Symbol: Symbol{Letter: "ρ", Subscript: "liq"},
		Dimension: units.Density, Display: molesPerCubic, Uncertainty: relative(0.01), Relative: true,
		Headers: density + `(sat)?(l|liq|liquid|')|(sat|saturated)?(liq|liquid)(rho|ρ|density)`,
	},
	{
		Name: "rho_vap", Words: "density of the saturated vapour", Symbol: Symbol{Letter: "ρ", Subscript: "vap"},
		Dimension: units.Density, Display: molesPerCubic, Uncertainty: relative(0.02), Relative: true,
		Headers: density + `(sat)?(v|g|vap|vapou?r|gas|'')|(sat|saturated)?(vap|vapou?r)(rho|ρ|density)`,
	},
	{
		Name: "dHvap", Words: "enthalpy of vaporisation", Symbol: Symbol{Letter: "ΔH", Subscript: "vap"},
		Dimension: units.Energy, Domain: NotNegative, Display: joulesPerMole, Uncertainty: relative(0.01),
		Relative: true,
		Headers: `(δ|d|delta)(hm?v(ap)?|vaphm?)|hvap|hfg|(enthalpy|heat|latentheat)(of)?(vapou?ri[sz]ation|evaporation)|` +
			`vapou?ri[sz]ationenthalpy|latentheat`,
	},
	{
		Name: "Tc", Words: "critical temperature", Symbol: Symbol{Letter: "T", Subscript: "c"},
		Dimension: units.Temperature, Display: kelvin, Uncertainty: relative(0.005),
		Headers: `tc|tcrit|tcritical|crit(ical)?(t|temp|temperature)`,
	},
	{
		Name: "Pc", Words: "critical pressure", Symbol: Symbol{Letter: "P", Subscript: "c"},
		Dimension: units.Pressure, Display: kilopascal, Uncertainty: relative(0.02), Relative: true,
		Headers: `pc|pcrit|pcritical|crit(ical)?(p|pressure)`,
	},
	{
		Name: "Vc", Words: "critical volume", Symbol: Symbol{Letter: "V", Subscript: "c"},
		Dimension: units.Volume, Display: cubicPerMole, Uncertainty: relative(0.05), Relative: true,
		Headers: `vc|vcrit|vcritical|crit(ical)?(v|volume)`,
	},
	{
		Name: "eta", Words: "packing fraction", Symbol: Symbol{Letter: "η"},
		Dimension: units.Number, Domain: ZeroToOne, Display: plain,
		Headers: `eta|η|packing(fraction)?`,
	},
	{
		Name: "rho", Words: "density", Symbol: Symbol{Letter: "ρ"},
		Dimension: units.Density, Domain: NotNegative, Display: molesPerCubic, Uncertainty: relative(0.01),
		Relative: true,
		Headers:  density + `|massdensity`,
	},
	{
		Name: "Z", Words: "compressibility factor", Symbol: Symbol{Letter: "Z"},
		Dimension: units.Number, Domain: AnySign, Display: plain, Uncertainty: relative(0.01), Relative: true,
		Headers: `z|compressibility(factor)?`,
	},
	{
		// B2 is weighed as a share of its value, but it changes sign at the Boyle
		// temperature, where a deviation in per cent would mean nothing.
		Name: "B2", Words: "second virial coefficient", Symbol: Symbol{Letter: "B", Subscript: "2"},
		Dimension: units.Volume, Domain: AnySign, Display: cubicPerMole, Uncertainty: relative(0.02),
		Headers: `b2?|(second|2nd)virial(coefficient)?`,
	},
}
