// Package pipeline reads a pipeline file, checks it against its data, and runs
// its stages.
//
// [Open] finds every fault that can be found without fitting, so that
// [Pipeline.Run] changes no output on account of bad input. The file's keys are
// described in docs/pipeline.md, and by [Schema].
package pipeline

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/internal/version"
	"github.com/thermofit/thermofit/pipeline/internal/schedule"
	"github.com/thermofit/thermofit/reports"
)

// formatVersion is that of the pipeline file.
const formatVersion = 1

// Pipeline is a checked pipeline file with its data.
type Pipeline struct {
	spec       *fileSpec
	path       string // of the pipeline file
	directory  string // where the file's relative paths start
	provenance reports.Provenance
	recorded   map[string]bool // the files in the provenance
	compounds  *datasets.Compounds
	// counted has, by ThermoML file, the values that a load stage has reported as skipped.
	counted map[string][]datasets.Unused
	// remarks are findings on compounds, for the stages that use them.
	remarks map[string][]reports.Finding
	// parameterFiles are those that from names, by that name.
	parameterFiles map[string]*reports.Stage
	ownModels      []*ownModel
	stages         []*stage // in the file's order
	graph          schedule.Graph
}

// Open reads a pipeline file and its data, and checks that every stage can run.
// It fits nothing and writes nothing. An error names the file and line at fault.
func Open(ctx context.Context, path string) (*Pipeline, error) {
	content, err := readFile(path)
	if err != nil {
		return nil, err
	}
	if slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xls", ".ods", ".xml"}, strings.ToLower(filepath.Ext(path))) {
		return nil, fmt.Errorf(`%s: this is a file of data, not a pipeline; "fit data %[1]s" shows how it is read, `+
			`and "fit init %[1]s" writes a pipeline for it`, path)
	}
	return Parse(ctx, path, content)
}

// Parse is like [Open] for a file whose content is at hand. The path appears in
// messages, and relative paths start in its folder.
func Parse(ctx context.Context, path string, content []byte) (*Pipeline, error) {
	if len(content) > strictyaml.MaxBytes {
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB for a pipeline",
			path, strictyaml.MaxBytes>>20)
	}
	source := strictyaml.Text(content)
	spec, err := strictyaml.Decode[fileSpec](path, source)
	if err != nil {
		return nil, err
	}
	if spec.Version.Value != formatVersion {
		return nil, spec.Version.Errorf("this thermofit reads pipelines of version %d, not %d",
			formatVersion, spec.Version.Value)
	}
	p := &Pipeline{
		spec: spec, path: path, directory: filepath.Dir(path), compounds: datasets.BundledCompounds(),
		recorded: map[string]bool{}, remarks: map[string][]reports.Finding{}, parameterFiles: map[string]*reports.Stage{},
		counted: map[string][]datasets.Unused{},
		provenance: reports.Provenance{
			Program: version.String(), PipelineFile: filepath.Base(path), Pipeline: source, PipelineHash: hashOf(content),
			Seed: spec.Seed,
		},
	}
	if err := p.addCompounds(); err != nil {
		return nil, err
	}
	if err := p.addModels(); err != nil {
		return nil, err
	}
	order, err := p.linkStages()
	if err != nil {
		return nil, err
	}
	if err := p.prepare(ctx, order); err != nil {
		return nil, err
	}
	return p, nil
}

// prepare reads the data, and then checks each other stage after those that it needs.
func (p *Pipeline) prepare(ctx context.Context, order []int) error {
	for _, s := range p.stages {
		if s.Load != nil {
			if err := p.load(ctx, s); err != nil {
				return err
			}
		}
	}
	for _, index := range order {
		var err error
		switch s := p.stages[index]; {
		case s.Report != nil:
			err = s.checkReport()
		case s.isTheory():
			err = p.prepareTheory(s)
		case s.Predict != nil:
			err = p.preparePrediction(ctx, s)
		case s.Load == nil:
			err = p.prepareJobs(ctx, s)
		}
		if err != nil {
			return err
		}
	}
	p.noteUnused()
	return cmp.Or(p.checkCompoundsUsed(), ctx.Err())
}

// Plan describes each stage as checking found it, in the file's order: its
// Verdict says what it holds or will do, and its Findings what looks wrong.
func (p *Pipeline) Plan() []reports.Stage {
	plan := make([]reports.Stage, len(p.stages))
	for i, s := range p.stages {
		plan[i] = reports.Stage{
			Name: s.name, Kind: s.kind, Verdict: s.summary, Findings: appendNew(slices.Clone(s.remarks), s.findings...),
		}
	}
	return plan
}

// Schema returns the JSON Schema of the pipeline file.
func Schema() ([]byte, error) { return strictyaml.Schema[fileSpec]("thermofit pipeline") }

// readFile returns the content, or enough of it to show that it is too large.
func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf(`%s: no such file; name a pipeline file, or write one with "fit init"`, path)
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s: this is a folder; name a pipeline file, such as %s",
			path, filepath.Join(path, "pipeline.yaml"))
	}
	return io.ReadAll(io.LimitReader(file, strictyaml.MaxBytes+1))
}

func hashOf(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// locate returns the path of a file that the pipeline names.
func (p *Pipeline) locate(name string) string {
	name = withSlashes(name)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(p.directory, name)
}

// withSlashes lets a pipeline that was written on Windows run anywhere.
func withSlashes(path string) string { return strings.ReplaceAll(path, `\`, "/") }

func finding(severity reports.Severity, format string, arguments ...any) reports.Finding {
	return reports.Finding{Severity: severity, Message: fmt.Sprintf(format, arguments...)}
}
