package analysis

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/reports"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// systemOf loads the bundled data that match each pattern.
func systemOf(model string, names []string, patterns ...string) fit.System {
	system := fit.System{Model: must(catalog.Find(model))}
	for _, name := range names {
		system.Compounds = append(system.Compounds, must(datasets.BundledCompounds().Find(name)))
	}
	for _, pattern := range patterns {
		system.Data = append(system.Data, must(datasets.Load("bundled:mixtures/"+pattern, datasets.Options{}))...)
	}
	return system
}

func columnNamed(t *testing.T, table reports.Table, name string) reports.Numbers {
	t.Helper()
	at := slices.IndexFunc(table.Columns, func(c reports.Column) bool { return c.Name == name })
	if at < 0 {
		t.Fatalf("the table %q has no column %q", table.Title, name)
	}
	return table.Columns[at].Numbers
}

func TestTablesAddUpToTheDeviations(t *testing.T) {
	problem := fit.Problem{Systems: []fit.System{systemOf("nrtl", []string{"water", "ethanol"},
		"ethanol+water_vle*")}, Starts: 1}
	stage := staged(t, must(problem.Solve(t.Context())))
	if stage.Status != reports.Converged || stage.Model != "nrtl" ||
		len(stage.Sections) != len(problem.Systems[0].Data)+1 {
		t.Fatalf("status %s, model %s, %d sections", stage.Status, stage.Model, len(stage.Sections))
	}
	sum, count := 0.0, 0
	for _, section := range stage.Sections[:len(stage.Sections)-1] {
		x := columnNamed(t, section.Tables[0], "x1")
		for row, deviation := range columnNamed(t, section.Tables[0], "P dev") {
			if x[row] > 0 && x[row] < 1 {
				sum, count = sum+math.Abs(deviation), count+1
			}
		}
	}
	if pooled := stage.Deviations[0]; pooled.Points != count || math.Abs(float64(pooled.AARD)-sum/float64(count)) > 1e-10 {
		t.Errorf("the tables give %g %% over %d points, and the stage %+v", sum/float64(count), count, pooled)
	}
}

func staged(t *testing.T, result *fit.Result) reports.Stage {
	return must(Stage(t.Context(), "stage", result, Options{}))
}

func brief(t *testing.T, result *fit.Result) reports.Stage {
	return must(Stage(t.Context(), "stage", result, Options{Brief: true}))
}

func predicted(t *testing.T, model *fit.Result, request Request) reports.Stage {
	return must(Predict(t.Context(), "prediction", model, request, Options{}))
}
