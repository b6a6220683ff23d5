package reports

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/reports/internal/export"
)

var exporters = map[Format]func(*export.Set) ([]export.File, error){
	FeOs: export.FeOs, Clapeyron: export.Clapeyron, Teqp: export.Teqp, Coefficients: export.Coefficients,
}

// CheckModel says why the format cannot hold the named model, or returns nil.
// An export may still be refused for the model's options or values.
func (f Format) CheckModel(model string) error {
	switch {
	case f == Coefficients && !export.HasCoefficients(model):
		return fmt.Errorf("format %s is for nrtl, wilson and uniquac; %s is another equation, so use format %s", f, model, ParameterFile)
	case (f == FeOs || f == Clapeyron || f == Teqp) && model != "pc-saft":
		return fmt.Errorf("format %s is for pc-saft; %s is another equation, so use format %s", f, model, ParameterFile)
	}
	return nil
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
	set := &export.Set{
		Model: stage.Model, Temperature: r.Temperature, Conditions: stage.conditions(),
		Source: joinNonEmpty(" ", "thermofit", program) + ", stage " + stage.Name,
	}
	sites := make(map[string]string)
	for _, option := range stage.Options {
		switch option.Name {
		case "sites":
			sites[option.Compound] = option.Value
		case "vapour", "vapour_pressure": // not part of the liquid's equation; the conditions name them
		default:
			return nil, fmt.Errorf("the format has no place for the option %s", option.text())
		}
	}
	for _, c := range stage.Components {
		set.Components = append(set.Components, export.Component{Name: c.Name, CAS: c.CAS, MolarMass: float64(c.MolarMass), Sites: sites[c.Name]})
	}
	for _, p := range stage.Parameters {
		set.Parameters = append(set.Parameters, export.Parameter{Symbol: p.Symbol, Compounds: p.Compounds, Value: float64(p.Value)})
	}
	return exporters[format](set)
}

// conditions are what a simulator must match, and its user know, for the
// coefficients to give the same results there.
func (s *Stage) conditions() []string {
	var lines []string
	if s.Temperatures != nil {
		lines = append(lines, "Data "+s.temperatureRange()+".")
	}
	if !slices.ContainsFunc(s.Options, func(option Option) bool { return option.Name == "vapour" }) {
		lines = append(lines, "The vapour is ideal. Choose the same in the simulator.")
	}
	for _, option := range s.Options {
		advice := "Choose the same in the simulator."
		if option.Name == "vapour_pressure" {
			advice = "The fit took the pure vapour pressures from the data."
		}
		lines = append(lines, "Option "+option.text()+". "+advice)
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
