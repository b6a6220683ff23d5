package reports

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/reports/internal/export"
)

var programs = map[Format]export.Program{
	FeOs: export.FeOs, Clapeyron: export.Clapeyron, Teqp: export.Teqp,
	Coefficients: export.Coefficients, Aspen: export.Aspen, DWSIM: export.DWSIM,
}

// standardOf returns the equation of other programs that the named model is, if any.
func standardOf(model string) models.Standard {
	definition, err := catalog.Find(model)
	if err != nil {
		return "" // a model of the user's own
	}
	return definition.Standard
}

// CheckModel says why the format cannot hold the named model, or returns nil.
// An export may still be refused for the model's options or values.
func (f Format) CheckModel(model string) error {
	program, isExport := programs[f]
	if !isExport || program[standardOf(model)] != nil {
		return nil
	}
	var suitable []string
	for _, definition := range catalog.All() {
		if program[definition.Standard] != nil {
			suitable = append(suitable, definition.Name)
		}
	}
	return fmt.Errorf("format %s is for %s; %s is another equation, so use format %s",
		f, strings.Join(suitable, ", "), model, ParameterFile)
}

// exports has the files of every stage that has a model with parameters.
func (r Report) exports(format Format, results *Results) ([]output, error) {
	var outputs []output
	names := fileNames{}
	for i := range results.Stages {
		stage := &results.Stages[i]
		if stage.Model == "" || len(stage.Parameters) == 0 || stage.Status == Failed || stage.Status == Skipped {
			continue
		}
		files, err := r.export(format, stage, results.Provenance.Program)
		if err != nil {
			return nil, fmt.Errorf("cannot export stage %s to %s: %w", stage.Name, format, err)
		}
		// Suffixes hold dots, so a name must not, or two stages could share a file.
		name := names.unique(strings.ReplaceAll(stage.Name, ".", "_"))
		for _, file := range files {
			outputs = append(outputs, output{name + file.Suffix, func(w io.Writer) error {
				_, err := w.Write(file.Content)
				return err
			}})
		}
	}
	if len(outputs) == 0 {
		return nil, fmt.Errorf("cannot export to %s: none of the report's stages has parameters", format)
	}
	return outputs, nil
}

func (r Report) export(format Format, stage *Stage, program string) ([]export.File, error) {
	if format == ParameterFile {
		content, err := encodeParameters(stage, program)
		return []export.File{{Suffix: ".json", Content: content}}, err
	}
	if err := format.CheckModel(stage.Model); err != nil {
		return nil, err
	}
	set := stage.exportSet()
	set.Temperature, set.Source = r.Temperature, joinNonEmpty(" ", "thermofit", program)+", stage "+stage.Name
	return programs[format][set.Standard](set)
}

// The options that are no part of the liquid's equation. The conditions name them.
const (
	vapourOption         = "vapour"
	vapourPressureOption = "vapour_pressure"
)

func (s *Stage) exportSet() *export.Set {
	set := &export.Set{Standard: standardOf(s.Model), Conditions: s.conditions()}
	if s.Temperatures != nil {
		set.Temperatures = models.Range{Min: float64(s.Temperatures.Low), Max: float64(s.Temperatures.High)}
	}
	for _, option := range s.Options {
		if option.Name != vapourOption && option.Name != vapourPressureOption {
			set.Options = append(set.Options, models.Option(option))
		}
	}
	for _, c := range s.Components {
		component := export.Component{
			Name: c.Name, CAS: c.CAS, MolarMass: float64(c.MolarMass), VapourPressure: c.VapourPressure.coefficients(),
		}
		for _, end := range s.EndPoints {
			if end.Compound == c.Name {
				point := export.EndPoint{Temperature: float64(end.Temperature), Pressure: float64(end.Pressure)}
				component.EndPoints = append(component.EndPoints, point)
			}
		}
		set.Components = append(set.Components, component)
	}
	for _, p := range s.Parameters {
		parameter := export.Parameter{Symbol: p.Symbol, Compounds: p.Compounds, Value: float64(p.Value)}
		set.Parameters = append(set.Parameters, parameter)
	}
	return set
}

// conditions are what a simulator must match, and its user know, for the
// coefficients to give the same results there.
func (s *Stage) conditions() []string {
	var lines []string
	if s.Temperatures != nil {
		lines = append(lines, "Data "+s.temperatureRange()+".")
	}
	if !slices.ContainsFunc(s.Options, func(option Option) bool { return option.Name == vapourOption }) {
		lines = append(lines, "The vapour is ideal. Choose the same in the simulator.")
	}
	for _, option := range s.Options {
		lines = append(lines, "Option "+option.text()+". "+option.advice())
	}
	lines = append(lines, "Pressures agree only if the simulator has the same pure vapour pressures.")
	if s.Status == NotConverged {
		lines = append(lines, "problem: The fit did not converge.")
	}
	for _, finding := range s.findings(Problem, Warning) {
		lines = append(lines, string(finding.Severity)+": "+finding.Message)
	}
	return lines
}

// advice says what an option asks of a simulator.
func (o Option) advice() string {
	switch {
	case o.Name == vapourPressureOption:
		return "The fit took the pure vapour pressures from the data."
	case o.Name == vapourOption && o.Value == "dimerising":
		return "The coefficients hold only with a vapour in which the acid forms dimers, such as " +
			"Hayden-O'Connell's or Nothnagel's. With an ideal vapour they give wrong equilibria."
	case o.Name == vapourOption && o.Value != "ideal":
		return "The fit had second virial coefficients and the Poynting factor. " +
			"Choose a real vapour and the Poynting correction in the simulator."
	}
	return "Choose the same in the simulator."
}
