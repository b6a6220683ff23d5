package cubic

import (
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/localcomposition"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// mixingRule gives the attraction and the covolume of a mixture from those of its components.
type mixingRule interface {
	mix(pure []fluid, temperature symbolic.Expr, x, parameters []symbolic.Expr) fluid
}

// byPair holds something for each pair of components i < j.
type byPair[T any] map[[2]int]T

// addByPair calls add with the names of each pair.
func addByPair[T any](s *models.Specification, add func(names []string) T) byPair[T] {
	added := byPair[T]{}
	for i, first := range s.Components {
		for j := i + 1; j < len(s.Components); j++ {
			added[[2]int{i, j}] = add([]string{first.Name, s.Components[j].Name})
		}
	}
	return added
}

func (m *model) addMixingRule(name string) mixingRule {
	s := &m.Specification
	if name == classic {
		corrections := addByPair(s, func(names []string) saft.Correction { return saft.AddCorrection(s, names) })
		return oneFluid{corrections, addCovolumes(s)}
	}
	rule := excessRule{infinitePressure: -m.family.attractionIntegral(1)}
	if name == wilson {
		rule.energy = residualWilson{localcomposition.AddInteractions(s, "ln Λ", models.Range{Min: -3, Max: 1})}
	} else {
		rule.energy = residualNRTL{localcomposition.AddNRTL(s, models.Range{Min: -1, Max: 3})}
	}
	rule.covolumes = addCovolumes(s)
	return rule
}

// covolumes holds the indices of l_ij.
type covolumes byPair[int]

func addCovolumes(s *models.Specification) covolumes {
	return covolumes(addByPair(s, func(names []string) int {
		return s.Add(models.Parameter{
			Symbol: "l_ij", Compounds: names, Description: "share by which the unlike covolume falls short of the mean",
			Domain: models.Range{Min: -1, Max: 0.5}, Bounds: models.Range{Min: -0.4, Max: 0.4},
			Search: models.Range{Min: -0.05, Max: 0.05},
		})
	}))
}

// mix returns b = Σ Σ x_i x_j (1 − l_ij) mean(b_i, b_j).
func (c covolumes) mix(pure []fluid, mean saft.Rule, x, parameters []symbolic.Expr) symbolic.Expr {
	return saft.Quadratic(x, func(i, j int) symbolic.Expr {
		if i == j {
			return pure[i].covolume
		}
		return mean(pure[i].covolume, pure[j].covolume).Mul(symbolic.One.Sub(parameters[c[[2]int{i, j}]]))
	})
}

// oneFluid is van der Waals's rule, a = Σ Σ x_i x_j (1 − k_ij) √(a_i a_j).
type oneFluid struct {
	corrections byPair[saft.Correction]
	covolumes   covolumes
}

func (r oneFluid) mix(pure []fluid, temperature symbolic.Expr, x, parameters []symbolic.Expr) fluid {
	own := func(i int) symbolic.Expr { return pure[i].attraction.Mul(pure[i].covolume) }
	attraction := saft.Quadratic(x, func(i, j int) symbolic.Expr {
		if i == j {
			return own(i)
		}
		return saft.Geometric(own(i), own(j)).Mul(r.corrections[[2]int{i, j}].Share(temperature, parameters))
	})
	covolume := r.covolumes.mix(pure, saft.Arithmetic, x, parameters)
	return fluid{attraction: attraction.Div(covolume), covolume: covolume}
}

// excessRule is Huron and Vidal's rule, a/bRT = Σ x_i a_i/b_iRT + (G^E/RT)/Λ, with the residual
// part of a model of G^E. The equation's repulsion already holds the combinatorial part.
type excessRule struct {
	energy           residualEnergy
	infinitePressure float64 // Λ
	covolumes        covolumes
}

// residualEnergy gives the residual G^E/RT.
type residualEnergy interface {
	at(pure []fluid, temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr
}

func (r excessRule) mix(pure []fluid, temperature symbolic.Expr, x, parameters []symbolic.Expr) fluid {
	attraction := r.energy.at(pure, temperature, x, parameters).Scale(1 / r.infinitePressure)
	for i, f := range pure {
		attraction = attraction.Add(f.attraction.Mul(x[i]))
	}
	return fluid{attraction: attraction, covolume: r.covolumes.mix(pure, bySurface, x, parameters)}
}

// bySurface is the mean ((b₁^⅔ + b₂^⅔)/2)^(3/2) of two volumes.
func bySurface(first, second symbolic.Expr) symbolic.Expr {
	return symbolic.Sqrt(saft.Arithmetic(symbolic.Cbrt(first).Pow(2), symbolic.Cbrt(second).Pow(2))).Pow(3)
}

// residualWilson is −Σ_i x_i ln Σ_j φ_j Λ_ij, where φ_j is the share of the volume Σ x_k (b_k − c_k).
type residualWilson struct{ interactions localcomposition.Interactions }

func (w residualWilson) at(pure []fluid, temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	volumes := make([]symbolic.Expr, len(x))
	for i, f := range pure {
		volumes[i] = f.covolume.Sub(f.translation)
	}
	total := symbolic.Dot(volumes, x)
	var energy symbolic.Expr
	for i := range x {
		var local symbolic.Expr
		for j := range x {
			weight := volumes[j].Mul(symbolic.Exp(w.interactions.At(i, j, temperature, parameters)))
			local = local.Add(weight.Mul(x[j]))
		}
		energy = energy.Sub(x[i].Mul(symbolic.Log(local.Div(total))))
	}
	return energy
}

// residualNRTL is the whole of NRTL, which has no combinatorial part.
type residualNRTL struct{ localcomposition.NRTL }

func (n residualNRTL) at(_ []fluid, temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return n.ExcessGibbs(temperature, x, parameters)
}
