package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/pipeline/starter"
	"github.com/thermofit/thermofit/reports"
	"github.com/thermofit/thermofit/tools/internal/kdb"
)

const (
	highestPressure = 300e3 // Pa
	closeFit        = 1     // per cent in P
)

// table is one of the archive's, read and saved as a file.
type table struct {
	kdb.Table
	file        string
	data        *datasets.Dataset
	mixture     string  // the same for either order of the compounds
	temperature float64 // the mean, in K
}

// readTables returns the tables of VLE at low pressure.
func readTables(archive, folder string) ([]*table, error) {
	all, err := kdb.Open(archive)
	if err != nil {
		return nil, err
	}
	var tables []*table
	for _, source := range all {
		t := &table{Table: source}
		t.file, err = source.Save(folder)
		if err != nil {
			return nil, err
		}
		read, err := datasets.Load(t.file, datasets.Options{Compounds: bundled})
		if err != nil || len(read) != 1 || read[0].Kind != datasets.VLE {
			continue
		}
		t.data = read[0]
		if _, highest := t.data.Column(datasets.Pressure, 0).Span(); highest < highestPressure {
			t.mixture = phrase.Mixture(slices.Sorted(slices.Values(t.data.Components)))
			t.temperature = stat.Mean(t.data.Column(datasets.Temperature, 0).Values, nil)
			tables = append(tables, t)
		}
	}
	return tables, nil
}

// suitsNRTL tries plain NRTL, so that the choice of tables owes nothing to the drafts.
func (t *table) suitsNRTL(ctx context.Context) bool {
	problem := t.plainProblem()
	return problem != nil && pressureDeviation(problem.Solve(ctx)) <= closeFit
}

// plainProblem fits b_12, b_21 and α with an ideal vapour. It is nil if a compound is unknown or a gas.
func (t *table) plainProblem() *fit.Problem {
	system := fit.System{Model: nrtl.Definition, Data: []*datasets.Dataset{t.data}}
	for _, name := range t.data.Components {
		compound, err := bundled.Find(name)
		low, high := t.data.Column(datasets.Temperature, 0).Span()
		if err != nil || compound.CriticalTemperature > 0 && high > compound.CriticalTemperature {
			return nil
		}
		system.Compounds = append(system.Compounds, compound.Between(low, high))
	}
	return &fit.Problem{Systems: []fit.System{system}, FixTemperatureTerms: true}
}

// predictPlainly returns the AARD in P of a target by plain NRTL, with end points if both tables have them.
func (t *table) predictPlainly(ctx context.Context, target *table) float64 {
	fitted, compared := t.plainProblem(), target.plainProblem()
	scaled := t.hasEndPoints() && target.hasEndPoints()
	fitted.Systems[0].EndPoints, compared.Systems[0].EndPoints = scaled, scaled
	result, err := fitted.Solve(ctx)
	if err != nil {
		return math.Inf(1)
	}
	compared.Inherited = result.Settings()
	return pressureDeviation(compared.CompareContext(ctx))
}

// pressureDeviation is an AARD in per cent. It is infinite if any point failed.
func pressureDeviation(result *fit.Result, err error) float64 {
	if err != nil {
		return math.Inf(1)
	}
	for _, d := range result.Deviations {
		if d.Property == datasets.Pressure && d.Failed == 0 {
			return d.AARD
		}
	}
	return math.Inf(1)
}

// hasEndPoints reports whether the table has a row for each pure compound.
func (t *table) hasEndPoints() bool {
	low, high := t.data.Column(datasets.LiquidFraction, 0).Span()
	return low == 0 && high == 1
}

var bundled = datasets.BundledCompounds()

// predict runs the table's drafted pipeline, with a comparison for each target. It returns
// the AARD in P of the fit and of each prediction, which is infinite if any point failed.
func (t *table) predict(ctx context.Context, targets []*table) (fitted float64, predicted []float64) {
	stages, err := t.run(ctx, targets)
	if err != nil {
		log.Printf("table %d: %v", t.Number, err)
	}
	deviation := func(name string) float64 {
		for _, stage := range stages {
			for _, d := range stage.Deviations {
				if stage.Name == name && d.Property == string(datasets.Pressure) && d.Failed == 0 {
					return float64(d.AARD)
				}
			}
		}
		return math.Inf(1)
	}
	for _, target := range targets {
		predicted = append(predicted, deviation(fmt.Sprint("predicted-", target.Number)))
	}
	last, _ := kdb.LastFit(stages)
	return deviation(last.Name), predicted
}

func (t *table) run(ctx context.Context, targets []*table) ([]reports.Stage, error) {
	folder := filepath.Dir(t.file)
	path := filepath.Join(folder, "pipeline.yaml")
	draft, err := starter.Write(ctx, starter.Request{Patterns: []string{t.file}, Path: path})
	if err != nil {
		return nil, err
	}
	text := kdb.WithoutReport(draft.Text)
	drafted, err := pipeline.Parse(ctx, path, []byte(text))
	if err != nil {
		return nil, err
	}
	last, _ := kdb.LastFit(drafted.Plan()) // without one, the comparisons are refused
	for _, target := range targets {
		text += fmt.Sprintf("  - {name: table-%d, load: {files: [%q]}}\n", target.Number, target.file)
		text += fmt.Sprintf("  - {name: predicted-%d, compare: {data: [table-%[1]d], from: [%q]}}\n",
			target.Number, last.Name)
	}
	extended, err := pipeline.Parse(ctx, path, []byte(text))
	if err != nil {
		return nil, err
	}
	outcome, err := extended.Run(ctx, pipeline.RunOptions{Out: filepath.Join(folder, fmt.Sprint("out-", t.Number))})
	if err != nil {
		return nil, err
	}
	return outcome.Results.Stages, nil
}
