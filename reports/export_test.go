package reports_test

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/reports"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func systemOf(model, compounds string, options ...models.Option) fit.System {
	system := fit.System{Model: must(catalog.Find(model)), Options: options}
	for name := range strings.SplitSeq(compounds, "+") {
		system.Compounds = append(system.Compounds, must(datasets.BundledCompounds().Find(name)))
	}
	return system
}

func modelOf(system fit.System, settings ...fit.Setting) *fit.Result {
	return must((&fit.Problem{Systems: []fit.System{system}, Parameters: settings}).Compare())
}

func resultsOf(result *fit.Result) *reports.Results {
	return sampleResults(must(analysis.Stage(context.Background(), "set", result, analysis.Options{})))
}

func sites(compound, scheme string) models.Option {
	return models.Option{Name: "sites", Compound: compound, Value: scheme}
}

func decoded(t *testing.T, text string) (value any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return value
}

func expectJSON(t *testing.T, text, want string) {
	t.Helper()
	if difference := cmp.Diff(decoded(t, want), decoded(t, text)); difference != "" {
		t.Error(difference)
	}
}

// madeUp fixes round parameters, so that what is expected can be written out.
func madeUp(compound string, m, sigma, epsilon float64) []fit.Setting {
	return []fit.Setting{
		fit.Fix(compound+".m", m), fit.Fix(compound+".sigma", sigma), fit.Fix(compound+".epsilon", epsilon),
	}
}

func madeUpWater() []fit.Setting {
	return append(madeUp("water", 1.1, 3, 360), fit.Fix("water.kappa", 0.035), fit.Fix("water.epsilon_hb", 2500))
}

func withMasses(system fit.System, masses ...float64) fit.System {
	for i, mass := range masses {
		system.Compounds[i].MolarMass = mass
	}
	return system
}

func TestFeOsRecordsHoldInducedAssociationInTheBinaryFile(t *testing.T) {
	system := systemOf("pc-saft", "water+hexane", sites("water", "4C"), sites("hexane", "acceptors=1"))
	system = withMasses(system, 0.018, 0.086)
	settings := append(madeUpWater(), madeUp("hexane", 3, 3.8, 240)...)
	settings = append(settings, fit.Fix("k_ij", -0.05), fit.Fix("epsilon_hb_ij", 1250))
	files := contents(t, write(t, resultsOf(modelOf(system, settings...)), reports.FeOs))
	water, hexane := `{"cas": "7732-18-5", "name": "water"}`, `{"cas": "110-54-3", "name": "hexane"}`
	expectJSON(t, files["report-feos/set.pure.json"], `[
		{"identifier": `+water+`, "molarweight": 18, "m": 1.1, "sigma": 3, "epsilon_k": 360,
		 "association_sites": [{"na": 2, "nb": 2, "kappa_ab": 0.035, "epsilon_k_ab": 2500}]},
		{"identifier": `+hexane+`, "molarweight": 86, "m": 3, "sigma": 3.8, "epsilon_k": 240,
		 "association_sites": [{"nb": 1}]}]`)
	expectJSON(t, files["report-feos/set.binary.json"],
		`[{"id1": `+water+`, "id2": `+hexane+`, "k_ij": -0.05,
		   "association_sites": [{"kappa_ab": 0.035, "epsilon_k_ab": 1250}]}]`)
}

func TestFeOsKeepsEveryKindOfSiteAndItsOwnCombiningRule(t *testing.T) {
	system := systemOf("pc-saft", "methanol+water", sites("water", "donors=2 acceptors=1 dimerising=1"))
	files := contents(t, write(t, resultsOf(modelOf(system, madeUpWater()...)), reports.FeOs))
	pure := strings.Join(strings.Fields(files["report-feos/set.pure.json"]), "")
	if !strings.Contains(pure, `"na":2,"nb":1,"nc":1`) {
		t.Errorf("the sites of water are not all in %s", pure)
	}
	if binary := files["report-feos/set.binary.json"]; strings.Contains(binary, "association_sites") {
		t.Errorf("a bond that follows the rule is listed: %s", binary)
	}
}

func TestClapeyronGetsCrossBondsBothWaysInItsOwnConvention(t *testing.T) {
	files := contents(t, write(t, resultsOf(modelOf(systemOf("pc-saft", "water+ethanol"))), reports.Clapeyron))
	table := func(kind, header string) [][]string {
		lines := strings.SplitN(files["report-clapeyron/set/"+kind+".csv"], "\n", 4)
		want := []string{"Clapeyron Database File", "Parameters [csvtype = " + kind + "]", header}
		if !cmp.Equal(lines[:min(3, len(lines))], want) {
			t.Fatalf("the %s table begins with %q", kind, lines)
		}
		return must(csv.NewReader(strings.NewReader(lines[3])).ReadAll())
	}
	water := table("like", "species,Mw,segment,sigma,epsilon,n_H,n_e,source")[0]
	if !cmp.Equal(water[2:7], []string{"1.0656", "3.0007", "366.51", "1", "1"}) {
		t.Errorf("water is %q", water)
	}
	if pair := table("unlike", "species1,species2,k,source")[0]; !cmp.Equal(pair[:3], []string{"water", "ethanol", "0"}) {
		t.Errorf("the pair is %q; a k of 0 must be written, or Clapeyron takes its own", pair)
	}
	var bonds []string
	for _, row := range table("assoc", "species1,site1,species2,site2,epsilon_assoc,bondvol,source") {
		bonds = append(bonds, strings.Join(row[:4], " "))
		// Clapeyron ships this value for the same pure parameters.
		if volume := must(strconv.ParseFloat(row[5], 64)); row[0] != row[2] && math.Abs(volume-0.033562) > 5e-7 {
			t.Errorf("the cross bondvol is %g, want 0.033562", volume)
		}
	}
	want := []string{"water H water e", "ethanol H ethanol e", "water H ethanol e", "ethanol H water e"}
	if !cmp.Equal(bonds, want) {
		t.Errorf("the bonds are %q", bonds)
	}
}

func TestTeqpGetsKAtTheStatedTemperature(t *testing.T) {
	settings := append(madeUp("propane", 2, 3.6, 208), madeUp("hexane", 3, 3.8, 240)...)
	settings = append(settings, fit.Fix("k_ij", 0.125), fit.Fix("k_ij_T", -25))
	dir := t.TempDir()
	results := resultsOf(modelOf(systemOf("pc-saft", "propane+hexane"), settings...))
	must(reports.Report{Formats: []reports.Format{reports.Teqp}, Temperature: 400}.Write(t.Context(), dir, results))
	expectJSON(t, contents(t, dir)["report-teqp/set-at-400K.json"], `{"kind": "PCSAFT", "model": {
		"kmat": [[0, 0.0625], [0.0625, 0]], "coeffs": [
		{"name": "propane", "m": 2, "sigma_Angstrom": 3.6, "epsilon_over_k": 208, "BibTeXKey": "thermofit"},
		{"name": "hexane", "m": 3, "sigma_Angstrom": 3.8, "epsilon_over_k": 240, "BibTeXKey": "thermofit"}]}}`)
}

var twu = models.Options{{Name: "alpha", Value: "twu"}}

func cubicOf(options models.Options, settings ...fit.Setting) *reports.Results {
	round := []fit.Setting{
		fit.Fix("propane.Tc", 370), fit.Fix("propane.Pc", 4.251), fit.Fix("hexane.Tc", 508), fit.Fix("hexane.Pc", 3.044),
	}
	system := withMasses(systemOf("peng-robinson", "propane+hexane", options...), 0.044, 0.086)
	return resultsOf(modelOf(system, append(round, settings...)...))
}

func TestTeqpGetsACubicWithEitherAlpha(t *testing.T) {
	const common = `"type": "PR", "Tcrit / K": [370, 508], "pcrit / Pa": [4251000, 3044000],
		"kmat": [[0, 0.02], [0.02, 0]]`
	file := func(results *reports.Results) string {
		return contents(t, write(t, results, reports.Teqp))["report-teqp/set.json"]
	}
	k := fit.Fix("k_ij", 0.02)
	expectJSON(t, file(cubicOf(nil, k, fit.Fix("propane.omega", 0.15), fit.Fix("hexane.omega", 0.3))),
		`{"kind": "cubic", "model": {`+common+`, "acentric": [0.15, 0.3]}}`)
	const alpha = `{"type": "Twu", "c": [0.3, 0.8, 2]}`
	expectJSON(t, file(cubicOf(twu, k, fit.Fix("*.c", 0), fit.Fix("*.L", 0.3), fit.Fix("*.M", 0.8), fit.Fix("*.N", 2))),
		`{"kind": "cubic", "model": {`+common+`, "acentric": [0, 0], "alpha": [`+alpha+`, `+alpha+`]}}`)
}

func TestClapeyronGetsACubicInAFolderOfItsOwn(t *testing.T) {
	results := cubicOf(nil, fit.Fix("k_ij", 0.125), fit.Fix("k_ij_T", -25), fit.Fix("l_ij", 0.01),
		fit.Fix("propane.c", -4), fit.Fix("*.omega", 0))
	dir := t.TempDir()
	must(reports.Report{Formats: []reports.Format{reports.Clapeyron}, Temperature: 400}.Write(t.Context(), dir, results))
	for name, want := range map[string]string{
		"like.csv":   "species,Mw,Tc,Pc,v_shift,c1,source\npropane,44,370,4251000,-4e-06,0.37464,",
		"unlike.csv": "species1,species2,k,l,source\npropane,hexane,0.0625,0.01,",
		"model.jl":   "PR(components; alpha = CPAAlpha, translation = ConstantTranslation,",
	} {
		if got := contents(t, dir)["report-clapeyron/set-at-400K/"+name]; !strings.Contains(got, want) {
			t.Errorf("%s lacks %q:\n%s", name, want, got)
		}
	}
}

func TestFeOsGetsTheMoments(t *testing.T) {
	settings := append(madeUp("hexane", 3, 3.8, 240), fit.Fix("hexane.dipole", 1.5), fit.Fix("hexane.quadrupole", 4))
	system := withMasses(systemOf("pc-saft", "hexane"), 0.086)
	files := contents(t, write(t, resultsOf(modelOf(system, settings...)), reports.FeOs))
	expectJSON(t, files["report-feos/set.pure.json"], `[{"identifier": {"cas": "110-54-3", "name": "hexane"},
		"molarweight": 86, "m": 3, "sigma": 3.8, "epsilon_k": 240, "mu": 1.5, "q": 4}]`)
}

func TestAnExportThatWouldChangeTheModelIsRefusedAndNothingIsWritten(t *testing.T) {
	alkanes := func(settings ...fit.Setting) *reports.Results {
		return resultsOf(modelOf(systemOf("pc-saft", "propane+hexane"), settings...))
	}
	withOption, withParameter := alkanes(), alkanes()
	withOption.Stages[0].Options = []reports.Option{{Name: "polar", Value: "yes"}}
	foreign := reports.Parameter{Symbol: "l_ij", Value: 0.01}
	withParameter.Stages[0].Parameters = append(withParameter.Stages[0].Parameters, foreign)
	bond := append(madeUp("*", 2, 3.6, 208), fit.Fix("epsilon_hb_ij", 900), fit.Fix("kappa_ij", 0.02))
	dimerising := systemOf("pc-saft", "water", sites("water", "1"))
	failed := reports.Stage{Name: "set", Model: "nrtl", Status: reports.Failed}
	induced := systemOf("pc-saft", "propane+hexane", sites("propane", "donors=1"), sites("hexane", "acceptors=1"))
	for _, c := range []struct {
		format  reports.Format
		results *reports.Results
		reason  string
	}{
		{reports.Teqp, resultsOf(modelOf(systemOf("pc-saft", "water"))), "water associates"},
		{reports.Teqp, resultsOf(modelOf(induced, bond...)), "propane + hexane associates"},
		{reports.FeOs, alkanes(fit.Fix("k_ij_T", 3)), "depends on temperature"},
		{reports.Clapeyron, alkanes(fit.Fix("k_ij_T", 3)), "depends on temperature"},
		{reports.Clapeyron, resultsOf(modelOf(dimerising, madeUpWater()...)), "bonds with its own kind"},
		{reports.Clapeyron, resultsOf(modelOf(withMasses(systemOf("pc-saft", "hexane"), 0))), "needs the molar mass"},
		{reports.Teqp, cubicOf(twu), "has a volume translation"},
		{reports.Teqp, cubicOf(nil, fit.Fix("l_ij", 0.01)), "has an l_ij"},
		{reports.Teqp, cubicOf(nil, fit.Fix("k_ij_T", 3)), "depends on temperature"},
		{reports.Clapeyron, cubicOf(models.Options{{Name: "mixing", Value: "wilson"}}), "the mixing rule wilson"},
		{reports.Teqp, alkanes(fit.Fix("propane.dipole", 1)), "export to feos"},
		{reports.Clapeyron, alkanes(fit.Fix("propane.quadrupole", 1)), "export to feos"},
		{reports.DWSIM, resultsOf(modelOf(systemOf("wilson", "ethanol+water"))),
			"is for nrtl, uniquac"},
		{reports.FeOs, withOption, "no place for the option polar"},
		{reports.FeOs, withParameter, "no place for l_ij"},
		{reports.FeOs, sampleResults(sampleStage("set", 0)), "is for pc-saft; nrtl is another equation"},
		{reports.Coefficients, alkanes(), "pc-saft is another equation"},
		{reports.ParameterFile, sampleResults(failed), "none of the report's stages has parameters"},
	} {
		dir := t.TempDir()
		_, err := reports.Report{Formats: []reports.Format{reports.HTML, c.format}}.Write(t.Context(), dir, c.results)
		if err == nil || !strings.Contains(err.Error(), c.reason) || len(contents(t, dir)) > 0 {
			t.Errorf("%s: got %v and %d files, want a refusal with %q", c.format, err, len(contents(t, dir)), c.reason)
		}
	}
}
