package export

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/models"
)

// logarithmic is ln(P/Pa) = a + b/(T + shift) + c ln T + d T^e, with T in K, which process simulators share.
type logarithmic struct {
	a, b, shift, c, d, e float64
	span                 models.Range // of T
	// deviation is the greatest relative one from the fit's own equation, if this one had to be fitted to it.
	deviation float64
}

// beyondData is how far, in K, a converted equation reaches beyond the temperatures of the data.
const beyondData = 40

// logarithmicForm converts a component's vapour pressure, and reports false if it has none. With
// an end point from the data, it is scaled to pass through that as it was in the fit.
func (s *Set) logarithmicForm(component Component, mayShift bool) (logarithmic, bool) {
	v := &component.VapourPressure
	own := models.Range{Min: v.MinTemperature, Max: cmp.Or(v.MaxTemperature, v.CriticalTemperature, 1000)}
	var form logarithmic
	switch {
	case v.Equation == "":
		return form, false
	case v.Equation == "dippr101":
		form = logarithmic{a: v.A, b: v.B, c: v.C, d: v.D, e: v.E, span: own}
	case v.Equation == "antoine" && mayShift:
		form = logarithmic{a: math.Ln10 * v.A, b: -math.Ln10 * v.B, shift: v.C, span: own}
	default:
		form = refit(v, s.spanFor(v, own))
	}
	if factor, scaled := component.onlyFactor(); scaled {
		form.a += math.Log(factor)
	}
	return form, !math.IsNaN(form.a + form.deviation)
}

// spanFor returns the temperatures over which to convert an equation: those of the data and
// somewhat beyond, or else its own.
func (s *Set) spanFor(v *models.VapourPressure, own models.Range) models.Range {
	if s.Temperatures != (models.Range{}) {
		ceiling := cmp.Or(v.CriticalTemperature, math.Inf(1))
		span := models.Range{
			Min: max(s.Temperatures.Min-beyondData, min(own.Min, s.Temperatures.Min)),
			Max: min(s.Temperatures.Max+beyondData, max(own.Max, s.Temperatures.Max), ceiling),
		}
		if span.Max-span.Min > beyondData/2 {
			return span
		}
	}
	return models.Range{Min: max(own.Min, 0.35*own.Max), Max: own.Max}
}

// refit fits the logarithmic form to an equation by linear least squares, with the best whole power e.
func refit(v *models.VapourPressure, span models.Range) logarithmic {
	const points, highestPower = 41, 6
	best := logarithmic{deviation: math.NaN()}
	for power := 1.0; power <= highestPower; power++ {
		// In T/T_max the columns are alike in size.
		basis, logPressures := mat.NewDense(points, 4, nil), mat.NewVecDense(points, nil)
		for i := range points {
			temperature := span.Max - (span.Max-span.Min)*float64(i)/(points-1)
			pressure, _ := v.At(temperature)
			reduced := temperature / span.Max
			basis.SetRow(i, []float64{1, 1 / reduced, math.Log(reduced), math.Pow(reduced, power)})
			logPressures.SetVec(i, math.Log(pressure))
		}
		var c, misfit mat.VecDense
		if c.SolveVec(basis, logPressures) != nil {
			continue
		}
		misfit.MulVec(basis, &c)
		misfit.SubVec(&misfit, logPressures)
		if deviation := misfit.Norm(math.Inf(1)); !(deviation >= best.deviation) {
			best = logarithmic{
				a: c.AtVec(0) - c.AtVec(2)*math.Log(span.Max), b: c.AtVec(1) * span.Max, c: c.AtVec(2),
				d: c.AtVec(3) / math.Pow(span.Max, power), e: power, span: span, deviation: deviation,
			}
		}
	}
	return best
}

// factor is that by which the fit scaled the component's equation at an end point.
func (c Component) factor(end EndPoint) float64 {
	pressure, _ := c.VapourPressure.At(end.Temperature)
	return end.Pressure / pressure
}

// onlyFactor reports false unless one factor scaled the equation for all the data.
func (c Component) onlyFactor() (float64, bool) {
	if len(c.EndPoints) == 0 {
		return 1, false
	}
	factor := c.factor(c.EndPoints[0])
	for _, end := range c.EndPoints {
		if c.factor(end) != factor {
			return 1, false
		}
	}
	return factor, true
}

func (c Component) endPointRemarks() []string {
	var remarks []string
	for _, end := range c.EndPoints {
		remark := fmt.Sprintf("The fit took %.7g Pa for %s at %.6g K", end.Pressure, c.Name, end.Temperature)
		if factor := c.factor(end); factor > 0 {
			remark += fmt.Sprintf(", which is %.5f times its equation", factor)
		}
		remarks = append(remarks, remark+".")
	}
	return remarks
}

func noVapourPressure(component Component) string {
	return "There is no equation for the vapour pressure of " + component.Name + "."
}

// logarithmicVapourPressures writes a table of the converted equations, and says how each was got.
func (p *page) logarithmicVapourPressures(set *Set, mayShift bool, headers []string, row func(logarithmic) []float64) {
	p.row(append([]string{"name"}, headers...))
	var remarks []string
	for _, component := range set.Components {
		form, known := set.logarithmicForm(component, mayShift)
		if !known {
			remarks = append(append(remarks, noVapourPressure(component)), component.endPointRemarks()...)
			continue
		}
		p.row([]string{component.Name}, row(form)...)
		if form.deviation > 0 {
			remarks = append(remarks, fmt.Sprintf("That of %s is fitted to its %s equation, within %.2g %% from %.0f to %.0f K.",
				component.Name, component.VapourPressure.Equation, 100*form.deviation, form.span.Min, form.span.Max))
		}
		remarks = append(remarks, component.endPointRemarks()...)
		if _, scaled := component.onlyFactor(); scaled {
			remarks = append(remarks, "That factor is included above.")
		} else if component.EndPoints != nil {
			remarks = append(remarks, "These factors differ, so none is included above.")
		}
	}
	p.remarks(remarks...)
}
