package analysis_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/reports"
)

// A program fits a model, and writes the report that the command would.
func ExampleReport() {
	ctx := context.Background()
	data, err := datasets.Load("bundled:mixtures/ethanol+water_vle_323K*", datasets.Options{})
	check(err)
	system := fit.System{Model: nrtl.Definition, Data: data}
	for _, name := range []string{"ethanol", "water"} {
		compound, err := datasets.BundledCompounds().Find(name)
		check(err)
		system.Compounds = append(system.Compounds, compound)
	}
	problem := fit.Problem{Systems: []fit.System{system}, FixTemperatureTerms: true}
	result, err := problem.Solve(ctx)
	check(err)

	results, err := analysis.Report(ctx, "nrtl", result)
	check(err)
	folder, err := os.MkdirTemp("", "report")
	check(err)
	defer os.RemoveAll(folder)
	paths, err := reports.Report{Formats: []reports.Format{reports.XLSX}}.Write(ctx, folder, results)
	check(err)

	fmt.Println(results.Stages[0].Overviews[0].Verdict)
	fmt.Println(filepath.Base(paths[0]))
	// Output:
	// Fits P and y
	// report.xlsx
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
