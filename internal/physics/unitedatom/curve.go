package unitedatom

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// The temperatures between which properties are computed, in K.
const (
	MinTemperature = 100.0
	MaxTemperature = 1600.0
)

const (
	nodeCount         = 5
	middleTemperature = 400.0 // K, the geometric mean of the limits
)

// byNode holds one value for each of the node temperatures.
type byNode [nodeCount]float64

// compress maps every temperature into (−1, 1).
func compress(temperature float64) float64 {
	return (temperature - middleTemperature) / (temperature + middleTemperature)
}

// node holds what depends on the temperature alone.
type node struct {
	temperature  float64              // K
	gaucheEnergy float64              // K
	radius       [len(groups)]float64 // Å, of each group's hard sphere
}

// nodes are the Chebyshev points of the compressed temperature, coldest first.
var nodes = sync.OnceValue(func() *[nodeCount]node {
	var all [nodeCount]node
	for i := range all {
		u := -compress(MaxTemperature) * math.Cos(math.Pi*(float64(i)+0.5)/nodeCount)
		temperature := middleTemperature * (1 + u) / (1 - u)
		all[i] = node{temperature: temperature, gaucheEnergy: gaucheEnergy(temperature)}
		for group, potential := range groups {
			all[i].radius[group] = potential.diameter(temperature) / 2
		}
	}
	return &all
})

// Curve is a positive property as a smooth function of temperature: the
// coefficients of its logarithm as a polynomial in u = (T − 400 K)/(T + 400 K).
// Since |u| < 1, it stays positive and bounded wherever a solver strays.
type Curve [nodeCount]float64

// fitCurve passes through the values at the nodes.
func fitCurve(values byNode) (Curve, error) {
	var curve Curve
	powers, logarithms := mat.NewDense(nodeCount, len(curve), nil), mat.NewVecDense(nodeCount, nil)
	for i, at := range nodes() {
		for power := range curve {
			powers.Set(i, power, math.Pow(compress(at.temperature), float64(power)))
		}
		logarithms.SetVec(i, math.Log(values[i]))
	}
	err := mat.NewVecDense(len(curve), curve[:]).SolveVec(powers, logarithms)
	return curve, err
}

// At returns the property at a temperature in K.
func (c Curve) At(temperature float64) float64 {
	u, sum := compress(temperature), 0.0
	for power := len(c) - 1; power >= 0; power-- {
		sum = sum*u + c[power]
	}
	return math.Exp(sum)
}

// Expression is At in an expression graph.
func (c Curve) Expression(temperature symbolic.Expr) symbolic.Expr {
	coefficients := make([]symbolic.Expr, len(c))
	for power, value := range c {
		coefficients[power] = symbolic.Constant(value)
	}
	u := temperature.Shift(-middleTemperature).Div(temperature.Shift(middleTemperature))
	return symbolic.Exp(symbolic.Polynomial(u, coefficients...))
}

func constantCurve(value float64) Curve { return Curve{math.Log(value)} }
