package reports_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

// sampleOf is a stage with an overview, in which the model's curves are raised by a share.
func sampleOf(model string, components []string, raised float64) reports.Stage {
	stage := sampleStage(model, 1)
	stage.Model, stage.Sections[0].Dataset.Components = model, components
	chart := sampleSection("", 1).Charts[0]
	for i := range chart.Series[2].Y {
		chart.Series[2].Y[i] *= 1 + raised // the dew line shares these values
	}
	stage.Overviews = []reports.Overview{{
		Components: components, Model: model, Verdict: "Fits P; poor in HE", Severity: reports.Warning,
		Deviations: stage.Deviations, Charts: []reports.Chart{chart},
	}}
	return stage
}

// nativeChart is what a chart of the workbook draws.
type nativeChart struct {
	Series []struct {
		Name string    `xml:"tx>v"`
		X    []float64 `xml:"xVal>numRef>numCache>pt>v"`
		Y    []float64 `xml:"yVal>numRef>numCache>pt>v"`
	} `xml:"chart>plotArea>scatterChart>ser"`
}

func firstChart(t *testing.T, dir string) (chart nativeChart) {
	t.Helper()
	if err := xml.Unmarshal([]byte(parts(t, dir)["xl/charts/chart1.xml"]), &chart); err != nil {
		t.Fatal(err)
	}
	return chart
}

func TestEachSystemHasACardBeforeAnyTable(t *testing.T) {
	page := pageOf(t, sampleOf("nrtl", []string{"1-butanol", "water"}, 0), sampleOf("wilson", []string{"a", "b"}, 0))
	opening, _, _ := strings.Cut(page, "<table")
	for text, count := range map[string]int{
		`class="card"`: 2, "<svg": 2, "<h3>1-Butanol &#43; water": 1,
		`<p class="warning">Fits P; poor in H<sup>E</sup>`:           2,
		"nrtl: P\u00a00.38\u00a0%, H<sup>E</sup>\u00a029\u00a0J/mol": 1,
	} {
		if got := strings.Count(opening, text); got != count {
			t.Errorf("%s stands %d times before the first table, want %d", text, got, count)
		}
	}
}

func TestModelsOfOneSystemShareAChartThatHasTheDataOnce(t *testing.T) {
	pair := []string{"ethanol", "water"}
	dir := write(t, sampleResults(sampleOf("nrtl", pair, 0), sampleOf("wilson", pair, 0.1)), reports.XLSX)
	var names []string
	var ends []float64
	for _, series := range firstChart(t, dir).Series {
		names = append(names, series.Name)
		if len(series.Y) == 101 {
			ends = append(ends, math.Round(series.Y[100]*100)/100)
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return name == "" })
	if !slices.Equal(names, []string{"liquid", "vapour", "nrtl", "wilson"}) ||
		!slices.Equal(ends, []float64{29.5, 29.5, 32.45, 32.45}) {
		t.Errorf("the legend has %q, and the curves end at %v", names, ends)
	}
}

func TestLikeWarningsAreSaidOnceAndNoneIsLost(t *testing.T) {
	var stages []reports.Stage
	for i := range 3 {
		findings := []reports.Finding{
			{Severity: reports.Warning, Message: "The same."},
			{Severity: reports.Warning, Message: fmt.Sprintf("run_%d reaches %d kPa.", i, 500+i)},
			{Severity: reports.Warning, Message: strings.Repeat("K", i+1) + " is at a bound.", Topic: "bound"},
		}
		stages = append(stages, reports.Stage{Name: fmt.Sprint("fit", i), Status: reports.Converged, Findings: findings})
	}
	page := pageOf(t, stages...)
	open := regexp.MustCompile(`(?s)<details>.*?</details>`).ReplaceAllString(page, "")
	for text, counts := range map[string][2]int{
		"Read the 3 warnings": {1, 1}, "fit0, fit1, fit2:</b> The same.": {1, 1}, " reaches ": {1, 3}, "at a bound": {1, 3},
	} {
		if got := [2]int{strings.Count(open, text), strings.Count(page, text)}; got != counts {
			t.Errorf("%q stands %v times, open and in all, want %v", text, got, counts)
		}
	}
}

func TestSkippedRowsAreCountedInEveryFormat(t *testing.T) {
	load := reports.Stage{Name: "data", Kind: "load", Status: reports.Done, SkippedRows: []reports.SkippedRows{
		{File: "run.csv", Rows: 3, FirstLine: 9, Reason: "text, not data"}, {File: "run.csv", Rows: 1, Reason: "no x"},
	}}
	dir := write(t, sampleResults(load, load, sampleStage("nrtl", 1)), reports.XLSX, reports.HTML, reports.CSV)
	files, book := contents(t, dir), openWorkbook(t, dir)
	for text, want := range map[string]string{
		files["report.html"]: "The stage converged. Read the warning below before you use the results. " +
			"Skipped in the data files: 4 rows.",
		files["report-csv/skipped-rows.csv"]:       "run.csv,3,9,\"text, not data\"",
		fmt.Sprint(must(book.GetRows("Summary"))):  "Skipped in the data files: 4 rows.",
		fmt.Sprint(must(book.GetRows("Findings"))): "text, not data",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing", want)
		}
	}
}

func TestATriangleIsEquilateralWithEachComponentAtItsCorner(t *testing.T) {
	chart := reports.Chart{Title: "Tie lines", Triangle: &reports.Triangle{Components: [3]string{"top", "left", "right"}}}
	chart.Series = []reports.Series{{Style: reports.Line, X: reports.Numbers{1, 0, 0}, Y: reports.Numbers{0, 1, 0}}}
	stage := reports.Stage{Name: "s", Overviews: []reports.Overview{{Charts: []reports.Chart{chart}}}}
	dir := write(t, sampleResults(stage), reports.XLSX, reports.SVG, reports.PDF)
	native := firstChart(t, dir).Series
	pure := native[len(native)-1]
	if fmt.Sprintf("%.3f %.3f", pure.X, pure.Y) != "[0.500 0.000 1.000] [0.866 0.000 0.000]" {
		t.Errorf("the workbook has the pure liquids at %v, %v", pure.X, pure.Y)
	}
	svg := contents(t, dir)["report-svg/overviews/unnamed--Tie-lines.svg"]
	var at []float64
	const point = `([\d.]+),([\d.]+)`
	blueLine := regexp.MustCompile(`d="M` + point + `L` + point + `L` + point + `" style="[^"]*#0072B2`)
	for _, text := range blueLine.FindStringSubmatch(svg)[1:] {
		at = append(at, must(strconv.ParseFloat(text, 64)))
	}
	side := func(a, b int) float64 { return math.Hypot(at[2*a]-at[2*b], at[2*a+1]-at[2*b+1]) }
	unequal := max(math.Abs(side(0, 1)/side(1, 2)-1), math.Abs(side(0, 2)/side(1, 2)-1))
	if unequal > 2e-3 || at[1] < at[3] || at[2] > at[4] {
		t.Errorf("the pure liquids are at %v", at)
	}
}

func TestTheTablesForAPaperInLaTeX(t *testing.T) {
	stage := sampleOf("nrtl", []string{"ethanol", "water"}, 0)
	table := &stage.Sections[0].Tables[0]
	table.Columns = append(table.Columns, reports.Column{Name: "gamma1 derived", Numbers: reports.Numbers{3.14159}})
	first := reports.Column{Name: "A0", Unit: "J/mol", Numbers: reports.Numbers{-1.5}}
	margin := reports.Column{Name: "A0 ±", Unit: "J/mol", Numbers: reports.Numbers{0.25}}
	coefficients := []reports.Table{{Title: "HE", Columns: []reports.Column{first, margin}}}
	stage.Sections = append(stage.Sections, reports.Section{Title: "Series", ForPaper: true, Tables: coefficients})
	files := contents(t, write(t, sampleResults(stage), reports.LaTeX))
	for name, wanted := range map[string][]string{
		"all":       {`\input{ethanol+water-parameters}`, `\end{document}`},
		"Series-HE": {`A0/(J/mol)`, "$-1.5$ \\\\\n$0.25$"},
		"ethanol+water-parameters": {
			`nrtl & \textit{b}\textsubscript{12}/K & $0.800000$ & $0.040$ & $0.38$ & $29$ \\`,
			`$\alpha$\textsubscript{12} & $0.3$ & fixed`,
		},
		"ethanol+water_vle_323K_sample1": {
			"at T = 323.15 K",
			fmt.Sprintf(`$%.3f$ & $0.030$ & $%.4f$ & $3.142$ &`, table.Columns[3].Numbers[0], table.Columns[2].Numbers[0]),
		},
	} {
		for _, want := range wanted {
			if text := files["report-latex/"+name+".tex"]; !strings.Contains(text, want) {
				t.Errorf("%s lacks %s:\n%.700s", name, want, text)
			}
		}
	}
}

// fuse is a context that ends after it has been asked a number of times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestALongTableIsAbandonedInTheMiddleAndLeavesNoFile(t *testing.T) {
	const rows = 3000
	table := reports.Table{Columns: []reports.Column{{Name: "v", Numbers: make(reports.Numbers, rows)}}}
	results := sampleResults(reports.Stage{Name: "s", Sections: []reports.Section{{Tables: []reports.Table{table}}}})
	for _, asked := range []int64{rows / 2, rows + rows/2} { // while it is laid out, and while it is written
		ctx, dir := &fuse{Context: t.Context()}, t.TempDir()
		ctx.left.Store(asked)
		_, err := reports.Report{Formats: []reports.Format{reports.XLSX}}.Write(ctx, dir, results)
		if !errors.Is(err, context.Canceled) || len(must(os.ReadDir(dir))) > 0 || ctx.left.Load() < -10 {
			t.Errorf("got %v after %d more rows", err, -ctx.left.Load())
		}
	}
}

// BenchmarkLongReport writes the workbook and the page of 200,000 rows.
func BenchmarkLongReport(b *testing.B) {
	stage := sampleStage("nrtl", 1)
	columns := stage.Sections[0].Tables[0].Columns
	for i := range columns {
		columns[i].Numbers = slices.Repeat(columns[i].Numbers, 10_000)
	}
	b.ReportAllocs()
	for b.Loop() {
		write(b, sampleResults(stage), reports.XLSX, reports.HTML)
	}
}
