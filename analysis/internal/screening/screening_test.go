package screening

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/calm"
)

var bundledBasis = reduction.Basis{Compounds: datasets.BundledCompounds().All()}

func load(tb testing.TB, pattern string) []*datasets.Dataset {
	tb.Helper()
	sets, err := datasets.Load("bundled:mixtures/"+pattern+"*.csv", datasets.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return sets
}

func kurihara(tb testing.TB) *datasets.Dataset { return load(tb, "ethanol+water_vle_323K_kurihara")[0] }

func scale(set *datasets.Dataset, quantity datasets.Quantity, factor float64) {
	for i := range set.Len() {
		set.Column(quantity, 0).Values[i] *= factor
	}
}

func shiftVapour(set *datasets.Dataset, row int, shift float64) {
	y := min(max(set.Column(datasets.VapourFraction, 0).Values[row]+shift, 0), 1)
	set.Column(datasets.VapourFraction, 0).Values[row], set.Column(datasets.VapourFraction, 1).Values[row] = y, 1-y
}

func TestKuriharasIsothermPassesEveryTest(t *testing.T) {
	report := Screen(kurihara(t), bundledBasis)
	if report.Count(Passed) != len(tests) || report.Quality != 1 || report.Outliers != nil || report.Swapped {
		t.Errorf("%+v", report)
	}
}

func TestPlantedErrorsAreCaught(t *testing.T) {
	shifted := func(shift float64) func(*datasets.Dataset) {
		return func(set *datasets.Dataset) {
			for row := range set.Len() {
				shiftVapour(set, row, shift)
			}
		}
	}
	for name, plant := range map[string]func(*datasets.Dataset){
		"y + 0.02": shifted(0.02),
		"y − 0.02": shifted(-0.02),
		"P × 1.03": func(set *datasets.Dataset) { scale(set, datasets.Pressure, 1.03) },
		"P × 0.97": func(set *datasets.Dataset) { scale(set, datasets.Pressure, 0.97) },
		"swapped":  func(set *datasets.Dataset) { slices.Reverse(set.Components) },
	} {
		set := kurihara(t)
		plant(set)
		report := Screen(set, bundledBasis)
		if !report.Doubtful() || report.Quality > 0.5 || report.Swapped != (name == "swapped") {
			t.Errorf("%s: %+v", name, report)
		}
	}
}

func TestAnOutlierIsFlaggedAndLeftInPlace(t *testing.T) {
	set := kurihara(t)
	rows := set.Len()
	shiftVapour(set, 7, 0.03)
	set.Column(datasets.Pressure, 0).Values[15] *= 0.96
	found := Screen(set, bundledBasis).Outliers
	if len(found) != 2 || set.Len() != rows ||
		found[0].Row != 7 || math.Abs(found[0].Deviation-0.03) > 0.005 || found[1].Row != 15 ||
		math.Abs(found[1].Deviation+0.04) > 0.005 {
		t.Errorf("%+v", found)
	}
}

func TestATestThatDoesNotApplySaysWhyAndIsNotPassed(t *testing.T) {
	for _, c := range []struct {
		file, reason string
		basis        reduction.Basis
		test         int
	}{
		{"methanol+aniline_vle_293K", "vapour's composition", bundledBasis, area},
		{"ethanol+water_vle_101kPa", "isotherms only", bundledBasis, differential},
		{"chloroform+methanol+benzene_vle", "binary", bundledBasis, vanNess},
		{"ethanol+water_vle_323K", "no vapour pressure is known for", reduction.Basis{}, vanNess},
		{
			"1-propanol+water_vle_100kPa", "own end points",
			reduction.Basis{Compounds: bundledBasis.Compounds, EndPoints: true}, pureEnds,
		},
	} {
		report := Screen(load(t, c.file)[0], c.basis)
		test := report.Tests[c.test]
		if test.Outcome != NotApplicable || !strings.Contains(test.Detail, c.reason) || c.test != pureEnds &&
			report.Quality >= 1 {
			t.Errorf("%s: %+v with quality %g", c.file, test, report.Quality)
		}
	}
}

func TestASetIsNotBlamedForAVapourThatCannotBeDescribed(t *testing.T) {
	bare := reduction.Basis{}
	for _, compound := range bundledBasis.Compounds {
		bare.Compounds = append(bare.Compounds, datasets.Compound{
			Name: compound.Name, VapourPressure: compound.VapourPressure,
		})
	}
	acid := kurihara(t)
	acid.Components = []string{"Acetic Acid", "water"}
	for reason, set := range map[string]*datasets.Dataset{
		"associates": acid, "virial": load(t, "2-butanone+ethanol_vle_413K")[0],
	} {
		report := Screen(set, bare)
		if report.Count(NotApplicable) != len(tests) || !strings.Contains(report.Tests[area].Detail, reason) {
			t.Errorf("%+v", report)
		}
	}
	if report := Screen(kurihara(t), bare); report.Count(NotApplicable) > 0 {
		t.Errorf("at low pressure an ideal vapour serves: %+v", report)
	}
}

// A model's own values obey Gibbs–Duhem and Gibbs–Helmholtz exactly, steep ends and all.
func TestDataMadeByAModelFailNothing(t *testing.T) {
	system := fit.System{Model: calm.Definition, Data: load(t, "ethanol+n-heptane_"), Vapour: "virial"}
	for _, name := range system.Data[0].Components {
		compound, _ := datasets.BundledCompounds().Find(name)
		system.Compounds = append(system.Compounds, compound)
	}
	result, err := (&fit.Problem{Systems: []fit.System{system}}).Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, comparison := range result.Systems[0].Comparisons {
		set := comparison.Dataset
		for _, p := range comparison.Points {
			if column := set.Column(p.Quantity, 0); p.Quantity == datasets.VapourFraction {
				shiftVapour(set, p.Row, p.Calculated-p.Measured)
			} else {
				column.Values[p.Row] = p.Calculated
			}
		}
	}
	reports, heats := screenAll(system.Data)
	for _, report := range reports {
		if report.Count(Failed) > 0 || report.Count(Passed) == 0 || report.Outliers != nil {
			t.Errorf("%+v", report)
		}
	}
	checks, obstacle := CheckHeats(reports, heats)
	if len(checks) == 0 || !(math.Abs(checks[0].Implied/checks[0].Measured-1) < 0.05) {
		t.Errorf("%+v %s", checks, obstacle)
	}
}

func screenAll(sets []*datasets.Dataset) (reports []Report, heats []*datasets.Dataset) {
	for _, set := range sets {
		if set.Kind == datasets.VLE {
			reports = append(reports, Screen(set, bundledBasis))
		} else {
			heats = append(heats, set)
		}
	}
	return reports, heats
}

func TestGibbsHelmholtzCatchesHeatsOfTheWrongSign(t *testing.T) {
	reports, heats := screenAll(load(t, "2-butanone+ethanol_"))
	failed := func(check HeatCheck) bool { return check.Outcome == Failed }
	if checks, _ := CheckHeats(reports, heats); checks == nil || slices.ContainsFunc(checks, failed) {
		t.Errorf("as measured: %+v", checks)
	}
	for _, set := range heats {
		scale(set, datasets.Enthalpy, -1)
	}
	if checks, _ := CheckHeats(reports, heats); !slices.ContainsFunc(checks, failed) {
		t.Errorf("with the sign changed: %+v", checks)
	}
	if checks, obstacle := CheckHeats(reports[:1], heats); checks != nil || !strings.Contains(obstacle, "two VLE sets") {
		t.Errorf("with one set: %+v, %q", checks, obstacle)
	}
}

func BenchmarkScreen(b *testing.B) {
	set := kurihara(b)
	for b.Loop() {
		Screen(set, bundledBasis)
	}
}
