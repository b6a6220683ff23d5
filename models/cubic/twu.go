package cubic

import (
	"context"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
)

// twuConstants are L, M and N.
type twuConstants [3]float64

// logAlpha returns ln α at a reduced temperature.
func (c twuConstants) logAlpha(reduced float64) float64 {
	l, m, n := c[0], c[1], c[2]
	return n*(m-1)*math.Log(reduced) + l*(1-math.Pow(reduced, m*n))
}

// With d = N(1 − M) and g = MN, ln α = −d ln Tr + L(1 − Tr^g). For positive L, g and d, α is
// positive and falls. It is convex at every temperature if g ≤ (√d + √(d + 1))².

// greatestM returns the M up to which α is convex. It falls as N grows.
func greatestM(n float64) float64 {
	excess := max(n-1, 0)
	linear := 6*excess + 4
	return 1 - (linear-math.Sqrt(linear*linear-20*excess*excess))/(10*n)
}

// bounds returns a box of L, M and N that holds the constants, and in all of which α is convex.
func (c twuConstants) bounds() [3]models.Range {
	const usualN = 2.6
	n := usualN
	if c[2] > n || c[1] > greatestM(n) {
		n = max(c[2], 1)
	}
	return [3]models.Range{
		{Min: leastL, Max: 10}, {Min: min(0.05, c[1]), Max: max(greatestM(n), c[1])}, {Min: min(0.05, c[2]), Max: n},
	}
}

const leastL = 1e-3

// matchTwu returns L, M and N as parameters, and the translation in cm³/mol.
func (m *model) matchTwu(component models.Component) ([]models.Parameter, float64) {
	targets, measured := m.family.alphaTargets(&component)
	known := measured || knowsAcentricFactor(component)
	if known && !measured && len(m.Components) > 1 {
		m.Warnings = append(m.Warnings, fmt.Sprintf(
			"%s has no vapour-pressure equation to match, so Twu's α follows its acentric factor.", component.Name))
	}
	matched, misfit := fitTwu(targets)
	warnOfMisfit(&m.Specification, &component, misfit)
	bounds := matched.bounds()
	parameters := make([]models.Parameter, len(matched))
	for i, symbol := range []string{"L", "M", "N"} {
		parameters[i] = models.Parameter{
			Symbol: symbol, Description: "constant of Twu's α = Tr^(N(M − 1)) exp(L(1 − Tr^(MN)))",
			Value: matched[i], Guess: !known && symbol == "L",
			Bounds: bounds[i],
			Search: models.Range{Min: max(0.5*matched[i], bounds[i].Min), Max: min(2*matched[i], bounds[i].Max)},
		}
	}
	return parameters, m.family.translation(&component, matched)
}

// alphaTarget is a value that α should have. The weight turns an error of ln α into one of ln P.
type alphaTarget struct{ reducedTemperature, logAlpha, weight float64 }

// covolume returns b in m³/mol.
func (e *family) covolume(component *models.Component) float64 {
	return e.omegaB * constants.Gas * component.CriticalTemperature / component.CriticalPressure
}

// alphaTargets returns the α that reproduces each point of the vapour pressure, and reports
// whether there are such points. The classic α follows at a hundredth of their weight: it
// decides only what they leave open, as a short range of temperature does.
func (e *family) alphaTargets(component *models.Component) (targets []alphaTarget, measured bool) {
	if component.CriticalPressure > 0 {
		reduced := e.reducedFluid(association.Scheme{})
		for _, point := range vapourPoints(component, 0.98) {
			if state, boils := reduced.boil(0, point.reduced(e.covolume(component))); boils {
				temperature := point.temperature / component.CriticalTemperature
				alpha := state.attraction * temperature * e.omegaB / e.omegaA
				targets = append(targets, alphaTarget{temperature, math.Log(alpha), state.sensitivity})
			}
		}
	}
	measured = len(targets) > 0
	slope := e.kappa.At(acentricFactor(*component).Value)
	for _, temperature := range []float64{0.45, 0.6, 0.75, 0.9, 1.2, 1.6} {
		if root := 1 + slope*(1-math.Sqrt(temperature)); root > 0.3 {
			targets = append(targets, alphaTarget{temperature, 2 * math.Log(root), 0.05})
		}
	}
	return targets, measured
}

// fitTwu returns the constants that come nearest to the targets. It varies L, √d, and g as a share
// of its limit, in which the consistent constants fill a box. Two valleys are common, so it starts in each.
func fitTwu(targets []alphaTarget) (matched twuConstants, misfit float64) {
	limit := func(root float64) float64 { return math.Pow(root+math.Hypot(root, 1), 2) }
	problem := leastsquares.Problem{
		Residuals: len(targets), Lower: []float64{leastL, 0, 0.05}, Upper: []float64{10, 1.2, 1},
		Function: func(x, residuals, jacobian []float64) {
			l, root, share := x[0], x[1], x[2]
			g := share * limit(root)
			for i, target := range targets {
				logarithm, weight := math.Log(target.reducedTemperature), target.weight
				power := math.Exp(g * logarithm)
				residuals[i] = weight * (l*(1-power) - root*root*logarithm - target.logAlpha)
				if jacobian != nil {
					byLogG := -l * power * logarithm * g
					jacobian[3*i] = weight * (1 - power)
					jacobian[3*i+1] = weight * 2 * (byLogG/math.Hypot(root, 1) - root*logarithm)
					jacobian[3*i+2] = weight * byLogG / share
				}
			}
		},
	}
	starts := [][]float64{{0.3, 0.55, 0.6}, {1, 0.25, 0.6}}
	best, least := starts[0], math.Inf(1)
	var solver leastsquares.Solver
	for _, start := range starts {
		result, err := solver.Solve(context.Background(), &problem, start, leastsquares.Settings{})
		if err == nil && result.Objective < least {
			best, least = result.X, result.Objective
		}
	}
	g, d := best[2]*limit(best[1]), best[1]*best[1]
	return twuConstants{best[0], g / (g + d), g + d}, math.Sqrt(least / float64(len(targets)))
}

// translation returns the c, in cm³/mol, that gives the liquid its measured volume, or 0 if that is not known.
func (e *family) translation(component *models.Component, alpha twuConstants) float64 {
	measured, known := measuredLiquid(component)
	if !known || component.CriticalPressure == 0 {
		return 0
	}
	temperature := measured.Temperature / component.CriticalTemperature
	point := vapourPointAt(component, measured.Temperature)
	covolume := e.covolume(component)
	attraction := math.Exp(alpha.logAlpha(temperature)) / temperature * e.omegaA / e.omegaB
	liquid, found := e.reducedFluid(association.Scheme{}).root(attraction, point.reduced(covolume), denseStart)
	if !found {
		return 0
	}
	return (covolume/liquid.packing - measured.Volume) * 1e6
}
