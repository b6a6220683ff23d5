// Package fit regresses the parameters of a model against measurements and says
// how far the result can be trusted.
//
// A [Problem] names systems, their data and what to free. [Problem.Solve]
// minimises Σ ((calculated − measured)/uncertainty)² by a seeded global search
// and a Levenberg–Marquardt polish, with exact Jacobians. [Problem.Compare]
// gives the same [Result] with nothing fitted. The package knows no particular
// model and reads no file.
package fit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// System is one mixture or pure compound, with its model and its data.
type System struct {
	Compounds []datasets.Compound
	Model     *models.Definition
	Options   models.Options
	// Data may be of all the compounds or of some of them, in any order. Their
	// components must have the compounds' names.
	Data []*datasets.Dataset

	// Vapour and EndPoints concern models of G^E. With EndPoints, each dataset's
	// own rows for the pure compounds set the level of the vapour pressures.
	Vapour    phase.Vapour
	EndPoints bool
	// OneLiquid forbids the fit any split into two liquids that the data do not show.
	OneLiquid bool
	// EnthalpyPrior, unless nil, guides the dependence on temperature, which VLE over a
	// narrow range hardly shows. GibbsPrior guides the model at compositions that the data lack.
	EnthalpyPrior, GibbsPrior *ModelPrior
}

// Problem is a fit. Only Systems is needed; every other field has a default.
type Problem struct {
	// Systems are fitted together. They share the parameters of a compound, or of
	// a pair, that they have in common.
	Systems []System

	// Parameters override the model's defaults; of two that name one parameter,
	// the later counts. Each must name a parameter.
	Parameters []Setting
	// Inherited are values from elsewhere, such as [Result.Settings]. They rank
	// between the defaults and Parameters, and those that the model lacks are ignored.
	Inherited []Setting
	// FixTemperatureTerms keeps at their defaults those parameters, unless listed,
	// that only shape the dependence on temperature, as one isotherm requires.
	FixTemperatureTerms bool

	// Uncertainties override both the defaults and those stated in the data.
	Uncertainties []Uncertainty
	// Properties, unless empty, limits what is fitted. The rest is still compared.
	Properties []datasets.Quantity
	// Weights multiply the squared residuals of a dataset. The default is 1.
	Weights map[*datasets.Dataset]float64

	Objective Objective
	Loss      Loss
	Method    Method

	// Seed sets the random starts. The result does not depend on the number of cores.
	Seed uint64
	// Starts is the number of starting points for each form of the model. 0 lets
	// the fit choose, and 1 descends from the given or default start alone.
	Starts int
}

// Objective says which residuals a row of VLE data gives.
type Objective string

// The objectives.
const (
	// BubblePressure compares P and y at the measured T and x. It is the default.
	BubblePressure Objective = "pressure"
	// BubbleTemperature compares T and y at the measured P and x.
	BubbleTemperature Objective = "temperature"
	// ErrorsInVariables is maximum likelihood with errors in T, P, x and y, for binaries.
	ErrorsInVariables Objective = "errors-in-variables"
	// Flash compares x and y at the measured T and P.
	Flash Objective = "flash"
)

var objectives = []Objective{"", BubblePressure, BubbleTemperature, ErrorsInVariables, Flash}

// Loss is the cost of a residual r, in units of its uncertainty.
type Loss string

// The losses.
const (
	Squares Loss = "squares" // r²; the default
	Huber   Loss = "huber"   // r² up to |r| = 1.345, then linear
	Cauchy  Loss = "cauchy"  // c² ln(1 + r²/c²) with c = 2.385
)

// Method is the minimiser that descends from each start.
type Method string

// The methods. All but the first are gonum's, and need far more evaluations.
const (
	LeastSquares Method = "levenberg-marquardt" // the default
	LBFGS        Method = "l-bfgs"
	NelderMead   Method = "nelder-mead"
	CMAES        Method = "cma-es"
)

var (
	losses = map[Loss]leastsquares.Loss{
		"": leastsquares.Squares, Squares: leastsquares.Squares,
		Huber: leastsquares.Huber, Cauchy: leastsquares.Cauchy,
	}
	generalMethods = map[Method]leastsquares.Method{
		LBFGS: leastsquares.LBFGS, NelderMead: leastsquares.NelderMead, CMAES: leastsquares.CMAES,
	}
)

// Check returns the error with which [Problem.Solve] would refuse the problem.
func (p *Problem) Check() error {
	_, err := p.planFit()
	return err
}

// Solve fits the free parameters. A fit that stops short of a minimum is no
// error: see [Result.Converged].
func (p *Problem) Solve(ctx context.Context) (*Result, error) {
	settled, err := p.withSeriesSettled(ctx)
	if err != nil {
		return nil, err
	}
	plan, err := settled.planFit()
	if err != nil {
		return nil, err
	}
	minima, err := plan.minimise(ctx)
	if err != nil {
		return nil, err
	}
	return newResult(ctx, minima)
}

// Compare sets the model beside the data, which may be none, with nothing fitted.
func (p *Problem) Compare() (*Result, error) { return p.CompareContext(context.Background()) }

// CompareContext is [Problem.Compare], and stops early if the context ends.
func (p *Problem) CompareContext(ctx context.Context) (*Result, error) {
	layout, err := p.planComparison()
	if err != nil {
		return nil, err
	}
	return newResult(ctx, []candidate{{layout: layout, status: leastsquares.Converged}})
}

// CheckComparison returns the error with which [Problem.Compare] would refuse the problem.
func (p *Problem) CheckComparison() error {
	_, err := p.planComparison()
	return err
}

// checkChoices validates what does not depend on the models or the data.
func (p *Problem) checkChoices() error {
	_, knownLoss := losses[p.Loss]
	_, general := generalMethods[p.Method]
	switch {
	case len(p.Systems) == 0:
		return errors.New("the problem has no system")
	case !slices.Contains(objectives, p.Objective):
		return fmt.Errorf("unknown objective %q; it is %s, %s, %s or %s",
			p.Objective, BubblePressure, BubbleTemperature, ErrorsInVariables, Flash)
	case !knownLoss:
		return fmt.Errorf("unknown loss %q; it is %s, %s or %s", p.Loss, Squares, Huber, Cauchy)
	case !general && p.Method != "" && p.Method != LeastSquares:
		return fmt.Errorf("unknown method %q; it is %s, %s, %s or %s", p.Method, LeastSquares, LBFGS, NelderMead, CMAES)
	case p.Starts < 0:
		return fmt.Errorf("the number of starts is %d; it must be 1 or more", p.Starts)
	}
	for _, uncertainty := range p.Uncertainties {
		if err := uncertainty.check(); err != nil {
			return err
		}
	}
	return nil
}
