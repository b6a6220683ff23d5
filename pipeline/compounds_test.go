package pipeline_test

import "testing"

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
