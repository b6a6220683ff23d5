package pipeline_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

// at20kPa is an equation that gives the first compound of margules its vapour pressure, and at10kPa the second.
const (
	at20kPa = `{equation: antoine, A: 6.301029995663981, B: 1500, C: 0, units: {T: K, P: kPa}, log: log10}`
	at10kPa = `{equation: antoine, A: 6, B: 1500, C: 0, units: {T: K, P: kPa}, log: log10}`
)

func componentsOf(stage *reports.Stage) (names []string) {
	for _, component := range stage.Components {
		names = append(names, component.Name)
	}
	return names
}

func TestAUsersCompoundKeepsItsNameAndConstantsThoughItIsBundled(t *testing.T) {
	for _, names := range [][]string{{"DME", "2-butanol"}, {"EtOAc", "ethyl acetate"}, {"R-50", "MEA"}} {
		f := newFolder(t)
		f.write("ab.csv", margules(strings.Join(names, ", "), 0.8))
		run := f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: nrtl, fit: {data: data, model: nrtl, parameters: {alpha_12: 0, a_21: 0, b_12: 0, b_21: 0}}}
compounds:
  ` + names[0] + `: {vapour_pressure: ` + at20kPa + `}
  ` + names[1] + `: {vapour_pressure: ` + at10kPa + `}`)
		wantClose(t, "a_12", float64(run.parameter("nrtl", "a_12").Value), 0.8, 1e-8)
		if got := componentsOf(run.stage("nrtl")); !slices.Equal(got, names) {
			t.Errorf("the components are %q, want %q", got, names)
		}
	}
}

func TestAnEntryUnderAnyNameAppliesToTheBundledCompound(t *testing.T) {
	run := newFolder(t).run(`
- {name: p, predict: {model: uniquac, components: [ethyl acetate, water], T: 300 K}}
compounds: {EtOAc: {r: 3.5}}`)
	wantClose(t, "the given r", float64(run.parameter("p", "EtOAc.r").Value), 3.5, 0)
	wantClose(t, "the bundled q", float64(run.parameter("p", "EtOAc.q").Value), 3.12, 0)
}

func TestAModelsOwnFallbackHoldsUntilBundledConstantsAreAskedFor(t *testing.T) {
	f := newFolder(t)
	f.write("ab.csv", margules("2-butanol, hexane", 0.8))
	const stages = `
- {name: data, load: {files: [ab.csv]}}
- name: calm
  compare:
    data: data
    model: calm
    options: {dominant: 2-butanol, vapour_pressure: end-points}
    parameters: {"*.K": 10, "*.dH": -20000}`
	saved := f.run(stages)
	wantClose(t, "r", float64(saved.parameter("calm", "2-butanol.r").Value), 1, 0)
	saved.wantFinding("calm", "constants: bundled")
	if r := f.run(stages+"\nconstants: bundled").parameter("calm", "2-butanol.r").Value; r < 3 {
		t.Errorf("the bundled r is %g", r)
	}
}

func TestAPublishedDipoleNeverJoinsOtherParameters(t *testing.T) {
	f := newFolder(t)
	f.write("pure.csv", "# components: acetone\nT [K],P [kPa]\n300,33.3\n330,104\n360,261\n400,707\n")
	run := f.run(`
- {name: data, load: {files: [pure.csv]}}
- {name: published, predict: {model: pc-saft, components: [acetone], T: 300 K}}
- {name: fitted, fit: {data: data, model: pc-saft, parameters: {acetone.sigma: 3.3}}}
- {name: inherited, predict: {from: fitted, T: 300 K}}
- name: given
  predict:
    {model: pc-saft, components: [acetone], T: 300 K, parameters: {"*.m": 2.8, "*.sigma": 3.3, "*.epsilon": 250}}`)
	for stage, want := range map[string]float64{"published": 2.88, "fitted": 0, "inherited": 0, "given": 0} {
		dipole := 0.0
		for _, parameter := range run.stage(stage).Parameters {
			if parameter.Symbol == "dipole" {
				dipole = max(0, float64(parameter.Value))
			}
		}
		if dipole != want || run.stage(stage).Error != "" {
			t.Errorf("%s has the dipole %g, want %g %s", stage, dipole, want, run.stage(stage).Error)
		}
	}
}

func TestOnlyTheEstimatesThatAreUsedAppearAndAreLabelled(t *testing.T) {
	f := newFolder(t)
	f.write("ab.csv", margules("first, water", 0.8))
	run := f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: nrtl, fit: {data: data, ` + asMargules + `}}
- {name: uniquac, fit: {data: data, model: uniquac, options: {vapour_pressure: end-points}, temperature_terms: fixed}}
- {name: saved, report: {formats: [parameters]}}
compounds: {first: {smiles: CCC(CC)(CC)O}}`)
	// 3 CH3 + 3 CH2 + C + OH
	wantClose(t, "r", float64(run.parameter("uniquac", "first.r").Value), 3*0.9011+3*0.6744+0.2195+1, 1e-12)
	const label = "Estimated, not measured, for first: r and q"
	run.wantFinding("uniquac", label)
	if first := run.stage("nrtl").Components[0]; first.R != 0 || first.CriticalTemperature != 0 {
		t.Errorf("NRTL needs no estimate, and has %+v", first)
	}
	f.write("uniquac.json", f.read("out/saved-parameters/uniquac.json"))
	f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: again, compare: {data: data, from: uniquac.json}}`).wantFinding("again", label)
}

func TestAFittedVapourPressureFeedsLaterStagesAndParameterFiles(t *testing.T) {
	f := newFolder(t)
	f.write("ab.csv", margules("first, second", 0.8))
	// log₁₀(P/Pa) = 9.30103 − 1500 K/T
	f.write("first.csv", "# components: first\nT [K],P [kPa]\n250,2\n300,20\n375,200\n500,2000\n")
	const second = "\ncompounds: {second: {vapour_pressure: " + at10kPa + "}}"
	const nrtl = `model: nrtl, parameters: {alpha_12: 0, a_21: 0, b_12: 0, b_21: 0}`
	run := f.run(`
- {name: pure, load: {files: [first.csv]}}
- {name: data, load: {files: [ab.csv]}}
- {name: curve, fit: {data: pure, model: antoine}}
- {name: nrtl, fit: {data: data, from: curve, ` + nrtl + `}}
- {name: later, compare: {data: data, from: nrtl}}
- {name: saved, report: {formats: [parameters]}}` + second)
	wantClose(t, "B", float64(run.parameter("curve", "first.B").Value), 1500, 1e-6)
	wantClose(t, "a_12", float64(run.parameter("nrtl", "a_12").Value), 0.8, 1e-6)
	if objective := run.objective("later"); objective > 1e-8 {
		t.Errorf("the stage after the next has the objective %g", objective)
	}
	f.write("curve.json", f.read("out/saved-parameters/curve.json"))
	run = f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: nrtl, fit: {data: data, from: curve.json, ` + nrtl + `}}` + second)
	wantClose(t, "a_12 from the file", float64(run.parameter("nrtl", "a_12").Value), 0.8, 1e-6)

	f.write("nrtl.json", f.read("out/saved-parameters/nrtl.json"))
	run = f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: again, compare: {data: data, from: nrtl.json}}
compounds: {first: {synonyms: [one]}}`)
	if objective := run.objective("again"); objective > 1e-8 {
		t.Errorf("with an entry that has no equation, the objective is %g", objective)
	}
}

func TestPairsWithoutDataFollowUNIFAC(t *testing.T) {
	run := newFolder(t).run(`
- {name: data, load: {files: ["bundled:mixtures/ethanol+water_vle_323K*"]}}
- name: nrtl
  fit:
    {data: data, model: nrtl, components: [ethanol, water, acetone], temperature_terms: fixed, missing_pairs: unifac}
- {name: filled, predict: {model: nrtl, components: [ethanol, acetone], missing_pairs: unifac, T: 330 K}}`)
	run.wantFinding("nrtl", "No data are on water + acetone. Its parameters are estimates")
	run.wantFinding("filled", "No data are on ethanol + acetone")
	if p := run.parameter("nrtl", "ethanol+acetone.b_12"); p.Fitted || p.Value == 0 {
		t.Errorf("a predicted parameter is %+v", p)
	}
	if p := run.parameter("nrtl", "ethanol+water.b_12"); !p.Fitted {
		t.Errorf("a parameter with data is %+v", p)
	}
}
