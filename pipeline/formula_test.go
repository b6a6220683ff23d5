package pipeline_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

const typedWilson = `
models:
  typed:
    excess_gibbs: -x1*ln(x1 + L12*x2) - x2*ln(x2 + L21*x1)
    let: {L12: exp(a12 + b12/T), L21: exp(a21 + b21/T)}
    parameters: {a12: {start: 0}, b12: {start: 0}, a21: {start: 0}, b21: {start: 0}}`

func TestWilsonAsAFormulaIsTheBuiltInModel(t *testing.T) {
	f := newFolder(t)
	first := f.run(`
  - {name: data, load: {files: ["bundled:mixtures/methanol+water_vle*"]}}
  - {name: built-in, fit: {data: data, model: wilson}}
  - {name: own, fit: {data: data, model: typed}}
  - {name: ranked, fit: {data: data, model: [typed, uniquac]}}
  - {name: report, report: {of: own, formats: [parameters]}}` + typedWilson)
	wantClose(t, "the objective", first.objective("own"), first.objective("built-in"), 1e-9)
	wantClose(t, "the objective in a ranking", first.objective("ranked/typed"), first.objective("built-in"), 1e-9)
	own, builtIn := first.parameter("own", "b12"), first.parameter("built-in", "b_12")
	wantClose(t, "b12", float64(own.Value), float64(builtIn.Value), 1e-4)
	wantClose(t, "its error", float64(*own.StandardError), float64(*builtIn.StandardError), 1e-4)

	f.write("own.json", f.read(filepath.Join("out", "report-parameters", "own.json")))
	const reuse = `
  - {name: data, load: {files: ["bundled:mixtures/methanol+water_vle*"]}}
  - {name: again, compare: {data: data, from: own.json%s}}%s`
	again := f.run(fmt.Sprintf(reuse, "", ""))
	wantClose(t, "the objective from the file alone", again.objective("again"), first.objective("own"), 1e-12)

	for want, stages := range map[string]string{
		"hold for the order methanol + water": fmt.Sprintf(reuse, ", components: [water, methanol]", ""),
		"has other formulas":                  fmt.Sprintf(reuse, "", strings.Replace(typedWilson, "+ b12", "- b12", 1)),
	} {
		if _, err := f.open(stages); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnEditedFormulaIsFittedAgain(t *testing.T) {
	f := newFolder(t)
	f.write("data.csv", margules("A, B", 1.2))
	for formula, want := range map[string]float64{"a*x1*x2": 1.2, "2*a*x1*x2": 0.6} {
		result := f.run(`
  - {name: data, load: {files: [data.csv]}}
  - {name: own, fit: {data: data, model: porter, options: {vapour_pressure: end-points}}}
models: {porter: {excess_gibbs: ` + formula + `, parameters: {a: {start: 0}}}}`)
		wantClose(t, formula, float64(result.parameter("own", "a").Value), want, 1e-8)
	}
}

// vanDerWaalsCurve is the saturation curve in Lekner's closed form, with the entropy
// of vaporisation over 2k as its parameter.
func vanDerWaalsCurve(criticalTemperature, criticalPressure float64) string {
	criticalDensity := 8 * criticalPressure / (3 * constants.Gas * criticalTemperature)
	text := "# kind: saturation\n# components: fluid X\nT [K],P [Pa],rho_liq [mol/m3]\n"
	for y := 0.5; y < 2.6; y += 0.25 {
		f := (y*math.Cosh(y) - math.Sinh(y)) / (math.Sinh(y)*math.Cosh(y) - y)
		g := 1 + 2*f*math.Cosh(y) + f*f
		temperature := 27 * f * (f + math.Cosh(y)) / (4 * g * g)
		pressure := 27 * f * f * (1 - f*f) / (g * g)
		liquid := 3 * f * (math.Exp(y) + f) / g
		text += fmt.Sprintf("%.15g,%.15g,%.15g\n",
			temperature*criticalTemperature, pressure*criticalPressure, liquid*criticalDensity)
	}
	return text
}

func TestVanDerWaalsAsAFormulaHasItsClosedFormCriticalPoint(t *testing.T) {
	f := newFolder(t)
	f.write("curve.csv", vanDerWaalsCurve(400, 4e6))
	f.write("critical.csv", "# kind: critical\n# components: fluid X\nTc [K],Pc [Pa]\n400,4e6\n")
	result := f.run(`
  - {name: curve, load: {files: [curve.csv]}}
  - {name: point, load: {files: [critical.csv]}}
  - {name: own, fit: {data: curve, model: van-der-waals}}
  - {name: check, compare: {data: point, from: own}}
models:
  van-der-waals:
    residual_helmholtz: -ln(1 - b*rho) - a*rho/T
    hard_volume: b
    parameters: {a: {start: 50000}, b: {start: 60}}`)
	a, b := float64(result.parameter("own", "a").Value), float64(result.parameter("own", "b").Value)
	wantClose(t, "8a/27b", 8*a/(27*b), 400, 1e-7)
	wantClose(t, "a/27b²", a/(27*b*b)*constants.Boltzmann*1e30, 4e6, 1e-7)
	for _, deviation := range result.stage("check").Deviations {
		if !(deviation.AARD < 1e-5) || deviation.Failed > 0 {
			t.Errorf("the critical point is off: %+v", deviation)
		}
	}
}

func TestAFaultyFormulaIsPlacedToItsColumn(t *testing.T) {
	const gibbs = "\n    excess_gibbs: " // the formula starts at line 6, column 19
	for _, c := range []struct{ model, place, problem string }{
		{gibbs + "A*x1 x2", "6:24", "operator is missing"},
		{gibbs + "A*x1*(x2", "6:24", "never closed"},
		{gibbs + `"A*x1*x2)"`, "6:27", "closes none"},
		{gibbs + "A*x1**2*x2", "6:24", "write ^"},
		{gibbs + "A*x1*x2*log(T)", "6:27", "log is not a function"},
		{gibbs + "A*x1*x2*0,5", "6:28", "decimal point"},
		{gibbs + ">\n      A*x1*x2\n      + B*x1*x2", "8:9", "B is not defined"},
		{gibbs + "A*x1*x2*B\n    let: {B: 1 + 2*B}", "7:20", "by way of itself"},
		{gibbs + "A*x1*x2*rho", "6:27", "cannot depend on the density"},
		{gibbs + "A*x1*x2 + 0.1*x2", "6:19", "is 0.1 at x2 = 1"},
		{gibbs + "A*x1*ln(x1)", "6:19", "no value at x2 = 1"},
		{gibbs + "A*x1*x2/0", "6:19", "no finite value"},
		{gibbs + strings.Repeat("(", 80) + "A", "6:69", "nested"},
		{gibbs + "A" + strings.Repeat("*x1", 5000), "6:10019", "longer than"},
		{gibbs + "x1*x2", "7", "no formula uses"},
		{"\n    residual_helmholtz: A + rho\n    hard_volume: 1", "6:25", "go to 0 with the density"},
		{"\n    residual_helmholtz: A*rho", "5", "give either"},
	} {
		_, err := newFolder(t).open("\n  - {name: a, report: {}}\nmodels:\n  own:" + c.model + "\n    parameters: {A: 1}")
		if err == nil || !strings.Contains(err.Error(), "yaml:"+c.place+": ") || !strings.Contains(err.Error(), c.problem) {
			t.Errorf("%.60q: got %v, want %s and %q", c.model, err, c.place, c.problem)
		}
	}
}
