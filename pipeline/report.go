package pipeline

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/phrase"
	"github.com/thermofit/thermofit/internal/units"
	"github.com/thermofit/thermofit/reports"
)

// checkReport refuses a report that could not be written whatever the fits find.
func (s *stage) checkReport() error {
	spec := s.Report
	s.report = reports.Report{Name: s.name, Title: spec.Title}
	if len(s.needs) == 0 {
		return spec.Errorf("there is no fit, compare or predict stage to report")
	}
	if spec.Temperature.Given() {
		var err error
		if s.report.Temperature, err = positive("temperature", spec.Temperature, units.Temperature); err != nil {
			return err
		}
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
	s.summary = fmt.Sprintf("%s of %s.", strings.Join(words(s.report.Formats), ", "), phrase.Count(len(s.needs), "stage"))
	return nil
}

// protectInputs refuses a report whose workbook would replace a file of data.
func (p *Pipeline) protectInputs(out string) error {
	for _, s := range p.stages {
		if !slices.Contains(s.report.Formats, reports.XLSX) {
			continue
		}
		workbook, err := os.Stat(filepath.Join(out, reports.FileName(s.name)+".xlsx"))
		if err != nil {
			continue
		}
		for _, file := range p.provenance.Data {
			if input, err := os.Stat(p.locate(file.File)); err == nil && os.SameFile(input, workbook) {
				return s.Name.Errorf("report %q would overwrite %s, which is read as data; rename the stage, or choose another output folder", s.name, file.File)
			}
		}
	}
	return nil
}

// writeReport reports what there is: a stage that failed appears with its reason.
func (r *run) writeReport(ctx context.Context, s *stage) (reports.Stage, error) {
	var err error
	r.files[s.index], err = s.report.Write(ctx, r.options.Out, r.collect(s.needs))
	return reports.Stage{Status: reports.Done}, err
}
