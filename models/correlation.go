package models

import "github.com/thermofit/thermofit/internal/symbolic"

// Correlation gives measured properties directly, and solves no equilibrium.
type Correlation interface {
	Model
	// Properties are those that it gives.
	Properties() []Property
	// Correlate returns one of them in SI units, at a temperature in K and mole fractions x.
	Correlate(property Property, temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr
}

// Property is what a [Correlation] gives.
type Property struct {
	Name string // as in a dataset, such as HE
	// Component is the pure compound whose property it is, or −1 for one of the mixture.
	Component int
}

// VapourPressureModel is a [Correlation] of P, the vapour pressure of pure compounds.
type VapourPressureModel interface {
	Correlation
	// VapourPressure returns a component's equation at given parameters, with no range.
	VapourPressure(component int, parameters []float64) VapourPressure
}

// The options of a model that is a series in the composition. Where they are
// [Automatic], a fit settles them from its data.
const (
	PropertyOption = "property"           // the names of the properties, each with a series of its own
	TermsOption    = "terms"              // the number of terms: one for all, or one for each property
	DegreeOption   = "temperature_degree" // of each coefficient's polynomial in T, likewise
	Automatic      = "auto"
)

// SeriesTemperature is where, in K, the terms in T of such a series vanish. Its parameters have
// symbols such as HE_A0, HE_A0_T and HE_A0_T2: the property, the term and the power of T.
const SeriesTemperature = 298.15
