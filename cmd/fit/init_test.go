package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// fitSays runs the command in this process, and returns all that it printed, its error included.
func fitSays(t *testing.T, arguments ...string) (string, bool) {
	t.Helper()
	var out strings.Builder
	root := rootCommand()
	root.SetArgs(arguments)
	root.SetOut(&out)
	root.SetErr(&out)
	err := root.ExecuteContext(t.Context())
	return fmt.Sprint(out.String(), err), err == nil
}

func TestANewcomerGetsFromAWorkbookToAReport(t *testing.T) {
	t.Chdir(t.TempDir())
	book := excelize.NewFile()
	// The values are made up, and only roughly those of ethanol + water at 50 °C.
	for i, row := range [][]any{{"P", "w1 liquid", "w1 vapour"}, {19, 0.2, 0.62}, {24, 0.4, 0.74}, {27, 0.6, 0.79},
		{28.6, 0.8, 0.86}, {29.5, 0.95, 0.95}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("B", i+3), &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.SaveAs("my run.xlsx"); err != nil {
		t.Fatal(err)
	}
	start := []string{"init", "my run.xlsx"}
	told := slices.Clip(slices.Concat(start,
		[]string{"--components", "ethanol,water", "--unit", "P=kPa", "--constant", "T=50 °C"}))
	for _, step := range []struct {
		arguments []string
		succeeds  bool
		says      []string
	}{
		{start, false, []string{"--components ", `--unit "P=<kPa`, `--constant "T=<`}},
		{[]string{"data", "my run.xlsx"}, false, []string{"units: {P: <", `--unit "P=<kPa`}},
		{append(told, "--components", "spirit,water"), false, []string{`--molar-mass "spirit=<value> g/mol"`}},
		{append(told, "--components", "spirit,water", "--molar-mass", "spirit=46 g/mol", "-o", "-"), false,
			[]string{"molar_mass: 46 g/mol", "A: ,"}},
		{append(told, "--model", "nrlt"), false, []string{`unknown model "nrlt"`}},
		{told, true, []string{"nrtl on 5 rows of ethanol + water", "Next: fit run"}},
		{told, false, []string{"pipeline.yaml exists"}},
		{append(told, "--force", "--output", "my run.xlsx"), false, []string{"one of the data files"}},
		{append(told, "--force", "--model", "wilson"), true, []string{"wilson on 5 rows"}},
		{[]string{"run"}, true, []string{"wilson", "converged", "report.xlsx", "report.html"}},
		{[]string{"data", filepath.Join("out", "report.xlsx")}, true,
			[]string{"vle, ethanol + water, 5 rows", "19 to 29.5 kPa"}},
	} {
		said, succeeded := fitSays(t, step.arguments...)
		if succeeded != step.succeeds || slices.ContainsFunc(step.says,
			func(text string) bool { return !strings.Contains(said, text) }) {
			t.Fatalf("fit %q said\n%s\nwant %q", step.arguments, said, step.says)
		}
	}
}
