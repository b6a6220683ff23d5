package pipeline

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/reports"
)

// The types named …Spec describe the pipeline file. Their tags drive both the
// parser and the JSON Schema.

type (
	position = strictyaml.Position
	text     = strictyaml.At[string]
	// amount is a number, with its unit if it has one.
	amount = strictyaml.At[strictyaml.Scalar]
)

type fileSpec struct {
	Version   strictyaml.At[int]           `yaml:"version,required" help:"The version of the file format, which is 1."`
	Seed      uint64                       `yaml:"seed" help:"Seed of the random starts and resamples. The default is 0."`
	Compounds strictyaml.Map[compoundSpec] `yaml:"compounds" help:"Compounds to add to the bundled table, or constants to override in it."`
	Stages    []stageSpec                  `yaml:"stages,required" help:"The list of stages. They run in the order that their needs require."`
}

type stageSpec struct {
	strictyaml.Position
	Name    text         `yaml:"name,required" help:"What other stages and the results call it."`
	Load    *loadSpec    `yaml:"load" help:"Read measurements."`
	Fit     *fitSpec     `yaml:"fit" help:"Fit a model's parameters to data."`
	Compare *compareSpec `yaml:"compare" help:"Set a model beside data, with nothing fitted."`
	Predict *predictSpec `yaml:"predict" help:"Calculate tables and diagrams without data."`
	Report  *reportSpec  `yaml:"report" help:"Write the results of other stages."`
}

type loadSpec struct {
	strictyaml.Position
	deriveSpec        `yaml:",inline"`
	Files             []text                            `yaml:"files" help:"Paths or globs, relative to this file, or bundled: names."`
	CriticalConstants []text                            `yaml:"critical_constants" help:"Compounds whose tabulated Tc, Pc and Vc serve as data."`
	Kind              strictyaml.At[kindName]           `yaml:"kind" help:"The kind of a table that states none. Among those that do, it selects."`
	Components        []text                            `yaml:"components" help:"The compounds of a table that names none, in the order of its columns. Among those that do, they select."`
	Units             strictyaml.Map[strictyaml.Scalar] `yaml:"units" help:"Units that the file omits, by quantity, as in {T: K}."`
	Constants         strictyaml.Map[strictyaml.Scalar] `yaml:"constants" help:"Quantities that have no column, as in {P: 101.325 kPa}."`
	Columns           strictyaml.Map[strictyaml.Scalar] `yaml:"columns" help:"The column of a quantity, by its header, number or letter."`
	Sheets            []string                          `yaml:"sheets" help:"The sheets of a workbook to read. The default is all that hold data."`
	Range             text                              `yaml:"range" help:"The cells to read, with their header, as in B3:E40."`
	Decimal           text                              `yaml:"decimal" choices:". ," help:"The decimal mark, where the numbers do not settle it."`
	Where             strictyaml.Map[rangeSpec]         `yaml:"where" help:"Keep the rows within these ranges, as in {T: [280 K, 380 K]}."`
	Only              []text                            `yaml:"only" choices:"isothermal isobaric with-end-points" help:"Keep the tables that are all of these."`
	MinRows           int                               `yaml:"min_rows" minimum:"1" help:"Keep the tables that have at least so many rows."`
	Unreadable        string                            `yaml:"unreadable" choices:"stop skip" help:"What to do about a file that cannot be read. By default it stops the run, but in a batch it fails alone."`
}

// rangeSpec is [low, high], or a mapping with either end.
type rangeSpec struct {
	strictyaml.Position
	Ends []strictyaml.Scalar `yaml:",list"`
	Min  strictyaml.Scalar   `yaml:"min" help:"The lower end, with its unit."`
	Max  strictyaml.Scalar   `yaml:"max" help:"The upper end, with its unit."`
}

// modelSpec says which model to build, and with what values.
type modelSpec struct {
	strictyaml.Position
	Models     []strictyaml.At[modelName]    `yaml:"model" help:"The model. Fit and compare take a list, to set several side by side."`
	Components []text                        `yaml:"components" help:"The compounds, in order. They can be left out where the data or from settle them."`
	Options    strictyaml.Map[optionSpec]    `yaml:"options" help:"Choices about the model's form, which fit models NAME lists."`
	Parameters strictyaml.Map[parameterSpec] `yaml:"parameters" help:"A number fixes a parameter, and a mapping frees it."`
	From       []text                        `yaml:"from" help:"Stages or parameter files whose values are taken as fixed. Later ones override earlier ones."`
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
	Systems     []systemSpec                      `yaml:"systems" help:"Systems to treat together, with shared parameters: all, or a list."`
	Each        text                              `yaml:"each" choices:"file system" help:"Make a batch, with one member for each file or system."`
	Uncertainty strictyaml.Map[strictyaml.Scalar] `yaml:"uncertainty" help:"Standard uncertainties by property, as in {P: 1%, HE: 20 J/mol}."`
	Properties  []strictyaml.At[propertyName]     `yaml:"properties" help:"The properties in the objective. The default is all."`
	Weights     weightsSpec                       `yaml:"weights" help:"Weights by dataset, file or load stage, or quality to take them from the screening."`
	Objective   fit.Objective                     `yaml:"objective" choices:"pressure temperature errors-in-variables" help:"The residuals of VLE data."`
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

type fitSpec struct {
	compareSpec      `yaml:",inline"`
	trustSpec        `yaml:",inline"`
	TemperatureTerms string     `yaml:"temperature_terms" choices:"fitted fixed" help:"With fixed, parameters that only shape the dependence on temperature keep their defaults."`
	Method           fit.Method `yaml:"method" choices:"levenberg-marquardt l-bfgs nelder-mead cma-es" help:"The minimiser."`
	Seed             *uint64    `yaml:"seed" help:"The seed of this stage, if not the file's."`
	Starts           int        `yaml:"starts" minimum:"1" maximum:"100000" help:"The number of starts of the global search. With 1 there is no search."`
}

type reportSpec struct {
	strictyaml.Position
	Of          []text                      `yaml:"of" help:"The stages to report. The default is every fit, compare and predict."`
	Formats     []strictyaml.At[formatName] `yaml:"formats" help:"What to write. The default is xlsx and html."`
	Title       string                      `yaml:"title" help:"The heading of the workbook and the page."`
	Temperature amount                      `yaml:"temperature" help:"Where to evaluate k_ij(T) for a format that holds only a constant."`
}

// These types list their valid values, for the parser and the schema.
type (
	modelName    string
	kindName     string
	propertyName string
	formatName   string
	equationName string
)

func (modelName) Choices() []string {
	var names []string
	for _, definition := range catalog.All() {
		names = append(names, definition.Name)
	}
	return names
}

func (kindName) Choices() []string   { return words(datasets.Kinds()) }
func (formatName) Choices() []string { return words(reports.Formats()) }

func (equationName) Choices() []string {
	return words([]datasets.Equation{datasets.Antoine, datasets.Wagner25, datasets.Wagner36, datasets.DIPPR101})
}

func (propertyName) Choices() []string {
	return []string{"P", "T", "y", "x", "GE", "HE", "gamma_inf", "rho_liq", "rho_vap", "dHvap", "Tc", "Pc", "Vc", "Z", "B2"}
}

func words[T ~string](values []T) []string {
	plain := make([]string, len(values))
	for i, value := range values {
		plain[i] = string(value)
	}
	return plain
}

// of returns the range as one of the named quantity.
func (r rangeSpec) of(quantity string) (datasets.Range, error) {
	low, high := r.Min, r.Max
	if len(r.Ends) == 2 {
		low, high = r.Ends[0], r.Ends[1]
	}
	if low+high == "" {
		return datasets.Range{}, r.Errorf("a range is [low, high], {min: low} or {max: high}")
	}
	bounds, err := datasets.ParseRange(quantity, string(low), string(high))
	return bounds, r.Wrap(err)
}
