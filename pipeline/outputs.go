package pipeline

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/thermofit/thermofit/reports"
)

// destination is a file or folder that a run writes, and that is there already.
type destination struct {
	path  string
	info  os.FileInfo
	stage *stage // nil for results.json
}

// refuseInputsAtOutputs refuses a run that would write over a file that it reads.
func (r *run) refuseInputsAtOutputs() error {
	destinations := r.destinations()
	if destinations == nil {
		return nil
	}
	inputs := []string{r.path}
	for _, file := range r.provenance.Data {
		inputs = append(inputs, r.locate(file.File))
	}
	for _, input := range inputs {
		for _, place := range placesOf(input) {
			i := slices.IndexFunc(destinations, func(d destination) bool { return os.SameFile(d.info, place) })
			if i >= 0 {
				return destinations[i].refuse(input)
			}
		}
	}
	return nil
}

// destinations leaves out the folders of parameter files, as a pipeline may feed on the
// values of its own last run. It is warned of that, and the file that it read is kept.
func (r *run) destinations() []destination {
	var found []destination
	add := func(path string, s *stage) {
		if info, err := os.Stat(path); err == nil {
			found = append(found, destination{path, info, s})
		}
	}
	add(filepath.Join(r.options.Out, reports.ResultsName), nil)
	for _, s := range r.stages {
		report := s.report
		report.Formats = slices.DeleteFunc(slices.Clone(report.Formats), func(format reports.Format) bool {
			return format == reports.ParameterFile
		})
		for _, path := range report.Paths(r.options.Out) {
			add(path, s)
		}
	}
	return found
}

// placesOf returns a file and every folder that holds it, with symbolic links followed.
func placesOf(path string) []os.FileInfo {
	path, err := filepath.Abs(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return nil // a bundled file
	}
	var places []os.FileInfo
	for below := ""; path != below; below, path = path, filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil {
			places = append(places, info)
		}
	}
	return places
}

func (d destination) refuse(input string) error {
	const advice = "move that file, or choose another output folder with --out"
	switch {
	case d.stage == nil:
		return fmt.Errorf("the results would overwrite %s, which this run reads; %s", input, advice)
	case d.info.IsDir():
		return d.stage.Name.Errorf("report %q writes the folder %s and could overwrite %s, which this run reads; %s",
			d.stage.name, d.path, input, advice)
	}
	return d.stage.Name.Errorf("report %q would overwrite %s, which this run reads; rename the stage, %s",
		d.stage.name, input, advice)
}

// runReport reports what there is: a stage that failed appears with its reason.
func (r *run) runReport(ctx context.Context, s *stage) (reports.Stage, error) {
	report := s.report
	report.Notify = r.warn
	var err error
	r.files[s.index], err = report.Write(ctx, r.options.Out, r.reported(s))
	return reports.Stage{Status: reports.Done}, err
}
