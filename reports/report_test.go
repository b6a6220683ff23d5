package reports_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"image/png"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/thermofit/thermofit/reports"
)

var drawn = []reports.Format{reports.XLSX, reports.HTML, reports.CSV, reports.SVG}

func TestEqualResultsGiveEqualFiles(t *testing.T) {
	results := sampleResults(sampleStage("nrtl", 2))
	first, second := contents(t, write(t, results, drawn...)), contents(t, write(t, results, drawn...))
	for name, text := range first {
		if text != second[name] {
			t.Errorf("%s differs", name)
		}
	}
}

func TestFiguresAreWrittenInEachFormat(t *testing.T) {
	files := contents(t, write(t, sampleResults(sampleStage("nrtl", 1)), reports.SVG, reports.PDF, reports.PNG))
	file := func(format string) string {
		return files["report-"+format+"/nrtl/ethanol+water_vle_323K_sample1--P-x-y-at-323.15-K."+format]
	}
	if !strings.Contains(file("svg"), ">P [kPa]<") || !strings.HasPrefix(file("pdf"), "%PDF-") {
		t.Errorf("the files are %q", slices.Sorted(maps.Keys(files)))
	}
	if picture := must(png.DecodeConfig(strings.NewReader(file("png")))); picture.Width != 1417 {
		t.Errorf("the picture is %d pixels wide, want 120 mm at 300 dpi", picture.Width)
	}
}

func TestAFailureLeavesEarlierFilesAsTheyWere(t *testing.T) {
	dir := write(t, sampleResults(sampleStage("earlier", 1)), reports.XLSX, reports.CSV)
	if err := os.Mkdir(filepath.Join(dir, "report.html"), 0o777); err != nil {
		t.Fatal(err)
	}
	before, later := contents(t, dir), sampleResults(sampleStage("later", 1))
	_, err := reports.Report{Formats: drawn}.Write(t.Context(), dir, later)
	if err == nil || !strings.Contains(err.Error(), "report.html: a folder has that name") {
		t.Errorf("got %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = reports.Report{Formats: []reports.Format{reports.XLSX, reports.CSV}}.Write(cancelled, dir, later)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if after := contents(t, dir); !maps.Equal(before, after) {
		t.Errorf("the files are now %q", slices.Sorted(maps.Keys(after)))
	}
}

func TestOnlyUntouchedTablesOfAnEarlierRunAreRemoved(t *testing.T) {
	formats := []reports.Format{reports.CSV, reports.ParameterFile}
	dir := write(t, sampleResults(sampleStage("edited", 1), sampleStage("input", 2), sampleStage("stale", 1)), formats...)
	const table = "/ethanol+water_vle_323K_sample"
	for _, own := range []string{"report-csv/mine.csv", "report-csv/edited" + table + "1.csv"} {
		if err := os.WriteFile(filepath.Join(dir, own), []byte("the user's"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	later := sampleResults(sampleStage("later", 0))
	later.Stages[0].FailedPoints = nil
	input := contents(t, dir)["report-csv/input"+table+"2.csv"]
	later.Provenance.Data = []reports.DataFile{{Hash: fmt.Sprintf("%x", sha256.Sum256([]byte(input)))}}
	must(reports.Report{Formats: formats}.Write(t.Context(), dir, later))
	files := contents(t, dir)
	for name, kept := range map[string]bool{
		"report-csv/mine.csv": true, "report-csv/edited" + table + "1.csv": true, "report-csv/input" + table + "2.csv": true,
		"report-parameters/stale.json": true, "report-csv/parameters.csv": true,
		"report-csv/failed-points.csv": false, "report-csv/stale" + table + "1.csv": false,
	} {
		if _, found := files[name]; found != kept {
			t.Errorf("%s: kept is %v", name, found)
		}
	}
}

func TestNoNameLeadsOutOfTheFolderOrOntoAnother(t *testing.T) {
	names := []string{
		"../../up", "/root", `C:\x`, "..", "con", "Case", "case", "a/b", "a-b", "parameters.csv",
		strings.Repeat("é", 300),
	}
	results := sampleResults()
	for _, name := range names {
		stage := sampleStage(name, 1)
		stage.Sections[0].Title = name
		results.Stages = append(results.Stages, stage)
	}
	outer := t.TempDir()
	report := reports.Report{Name: "../r", Formats: []reports.Format{reports.CSV, reports.ParameterFile}}
	must(report.Write(t.Context(), filepath.Join(outer, "a", "out"), results))
	distinct := make(map[string]bool)
	for path := range contents(t, outer) {
		distinct[strings.ToLower(path)] = true
		if !strings.HasPrefix(path, "a/out/r-") || strings.ContainsAny(path, `\:`) || len(path) > 200 {
			t.Errorf("%s was written", path)
		}
	}
	if common := 8; len(distinct) != common+2*len(names) {
		t.Errorf("there are %d files: %q", len(distinct), slices.Sorted(maps.Keys(distinct)))
	}
}

func TestTextOfUsersStaysText(t *testing.T) {
	const formula, markup = `=SUM(1,2)`, `</title></svg><b id="planted">&amp;`
	for _, text := range []string{formula, markup} {
		stage := sampleStage(text, 1)
		section, chart := &stage.Sections[0], &stage.Sections[0].Charts[0]
		stage.Verdict, stage.Findings[1].Message, stage.Components[0].Name = text, text, text
		stage.Parameters[0].Note, stage.Sources[0].Citation = text, "a;"+text
		section.Title, section.Notes[0], chart.Title, chart.Y.Label, chart.Series[0].Name = text, text, text, text, text
		section.Tables[0].Columns = append(section.Tables[0].Columns, reports.Column{Name: text, Text: []string{text}})
		results := sampleResults(stage)
		results.Provenance.Pipeline = text
		dir := write(t, results, drawn...)
		for name, content := range contents(t, dir) {
			switch filepath.Ext(name) {
			case ".html", ".svg":
				if strings.Contains(content, "<b ") {
					t.Errorf("%s holds the markup", name)
				}
			case ".csv":
				if strings.Count(content, formula) != strings.Count(content, "'"+formula) {
					t.Errorf("%s holds the formula:\n%s", name, content)
				}
			}
		}
		for name, part := range parts(t, dir) {
			expectWellFormed(t, name, part)
			if strings.Contains(part, "<f>"+formula[1:]) || strings.Contains(part, "<f>=") {
				t.Errorf("%s holds a formula", name)
			}
		}
		if cell := must(openWorkbook(t, dir).GetCellValue("Parameters", "A4")); cell != text {
			t.Errorf("the workbook has %q for %q", cell, text)
		}
	}
}

func TestOddChartsAndTablesAreWritten(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	empty := []reports.Table{{}, {Columns: []reports.Column{{Name: "empty"}}}}
	stage := reports.Stage{Name: "odd", Status: reports.Done}
	stage.Sections = []reports.Section{{Title: "none"}, {Tables: empty}}
	for _, values := range []reports.Numbers{
		nil, {nan}, {0}, {5, 5}, {-1, 0, 1}, {1e-300, 1e300}, {inf, 1, -inf}, {1, 1 + 1e-15},
	} {
		columns := []reports.Column{{Name: "v", Numbers: values}, {Name: "w", Text: []string{"short"}}}
		section := reports.Section{Title: "odd", Tables: []reports.Table{{Columns: columns}}}
		for _, log := range []bool{false, true} {
			chart := reports.Chart{X: reports.Axis{Log: log}, Y: reports.Axis{Log: log}, Residual: !log}
			for _, style := range []reports.Style{reports.Points, reports.Line, reports.Band, "unknown"} {
				tooLong := append(slices.Clone(values), 1)
				chart.Series = append(chart.Series, reports.Series{Style: style, X: values, Y: tooLong, Upper: values})
			}
			section.Charts = append(section.Charts, chart)
		}
		stage.Sections = append(stage.Sections, section)
	}
	dir := write(t, sampleResults(stage), drawn...)
	texts := parts(t, dir)
	texts["page"] = contents(t, dir)["report.html"]
	for name, text := range texts {
		if strings.Contains(text, "NaN") || strings.Contains(text, "+Inf") {
			t.Errorf("%s holds a number that is none", name)
		}
	}
}

func batchResults(members int) *reports.Results {
	names, objectives := make([]string, members), make(reports.Numbers, members)
	columns := []reports.Column{{Name: "Member", Text: names}, {Name: "Objective", Numbers: objectives}}
	results := sampleResults(reports.Stage{Name: "all", Status: reports.Done, Sections: []reports.Section{{
		Title: "Members", Tables: []reports.Table{{Columns: columns}},
	}}})
	member := sampleStage("", 1)
	for i := range members {
		member.Name, member.Parent = fmt.Sprint("all/", i), "all"
		names[i], objectives[i], results.Stages = member.Name, float64(i)/7, append(results.Stages, member)
	}
	return results
}

func TestALargeBatchHasOneSheetAndNoDiagrams(t *testing.T) {
	results := batchResults(3400)
	dir := write(t, results, reports.XLSX, reports.HTML)
	book, files := openWorkbook(t, dir), contents(t, dir)
	sheets := book.GetSheetList()
	if !cmp.Equal(sheets, []string{"Summary", "all Members", "Models", "Sources"}) {
		t.Errorf("the sheets are %q", sheets)
	}
	if rows := must(book.GetRows("all Members")); rows[len(rows)-1][0] != "all/3399" {
		t.Errorf("the last row is %q", rows[len(rows)-1])
	}
	page := files["report.html"]
	isLarge := len(page) > 100_000 || len(files["report.xlsx"]) > 200_000
	if isLarge || !strings.Contains(page, "the first 200 of 3400 rows") {
		t.Errorf("the page has %d bytes and the workbook %d", len(page), len(files["report.xlsx"]))
	}
	if count := strings.Count(encoded(t, batchResults(13)), `"sections"`); count != 1 {
		t.Errorf("%d stages of results.json have sections", count)
	}
}

func BenchmarkBatchReport(b *testing.B) {
	results := batchResults(3400)
	for b.Loop() {
		write(b, results, reports.XLSX, reports.HTML)
	}
}
