package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/phase/internal/activity"
)

// evaluatePhase gives a flash the fugacities of a phase. The whole correction c_i
// of a real vapour, Poynting factor included, is charged to the vapour:
//
//	liquid: ln(f_i/x_i) = ln γ_i + ln P_sat,i,   vapour: ln(f_i/y_i) = ln P − c_i
//
// A pressure of 0 stands for liquids alone, which need no vapour pressures.
func (s *Solution) evaluatePhase(p *phaseState) bool {
	if p.pressure > 0 {
		s.vapour.saturate(p.temperature)
		if !positive(floats.Min(s.vapour.saturation)) || !finite.All(floats.Sum(s.vapour.saturation)) {
			return false
		}
	}
	switch {
	case !p.vapour:
		s.evaluateLiquid(p)
	case p.pressure > 0:
		s.vapour.evaluate(p)
	default:
		return false
	}
	return finite.All(floats.Sum(p.logCoefficients) + floats.Sum(p.byAmounts))
}

// liquidOf returns the solution whose γ a liquid has: with Henry's law if there can be a vapour.
func (s *Solution) liquidOf(p *phaseState) *Solution {
	if p.pressure > 0 {
		return s.escaping
	}
	return s
}

func (s *Solution) evaluateLiquid(p *phaseState) {
	outputs, _ := s.liquidOf(p).run(activity.LogGammaByAmounts, false, p.temperature, p.x)
	copy(p.logCoefficients, outputs)
	copy(p.byAmounts, outputs[s.components:])
	if p.pressure > 0 {
		for i, saturation := range s.vapour.saturation {
			p.logCoefficients[i] += math.Log(saturation)
		}
	}
}

// evaluate fills in a vapour, at whose temperature the vapour pressures are.
func (v *vapourState) evaluate(p *phaseState) {
	clear(p.byAmounts)
	for i := range p.logCoefficients {
		p.logCoefficients[i] = math.Log(p.pressure)
	}
	for i, correction := range v.correct(p) {
		p.logCoefficients[i] -= correction.Value
		mean := floats.Dot(p.x, correction.ByPartialPressures)
		for j, slope := range correction.ByPartialPressures {
			p.byAmounts[i*len(p.x)+j] = p.pressure * (mean - slope)
		}
	}
}

// correct returns the corrections of a vapour, or none if it is ideal.
func (v *vapourState) correct(p *phaseState) []activity.Correction {
	if v.real == nil {
		return nil
	}
	floats.ScaleTo(v.partial, p.pressure, p.x)
	v.real.model.Correct(p.temperature, v.saturation, v.partial, v.real.corrections)
	return v.real.corrections
}

// differentiatePhase fills in the slopes of a phase that has been evaluated.
func (s *Solution) differentiatePhase(p *phaseState) {
	v, width := &s.vapour, len(s.parameters)+1
	if p.pressure > 0 {
		v.saturate(p.temperature)
	}
	if p.vapour {
		clear(p.slopes)
		for i, c := range v.correct(p) {
			p.slopes[(i+1)*width-1] = -c.ByTemperature - c.ByVapourPressure*v.saturation[i]*v.logSlope[i]
		}
		return
	}
	rows, rowWidth := s.liquidOf(p).run(activity.LogGamma, true, p.temperature, p.x)
	for i := range p.x {
		copy(p.slopes[i*width:(i+1)*width], rows[i*rowWidth+1:])
		if p.pressure > 0 {
			p.slopes[(i+1)*width-1] += v.logSlope[i]
		}
	}
}
