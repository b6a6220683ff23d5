package screening

import (
	"context"
	"math"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// observation compares one thing measured at a point with a curve's ln γ there.
// It returns the misfit in units of its usual scatter, or false if that was not measured.
type observation func(p *point, logs *[2]sensitive) (sensitive, bool)

// smoothing says how to fit a curve.
type smoothing struct {
	points       []point
	observations []observation
	extras       []int // the coefficients to fit beside the series and the pole
	loss         leastsquares.Loss
}

// smoothed is a fitted curve.
type smoothed struct {
	curve
	reference float64 // T₀ in K
	free      []int
	problem   leastsquares.Problem
	solution  []float64
}

func (s *smoothed) at(x, temperature float64) [2]sensitive {
	return s.logGammas(x, s.reference/temperature-1)
}

// fit lengthens the series for as long as the Bayesian information criterion
// favours it, keeping two compositions to a coefficient.
func (m smoothing) fit() *smoothed {
	const mostPoints = 400 // more would not move a curve of a few coefficients
	m.points = list.Thin(m.points, mostPoints)
	settings := leastsquares.Settings{ObjectiveTolerance: 1e-4, MaxIterations: 40}
	var solver leastsquares.Solver
	var best *smoothed
	lowest, start := math.Inf(1), curve{}
	for terms, misses := 1, 0; series+terms <= coefficients && misses < 2; terms++ {
		if terms > 1 && 2*(terms+1) > distinct(m.points) {
			break
		}
		candidate := m.prepare(terms, start)
		result, err := solver.Solve(context.Background(), &candidate.problem, candidate.solution, settings)
		if err != nil {
			return candidate // only data beyond all reason overflow, and they fail against the ideal solution too
		}
		candidate.adopt(result.X)
		candidate.solution, start = result.X, candidate.curve
		// Scatter below a hundredth of the usual is not worth a term.
		count := float64(candidate.problem.Residuals)
		criterion := count*math.Log(result.Objective/count+1e-4) + float64(terms)*math.Log(count)
		misses++
		if criterion < lowest {
			best, lowest, misses = candidate, criterion, 0
		}
	}
	return best
}

func (s *smoothed) adopt(solution []float64) {
	for j, k := range s.free {
		s.curve[k] = solution[j]
	}
}

// limits bound the coefficients: the pole stays outside 0 ≤ x ≤ 1, and |H^E| below about 3 kJ/mol.
var limits = curve{pole: 0.98, heat: 4}

func (m smoothing) prepare(terms int, start curve) *smoothed {
	s := &smoothed{curve: start, free: append([]int{pole}, m.extras...)}
	for k := range terms {
		s.free = append(s.free, series+k)
	}
	for _, k := range s.free {
		limit := limits[k]
		if limit == 0 {
			limit = 100
		}
		s.solution = append(s.solution, start[k])
		s.problem.Lower, s.problem.Upper = append(s.problem.Lower, -limit), append(s.problem.Upper, limit)
	}
	for _, p := range m.points {
		s.reference += p.temperature / float64(len(m.points))
	}
	m.eachMisfit(s, func(*sensitive) { s.problem.Residuals++ })
	s.problem.Loss = m.loss
	s.problem.Function = func(solution, residuals, jacobian []float64) {
		s.adopt(solution)
		i := 0
		m.eachMisfit(s, func(misfit *sensitive) {
			residuals[i] = misfit.value
			for j, k := range s.free {
				jacobian[i*len(s.free)+j] = misfit.slope[k]
			}
			i++
		})
	}
	return s
}

func (m smoothing) eachMisfit(s *smoothed, visit func(*sensitive)) {
	var logs [2]sensitive
	var misfit sensitive
	for i := range m.points {
		p := &m.points[i]
		logs = s.at(p.x, p.temperature)
		for _, observe := range m.observations {
			var measured bool
			misfit, measured = observe(p, &logs)
			if measured {
				visit(&misfit)
			}
		}
	}
}

// The usual scatter of good measurements, which weighs them against each other.
const (
	pressureScatter = 0.003 // relative
	fractionScatter = 0.003
)

// bubble returns the bubble pressure and y₁ of a curve at a point's T and x.
func (p *point) bubble(logs *[2]sensitive) (pressure, y float64) {
	first := p.x * p.volatility[0] * math.Exp(logs[0].value)
	pressure = first + (1-p.x)*p.volatility[1]*math.Exp(logs[1].value)
	return pressure, first / pressure
}

func observePressure(p *point, logs *[2]sensitive) (sensitive, bool) {
	pressure, y := p.bubble(logs)
	misfit := combine(y/pressureScatter, &logs[0], (1-y)/pressureScatter, &logs[1])
	misfit.value = math.Log(pressure/p.pressure) / pressureScatter
	return misfit, true
}

func observeVapour(p *point, logs *[2]sensitive) (sensitive, bool) {
	_, y := p.bubble(logs)
	rate := y * (1 - y) / fractionScatter
	misfit := combine(rate, &logs[0], -rate, &logs[1])
	misfit.value = (y - p.y) / fractionScatter
	return misfit, !math.IsNaN(p.y)
}

// observeEnergy compares G^E/RT, whose error is about the relative error of P.
func observeEnergy(p *point, logs *[2]sensitive) (sensitive, bool) {
	misfit := combine(p.x/pressureScatter, &logs[0], (1-p.x)/pressureScatter, &logs[1])
	misfit.value -= (p.x*p.logGamma[0] + (1-p.x)*p.logGamma[1]) / pressureScatter
	return misfit, true
}

// observeRatio compares ln(γ₁/γ₂), whose error grows without limit towards the pure ends.
func observeRatio(p *point, logs *[2]sensitive) (sensitive, bool) {
	weight := 1 / (fractionScatter * math.Hypot(1/(p.x*(1-p.x)), 1/(p.y*(1-p.y))))
	misfit := combine(weight, &logs[0], -weight, &logs[1])
	misfit.value -= weight * (p.logGamma[0] - p.logGamma[1])
	return misfit, true
}
