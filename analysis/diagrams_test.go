package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/reports"
)

// margules is NRTL with α = 0 and every τ alike, for which G^E/RT = (a + b/T) Σ x_i x_j over the pairs.
func margules(a, b float64, system fit.System) *fit.Result {
	return must((&fit.Problem{Systems: []fit.System{system}, Parameters: []fit.Setting{
		fit.Fix("*.a_12", a/2), fit.Fix("*.a_21", a/2), fit.Fix("*.b_12", b/2), fit.Fix("*.b_21", b/2),
		fit.Fix("*.alpha_12", 0),
	}}).Compare())
}

// margulesLean solves ln((1 − x)/x) = A (1 − 2x) for the lean liquid.
func margulesLean(strength float64) (x float64) {
	for range 5000 {
		x = 1 / (1 + math.Exp(strength*(1-2*x)))
	}
	return x
}

func seriesNamed(t *testing.T, section reports.Section, chart, name string) reports.Series {
	t.Helper()
	for _, c := range section.Charts {
		at := slices.IndexFunc(c.Series, func(s reports.Series) bool { return s.Name == name })
		if at >= 0 && strings.HasPrefix(c.Title, chart) {
			return c.Series[at]
		}
	}
	t.Fatalf("%s has no chart %q with the series %q", section.Title, chart, name)
	return reports.Series{}
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

func kilopascals(compound datasets.Compound, temperature float64) float64 {
	pressure, _ := compound.VapourPressure.At(temperature)
	return pressure / 1000
}

func TestASplitIsDrawnAsAThreePhaseLineAndNeverAsALoop(t *testing.T) {
	const temperature, strength = 320, 2.6
	system := systemOf("nrtl", []string{"methanol", "hexane"})
	section := predicted(t, margules(0, strength*temperature, system),
		Request{Temperatures: []float64{temperature}}).Sections[0]
	lean := margulesLean(strength)
	activity := lean * math.Exp(strength*(1-lean)*(1-lean)) // of both components, by symmetry
	pressure := activity * (kilopascals(system.Compounds[0], temperature) + kilopascals(system.Compounds[1], temperature))
	line := seriesNamed(t, section, "P-x-y", "two liquids")
	if !near(line.X[0], lean, 1e-8) || !near(line.X[1], 1-lean, 1e-8) || !near(line.Y[0], pressure, 1e-6) {
		t.Errorf("the line runs from %g to %g at %g kPa, want from %g at %g kPa", line.X[0], line.X[1], line.Y[0],
			lean, pressure)
	}
	for chart, name := range map[string]string{
		"P-x-y": "bubble line", "y-x": "calculated", "Excess Gibbs": "calculated", "Excess enthalpy": "calculated",
	} {
		curve, gaps := seriesNamed(t, section, chart, name), 0
		for i, x := range curve.X[:len(curve.X)-1] {
			if math.IsNaN(curve.Y[i]) {
				gaps++
			} else if x > lean+1e-8 && x < 1-lean-1e-8 {
				t.Errorf("%s has a point at x = %g, inside the split", chart, x)
			}
		}
		if gaps == 0 {
			t.Errorf("%s is joined across the split", chart)
		}
	}
	tie := seriesNamed(t, section, "Excess enthalpy", "two liquids")
	if !near(tie.Y[0], constants.Gas*temperature*strength*lean*(1-lean), 1e-4) {
		t.Errorf("the tie line starts at %g J/mol", tie.Y[0])
	}
	middle := columnNamed(t, section.Tables[0], "P")[10]
	if !near(middle, pressure, 1e-6) || !math.IsNaN(columnNamed(t, section.Tables[0], "HE")[10]) {
		t.Errorf("the equimolar liquid boils at %g kPa, want %g and no H^E", middle, pressure)
	}
}

func TestABinodalClosesAtTheCriticalSolutionPoint(t *testing.T) {
	const b = 620 // K, so that it closes at 310 K
	section := staged(t, margules(0, b, systemOf("nrtl", []string{"hexane", "methanol"},
		"methanol+n-hexane_lle*"))).Sections[0]
	binodal := seriesNamed(t, section, "Liquid–liquid", "binodal")
	for i, x := range binodal.X {
		if temperature := binodal.Y[i]; temperature < 309 && !near(min(x, 1-x), margulesLean(b/temperature), 1e-7) {
			t.Errorf("at %g K the binodal is at %g", temperature, x)
		}
	}
	notes := strings.Join(section.Notes, " ")
	if len(binodal.X) < 40 || !strings.Contains(notes, "critical solution point at 310 K and x1 = 0.5") {
		t.Errorf("%d points, and the notes %q", len(binodal.X), notes)
	}
}

func TestPredictedTablesAreThoseOfTheClosedForm(t *testing.T) {
	const temperature, a, b = 340, 0.4, 300
	strength, system := a+b/float64(temperature), systemOf("nrtl", []string{"ethanol", "water"})
	stage := predicted(t, margules(a, b, system), Request{
		Temperatures: []float64{temperature}, Compositions: [][]float64{{0.3, 0.7}},
	})
	first, second := kilopascals(system.Compounds[0], temperature), kilopascals(system.Compounds[1], temperature)
	boil := func(x float64) (pressure, y float64) {
		partial := x * math.Exp(strength*(1-x)*(1-x)) * first
		pressure = partial + (1-x)*math.Exp(strength*x*x)*second
		return pressure, partial / pressure
	}
	bubbles, dews := stage.Sections[0].Tables[0], stage.Sections[0].Tables[1]
	pressure, y := boil(0.3)
	dewPressure, dewVapour := boil(columnNamed(t, dews, "x1")[0])
	for what, pair := range map[string][2]float64{
		"P": {columnNamed(t, bubbles, "P")[0], pressure}, "y": {columnNamed(t, bubbles, "y1")[0], y},
		"gamma2": {columnNamed(t, bubbles, "gamma2")[0], math.Exp(0.09 * strength)},
		"GE":     {columnNamed(t, bubbles, "GE")[0], constants.Gas * temperature * strength * 0.21},
		"HE":     {columnNamed(t, bubbles, "HE")[0], constants.Gas * b * 0.21},
		"dew P":  {columnNamed(t, dews, "P")[0], dewPressure},
		"dew y":  {dewVapour, 0.3},
		"azeotrope": {
			columnNamed(t, fluidSectionTitled(t, stage, "Azeotropes").Tables[0], "y1")[0],
			(1 + math.Log(first/second)/strength) / 2,
		},
	} {
		if !near(pair[0], pair[1], 1e-8*pair[1]) {
			t.Errorf("%s is %.12g, want %.12g", what, pair[0], pair[1])
		}
	}
}

func TestDiagramsFollowTheDatasetWhateverTheSystemsOrder(t *testing.T) {
	sections := func(names ...string) []reports.Section {
		return staged(t, margules(0.3, 700, systemOf("nrtl", names, "methanol+n-hexane_[vgh]*"))).Sections
	}
	straight := sections("methanol", "hexane")
	if difference := cmp.Diff(straight, sections("hexane", "methanol"), cmpopts.EquateApprox(1e-7, 1e-7),
		cmpopts.EquateNaNs(),
		cmpopts.IgnoreFields(reports.Section{}, "Deviations")); difference != "" {
		t.Error(difference)
	}
	// Within a ternary the two liquids are not solved for, but the curve still avoids them.
	vle, lean := sections("benzene", "hexane", "methanol")[len(straight)-2], margulesLean(0.3+700/333.15)
	x := seriesNamed(t, vle, "P-x-y", "bubble line").X
	if len(x) < 20 || slices.ContainsFunc(x, func(x float64) bool { return x > lean+1e-3 && x < 1-lean-1e-3 }) {
		t.Errorf("the bubble line is at %v", x)
	}
}

func TestDerivedValuesReturnTheModelThatMadeTheData(t *testing.T) {
	system := systemOf("nrtl", []string{"ethanol", "water"}, "ethanol+water_vle_323K*")
	set := system.Data[0]
	for _, point := range margules(1.1, 0, system).Systems[0].Comparisons[0].Points {
		set.Column(point.Quantity, 0).Values[point.Row] = point.Calculated
		if point.Quantity == datasets.VapourFraction {
			set.Column(point.Quantity, 1).Values[point.Row] = 1 - point.Calculated
		}
	}
	derived := seriesNamed(t, staged(t, margules(0, 0, system)).Sections[0], "Excess Gibbs", "derived from the data")
	for i, x := range derived.X {
		if want := constants.Gas * 323.15 * 1.1 * x * (1 - x); !near(derived.Y[i], want, 1e-6) {
			t.Errorf("G^E at %g is %g, want %g", x, derived.Y[i], want)
		}
	}
}

func TestATableOfSeveralIsothermsIsDrawnAsAFamily(t *testing.T) {
	system := systemOf("pc-saft", []string{"heptane", "methane"})
	system.Data = must(datasets.Load("bundled:critical/methane+heptane_vle*", datasets.Options{}))
	stage := staged(t, must((&fit.Problem{Systems: []fit.System{system}}).Compare()))
	drawn := 0
	for _, name := range []string{"344.26 K", "410.93 K", "477.59 K"} {
		points, residuals := seriesNamed(t, stage.Sections[0], "P-x-y", name),
			seriesNamed(t, stage.Sections[0], "Deviations in P", name)
		drawn += len(points.X)
		if !slices.Equal(points.X[:len(residuals.X)], residuals.X) ||
			len(points.X)-len(residuals.X) > len(stage.FailedPoints) {
			t.Errorf("%s has points at %v and residuals at %v", name, points.X, residuals.X)
		}
	}
	if drawn != system.Data[0].Len() {
		t.Errorf("%d of %d rows are drawn", drawn, system.Data[0].Len())
	}
	lines, failed := columnNamed(t, stage.Sections[0].Tables[0], display.LineColumn), stage.FailedPoints
	if len(failed) == 0 ||
		!math.IsNaN(columnNamed(t, stage.Sections[0].Tables[0], "P calc")[slices.Index(lines, float64(failed[0].Line))]) ||
		!strings.Contains(stage.Findings[0].Message, failed[0].Reason) {
		t.Errorf("the failed points are %v, and the findings %v", failed, stage.Findings)
	}
}
