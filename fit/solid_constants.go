package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

const meltingPointSymbol = "melting_point"

// Solids returns the crystal of each compound, with the constants that were fitted
// or given, or else the compound's own.
func (s *SystemResult) Solids() []phase.Solid {
	solids := make([]phase.Solid, len(s.Compounds))
	for i, place := range solidPlaces(s.Mixture.Model().Specified()) {
		solids[i] = phase.Solid{MeltingPoint: s.Compounds[i].MeltingPoint, EnthalpyOfFusion: s.Compounds[i].EnthalpyOfFusion}
		if place >= 0 {
			solids[i] = solidAt(s.Values, place)
		}
	}
	return solids
}

// solidPlaces returns, by component, the index of the first parameter of its solid, or −1.
func solidPlaces(specification *models.Specification) []int {
	places := make([]int, len(specification.Components))
	for i, component := range specification.Components {
		places[i] = specification.Index(component.Name + "." + meltingPointSymbol)
	}
	return places
}

func solidAt(values []float64, place int) phase.Solid {
	return phase.Solid{MeltingPoint: values[place], EnthalpyOfFusion: values[place+1], HeatCapacityChange: values[place+2]}
}

// addSolids adds the parameters of every solid that may form. A constant that the
// compound lacks is fitted, if the data show that compound to crystallise.
func (p *Problem) addSolids(system *System, specification *models.Specification) {
	for _, compound := range system.Compounds {
		branch, measured := system.branchOf(compound)
		isOfCompound := func(name string) bool { return strings.HasPrefix(name, compound.Name+".") }
		if !measured && !branch.exists() && !p.hasSetting(isOfCompound) {
			continue // as in most fits, which have no solid
		}
		parameters := solidParameters(compound, branch)
		known := compound.MeltingPoint > 0 && compound.EnthalpyOfFusion > 0
		switch {
		case branch.exists(), measured && known, p.names(parameters):
			for _, parameter := range parameters {
				specification.Add(parameter)
			}
		case measured && len(system.Compounds) == 2 && compound.MeltingPoint == 0:
			specification.Warnings = append(slices.Clip(specification.Warnings),
				fmt.Sprintf("The melting point of %s is not known and the data do not show it, so it is taken not to freeze.",
					compound.Name))
		}
	}
}

// solidParameters returns the three parameters of a compound's solid.
func solidParameters(compound datasets.Compound, branch liquidusBranch) []models.Parameter {
	// Walden's rule puts the entropy of fusion of rigid molecules near this, in J/(mol K).
	const usualEntropy = 56
	hottest, owner := cmp.Or(branch.hottest, roomTemperature), []string{compound.Name}
	positive := models.Range{Min: math.SmallestNonzeroFloat64, Max: math.Inf(1)}
	melting := models.Parameter{
		Symbol: meltingPointSymbol, Compounds: owner, Unit: "K", Description: "melting point",
		Value: compound.MeltingPoint, Domain: positive,
		Search: models.Range{Min: hottest, Max: hottest * (1.01 + 0.5*(1-branch.richest))},
	}
	if melting.Value == 0 {
		melting.Value, melting.Fitted, melting.Guess = hottest*(1+0.2*(1-branch.richest)), true, true
		melting.Bounds = models.Range{Min: 0.97 * hottest, Max: 3 * hottest}
	}
	fusion := models.Parameter{
		Symbol: "enthalpy_of_fusion", Compounds: owner, Unit: "J/mol", Description: "enthalpy of fusion",
		Value: compound.EnthalpyOfFusion, Domain: positive, Logarithmic: true,
		Search: models.Range{Min: 0.3 * usualEntropy * melting.Value, Max: 2 * usualEntropy * melting.Value},
	}
	if fusion.Value == 0 {
		fusion.Value, fusion.Fitted, fusion.Guess = usualEntropy*melting.Value, true, true
		fusion.Bounds = models.Range{Min: 300, Max: 4e5}
	}
	return []models.Parameter{melting, fusion, {
		Symbol: "fusion_cp", Compounds: owner, Unit: "J/(mol K)", Description: "Cp of the liquid less that of the solid",
		Search: models.Range{Min: 0, Max: 100},
	}}
}

// liquidusBranch is the part of the measured liquidus along which one compound crystallises.
type liquidusBranch struct {
	hottest float64 // K
	richest float64 // the compound's mole fraction there
}

func (b liquidusBranch) exists() bool { return b.hottest > 0 }

// branchOf returns what the solid–liquid data show of a compound's solid, and whether any hold the compound.
func (s *System) branchOf(compound datasets.Compound) (branch liquidusBranch, measured bool) {
	for _, data := range s.Data {
		component := slices.Index(data.Components, compound.Name)
		if data.Kind != datasets.SLE || component < 0 {
			continue
		}
		measured = true
		if len(data.Components) > 2 && component != likeliestSolute(data) {
			continue
		}
		// A solid cannot be far above its melting point.
		found := risingBranch(liquidusOf(data, component))
		if found.hottest > branch.hottest && (compound.MeltingPoint == 0 || found.hottest < 1.05*compound.MeltingPoint) {
			branch = found
		}
	}
	return branch, measured
}

// liquidusOf returns the mole fraction of one component, and T, in the rows that have both.
func liquidusOf(data *datasets.Dataset, component int) (fractions, temperatures []float64) {
	for number := range data.Len() {
		x := valueAt(data.Column(datasets.LiquidFraction, component), number)
		if len(data.Components) == 1 {
			x = 1
		}
		if temperature := valueAt(data.Column(datasets.Temperature, 0), number); temperature > 0 && x >= 0 {
			fractions, temperatures = append(fractions, x), append(temperatures, temperature)
		}
	}
	return fractions, temperatures
}

// risingBranch looks at the liquids that are richer in a compound than the coldest one. The
// compound crystallises if they are warmer by more than scatter, or if one of them is pure.
func risingBranch(fractions, temperatures []float64) liquidusBranch {
	const scatter = 1 // K
	if len(temperatures) == 0 {
		return liquidusBranch{}
	}
	coldest := slices.Index(temperatures, slices.Min(temperatures))
	var branch liquidusBranch
	for i, x := range fractions {
		warmer := x > fractions[coldest] && temperatures[i] > temperatures[coldest]+scatter
		if (warmer || x == 1) && x > branch.richest {
			branch = liquidusBranch{temperatures[i], x}
		}
	}
	return branch
}

// likeliestSolute returns the component of a mixed solvent's data whose ln x rises most clearly with T.
func likeliestSolute(data *datasets.Dataset) int {
	solute, highest := -1, 0.0
	for component := range data.Components {
		fractions, temperatures := liquidusOf(data, component)
		for i, x := range fractions {
			fractions[i] = math.Log(max(x, 1e-12))
		}
		if correlation := stat.Correlation(fractions, temperatures, nil); correlation > highest {
			solute, highest = component, correlation
		}
	}
	return solute
}
