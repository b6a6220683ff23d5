package export

import (
	"fmt"

	"github.com/thermofit/thermofit/models"
)

// dwsimGas is the gas constant in DWSIM's NRTL and UNIQUAC, in cal/(mol K).
const dwsimGas = 1.98721

// dwsim writes the parameters as DWSIM's editor of a property package takes them.
func dwsim(set *Set) ([]File, error) {
	s, err := readSolution(set)
	if err != nil {
		return nil, err
	}
	form, sign := "tau_12 = (A12 + B12 T + C12 T^2)/(R T)", 1.0
	if set.Standard == models.StandardUNIQUAC {
		form, sign = "tau_12 = exp((-A12 + B12 T + C12 T^2)/(R T)), in which the minus sign is on A12 alone", -1
	}
	p := newPage(fmt.Sprintf("%s for DWSIM, from %s", set.Standard, set.Source))
	p.section("Equation, with T in K", form, fmt.Sprintf("R = %g cal/(mol K)", dwsimGas))
	p.components(s, "UNIQUAC R", "UNIQUAC Q")
	headers := withAlpha(s, []string{"Compound 1", "Compound 2", "A12", "A21", "B12", "B21", "C12", "C21"}, "alpha12")
	const heading = "Interaction parameters, with A in cal/mol and B in cal/(mol K)"
	p.pairs(s, heading, headers, func(known interaction) []float64 {
		a, b := known.a, known.b
		terms := []float64{sign * dwsimGas * b[0], sign * dwsimGas * b[1], dwsimGas * a[0], dwsimGas * a[1], 0, 0}
		return withAlpha(s, terms, known.alpha)
	})
	p.section("Vapour pressures, by equation 101: P/Pa = exp(A + B/T + C ln T + D T^E)")
	headers = []string{"A", "B", "C", "D", "E", "Tmin", "Tmax"}
	p.logarithmicVapourPressures(set, false, headers, func(f logarithmic) []float64 {
		return []float64{f.a, f.b, f.c, f.d, f.e, f.span.Min, f.span.Max}
	})
	return p.file(set)
}
