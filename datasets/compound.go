package datasets

import "math"

// Compound is a substance with its constants, in SI units. A constant that is
// not known is 0.
type Compound struct {
	Name     string
	CAS      string
	Synonyms []string
	SMILES   string

	MolarMass           float64 // kg/mol
	CriticalTemperature float64 // K
	CriticalPressure    float64 // Pa
	CriticalVolume      float64 // m³/mol
	AcentricFactor      float64
	LiquidVolume        float64 // m³/mol, at 298.15 K
	R, Q                float64 // UNIQUAC volume and surface parameters
	Source              Source

	VapourPressure *VapourPressure // nil if not known
}

// Equation is the form of a vapour-pressure correlation.
type Equation string

// The equations, for T in K and P in Pa, with t = 1 − T/Tc.
const (
	Antoine  Equation = "antoine"  // log₁₀ P = A − B/(T + C)
	Wagner25 Equation = "wagner25" // ln(P/Pc) = (A t + B t^1.5 + C t^2.5 + D t^5) Tc/T
	Wagner36 Equation = "wagner36" // ln(P/Pc) = (A t + B t^1.5 + C t^3 + D t^6) Tc/T
	DIPPR101 Equation = "dippr101" // ln P = A + B/T + C ln T + D T^E
)

// VapourPressure is a correlation of a pure liquid's vapour pressure.
type VapourPressure struct {
	Equation      Equation
	A, B, C, D, E float64
	// The critical point, in K and Pa, is the one that a Wagner equation was fitted with.
	CriticalTemperature, CriticalPressure float64
	// The correlation holds between these temperatures, in K. 0 is no limit.
	MinTemperature, MaxTemperature float64
	Source                         Source
}

// At returns the pressure in Pa and its slope in Pa/K at a temperature in K, or
// NaN where the equation has no value.
func (v *VapourPressure) At(temperature float64) (pressure, slope float64) {
	logPressure, logSlope := math.NaN(), math.NaN()
	switch v.Equation {
	case Antoine:
		if shifted := temperature + v.C; shifted > 0 {
			logPressure, logSlope = math.Ln10*(v.A-v.B/shifted), math.Ln10*v.B/(shifted*shifted)
		}
	case Wagner25:
		logPressure, logSlope = v.wagner(temperature, 2.5, 5)
	case Wagner36:
		logPressure, logSlope = v.wagner(temperature, 3, 6)
	case DIPPR101:
		last := v.D * math.Pow(temperature, v.E)
		logPressure = v.A + v.B/temperature + v.C*math.Log(temperature) + last
		logSlope = (v.C + v.E*last - v.B/temperature) / temperature
	}
	pressure = math.Exp(logPressure)
	return pressure, pressure * logSlope
}

// wagner returns ln P and its slope, for the given powers of the last two terms.
func (v *VapourPressure) wagner(temperature, third, fourth float64) (logPressure, logSlope float64) {
	t := 1 - temperature/v.CriticalTemperature
	// Each term is held divided by t, which makes the slope finite at Tc.
	b, c, d := v.B*math.Sqrt(t), v.C*math.Pow(t, third-1), v.D*math.Pow(t, fourth-1)
	reduced := t * (v.A + b + c + d) * v.CriticalTemperature / temperature
	return reduced + math.Log(v.CriticalPressure), -(reduced + v.A + 1.5*b + third*c + fourth*d) / temperature
}

// Covers reports whether a temperature in K is in the correlation's range.
func (v *VapourPressure) Covers(temperature float64) bool {
	return temperature >= v.MinTemperature && (v.MaxTemperature == 0 || temperature <= v.MaxTemperature)
}
