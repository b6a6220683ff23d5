package reports_test

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
	"github.com/thermofit/thermofit/reports/internal/typeset"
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

const sampleSheet = "Ethanol + water"

func TestASystemsSheetHoldsEveryDigitOfItsDatasets(t *testing.T) {
	stage := sampleStage("nrtl", 2)
	book := openWorkbook(t, write(t, sampleResults(stage), reports.XLSX))
	want := []string{"Summary", "Parameters", sampleSheet, "Models", "Findings", "For a paper", "Sources", "Chart data"}
	if !cmp.Equal(book.GetSheetList(), want) {
		t.Fatalf("the sheets are %q", book.GetSheetList())
	}
	headerRow := rowStartingWith(t, must(book.GetRows(sampleSheet)), "T [K]")
	for i, column := range stage.Sections[0].Tables[0].Columns {
		letter := must(excelize.ColumnNumberToName(i + 1))
		header := must(book.GetCellValue(sampleSheet, letter+strconv.Itoa(headerRow)))
		if !strings.HasPrefix(header, column.Name) || !strings.Contains(header, column.Unit) {
			t.Errorf("column %s is headed %q", column.Name, header)
		}
		for row, value := range column.Numbers {
			cell := letter + strconv.Itoa(headerRow+1+row)
			text, kind := must(book.GetCellValue(sampleSheet, cell, raw)), must(book.GetCellType(sampleSheet, cell))
			if kind != excelize.CellTypeUnset || must(strconv.ParseFloat(text, 64)) != value {
				t.Errorf("%s holds %q, want the number %v", cell, text, value)
			}
			shown := must(book.GetCellValue(sampleSheet, cell))
			if float64(len(shown)+1) > must(book.GetColWidth(sampleSheet, letter)) {
				t.Errorf("%q does not fit into %s", shown, cell)
			}
		}
	}
	runs := must(book.GetCellRichText(sampleSheet, "B"+strconv.Itoa(headerRow)))
	if len(runs) != 2 || runs[1].Text != "1" || runs[1].Font.VertAlign != "subscript" {
		t.Errorf("x1 is set as %+v", runs)
	}
}

func TestDeviationsAndTheirMeansAreFormulas(t *testing.T) {
	c := calculatorCases()["nrtl"]
	book := openWorkbook(t, write(t, resultsOf(c.result(c.first)), reports.XLSX))
	rows := must(book.GetRows(sampleSheet, raw))
	top := rowStartingWith(t, rows, "T [K]")
	at := func(header string, row int) string {
		return must(excelize.CoordinatesToCellName(slices.Index(rows[top-1], header)+1, row))
	}
	calculated := must(strconv.ParseFloat(must(book.GetCellValue(sampleSheet, at("P calc [kPa]", top+1), raw)), 64))
	if err := book.SetCellFloat(sampleSheet, at("P [kPa]", top+1), calculated/1.25, -1, 64); err != nil {
		t.Fatal(err)
	}
	deviation := must(strconv.ParseFloat(must(book.CalcCellValue(sampleSheet, at("P dev [%]", top+1), raw)), 64))
	if math.Abs(deviation-25) > 1e-9 {
		t.Errorf("a pressure that is 25 %% off has a deviation of %v", deviation)
	}
	mean := must(book.GetCellFormula(sampleSheet, at("P dev [%]", rowStartingWith(t, rows, "Mean"))))
	if !strings.HasPrefix(mean, "SUMPRODUCT(ABS("+at("P dev [%]", top+1)+":") {
		t.Errorf("the mean is %q", mean)
	}
	// AAD and AARD of P and y, on the system's sheet and in the summary.
	for sheet, header := range map[string]string{sampleSheet: "Model", "Summary": "System"} {
		formulas, first := 0, rowStartingWith(t, must(book.GetRows(sheet)), header)+1
		for cell := range 2 * 20 {
			if must(book.GetCellFormula(sheet, must(excelize.CoordinatesToCellName(1+cell/2, first+cell%2)))) != "" {
				formulas++
			}
		}
		if formulas < 4 {
			t.Errorf("%s has %d means as formulas", sheet, formulas)
		}
	}
}

func TestADatasetThatTwoStagesFitLoadsOnce(t *testing.T) {
	dir := write(t, sampleResults(sampleStage("first", 2), sampleStage("second", 2)), reports.XLSX)
	if sets := must(datasets.Load("report.xlsx", datasets.Options{Directory: dir})); len(sets) != 2 {
		t.Errorf("there are %d datasets", len(sets))
	}
}

func TestNoChartHasMoreSeriesThanExcelTakes(t *testing.T) {
	chart := reports.Chart{Title: "many"}
	for i := range 600 {
		style := []reports.Style{reports.Points, reports.Line, reports.Band}[i%3]
		y := reports.Numbers{float64(i), float64(i)}
		chart.Series = append(chart.Series,
			reports.Series{Name: strconv.Itoa(i), Style: style, X: reports.Numbers{0, 1}, Y: y, Upper: y})
	}
	stage := reports.Stage{Name: "s", Sections: []reports.Section{{Charts: []reports.Chart{chart}}}}
	text := parts(t, write(t, sampleResults(stage), reports.XLSX))["xl/charts/chart1.xml"]
	if count := strings.Count(text, "<c:ser>"); count > 255 || !strings.Contains(text, "<c:v>598</c:v>") {
		t.Errorf("the chart has %d series, or has lost its last curve", count)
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
	err := xml.Unmarshal([]byte(texts["xl/charts/chart3.xml"]), &chart) // the dataset's first
	if err != nil || len(chart.Series) != 6 || !cmp.Equal(chart.Axes, []string{"x₁, y₁ (ethanol)", "P [kPa]"}) {
		t.Fatalf("%v: %d series, axes %q", err, len(chart.Series), chart.Axes)
	}
	for _, series := range chart.Series {
		address := regexp.MustCompile(`^'(.*)'!\$(\w+)\$(\d+):\$\w+\$(\d+)$`).FindStringSubmatch(series.Address)
		var cells []float64
		for row := must(strconv.Atoi(address[3])); row <= must(strconv.Atoi(address[4])); row++ {
			text := must(book.GetCellValue(address[1], address[2]+strconv.Itoa(row), raw))
			cells = append(cells, must(strconv.ParseFloat(text, 64)))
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
	err = xml.Unmarshal([]byte(texts["xl/drawings/drawing2.xml"]), &drawing)
	if err != nil || len(drawing.Frames) != 4 {
		t.Fatalf("%v: %+v", err, drawing)
	}
	frames := drawing.Frames
	if frames[0].Bottom-frames[0].Top < 15 || frames[2].Column == frames[1].Column || frames[1].Top <= frames[0].Bottom {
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
			settings = []fit.Setting{
				fit.Fix("*.a_12", 0), fit.Fix("*.a_21", 0), fit.Fix("*.b_12", 420), fit.Fix("*.b_21", 450),
				fit.Fix("*.alpha_12", 0.3),
			}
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
	same := cmp.Options{
		cmpopts.EquateApprox(1e-14, 1e-15), cmpopts.EquateNaNs(),
		cmpopts.IgnoreFields(datasets.Dataset{}, "File", "Lines", "Hash", "Source.Notes"),
	}
	fromWorkbook := must(datasets.Load("report.xlsx", datasets.Options{Directory: dir}))
	if difference := cmp.Diff(original, fromWorkbook, same); difference != "" {
		t.Errorf("workbook:\n%s", difference)
	}
	for _, set := range original {
		fromTable := must(datasets.Load("report-csv/*/"+set.Name+".csv", datasets.Options{Directory: dir}))
		if difference := cmp.Diff([]*datasets.Dataset{set}, fromTable, same); difference != "" {
			t.Errorf("csv:\n%s", difference)
		}
	}
}

func TestLibreOfficeDrawsEveryOverviewWithItsUnits(t *testing.T) {
	needLibreOffice(t)
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("needs pdftotext")
	}
	results, _ := everyKind()
	dir := write(t, results, reports.XLSX)
	convert(t, filepath.Join(dir, "report.xlsx"), "pdf", dir)
	printed := must(exec.CommandContext(t.Context(), "pdftotext", filepath.Join(dir, "report.pdf"), "-").Output())
	text := strings.Join(strings.Fields(string(printed)), "")
	if strings.Contains(text, "###") {
		t.Error("a column is too narrow for its numbers")
	}
	for _, stage := range results.Stages {
		for _, chart := range stage.Overviews[0].Charts {
			for _, label := range []string{chart.Title, strings.TrimPrefix(chart.Y.Unit, "mol/mol")} {
				if !strings.Contains(text, strings.ReplaceAll(typeset.Label(label).InUnicode().String(), " ", "")) {
					t.Errorf("%s: %q is not drawn", stage.Name, label)
				}
			}
		}
	}
}
