package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// With one fitted parameter, a margin is t times the change that one standard error makes.
func TestMarginsAreThoseOfTheFittedParameterInEitherOrderOfComponents(t *testing.T) {
	const student = 2.200985 // for the 11 degrees of freedom of 12 points
	fixed := []fit.Setting{fit.Fix("a_12", 0.2), fit.Fix("a_21", 1), fit.Fix("b_21", 150), fit.Fix("alpha_12", 0.3)}
	problem := fit.Problem{Systems: []fit.System{systemOf("nrtl", []string{"ethanol", "water"},
		"ethanol+water_he_298K*")}, Parameters: fixed, Starts: 1}
	fitted := must(problem.Solve(t.Context()))
	free := fitted.Parameter("b_12")
	predict := func(shift float64) reports.Stage {
		turned := fit.Problem{
			Systems: []fit.System{systemOf("nrtl", []string{"water", "ethanol"})}, Inherited: fitted.Settings(),
			Parameters: []fit.Setting{fit.Fix("b_21", free.Value+shift)},
		}
		return predicted(t, must(turned.Compare()),
			Request{Temperatures: []float64{300}, Pressures: []float64{5e4}, Compositions: [][]float64{{0.8, 0.2}},
				Fitted:  fitted,
				Origins: []*reports.Stage{new(brief(t, fitted))}})
	}
	const step = 1e-3
	at, above, below := predict(0), predict(step), predict(-step)
	for section, names := range [][]string{{"P", "y1", "GE", "HE"}, {"T", "y1"}} {
		value := func(stage reports.Stage, name string) float64 {
			return columnNamed(t, stage.Sections[section].Tables[0], name)[0]
		}
		for _, name := range names {
			slope := (value(above, name) - value(below, name)) / (2 * step)
			if want := student * free.StandardError * max(slope, -slope); !near(value(at, name+" ± 95 %"), want, 1e-5*want) {
				t.Errorf("the margin of %s is %g, want %g", name, value(at, name+" ± 95 %"), want)
			}
		}
	}
	if slices.ContainsFunc(above.Sections[0].Tables[0].Columns,
		func(c reports.Column) bool { return strings.Contains(c.Name, "±") }) {
		t.Error("a value that is not the fitted one has the fit's margins")
	}
	if len(at.Findings) != 1 ||
		!strings.Contains(at.Findings[0].Message, "53 K outside the fitted data on ethanol + water") {
		t.Errorf("want one warning, of extrapolation at 50 kPa; got %v", at.Findings)
	}
}

func TestAPredictionWarnsOfWhatItCannotKnow(t *testing.T) {
	system := systemOf("nrtl", []string{"ethanol", "water"})
	system.Compounds[1].VapourPressure.MaxTemperature = 400
	stage := predicted(t, margules(0, 300, system), Request{Temperatures: []float64{450, 900}})
	messages := strings.Join(list.Map(stage.Findings, func(f reports.Finding) string { return f.Message }), "\n")
	for _, want := range []string{
		"water is used out of range", "takes the vapour as ideal, which at 1838 kPa",
		"At 900 K, 42 of the 84 bubble and dew points are missing",
	} {
		if !strings.Contains(messages, want) {
			t.Errorf("%q is not among\n%s", want, messages)
		}
	}
	if heat := columnNamed(t, stage.Sections[1].Tables[0], "HE")[10]; !near(heat, 623.585, 1e-3) {
		t.Errorf("H^E needs no vapour pressure, but is %g", heat)
	}
}

func TestACompoundSurvivesAsAComponent(t *testing.T) {
	// The parameters of PC-SAFT are saved as parameters, and no model reads the rest.
	ignored := cmpopts.IgnoreFields(datasets.Compound{}, "Synonyms", "Formula", "InChIKey", "Core", "BoilingPoint",
		"PCSAFT",
		"Source", "Credits", "OtherVapourPressures", "VapourPressure.Source", "VapourPressure.Evidence")
	for _, compound := range datasets.BundledCompounds().All() {
		if difference := cmp.Diff(compound, Compound(Component(compound)),
			ignored); difference != "" {
			t.Fatal(difference)
		}
	}
}
