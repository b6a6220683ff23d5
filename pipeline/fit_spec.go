package pipeline

import (
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

// modelSpec says which model to build, and with what values.
type modelSpec struct {
	strictyaml.Position
	Models       []strictyaml.At[modelName]    `yaml:"model" help:"The model. Fit and compare take a list, to set several side by side."`
	Components   []text                        `yaml:"components" help:"The compounds, in order. They can be left out where the data or from settle them."`
	Options      strictyaml.Map[optionSpec]    `yaml:"options" help:"Choices about the model's form, which fit models NAME lists."`
	Parameters   strictyaml.Map[parameterSpec] `yaml:"parameters" help:"A number fixes a parameter, and a mapping frees it."`
	From         []text                        `yaml:"from" help:"Stages or parameter files whose values are taken as fixed. Later ones override earlier ones."`
	MissingPairs strictyaml.At[predictorName]  `yaml:"missing_pairs" help:"Gives pairs with no data and no values the parameters that reproduce this form of UNIFAC."`
}

type optionSpec struct {
	Value      strictyaml.Scalar                 `yaml:",scalar"`
	ByCompound strictyaml.Map[strictyaml.Scalar] `yaml:",mapping"`
}

type parameterSpec struct {
	Value amount     `yaml:"value,scalar" help:"The value to fix it at, or the word fixed for its default."`
	Start *float64   `yaml:"start" help:"Where the fit starts."`
	Min   amount     `yaml:"min" help:"The lower bound, or none."`
	Max   amount     `yaml:"max" help:"The upper bound, or none."`
	Prior *priorSpec `yaml:"prior" help:"What is known beforehand, as in 3 ± 0.5."`
	Note  string     `yaml:"note" help:"A remark for the report, such as why it is fixed."`
}

type priorSpec struct {
	strictyaml.Position
	Text        string  `yaml:",scalar"`
	Value       float64 `yaml:"value,required" help:"The expected value."`
	Uncertainty float64 `yaml:"uncertainty,required" help:"Its standard uncertainty."`
}

type compareSpec struct {
	modelSpec   `yaml:",inline"`
	Data        []text                            `yaml:"data,required" help:"The load stages that hold the measurements."`
	Kinds       []strictyaml.At[kindName]         `yaml:"kinds" help:"The kinds of data to take from those stages. The default is all."`
	Systems     []systemSpec                      `yaml:"systems" help:"Systems to treat together, with shared parameters: all, or a list."`
	Each        text                              `yaml:"each" choices:"file system" help:"Make a batch, with one member for each file or system."`
	Uncertainty strictyaml.Map[strictyaml.Scalar] `yaml:"uncertainty" help:"Standard uncertainties by property, as in {P: 1%, HE: 20 J/mol}."`
	Properties  []strictyaml.At[propertyName]     `yaml:"properties" help:"The properties in the objective. The default is all."`
	Weights     weightsSpec                       `yaml:"weights" help:"Weights by dataset, file or load stage, or quality to take them from the screening."`
	Objective   fit.Objective                     `yaml:"objective" choices:"pressure temperature errors-in-variables flash" help:"The residuals of VLE data."`
	Loss        fit.Loss                          `yaml:"loss" choices:"squares huber cauchy" help:"The cost of a residual."`
}

type systemSpec struct {
	strictyaml.Position
	All        string                     `yaml:",scalar" choices:"all"`
	Names      []text                     `yaml:",list"`
	Components []text                     `yaml:"components,required" help:"The compounds of this system."`
	Model      strictyaml.At[modelName]   `yaml:"model" help:"Its model, if not the stage's."`
	Options    strictyaml.Map[optionSpec] `yaml:"options" help:"Its options, which override the stage's."`
}

type weightsSpec struct {
	strictyaml.Position
	Quality string                  `yaml:",scalar" choices:"quality"`
	ByName  strictyaml.Map[float64] `yaml:",mapping"`
}

type modelPriorSpec struct {
	strictyaml.Position
	Model       strictyaml.At[modelName] `yaml:"model,scalar" help:"A predictive model, such as unifac-dortmund."`
	Uncertainty amount                   `yaml:"uncertainty" help:"The standard uncertainty of its values. The default is 200 J/mol."`
	Margin      amount                   `yaml:"margin" help:"The estimates are also taken this far below and above the data's temperatures, as in 20 K."`
}

type fitSpec struct {
	compareSpec      `yaml:",inline"`
	trustSpec        `yaml:",inline"`
	TemperatureTerms string          `yaml:"temperature_terms" choices:"fitted fixed" help:"With fixed, parameters that only shape the dependence on temperature keep their defaults."`
	LiquidSplit      string          `yaml:"liquid_split" choices:"allowed forbidden" help:"With forbidden, the fit forms no second liquid that the data do not show."`
	EnthalpyPrior    *modelPriorSpec `yaml:"enthalpy_prior" help:"A model whose H^E is a weak prior where none was measured."`
	GibbsPrior       *modelPriorSpec `yaml:"gibbs_prior" help:"A model whose G^E is a weak prior, for data that leave a gap in x."`
	Method           fit.Method      `yaml:"method" choices:"levenberg-marquardt l-bfgs nelder-mead cma-es" help:"The minimiser."`
	Seed             *uint64         `yaml:"seed" help:"The seed of this stage, if not the file's."`
	Starts           int             `yaml:"starts" minimum:"1" maximum:"100000" help:"The number of starts of the global search. With 1 there is no search."`
}
