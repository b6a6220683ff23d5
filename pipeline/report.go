package pipeline

import (
	"os"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// checkReport refuses a report that could not be written whatever the fits find.
func (s *stage) checkReport() error {
	spec := s.Report
	s.report = reports.Report{Name: s.name, Title: spec.Title}
	if len(s.needs) == 0 {
		return spec.Errorf("there is no fit, compare or predict stage to report")
	}
	for _, name := range spec.Formats {
		format := reports.Format(name.Value)
		s.report.Formats = append(s.report.Formats, format)
		for _, needed := range s.needs {
			for _, sketch := range needed.sketches {
				if err := format.CheckModel(sketch.Model); err != nil {
					return name.Errorf("stage %s: %w", needed.name, err)
				}
			}
		}
	}
	if spec.Formats == nil {
		s.report.Formats = []reports.Format{reports.XLSX, reports.HTML}
	}
	if spec.Temperature.Given() {
		constant := []reports.Format{reports.FeOs, reports.Clapeyron, reports.Teqp}
		isWritten := func(format reports.Format) bool { return slices.Contains(s.report.Formats, format) }
		if !slices.ContainsFunc(constant, isWritten) {
			return spec.Temperature.Errorf("temperature serves only the formats %s; "+
				"for tables at a temperature, add a predict stage", strings.Join(words(constant), ", "))
		}
		temperature, err := positive("temperature", spec.Temperature, units.Temperature)
		if err != nil {
			return err
		}
		s.report.Temperature = temperature
	}
	s.summary = strings.Join(words(s.report.Formats), ", ") + " of " + phrase.Count(len(s.needs), "stage") + "."
	return nil
}

// reported is what a report stage shows: the stages that it names, and the rows
// that were skipped in the data behind them.
func (r *run) reported(report *stage) *reports.Results {
	results := r.collect(report.needs)
	seen := make(map[*stage]bool)
	var visit func(stages []*stage)
	visit = func(stages []*stage) {
		for _, s := range stages {
			if seen[s] {
				continue
			}
			seen[s] = true
			visit(s.needs)
			for _, loaded := range r.results[s.index] {
				if len(loaded.SkippedRows) > 0 {
					loaded.Findings = nil // the stages that use the data repeat them
					results.Stages = append(results.Stages, loaded)
				}
			}
		}
	}
	visit(report.needs)
	return results
}

// sameFile reports whether two paths lead to one file or folder that exists.
func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
