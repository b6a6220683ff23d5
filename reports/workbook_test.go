package reports_test

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

func openWorkbook(t *testing.T, dir string) *excelize.File {
	t.Helper()
	book := must(excelize.OpenFile(filepath.Join(dir, "report.xlsx")))
	t.Cleanup(func() { book.Close() })
	return book
}

// parts returns the files inside the workbook.
func parts(t *testing.T, dir string) map[string]string {
	t.Helper()
	archive := must(zip.OpenReader(filepath.Join(dir, "report.xlsx")))
	defer archive.Close()
	texts := make(map[string]string)
	for _, file := range archive.File {
		texts[file.Name] = string(must(fs.ReadFile(archive, file.Name)))
	}
	return texts
}

func expectWellFormed(t *testing.T, name, text string) {
	t.Helper()
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
}

func TestADatasetsSheetHoldsExactNumbersUnderFrozenHeaders(t *testing.T) {
	stage := sampleStage("nrtl", 2)
	book := openWorkbook(t, write(t, sampleResults(stage), reports.XLSX))
	const sheet, headerRow = "1.1 vle_323K_sample1", 4
	want := []string{"Summary", "Parameters", "Correlations", "Failed points", "Contents", sheet, "1.2 vle_323K_sample2", "Sources", "Provenance", "Chart data"}
	if !cmp.Equal(book.GetSheetList(), want) {
		t.Fatalf("the sheets are %q", book.GetSheetList())
	}
	if panes := must(book.GetPanes(sheet)); !panes.Freeze || panes.YSplit != headerRow {
		t.Errorf("the panes are %+v", panes)
	}
	for i, column := range stage.Sections[0].Tables[0].Columns {
		letter := must(excelize.ColumnNumberToName(i + 1))
		if header := must(book.GetCellValue(sheet, letter+strconv.Itoa(headerRow))); !strings.HasPrefix(header, column.Name) || !strings.Contains(header, column.Unit) {
			t.Errorf("column %s is headed %q", column.Name, header)
		}
		for row, value := range column.Numbers {
			cell := letter + strconv.Itoa(headerRow+1+row)
			raw := must(book.GetCellValue(sheet, cell, excelize.Options{RawCellValue: true}))
			if must(book.GetCellType(sheet, cell)) != excelize.CellTypeUnset || must(strconv.ParseFloat(raw, 64)) != value {
				t.Errorf("%s holds %q, want the number %v", cell, raw, value)
			}
			if shown := must(book.GetCellValue(sheet, cell)); float64(len(shown)+1) > must(book.GetColWidth(sheet, letter)) {
				t.Errorf("%q does not fit into %s", shown, cell)
			}
		}
	}
}

func TestChartsDrawTheCellsThatTheyPointTo(t *testing.T) {
	dir := write(t, sampleResults(sampleStage("nrtl", 1)), reports.XLSX)
	book, texts := openWorkbook(t, dir), parts(t, dir)
	var chart struct {
		Axes   []string `xml:"chart>plotArea>valAx>title>tx>rich>p>r>t"`
		Series []struct {
			Address string    `xml:"yVal>numRef>f"`
			Values  []float64 `xml:"yVal>numRef>numCache>pt>v"`
		} `xml:"chart>plotArea>scatterChart>ser"`
	}
	if err := xml.Unmarshal([]byte(texts["xl/charts/chart1.xml"]), &chart); err != nil || len(chart.Series) != 6 || !cmp.Equal(chart.Axes, []string{"x₁, y₁ (ethanol)", "P [kPa]"}) {
		t.Fatalf("%v: %d series, axes %q", err, len(chart.Series), chart.Axes)
	}
	for _, series := range chart.Series {
		address := regexp.MustCompile(`^'(.*)'!\$(\w+)\$(\d+):\$\w+\$(\d+)$`).FindStringSubmatch(series.Address)
		var cells []float64
		for row := must(strconv.Atoi(address[3])); row <= must(strconv.Atoi(address[4])); row++ {
			cells = append(cells, must(strconv.ParseFloat(must(book.GetCellValue(address[1], address[2]+strconv.Itoa(row), excelize.Options{RawCellValue: true})), 64)))
		}
		if !cmp.Equal(cells, series.Values, cmpopts.EquateApprox(1e-7, 0)) {
			t.Errorf("%s holds %v, and the chart %v", series.Address, cells, series.Values)
		}
	}
	var drawing struct {
		Frames []struct {
			Column int `xml:"from>col"`
			Top    int `xml:"from>row"`
			Bottom int `xml:"to>row"`
		} `xml:"twoCellAnchor"`
	}
	if err := xml.Unmarshal([]byte(texts["xl/drawings/drawing1.xml"]), &drawing); err != nil || len(drawing.Frames) != 3 {
		t.Fatalf("%v: %+v", err, drawing)
	}
	if frames := drawing.Frames; frames[0].Bottom-frames[0].Top < 15 || frames[1].Column == frames[0].Column || frames[2].Top <= frames[0].Bottom {
		t.Errorf("the frames are flat or overlap: %+v", frames)
	}
}

// everyKind compares models with bundled data of every kind.
func everyKind() (*reports.Results, []*datasets.Dataset) {
	results := sampleResults()
	var all []*datasets.Dataset
	for _, c := range [][3]string{
		{"nrtl", "hexane+methanol", "mixtures/methanol+n-hexane_*"},
		{"nrtl", "chloroform+methanol+benzene", "mixtures/chloroform+methanol+benzene*"},
		{"pc-saft", "hexane", "pure/hexane_saturation*"},
		{"pc-saft", "ethane+propane", "critical/ethane+propane_critical*"},
		{"pc-saft", "methane+heptane", "critical/methane+heptane_vle*"},
	} {
		system := systemOf(c[0], c[1])
		system.Data = must(datasets.Load("bundled:"+c[2], datasets.Options{}))
		var settings []fit.Setting
		if c[0] == "nrtl" {
			settings = []fit.Setting{fit.Fix("*.a_12", 0), fit.Fix("*.a_21", 0), fit.Fix("*.b_12", 420), fit.Fix("*.b_21", 450), fit.Fix("*.alpha_12", 0.3)}
		}
		stage := resultsOf(modelOf(system, settings...)).Stages[0]
		stage.Name = c[1]
		results.Stages, all = append(results.Stages, stage), append(all, system.Data...)
	}
	return results, all
}

func TestTheWorkbookAndTheTablesLoadAsTheDataThatWentIn(t *testing.T) {
	results, original := everyKind()
	dir := write(t, results, reports.XLSX, reports.CSV)
	same := cmp.Options{cmpopts.EquateApprox(1e-14, 1e-15), cmpopts.EquateNaNs(), cmpopts.IgnoreFields(datasets.Dataset{}, "File", "Lines", "Hash", "Source.Notes")}
	fromWorkbook := must(datasets.Load("report.xlsx", datasets.Options{Directory: dir}))
	if difference := cmp.Diff(original, fromWorkbook, same); difference != "" {
		t.Errorf("workbook:\n%s", difference)
	}
	for _, set := range original {
		if difference := cmp.Diff([]*datasets.Dataset{set}, must(datasets.Load("report-csv/*/"+set.Name+".csv", datasets.Options{Directory: dir})), same); difference != "" {
			t.Errorf("csv:\n%s", difference)
		}
	}
}

func TestLibreOfficeDrawsEveryChartWithItsUnits(t *testing.T) {
	_, lacksOffice := exec.LookPath("soffice")
	_, lacksReader := exec.LookPath("pdftotext")
	if os.Getenv("THERMOFIT_FULL") == "" || lacksOffice != nil || lacksReader != nil {
		t.Skip("needs THERMOFIT_FULL=1, soffice and pdftotext")
	}
	results, _ := everyKind()
	dir := write(t, results, reports.XLSX)
	profile := "-env:UserInstallation=file://" + filepath.ToSlash(t.TempDir())
	must(exec.CommandContext(t.Context(), "soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", dir, filepath.Join(dir, "report.xlsx")).Output())
	text := strings.Join(strings.Fields(string(must(exec.CommandContext(t.Context(), "pdftotext", filepath.Join(dir, "report.pdf"), "-").Output()))), "")
	if strings.Contains(text, "###") {
		t.Error("a column is too narrow for its numbers")
	}
	for _, stage := range results.Stages {
		for _, section := range stage.Sections {
			for _, chart := range section.Charts {
				for _, label := range []string{chart.Title, chart.X.Label, chart.Y.Label + strings.Replace("["+chart.Y.Unit+"]", "[]", "", 1)} {
					if !strings.Contains(text, strings.ReplaceAll(label, " ", "")) {
						t.Errorf("%s: %q is not drawn", section.Title, label)
					}
				}
			}
		}
	}
}
