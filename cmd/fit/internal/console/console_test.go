package console

import (
	"slices"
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

func TestResultsListAFewFittedParameters(t *testing.T) {
	stage := reports.Stage{
		Name: "pair", Model: "nrtl", Components: []reports.Component{{Name: "ethanol"}, {Name: "water"}},
		Options: []reports.Option{{Name: "vapour", Value: "virial"}},
		Parameters: []reports.Parameter{
			{Name: "a_12", Value: 1},
			{Name: "b_12", Value: 123.45678, Unit: "K", Fitted: true, StandardError: reports.Optional(4.56)},
			{Name: "b_21", Value: 800, Unit: "K", Fitted: true, Undetermined: true},
			{Name: "alpha", Value: 1, Fitted: true, AtBound: true},
		},
	}
	const few = `
pair: nrtl for ethanol (1) + water (2); vapour: virial
  b_12   123.457 ± 4.6 K
  b_21   800.000 K (not determined)
  alpha  1.00000 (at a bound)
`
	for copies, want := range map[int]string{1: few, mostParameters: ""} {
		var text strings.Builder
		if err := Results(&text, slices.Repeat([]reports.Stage{stage}, copies), nil); err != nil || text.String() != want {
			t.Errorf("%d stages give %q, %v", copies, &text, err)
		}
	}
}
