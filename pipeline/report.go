package pipeline

import (
	"fmt"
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
		if !slices.ContainsFunc(constant, func(format reports.Format) bool { return slices.Contains(s.report.Formats, format) }) {
			return spec.Temperature.Errorf("temperature serves only the formats %s; for tables at a temperature, add a predict stage", strings.Join(words(constant), ", "))
		}
		var err error
		if s.report.Temperature, err = positive("temperature", spec.Temperature, units.Temperature); err != nil {
			return err
		}
	}
	s.summary = fmt.Sprintf("%s of %s.", strings.Join(words(s.report.Formats), ", "), phrase.Count(len(s.needs), "stage"))
	return nil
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
