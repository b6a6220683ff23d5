package reports

// Overview is one system of a stage at a glance. A report opens with the
// overviews, and lays those of one system over each other.
type Overview struct {
	Components []string `json:"components"` // in the order that x1, x2, ... refer to
	Model      string   `json:"model,omitempty"`
	// Verdict says in one short line how good the result is, without repeating
	// the system, the model or the deviations: "Fits P and y; HE is poor".
	Verdict string `json:"verdict,omitempty"`
	// Severity is that of the worst finding on this system, or empty.
	Severity   Severity    `json:"severity,omitempty"`
	Deviations []Deviation `json:"deviations,omitempty"` // of this system alone
	// Charts has one chart for each property, with all the isotherms or isobars
	// on it. The first is the key diagram. Charts of several stages are overlaid
	// if their titles and axes are the same.
	Charts []Chart `json:"charts,omitempty"`
	// Calculator is set for a binary under a model of the excess Gibbs energy.
	Calculator *Calculator `json:"calculator,omitempty"`
}

// Equation writes out a model for people.
type Equation struct {
	Model string `json:"model"`
	// Lines are its equations and the sentences between them. A subscript is
	// written x_i or τ_{ij}, and a superscript G^E or T^{−1}.
	Lines []string `json:"lines"`
}

// Calculator is what a spreadsheet needs to calculate a binary liquid mixture.
type Calculator struct {
	Components [2]string `json:"components"` // in the order that x1, x2 and the parameters refer to
	// Parameters are all those of the model, fitted or fixed.
	Parameters []Input `json:"parameters"`
	// ExcessGibbs computes G^E/RT, which is the value of its last step. Its
	// inputs are T in K, x1, x2 and then the parameters.
	ExcessGibbs []Step `json:"excess_gibbs"`
	// Temperature, in K, is where the calculator starts.
	Temperature Number `json:"temperature"`
	// Vapour is the fit's model of the vapour; empty is the ideal gas.
	Vapour string `json:"vapour,omitempty"`
}

// Input is a named value that a [Calculator] starts from.
type Input struct {
	Name  string `json:"name"`
	Value Number `json:"value"`
	Unit  string `json:"unit,omitempty"`
}

// Step is one operation of a calculation. Values are numbered: 0 is the constant
// 1, then come the inputs, and then the result of each step.
type Step struct {
	// Operation on the operands a, b and c is one of scale (Factor·a), add (a + Factor·b),
	// multiply, reciprocal, ln, ln1p, exp, expm1, sqrt, cbrt and select (a if c > 0, else b).
	Operation string `json:"op"`
	Operands  []int  `json:"of"`
	Factor    Number `json:"factor,omitempty"`
}
