// Package formula makes a model from its function written as text, such as
//
//	A*B*x1*x2 / (A*x1 + B*x2)
//
// A formula has numbers, names, brackets, + - * / ^, and the functions ln, exp
// and sqrt. Beside the model's own parameters and terms it can name:
//
//	T                 the temperature in K
//	x1, x2, …         the mole fractions; the highest sets the number of components
//	rho               in an equation of state, the density in molecules/Å³
//	Tc1, Pc1, Vc1     a component's critical constants in K, Pa and m³/mol
//	omega1, V1        its acentric factor, and its liquid volume in m³/mol
//	r1, q1            its UNIQUAC volume and surface
//	R, NA, pi         the gas constant in J/(mol K), Avogadro's constant and π
//
// A parameter or term of the same name hides one of the last four lines.
package formula

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/models"
)

// Model is a model as text. It has either ExcessGibbs, or ResidualHelmholtz and HardVolume.
type Model struct {
	Name string
	// ExcessGibbs is G^E/RT. It must be 0 for each pure liquid.
	ExcessGibbs string
	// ResidualHelmholtz is A_res/NkT. It must be 0 at a density of 0.
	ResidualHelmholtz string
	// HardVolume is the volume of a molecule, in Å³, at which the pressure becomes infinite.
	HardVolume string
	// Let names parts of the formulas. A term may use any other.
	Let        []Term
	Parameters []Parameter
}

// Term is a named formula.
type Term struct{ Name, Formula string }

// Parameter is a number of the model.
type Parameter struct {
	Name   string
	Value  float64 // the default, or the start if it is fitted
	Fitted bool
	Bounds models.Range // the zero Range means no limits
	Unit   string
}

// The names by which an [Error] refers to the formulas of a [Model].
const (
	ExcessGibbs       = "excess_gibbs"
	ResidualHelmholtz = "residual_helmholtz"
	HardVolume        = "hard_volume"
)

// Error is a fault in a model.
type Error struct {
	// Part is one of the names above, that of a term or a parameter, or "" for the whole model.
	Part string
	// Offset is the byte of the part's formula at which the fault lies, or −1 if it is not in a formula.
	Offset  int
	Problem string
}

func (e *Error) Error() string {
	if e.Part == "" {
		return e.Problem
	}
	return e.Part + ": " + e.Problem
}

func fault(part string, offset int, format string, arguments ...any) *Error {
	return &Error{part, offset, fmt.Sprintf(format, arguments...)}
}

// Definition checks the model, and returns what serves wherever a built-in model
// does. Its error is an [*Error].
func (m Model) Definition() (*models.Definition, error) {
	m.Let, m.Parameters = slices.Clone(m.Let), slices.Clone(m.Parameters)
	parsed, err := newProgram(m)
	if err != nil {
		return nil, err
	}
	samples := newProbe(parsed)
	if err := samples.check(); err != nil {
		return nil, err
	}
	roles := samples.roles()
	return &models.Definition{
		Name:     m.Name,
		Summary:  "a model written as a formula",
		Source:   "Defined by the user as a formula",
		Equation: m.equation(),
		Ordered:  true,
		Build: func(components []models.Component, _ models.Options) (models.Model, error) {
			return parsed.build(components, roles)
		},
	}, nil
}

func (m Model) equation() []string {
	lines := []string{"G^E/RT = " + readable(m.ExcessGibbs)}
	if m.ExcessGibbs == "" {
		lines = []string{"A^{res}/NkT = " + readable(m.ResidualHelmholtz), "hard volume = " + readable(m.HardVolume)}
	}
	for _, term := range m.Let {
		lines = append(lines, readable(term.Name+" = "+term.Formula))
	}
	return lines
}
