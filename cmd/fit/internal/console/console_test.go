package console

import (
	"strings"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

func TestResultsCountSkippedRowsAndSayLikeWarningsOnce(t *testing.T) {
	load := reports.Stage{Name: "data", Kind: "load", SkippedRows: []reports.SkippedRows{
		{File: "run.csv", Rows: 3, FirstLine: 9, Reason: "text, not data"}, {File: "run.csv", Rows: 1, Reason: "no x"},
	}}
	fitted := reports.Stage{Name: "nrtl"}
	for _, message := range []string{"run_1 is poor.", "run_2 is poor.", "K is at a bound.", "run_3 is poor."} {
		fitted.Findings = append(fitted.Findings, reports.Finding{Severity: reports.Warning, Message: message})
	}
	var text strings.Builder
	if err := Results(&text, []reports.Stage{load, fitted}, nil); err != nil {
		t.Fatal(err)
	}
	const want = `
data: 4 rows skipped
  run.csv:9: 3 rows: text, not data
  run.csv: 1 row: no x

nrtl
  warning: run_1 is poor. (2 more of this kind are in the report and results.json.)
  warning: K is at a bound.
`
	if text.String() != want {
		t.Errorf("got %s", &text)
	}
}
