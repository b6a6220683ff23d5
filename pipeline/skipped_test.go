package pipeline_test

import "testing"

func TestTheUnusableValuesOfAThermoMLFileAreCountedOnce(t *testing.T) {
	f := newFolder(t)
	f.write("unusable.xml", string(readFile(t, "../datasets/testdata/cases/nophase.xml")))
	result := f.run(`
  - {name: first, load: {files: [unusable.xml], critical_constants: [water]}}
  - {name: second, load: {files: [unusable.xml], critical_constants: [ethanol]}}`)
	first, second := result.stage("first").SkippedRows, result.stage("second").SkippedRows
	if len(first) != 1 || first[0].Rows != 2 || second != nil {
		t.Errorf("the stages skipped %v and %v", first, second)
	}
}
