package reports_test

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

// The samples are made up: a Margules mixture with a ripple for its scatter.

func bubble(x, scale float64) (pressure, y float64) {
	first := x * math.Exp(1.2*(1-x)*(1-x)) * 29.5 * scale
	second := (1 - x) * math.Exp(1.2*x*x) * 12.3 * scale
	return first + second, first / (first + second)
}

func sampleSection(name string, scale float64) reports.Section {
	var temperature, x, y, pressure, calculated, deviation, lines reports.Numbers
	for i := range 20 {
		at := math.Round((0.03+0.048*float64(i))*1e4) / 1e4
		exact, vapour := bubble(at, scale)
		measured := math.Round(exact*(1+0.004*math.Sin(7*float64(i)))*1e3) / 1e3
		temperature, x, y = append(temperature, 323.15), append(x, at), append(y, math.Round(vapour*1e4)/1e4)
		pressure, calculated = append(pressure, measured), append(calculated, exact)
		deviation, lines = append(deviation, 100*(exact/measured-1)), append(lines, float64(7+i))
	}
	var curveX, curveY, curveP, low, high reports.Numbers
	for i := range 101 {
		at := float64(i) / 100
		p, vapour := bubble(at, scale)
		curveX, curveY, curveP = append(curveX, at), append(curveY, vapour), append(curveP, p)
		low, high = append(low, p*(1-0.08*at*(1-at))), append(high, p*(1+0.08*at*(1-at)))
	}
	fraction := func(label string) reports.Axis {
		return reports.Axis{Label: label, Range: &reports.Interval{Low: 0, High: 1}}
	}
	pressures, residuals := reports.Axis{Label: "P", Unit: "kPa"}, reports.Axis{Label: "ΔP", Unit: "%"}
	return reports.Section{
		Title:   name,
		Dataset: &reports.Dataset{Name: name, Kind: "vle", Components: []string{"ethanol", "water"}, File: name + ".csv"},
		Notes:   []string{"Area test: passed with 1.2 %, against a limit of 10 %."},
		Deviations: []reports.Deviation{
			{Property: "P", Points: 20, AAD: 151, AARD: 0.38},
			{Property: "y", Points: 20, AAD: 0.0042, AARD: 0.9},
		},
		Tables: []reports.Table{{Columns: []reports.Column{
			{Name: "T", Unit: "K", Numbers: temperature}, {Name: "x1", Numbers: x}, {Name: "y1", Numbers: y},
			{Name: "P", Unit: "kPa", Numbers: pressure}, {Name: "P calc", Unit: "kPa", Numbers: calculated},
			{Name: "P dev", Unit: "%", Numbers: deviation}, {Name: "line", Numbers: lines},
		}}},
		Charts: []reports.Chart{
			{Title: "P-x-y at 323.15 K", X: fraction("x₁, y₁ (ethanol)"), Y: pressures, Series: []reports.Series{
				{Name: "liquid", Style: reports.Points, X: x, Y: pressure},
				{Name: "vapour", Style: reports.OpenPoints, X: y, Y: pressure},
				{Name: "liquid", Style: reports.Line, X: curveX, Y: curveP},
				{Name: "vapour", Style: reports.Dashed, X: curveY, Y: curveP},
				{Name: "95 % band", Group: "liquid", Style: reports.Band, X: curveX, Y: low, Upper: high},
			}},
			{Title: "y-x", X: fraction("x₁"), Y: fraction("y₁"), Series: []reports.Series{
				{Style: reports.Guide, X: reports.Numbers{0, 1}, Y: reports.Numbers{0, 1}},
				{Name: "measured", Group: "liquid", Style: reports.Points, X: x, Y: y},
				{Name: "calculated", Group: "liquid", Style: reports.Line, X: curveX, Y: curveY},
			}},
			{Title: "Deviation in P", X: fraction("x₁"), Y: residuals, Residual: true, Series: []reports.Series{
				{Group: "liquid", Style: reports.Points, X: x, Y: deviation},
			}},
		},
	}
}

func sampleStage(name string, datasets int) reports.Stage {
	pair := []string{"ethanol", "water"}
	stage := reports.Stage{
		Name: name, Kind: "fit", Status: reports.Converged, Model: "nrtl", Objective: reports.Optional(267.9),
		Components:   []reports.Component{{Name: "ethanol", CAS: "64-17-5", MolarMass: 0.046068}, {Name: "water"}},
		Options:      []reports.Option{{Name: "vapour", Value: "ideal"}},
		Temperatures: &reports.Interval{Low: 298.15, High: 363.3},
		Verdict:      "The model matches the data, but one parameter is not determined.",
		Findings: []reports.Finding{
			{Severity: reports.Note, Message: "The global search found this minimum from 14 of 20 starts."},
			{Severity: reports.Warning, Message: "a_21 is not determined by the data: it trades against b_21, " +
				"so do not use the model far outside the range of temperature of the measurements."},
		},
		Parameters: []reports.Parameter{
			{Name: "a_12", Symbol: "a_12", Compounds: pair, Note: "one isotherm cannot determine it"},
			{Name: "b_12", Symbol: "b_12", Compounds: pair, Value: 0.7999999999999999,
				StandardError: reports.Optional(0.04), Fitted: true, Unit: "K",
				Description: "term of τ_12 = a_12 + b_12/T",
				Bounds:      &reports.Interval{Low: -3000, High: 3000}, Profile: &reports.Interval{Low: 0.72, High: 0.89}},
			{Name: "a_21", Symbol: "a_21", Compounds: pair, Value: 3.45, Fitted: true, Undetermined: true},
			{Name: "b_21", Symbol: "b_21", Compounds: pair, Value: -586.1,
				StandardError: reports.Optional(31.2), Fitted: true, Unit: "K"},
			{Name: "alpha_12", Symbol: "alpha_12", Compounds: pair, Value: 0.3},
		},
		Correlations: &reports.Correlations{
			Names: []string{"b_12", "b_21"}, Matrix: []reports.Numbers{{1, -0.995}, {-0.995, 1}},
		},
		Deviations: []reports.Deviation{
			{Property: "P", Points: 105, Failed: 1, AAD: 151, AARD: 0.38},
			{Property: "HE", Points: 40, AAD: 28.7, AARD: 9.1},
		},
		FailedPoints: []reports.FailedPoint{{File: "run.csv", Line: 12, Property: "P", Reason: "no convergence"}},
	}
	for i := range datasets {
		dataset := fmt.Sprintf("ethanol+water_vle_323K_sample%d", i+1)
		stage.Sections = append(stage.Sections, sampleSection(dataset, 1+float64(i)))
		source := reports.Source{Subject: dataset, Citation: "Made up for this test", SeenAt: "sample_test.go"}
		stage.Sources = append(stage.Sources, source)
	}
	return stage
}

func sampleResults(stages ...reports.Stage) *reports.Results {
	return &reports.Results{Version: reports.Version, Stages: stages, Provenance: reports.Provenance{
		Program: "1.2.3", PipelineFile: "pipeline.yaml", Pipeline: "version: 1\nstages:\n  - name: nrtl\n",
		PipelineHash: "9f86d081884c7d65", Seed: 1<<63 + 1,
		Data: []reports.DataFile{{File: "run.csv", Hash: "2c26b46b68ffc68ff99b453c1d30413413422d706483bfa0f98a5e886266e7ae"}},
	}}
}

// write writes a report into a new folder, which it returns.
func write(t testing.TB, results *reports.Results, formats ...reports.Format) string {
	t.Helper()
	dir := t.TempDir()
	if _, err := (reports.Report{Formats: formats}).Write(t.Context(), dir, results); err != nil {
		t.Fatal(err)
	}
	return dir
}

// contents reads every file under dir, by its path there with forward slashes.
func contents(t testing.TB, dir string) map[string]string {
	t.Helper()
	files := make(map[string]string)
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// BenchmarkReport writes a report of the size of the default run's: 10 stages,
// 60 datasets and 180 charts.
func BenchmarkReport(b *testing.B) {
	results := sampleResults()
	for i := range 10 {
		results.Stages = append(results.Stages, sampleStage(fmt.Sprint("stage ", i), 6))
	}
	for _, format := range []reports.Format{reports.XLSX, reports.HTML} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				write(b, results, format)
			}
		})
	}
}
