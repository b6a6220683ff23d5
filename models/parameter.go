package models

import "strings"

// Range is a closed interval. Either end may be infinite.
type Range struct{ Min, Max float64 }

// Parameter describes one number of a model, with its defaults.
type Parameter struct {
	// Name is how results call it: "water.K" for a compound, "k_ij" for the
	// pair of a binary, "ethanol+water.k_ij" for one pair among several.
	Name string
	// Symbol is the name without the compounds.
	Symbol string
	// Compounds own the parameter: one, a pair in order, or none for a
	// constant of the model itself.
	Compounds []string
	// Mirror is the symbol when the pair is named the other way round ("b_21"
	// for "b_12"). It is empty if the order does not matter.
	Mirror      string
	Unit        string
	Description string

	// Value is the default. NaN means not set: the model then follows a rule of
	// its own, such as a combining rule.
	Value float64
	// Guess marks a Value that is good only as the start of a fit.
	Guess bool
	// Fitted says whether a fit frees the parameter by default.
	Fitted bool
	// Bounds limit a fit by default. The zero Range means no limits.
	Bounds Range
	// Domain holds the values for which the model has a meaning. The zero
	// Range means any number.
	Domain Range
	// Search is where a global search draws its starts; its width is the
	// parameter's scale. For a term of a Series it applies to the term's centred
	// coefficient, in the units of the sum.
	Search Range

	// Logarithmic parameters are fitted by their logarithm.
	Logarithmic bool
	// AtMost is the symbol of a parameter of the same compounds that this one
	// must not exceed. The two are then fitted as that one and their ratio.
	AtMost string
	// Optional marks a parameter whose terms vanish, with their slopes, where it is 0, as
	// those of a dipole moment do. Solvers then leave the terms out, which changes no result.
	Optional bool
	// Series is the same for the terms of one sum c₀ + c₁/T + c₂/T², and Power
	// is this term's power of 1/T. Such terms are nearly collinear over a real
	// range of T, so they are fitted as an expansion about its middle.
	Series string
	Power  int
	// TemperatureTerm marks a parameter that only shapes the dependence on
	// temperature, which one isotherm cannot determine.
	TemperatureTerm bool
	// VolumeTerm marks a parameter that only volumes can determine. Without such data a fit keeps its default.
	VolumeTerm bool
	// EnergyPower and LengthPower are the parameter's dimensions in the
	// molecular energy and length of an equation of state (1 and 3 for K·Å³).
	// Scaling by them moves the critical point by corresponding states.
	EnergyPower, LengthPower int
}

// QualifiedName returns the name with the compounds, which is unique among
// several systems.
func (p *Parameter) QualifiedName() string {
	if len(p.Compounds) == 0 {
		return p.Symbol
	}
	return strings.Join(p.Compounds, "+") + "." + p.Symbol
}

// Matches reports whether name is the parameter's name, its qualified name
// (with a pair in either order), or "*." and its symbol.
func (p *Parameter) Matches(name string) bool {
	if name == p.Name {
		return true
	}
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return false
	}
	owners, symbol := name[:dot], name[dot+1:]
	if symbol == p.Symbol && (owners == "*" || owners == strings.Join(p.Compounds, "+")) {
		return true
	}
	mirrored := symbol == p.Mirror || (p.Mirror == "" && symbol == p.Symbol)
	return mirrored && len(p.Compounds) == 2 && owners == p.Compounds[1]+"+"+p.Compounds[0]
}
