package pipeline_test

import (
	"strings"
	"testing"
)

func TestConstantsOfAParameterFileFollowItsValuesThroughOtherStages(t *testing.T) {
	const data = "\n- {name: data, load: {files: ['bundled:mixtures/ethanol+water_vle_323K*']}}"
	f := newFolder(t)
	fitted := f.run(data + `
- {name: wilson, fit: {data: data, model: wilson, temperature_terms: fixed}}
- {name: saved, report: {formats: parameters}}
compounds:
  water: {vapour_pressure: {equation: dippr101, A: 23.4, B: -4500, C: 0, D: 0, E: 1}}`)
	run := f.run(data + `
- {name: first, compare: {data: data, from: out/saved-parameters/wilson.json}}
- {name: second, compare: {data: data, from: first}}`)
	wantClose(t, "the objective", run.objective("second"), fitted.objective("wilson"), 1e-12)
}

func TestParameterFileThatTheRunRewritesGetsAWarning(t *testing.T) {
	const stages = ethanolWater + "\n- {name: saved, report: {of: nrtl, formats: parameters}}"
	f := newFolder(t)
	f.run(stages)
	f.run(stages+"\n- {name: late, compare: {data: data, from: out/saved-parameters/nrtl.json}}").wantFinding("late",
		"use from: nrtl")
}

func TestSlipsInAnEditedParameterFileAreRefused(t *testing.T) {
	f := newFolder(t)
	f.run(strings.Replace(ethanolWater, "model: nrtl", "model: nrtl, options: {vapour: Virial}",
		1) + "\n- {name: saved, report: {formats: parameters}}")
	for _, edit := range [][3]string{
		{`"symbol":"b_12"`, `"symbol":"b12"`, "must agree"},
		{`"name":"ethanol"`, `"name":"methanol"`, "the components are methanol + water"},
		{`"name":"vapour"`, `"name":"vapor"`, `did you mean "vapour"`},
		{`"wagner36"`, `"wagner"`, `cannot be "wagner"`},
	} {
		f.write("edited.json", strings.Replace(f.read("out/saved-parameters/nrtl.json"), edit[0], edit[1], 1))
		_, err := f.open("\n- {name: table, predict: {from: edited.json}}")
		if err == nil || !strings.Contains(err.Error(), edit[2]) {
			t.Errorf("with %s the error is %v", edit[1], err)
		}
	}
}

func TestValuesUsedWithOtherOptionsGetAWarning(t *testing.T) {
	run := newFolder(t).run(ethanolWater + `
- {name: same, predict: {from: nrtl, T: 340 K, options: {vapour: ideal}}}
- {name: other, predict: {from: nrtl, T: 340 K, options: {vapour: virial}}}`)
	run.wantFinding("other", "found with vapour: ideal, but are used here with virial")
	if findings := run.stage("same").Findings; findings != nil {
		t.Error(findings)
	}
}

func TestEquilibriaFromEnthalpiesAloneGetAWarning(t *testing.T) {
	run := newFolder(t).run(`
- {name: data, load: {files: ['bundled:mixtures/2-butanone+ethanol_he_*']}}
- {name: wilson, fit: {data: data, model: wilson}}
- {name: boiling, predict: {from: wilson, T: 300 K}}`)
	run.wantFinding("wilson", "H^E alone")
	run.wantFinding("boiling", "H^E alone")
}
