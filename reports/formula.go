package reports

// Formula is a model that a pipeline file defines under the key models. It is
// saved with the parameters, which mean nothing without it.
type Formula struct {
	Name              string             `json:"name"`
	ExcessGibbs       string             `json:"excess_gibbs,omitempty"`
	ResidualHelmholtz string             `json:"residual_helmholtz,omitempty"`
	HardVolume        string             `json:"hard_volume,omitempty"`
	Let               []FormulaTerm      `json:"let,omitempty"`
	Parameters        []FormulaParameter `json:"parameters,omitempty"`
}

// FormulaTerm is a named part of a [Formula].
type FormulaTerm struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
}

// FormulaParameter is a parameter of a [Formula], with its defaults.
type FormulaParameter struct {
	Name   string   `json:"name"`
	Value  float64  `json:"value"`
	Fitted bool     `json:"fitted"`
	Min    *float64 `json:"min,omitempty"`
	Max    *float64 `json:"max,omitempty"`
	Unit   string   `json:"unit,omitempty"`
}
