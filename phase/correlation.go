package phase

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// ErrNoEquilibrium reports that a [Correlation] was asked for more than the properties that it was fitted to.
var ErrNoEquilibrium = errors.New("a correlation gives only its own properties, and no phase equilibrium")

// Correlation evaluates a [models.Correlation]. It is a [Mixture] so that it can be fitted
// like any model, but of that interface only ExcessEnthalpy can succeed.
type Correlation struct {
	model      models.Correlation
	properties []models.Property
	machines   []*symbolic.Machine // by property: its value, then its slopes by the parameters
}

// The stages of a correlation's kernel.
const (
	correlationParameters = iota
	correlationTemperature
	correlationFractions
)

// NewCorrelation returns the correlation with its default parameters.
func NewCorrelation(model models.Correlation) *Correlation {
	c := &Correlation{model: model, properties: model.Properties()}
	specification := model.Specified()
	for _, property := range c.properties {
		program := symbolic.Cached(specification.Form, fmt.Sprint("correlate ", property), func() *symbolic.Program {
			graph := symbolic.NewGraph()
			parameters, temperature := graph.Stage(len(specification.Parameters)), graph.Stage(1)[0]
			value := model.Correlate(property, temperature, graph.Stage(len(specification.Components)), parameters)
			return graph.Compile(append([]symbolic.Expr{value}, symbolic.Gradient(value, parameters...)...)...)
		})
		c.machines = append(c.machines, program.NewMachine())
	}
	c.SetParameters(specification.Defaults())
	return c
}

// Model returns the model.
func (c *Correlation) Model() models.Model { return c.model }

// SetParameters copies new values, in the order of the model's parameters.
func (c *Correlation) SetParameters(values []float64) {
	for _, machine := range c.machines {
		machine.Set(correlationParameters, values...)
	}
}

// Value returns a property in SI units. Of its slope, which may be nil, only Parameters are filled.
func (c *Correlation) Value(of models.Property, temperature float64, x []float64, slope *Slope) (float64, error) {
	place := slices.Index(c.properties, of)
	if place < 0 {
		return 0, ErrNoEquilibrium
	}
	if !(temperature > 0) || len(x) != len(c.model.Specified().Components) {
		return 0, ErrInvalidState
	}
	machine := c.machines[place]
	machine.Set(correlationTemperature, temperature)
	machine.Set(correlationFractions, x...)
	results := machine.Run()
	if math.IsNaN(results[0]) || math.IsInf(results[0], 0) {
		return 0, ErrNoSolution
	}
	if slope != nil {
		slope.Parameters = append(slope.Parameters[:0], results[1:]...)
	}
	return results[0], nil
}

// ExcessEnthalpy returns H^E in J/mol, if the correlation is of that.
func (c *Correlation) ExcessEnthalpy(temperature, _ float64, x []float64, slope *Slope) (float64, error) {
	return c.Value(models.Property{Name: "HE", Component: -1}, temperature, x, slope)
}

// BubblePressure returns [ErrNoEquilibrium].
func (*Correlation) BubblePressure(float64, []float64) (Equilibrium, error) {
	return Equilibrium{}, ErrNoEquilibrium
}

// BubbleTemperature returns [ErrNoEquilibrium].
func (*Correlation) BubbleTemperature(float64, []float64) (Equilibrium, error) {
	return Equilibrium{}, ErrNoEquilibrium
}

// DewPressure returns [ErrNoEquilibrium].
func (*Correlation) DewPressure(float64, []float64) (Equilibrium, error) {
	return Equilibrium{}, ErrNoEquilibrium
}

// DewTemperature returns [ErrNoEquilibrium].
func (*Correlation) DewTemperature(float64, []float64) (Equilibrium, error) {
	return Equilibrium{}, ErrNoEquilibrium
}

// Bubble returns [ErrNoEquilibrium].
func (*Correlation) Bubble(*Equilibrium, *BubbleSlopes) error { return ErrNoEquilibrium }

// LogActivityCoefficients returns [ErrNoEquilibrium].
func (*Correlation) LogActivityCoefficients(_, _ float64, _, _ []float64, _ []Slope) error {
	return ErrNoEquilibrium
}
