package export

import "fmt"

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

// Teqp writes PC-SAFT parameters as a teqp model.
func Teqp(set *Set) ([]File, error) {
	f, err := readFluid(set)
	if err != nil {
		return nil, err
	}
	refusal := "%s associates, and teqp's association term is not PC-SAFT's, so it would give other results; export to feos or clapeyron"
	model := teqpModel{Kind: "PCSAFT"}
	for _, one := range f.species {
		if one.selfBonding() {
			return nil, fmt.Errorf(refusal, one.Name)
		}
		model.Model.Coefficients = append(model.Model.Coefficients, teqpCoefficients{one.Name, one.segments, one.diameter, one.energy, "thermofit"})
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
