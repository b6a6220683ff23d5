package fit

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// Result is a model with its parameters, beside the data.
type Result struct {
	// Converged is false if the minimiser stopped while the objective still fell.
	Converged bool
	// Objective includes the priors, and the penalties of points that failed.
	Objective float64
	// Points is the number of measurements in the objective.
	Points int
	// Freedom is the number of computed points and priors, less the number of
	// independent parameters that they determine.
	Freedom int

	// Parameters leaves out those that are not set, for which the model has a rule.
	Parameters []Parameter
	// Correlations is by the fitted ones among Parameters, in order. It is NaN for
	// those that have no standard error.
	Correlations [][]float64
	// Combinations are the changes of parameters that the data leave open.
	Combinations []Combination
	// Alternatives are other minima that fit about equally well, the best first.
	Alternatives []Minimum

	Systems    []SystemResult
	Deviations []Deviation // pooled over all the data
	// Warnings are sentences on assumptions, such as a correlation used out of range.
	Warnings []string
	// CrossValidation is nil until [Result.CrossValidate] sets it.
	CrossValidation *CrossValidation

	at         candidate
	links      []link
	covariance *leastsquares.Covariance // by axis; nil if there is none
}

// Parameter is a parameter of the result.
type Parameter struct {
	// Name is unique in the result.
	Name       string
	Definition *models.Parameter
	Value      float64
	Fitted     bool
	// StandardError is scaled by the scatter of the residuals. It is NaN for a
	// parameter that is fixed, at a bound or undetermined.
	StandardError float64
	Min, Max      float64 // the bounds of a fitted parameter, infinite where it has none
	AtBound       bool
	Undetermined  bool
	Prior         *Prior
	Note          string
	// Profile and Bootstrap are nil until the methods of those names set them.
	Profile, Bootstrap *Interval
}

// Combination is a way to change several parameters together that hardly
// changes the objective.
type Combination struct {
	Names   []string
	Changes []float64 // in proportion; the first is 1
	// Exact is true if to first order nothing changes at all, and false if one
	// standard deviation is wider than the bounds.
	Exact bool
}

// Minimum is another minimum of the objective.
type Minimum struct {
	Objective float64
	Options   []models.Options // by system
	Names     []string         // of the fitted parameters
	Values    []float64
}

// SystemResult is one system at the result's parameters.
type SystemResult struct {
	System
	// Mixture has the parameters, the form of the model that was chosen, and for
	// a model of G^E, the compounds' own vapour pressures.
	Mixture phase.Mixture
	// Values are the parameters in the model's order.
	Values      []float64
	Comparisons []Comparison // one for each of Data
	// FalseSplit is nil unless the model forms two liquids that the data do not show.
	FalseSplit *FalseSplit
}

// Comparison is one dataset beside the model.
type Comparison struct {
	Dataset *datasets.Dataset
	// Index gives the system's component for each of the dataset's.
	Index []int
	// Mixture is what the points were calculated with. It differs from the
	// system's if end points set the vapour pressures.
	Mixture    phase.Mixture
	Points     []Point // row after row
	Deviations []Deviation
	// Objective is this dataset's part of the result's.
	Objective float64

	shared score
}

// Point is one measured number beside the model's, in SI units.
type Point struct {
	Row         int
	Quantity    datasets.Quantity
	Component   int // of the dataset, for a quantity that is given by component
	Measured    float64
	Calculated  float64 // NaN if Err is set
	Uncertainty float64
	// Carried is the uncertainty that Calculated has from those of the measured T and x, or 0.
	Carried float64
	// Residual is what the objective squares: the deviation in units of its
	// uncertainty, times the root of the dataset's weight. Under errors in variables
	// it allows for the uncertainties of T and x too. It is 0 unless Fitted.
	Residual float64
	// Fitted says whether the point is in the objective.
	Fitted bool
	// EndPoint marks a pure compound under a model of G^E. It checks the vapour
	// pressure, and is in neither the objective nor the deviations.
	EndPoint bool
	Err      error
}

// Deviation sums up how far a calculated property is from its measurements.
type Deviation struct {
	Property datasets.Quantity
	Points   int // including those that failed
	Failed   int
	// AAD is the mean absolute deviation of the computed points in SI units, and
	// AARD their mean absolute relative one in per cent, where the measured value is not 0.
	AAD, AARD float64
}

// Parameter returns the parameter with the given name, or nil.
func (r *Result) Parameter(name string) *Parameter {
	for i := range r.Parameters {
		if p := &r.Parameters[i]; p.Name == name || p.Definition.Matches(name) {
			return p
		}
	}
	return nil
}

// Settings returns settings that fix every parameter at its value, for [Problem.Inherited].
func (r *Result) Settings() []Setting {
	settings := make([]Setting, len(r.Parameters))
	for i, p := range r.Parameters {
		settings[i] = Fix(p.Definition.QualifiedName(), p.Value)
	}
	return settings
}
