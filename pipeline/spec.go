package pipeline

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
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
	Constants constantsSource              `yaml:"constants" help:"With bundled, models take every bundled or estimated constant that they can use. The default, needed, keeps a model's own fallbacks."`
	Models    strictyaml.Map[formulaSpec]  `yaml:"models" help:"Models of your own, written as formulas."`
	Stages    []stageSpec                  `yaml:"stages,required" help:"The list of stages. They run in the order that their needs require."`
}

type stageSpec struct {
	strictyaml.Position
	Name    text         `yaml:"name,required" help:"What other stages and the results call it."`
	Title   string       `yaml:"title" help:"What the report calls it, in words."`
	Load    *loadSpec    `yaml:"load" help:"Read measurements."`
	Fit     *fitSpec     `yaml:"fit" help:"Fit a model's parameters to data."`
	Compare *compareSpec `yaml:"compare" help:"Set a model beside data, with nothing fitted."`
	Predict *predictSpec `yaml:"predict" help:"Calculate tables and diagrams without data."`
	Report  *reportSpec  `yaml:"report" help:"Write the results of other stages."`
}

// These types list their valid values, for the parser and the schema.
type (
	modelName    string
	kindName     string
	propertyName string
	formatName   string
	equationName string
)

// Examples are the built-in models; the file can define more.
func (modelName) Examples() []string {
	var names []string
	for _, definition := range catalog.All() {
		names = append(names, definition.Name)
	}
	return names
}

func (kindName) Choices() []string     { return words(datasets.Kinds()) }
func (propertyName) Choices() []string { return property.Compared() }
func (formatName) Choices() []string   { return words(reports.Formats()) }

func (equationName) Choices() []string {
	return words([]datasets.Equation{datasets.Antoine, datasets.Wagner25, datasets.Wagner36, datasets.DIPPR101})
}

func words[T ~string](values []T) []string {
	plain := make([]string, len(values))
	for i, value := range values {
		plain[i] = string(value)
	}
	return plain
}
