package export

import (
	"fmt"
	"slices"
)

// The object that teqp's make_model takes.
type (
	teqpModel struct {
		Kind  string `json:"kind"`
		Model struct {
			Coefficients []teqpCoefficients `json:"coeffs"`
			K            [][]float64        `json:"kmat"`
		} `json:"model"`
	}
	teqpCoefficients struct {
		Name     string  `json:"name"`
		Segments float64 `json:"m"`
		Sigma    float64 `json:"sigma_Angstrom"`
		Epsilon  float64 `json:"epsilon_over_k"`
		Source   string  `json:"BibTeXKey"`
	}
)

func teqpPCSAFT(set *Set) ([]File, error) {
	f, err := readFluid(set, false)
	if err != nil {
		return nil, err
	}
	refusal := "%s associates, and teqp's association term is not PC-SAFT's, " +
		"so it would give other results; export to feos or clapeyron"
	model := teqpModel{Kind: "PCSAFT"}
	for _, one := range f.species {
		if one.selfBonding() {
			return nil, fmt.Errorf(refusal, one.Name)
		}
		model.Model.Coefficients = append(model.Model.Coefficients,
			teqpCoefficients{one.Name, one.segments, one.diameter, one.energy, "thermofit"})
		model.Model.K = append(model.Model.K, make([]float64, len(f.species)))
	}
	for _, p := range f.pairs {
		if p.bonding {
			return nil, fmt.Errorf(refusal, f.species[p.i].Name+" + "+f.species[p.j].Name)
		}
		model.Model.K[p.i][p.j], model.Model.K[p.j][p.i] = p.k, p.k
	}
	file, err := jsonFile(f.at, model)
	return []File{file}, err
}

// The same for a cubic equation.
type (
	teqpCubicModel struct {
		Kind  string `json:"kind"`
		Model struct {
			Type        string      `json:"type"`
			Temperature []float64   `json:"Tcrit / K"`
			Pressure    []float64   `json:"pcrit / Pa"`
			Acentric    []float64   `json:"acentric"` // required, though another α ignores it
			Alpha       []teqpAlpha `json:"alpha,omitempty"`
			K           [][]float64 `json:"kmat"`
		} `json:"model"`
	}
	teqpAlpha struct {
		Type      string    `json:"type"`
		Constants []float64 `json:"c"`
	}
)

func teqpCubic(set *Set) ([]File, error) {
	c, err := readCubic(set)
	if err != nil {
		return nil, err
	}
	content := teqpCubicModel{Kind: "cubic"}
	model := &content.Model
	model.Type, model.K = c.kind, c.k
	for i, one := range c.species {
		if one.translation != 0 {
			return nil, fmt.Errorf(`%s has a volume translation, which teqp's cubics lack; fit with "*.c": 0, `+
				"which changes the densities but no equilibrium, or export to clapeyron", one.Name)
		}
		if slices.ContainsFunc(c.l[i], func(l float64) bool { return l != 0 }) {
			return nil, fmt.Errorf("%s has an l_ij, which teqp's cubics lack; export to clapeyron", one.Name)
		}
		factor := one.alpha[0]
		if c.twu {
			factor, model.Alpha = 0, append(model.Alpha, teqpAlpha{"Twu", one.alpha})
		}
		model.Temperature, model.Pressure = append(model.Temperature, one.temperature), append(model.Pressure, one.pressure)
		model.Acentric = append(model.Acentric, factor)
	}
	file, err := jsonFile(c.at, content)
	return []File{file}, err
}
