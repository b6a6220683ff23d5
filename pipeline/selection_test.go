package pipeline

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

func TestSkippedRowsAreCountedByReasonWithoutThoseSelectedAway(t *testing.T) {
	folder := t.TempDir()
	const content = "ethanol + water\nT/K,x1,HE [J/mol]\n298,0.1,lost\n298,0.2,-750\n298,0.3,spilt\n,0.4,-500\n" +
		"methanol + water\n298,0.2,-800\n"
	if err := os.WriteFile(filepath.Join(folder, "run.csv"), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	reading, err := datasets.Read("run.csv", datasets.Options{Directory: folder, Components: []string{"ethanol", "water"}})
	if err != nil {
		t.Fatal(err)
	}
	want := []reports.SkippedRows{
		{File: "run.csv", Rows: 2, FirstLine: 3, Reason: `"lost" under "HE [J/mol]" is not a number`},
		{File: "run.csv", Rows: 1, FirstLine: 6, Reason: "it has no T"},
	}
	if diff := cmp.Diff(want, skippedRows(reading)); diff != "" {
		t.Errorf("skipped rows (-want +got):\n%s", diff)
	}
}
