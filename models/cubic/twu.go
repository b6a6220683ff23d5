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

// The bounds of L, M and N. With d = N(1 − M), α is positive and falls for any L > 0, N > 0
// and 0 < M < 1, and it is convex at every temperature if MN ≤ 1 + 2d + 2√(d(d + 1)). That
// holds in the corner of the greatest M and N, and so in the whole box.
var (
	twuLower = twuConstants{1e-3, 0.05, 0.05}
	twuUpper = twuConstants{10, 0.92, 2.6}
)

// logAlpha returns ln α at a reduced temperature, and its slopes by L, M and N.
func (c twuConstants) logAlpha(reduced float64) (value float64, slopes twuConstants) {
	l, m, n := c[0], c[1], c[2]
	logarithm := math.Log(reduced)
	power := math.Exp(m * n * logarithm)
	return n*(m-1)*logarithm + l*(1-power),
		twuConstants{1 - power, n * logarithm * (1 - l*power), logarithm * (m - 1 - l*m*power)}
}

// matchTwu returns L, M and N as parameters, and the translation in cm³/mol.
func (m *model) matchTwu(component models.Component) ([]models.Parameter, float64) {
	targets, measured := m.family.alphaTargets(&component)
	known := measured || knowsAcentricFactor(component)
	if known && !measured && len(m.Components) > 1 {
		m.Warnings = append(m.Warnings, fmt.Sprintf(
			"%s has no vapour-pressure equation to match, so Twu's α follows its acentric factor.", component.Name))
	}
	matched := fitTwu(targets)
	search := [3]models.Range{{Min: 0.1, Max: 1.5}, {Min: 0.7, Max: 0.92}, {Min: 0.8, Max: 2.6}}
	parameters := make([]models.Parameter, len(matched))
	for i, symbol := range []string{"L", "M", "N"} {
		parameters[i] = models.Parameter{
			Symbol: symbol, Description: "constant of Twu's α = Tr^(N(M − 1)) exp(L(1 − Tr^(MN)))",
			Value: matched[i], Guess: !known && symbol == "L",
			Bounds: models.Range{Min: twuLower[i], Max: twuUpper[i]}, Search: search[i],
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

// fitTwu returns the constants that come nearest to the targets. Two valleys
// are common, at small and at large N, so it starts in each.
func fitTwu(targets []alphaTarget) twuConstants {
	problem := leastsquares.Problem{
		Residuals: len(targets), Lower: twuLower[:], Upper: twuUpper[:],
		Function: func(x, residuals, jacobian []float64) {
			for i, target := range targets {
				value, slopes := twuConstants(x).logAlpha(target.reducedTemperature)
				residuals[i] = target.weight * (value - target.logAlpha)
				for j := 0; jacobian != nil && j < len(slopes); j++ {
					jacobian[i*len(slopes)+j] = target.weight * slopes[j]
				}
			}
		},
	}
	starts := []twuConstants{{0.3, 0.85, 2}, {1, 0.9, 0.8}}
	best, least := starts[0], math.Inf(1)
	var solver leastsquares.Solver
	for _, start := range starts {
		result, err := solver.Solve(context.Background(), &problem, start[:], leastsquares.Settings{})
		if err == nil && result.Objective < least {
			best, least = twuConstants(result.X), result.Objective
		}
	}
	return best
}

// translation returns the c, in cm³/mol, that gives the liquid its measured volume, or 0 if that is not known.
func (e *family) translation(component *models.Component, alpha twuConstants) float64 {
	measured, known := measuredLiquid(component)
	if !known || component.CriticalPressure == 0 {
		return 0
	}
	temperature := measured.Temperature / component.CriticalTemperature
	logAlpha, _ := alpha.logAlpha(temperature)
	point := vapourPointAt(component, measured.Temperature)
	covolume := e.covolume(component)
	attraction := math.Exp(logAlpha) / temperature * e.omegaA / e.omegaB
	liquid, found := e.reducedFluid(association.Scheme{}).root(attraction, point.reduced(covolume), denseStart)
	if !found {
		return 0
	}
	return (covolume/liquid.packing - measured.Volume) * 1e6
}
