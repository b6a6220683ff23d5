package pipeline_test

import "testing"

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
	f.run(stages+"\n- {name: late, compare: {data: data, from: out/saved-parameters/nrtl.json}}").wantFinding("late", "use from: nrtl")
}

func TestDoubtfulEntriesOfCompoundsGetAWarning(t *testing.T) {
	f := newFolder(t)
	f.write("ab.csv", margules("first, water", 0.8))
	run := f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: nrtl, fit: {data: data, ` + asMargules + `}}
compounds:
  water: {Tc: 374 K}
  first: {Pc: 45 Pa}
  absolute alcohol: {r: 2}`)
	run.wantFinding("nrtl", "The Tc given for water is 374 K, and the bundled one 647")
	run.wantFinding("nrtl", "The Pc given for first, 4.5e-05 MPa")
	run.wantFinding("nrtl", "No stage uses absolute alcohol")
}
