package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/internal/text/suggest"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/pipeline/internal/bundled"
	"github.com/thermofit/thermofit/reports"
)

func (p *Pipeline) isParameterFile(name string) bool {
	return p.stageNamed(name) == nil && strings.HasSuffix(strings.ToLower(name), ".json")
}

// readParameterFile also adds to the table those of the file's compounds that it lacks.
func (p *Pipeline) readParameterFile(name string) error {
	path, read := p.locate(name), os.ReadFile
	if strings.HasPrefix(name, bundled.Prefix) {
		path, read = name, bundled.Read
	}
	content, err := read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: no such file; a report with formats: [%s] writes one", path, reports.ParameterFile)
	} else if err != nil {
		return err
	}
	saved, err := reports.ParseParameters(path, content)
	if err != nil {
		return err
	}
	if err := checkSaved(saved); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, formula := range saved.Formulas {
		if err := p.adoptModel(formula); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	p.record(reports.DataFile{File: name, Hash: hashOf(content)})
	p.parameterFiles[name] = saved
	for i := range saved.Components {
		component := &saved.Components[i]
		if _, unknown := p.compounds.Find(component.Name); unknown != nil {
			if err := p.compounds.Set(savedCompound(*component, name)); err != nil {
				return err
			}
		}
		component.Name = p.compounds.Canonical(component.Name)
	}
	return nil
}

// checkSaved refuses the slips of editing that would otherwise leave a default in force.
func checkSaved(saved *reports.Stage) error {
	for _, parameter := range saved.Parameters {
		if parameter.Compounds != nil && !strings.HasSuffix("."+parameter.Name, "."+parameter.Symbol) {
			return fmt.Errorf("parameter %q has the symbol %q; the two must agree", parameter.Name, parameter.Symbol)
		}
		if !within(parameter.Compounds, componentsIn(saved)) {
			return fmt.Errorf("parameter %q is for %s, but the components are %s",
				parameter.Name, phrase.Mixture(parameter.Compounds), phrase.Mixture(componentsIn(saved)))
		}
	}
	// The systems of a joint fit can differ in their model.
	options := append(optionNames(catalog.All()...), analysis.ModelOption)
	for _, option := range saved.Options {
		if !slices.Contains(options, option.Name) {
			return fmt.Errorf("unknown option %q%s", option.Name, suggest.Hint(option.Name, options))
		}
	}
	equations := equationName("").Choices()
	for _, component := range saved.Components {
		given := analysis.Compound(component).VapourPressure
		if given != nil && !slices.Contains(equations, string(given.Equation)) {
			return fmt.Errorf("the equation of %s cannot be %q; %s",
				component.Name, given.Equation, strictyaml.Hint(string(given.Equation), equations))
		}
	}
	return nil
}

func savedCompound(component reports.Component, file string) datasets.Compound {
	compound := analysis.Compound(component)
	compound.Source.Citation = "the parameter file " + file
	if compound.VapourPressure != nil {
		compound.VapourPressure.Source = compound.Source
	}
	return compound
}

// filesBehind lists the parameter files whose values reach a stage through its
// key from, directly or by way of other stages, in the order in which they override each other.
func (p *Pipeline) filesBehind(from []text) []text {
	var files []text
	for _, name := range from {
		behind := []text{name}
		if s := p.stageNamed(name.Value); s != nil {
			behind = p.filesBehind(s.model().From)
		}
		files = append(slices.DeleteFunc(files, func(file text) bool { return slices.Contains(behind, file) }), behind...)
	}
	return files
}

// rewrittenFiles warns of the parameter files that s reads and that a report of
// this run writes, as s then lags one run behind the fit.
func (r *run) rewrittenFiles(s *stage) (findings []reports.Finding) {
	if s.Load != nil || s.Report != nil {
		return nil
	}
	for _, file := range r.filesBehind(s.model().From) {
		path := r.locate(file.Value)
		for _, report := range r.stages {
			folder := filepath.Join(r.options.Out, reports.FileName(report.name)+"-"+string(reports.ParameterFile))
			if !slices.Contains(report.report.Formats, reports.ParameterFile) || !sameFile(folder, filepath.Dir(path)) {
				continue
			}
			for _, source := range report.needs {
				if filepath.Base(path) == reports.FileName(source.name)+".json" {
					findings = append(findings, finding(reports.Warning,
						"The values in %s are those of an earlier run, and stage %s writes the file anew. For this run's values, "+
							"use from: %s.",
						file.Value, report.name, source.name))
				}
			}
		}
	}
	return findings
}
