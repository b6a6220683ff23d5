package reports_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/formula"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// calculatorCase is a model at two sets of parameters: those of the report, and those that its reader types.
type calculatorCase struct {
	system  fit.System
	first   map[string]float64
	changed map[string]float64
}

func calculatorCases() map[string]calculatorCase {
	// The coefficients are made up, so that every form of equation is tried.
	own, groups := systemOf("nrtl", "water+ethanol"), systemOf("unifac", "ethanol+water")
	own.Compounds[0].VapourPressure = &datasets.VapourPressure{Equation: datasets.Antoine, A: 10.1, B: 1690, C: -43}
	own.Compounds[1].VapourPressure = &datasets.VapourPressure{
		Equation: datasets.DIPPR101, A: 74, B: -7150, C: -7.2, D: 3e-6, E: 2,
	}
	for i, equation := range []datasets.Equation{datasets.Wagner25, datasets.Wagner36} {
		groups.Compounds[i].VapourPressure = &datasets.VapourPressure{
			Equation: equation, A: -8, B: 1.2, C: -3, D: -1, CriticalTemperature: 600, CriticalPressure: 9e6,
		}
	}
	own.Model = must(formula.Model{
		Name: "own", ExcessGibbs: "A*B*x1*x2/(A*x1 + B*x2) - c*x1*x2*sqrt(1 + x1)^1.3/ln(T)",
		Let:        []formula.Term{{Name: "A", Formula: "a + b/T"}, {Name: "B", Formula: "exp(-a^2) + 1"}},
		Parameters: []formula.Parameter{{Name: "a"}, {Name: "b"}, {Name: "c"}},
	}.Definition())
	return map[string]calculatorCase{
		"nrtl": {
			systemOf("nrtl", "ethanol+water"),
			map[string]float64{"a_12": -0.8, "b_12": 246, "a_21": 3.4, "b_21": -586, "alpha_12": 0.3},
			map[string]float64{"b_21": -500, "alpha_12": 0.41},
		},
		"ecalm": {
			systemOf("ecalm", "ethanol+water", models.Option{Name: "dominant", Value: "water"}),
			map[string]float64{
				"ethanol.K": 90, "ethanol.dH": -24000, "water.K": 9, "water.dH": -15000,
				"eta_AA": 0.2, "eta_AB": 0.6, "A0": 0.3, "A1": -20, "A2": 900,
			},
			map[string]float64{"water.K": 14, "eta_AB": 0.5, "ethanol.dCp": 12},
		},
		"formula": {own, map[string]float64{"a": 0.4, "b": 310, "c": 0.5}, map[string]float64{"a": 0.7}},
		"unifac":  {groups, nil, nil},
	}
}

func (c calculatorCase) result(sets ...map[string]float64) *fit.Result {
	var settings []fit.Setting
	for _, values := range sets {
		for name, value := range values {
			settings = append(settings, fit.Fix(name, value))
		}
	}
	system := c.system
	system.Data = must(datasets.Load("bundled:mixtures/ethanol+water_vle_323K_kurihara*", datasets.Options{}))
	return modelOf(system, settings...)
}

const changedTemperature = 341.7

// edit types another temperature and other parameters into a workbook, and wipes its stored results.
func (c calculatorCase) edit(t *testing.T, book *excelize.File) {
	t.Helper()
	typed := map[string]float64{"T": changedTemperature}
	for name, value := range c.changed {
		typed[name] = value
	}
	rows := must(book.GetRows("Calculator", raw))
	column := slices.Index(rows[rowStartingWith(t, rows, "Input")-1], "Value") + 1
	for name, value := range typed {
		cell := must(excelize.CoordinatesToCellName(column, rowStartingWith(t, rows, name)))
		if err := book.SetCellFloat("Calculator", cell, value, -1, 64); err != nil {
			t.Fatal(err)
		}
	}
}

// rowStartingWith returns the number of the first row whose first cell is the text.
func rowStartingWith(t *testing.T, rows [][]string, text string) int {
	t.Helper()
	at := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && row[0] == text })
	if at < 0 {
		t.Fatalf("no row starts with %q", text)
	}
	return at + 1
}

// expectResults compares rows of the calculator with the solvers, and returns the largest relative difference.
func expectResults(
	t *testing.T, book *excelize.File, read func(cell string) string,
	mixture phase.Mixture, temperature float64, rows ...int,
) (worst float64) {
	t.Helper()
	all := must(book.GetRows("Calculator", raw))
	top := rowStartingWith(t, all, "Results") + 1
	headers := all[top-1]
	for _, row := range rows {
		x, logGamma := []float64{float64(row) / 20, 1 - float64(row)/20}, make([]float64, 2)
		if err := mixture.LogActivityCoefficients(temperature, 0, x, logGamma, nil); err != nil {
			t.Fatal(err)
		}
		bubble := must(mixture.BubblePressure(temperature, x))
		for header, want := range map[string]float64{
			"γ1": math.Exp(logGamma[0]), "γ2": math.Exp(logGamma[1]), "P [kPa]": bubble.P / 1e3, "y1": bubble.Y[0],
			"GE [J/mol]": constants.Gas * temperature * (x[0]*logGamma[0] + x[1]*logGamma[1]),
			"HE [J/mol]": must(mixture.ExcessEnthalpy(temperature, 0, x, nil)),
		} {
			cell := must(excelize.CoordinatesToCellName(slices.Index(headers, header)+1, top+1+row))
			got, err := strconv.ParseFloat(read(cell), 64)
			// G^E and H^E of a pure liquid are 0, so below 1 the difference is absolute.
			difference := math.Abs(got-want) / max(1, math.Abs(want))
			worst = max(worst, difference)
			if err != nil || !(difference <= 1e-9) {
				t.Errorf("%s at x1 = %g is %s, want %v", header, x[0], read(cell), want)
			}
		}
	}
	return worst
}

var raw = excelize.Options{RawCellValue: true}

func TestTheCalculatorStoresAndRecalculatesTheModelsNumbers(t *testing.T) {
	for name, c := range calculatorCases() {
		t.Run(name, func(t *testing.T) {
			result := c.result(c.first)
			results := resultsOf(result)
			book := openWorkbook(t, write(t, results, reports.XLSX))
			stored := func(cell string) string { return must(book.GetCellValue("Calculator", cell, raw)) }
			start := float64(results.Stages[0].Overviews[0].Calculator.Temperature)
			expectResults(t, book, stored, result.Systems[0].Mixture, start, 0, 7, 20)
			c.edit(t, book)
			calculated := func(cell string) string { return must(book.CalcCellValue("Calculator", cell, raw)) }
			expectResults(t, book, calculated, c.result(c.first, c.changed).Systems[0].Mixture, changedTemperature, 7)
		})
	}
}

// recalculated has LibreOffice calculate every formula anew.
func recalculated(t *testing.T, book *excelize.File) *excelize.File {
	t.Helper()
	dir, out := t.TempDir(), t.TempDir()
	if err := book.UpdateLinkedValue(); err != nil { // wipes the stored results
		t.Fatal(err)
	}
	if err := book.SaveAs(filepath.Join(dir, "report.xlsx")); err != nil {
		t.Fatal(err)
	}
	convert(t, filepath.Join(dir, "report.xlsx"), "xlsx", out)
	return openWorkbook(t, out)
}

func needLibreOffice(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("soffice"); err != nil || os.Getenv("THERMOFIT_FULL") == "" {
		t.Skip("needs THERMOFIT_FULL=1 and soffice")
	}
}

func convert(t *testing.T, path, format, out string) {
	t.Helper()
	profile := "-env:UserInstallation=file://" + filepath.ToSlash(t.TempDir())
	arguments := []string{profile, "--headless", "--convert-to", format, "--outdir", out, path}
	must(exec.CommandContext(t.Context(), "soffice", arguments...).Output())
}

func TestLibreOfficeRecalculatesTheModelsNumbers(t *testing.T) {
	needLibreOffice(t)
	var rows []int
	for row := range 21 {
		rows = append(rows, row)
	}
	for name, c := range calculatorCases() {
		t.Run(name, func(t *testing.T) {
			book := openWorkbook(t, write(t, resultsOf(c.result(c.first)), reports.XLSX))
			c.edit(t, book)
			book = recalculated(t, book)
			stored := func(cell string) string { return must(book.GetCellValue("Calculator", cell, raw)) }
			mixture := c.result(c.first, c.changed).Systems[0].Mixture
			t.Logf("largest difference: %.1e", expectResults(t, book, stored, mixture, changedTemperature, rows...))
		})
	}
}

func TestLibreOfficeFindsEveryStoredResult(t *testing.T) {
	needLibreOffice(t)
	results, _ := everyKind()
	dir := write(t, results, reports.XLSX)
	stored, again := openWorkbook(t, dir), recalculated(t, openWorkbook(t, dir))
	formulas := 0
	for _, sheet := range stored.GetSheetList() {
		for r, row := range must(stored.GetRows(sheet, raw)) {
			for c, text := range row {
				cell := must(excelize.CoordinatesToCellName(c+1, r+1))
				if text == "" || must(stored.GetCellFormula(sheet, cell)) == "" {
					continue
				}
				formulas++
				if text == must(again.GetCellValue(sheet, cell, raw)) {
					continue
				}
				want := must(strconv.ParseFloat(text, 64))
				got, err := strconv.ParseFloat(must(again.GetCellValue(sheet, cell, raw)), 64)
				if err != nil || math.Abs(got-want) > 1e-9*max(1, math.Abs(want)) {
					t.Errorf("%s!%s stores %v and gives %v (%v)", sheet, cell, want, got, err)
				}
			}
		}
	}
	if formulas < 1000 {
		t.Errorf("there are only %d formulas", formulas)
	}
}

func TestTheCalculatorOwnsUpToASimplerVapour(t *testing.T) {
	c := calculatorCases()["nrtl"]
	c.system.Vapour = phase.VirialVapour
	book := openWorkbook(t, write(t, resultsOf(c.result(c.first)), reports.XLSX))
	if text := fmt.Sprint(must(book.GetRows("Calculator"))); !strings.Contains(text, "the stage's vapour is virial") {
		t.Errorf("the sheet starts %.600s", text)
	}
}

func TestDamagedStepsCostOnlyTheCalculator(t *testing.T) {
	c := calculatorCases()["nrtl"]
	results := resultsOf(c.result(c.first))
	results.Stages[0].Overviews[0].Calculator.ExcessGibbs[2].Operands[0] = 9999
	if sheets := openWorkbook(t, write(t, results, reports.XLSX)).GetSheetList(); slices.Contains(sheets, "Calculator") {
		t.Errorf("the sheets are %q", sheets)
	}
}

func TestTheCalculatorPassesThroughTheEndPointsThatTheFitTook(t *testing.T) {
	system := systemOf("nrtl", "ethanol+water")
	system.EndPoints = true
	const madeUp = "# components: ethanol, water\nT [K],x1,P [kPa]\n323.15,0,12.1\n323.15,0.5,28\n323.15,1,29.9\n"
	path := filepath.Join(t.TempDir(), "run.csv")
	if err := os.WriteFile(path, []byte(madeUp), 0o666); err != nil {
		t.Fatal(err)
	}
	system.Data = must(datasets.Load(path, datasets.Options{}))
	result := modelOf(system, fit.Fix("a_12", 0), fit.Fix("a_21", 0), fit.Fix("b_12", 10), fit.Fix("b_21", 500),
		fit.Fix("alpha_12", 0.3))
	results := resultsOf(result)
	rows := must(openWorkbook(t, write(t, results, reports.XLSX)).GetRows("Calculator", raw))
	top := rowStartingWith(t, rows, "Results")
	if len(results.Stages[0].EndPoints) != 2 {
		t.Fatalf("the end points are %+v", results.Stages[0].EndPoints)
	}
	for _, point := range results.Stages[0].EndPoints {
		row := map[string]int{"water": top + 1, "ethanol": top + 21}[point.Compound]
		got := must(strconv.ParseFloat(rows[row][slices.Index(rows[top], "P [kPa]")], 64))
		if math.Abs(1e3*got/float64(point.Pressure)-1) > 1e-9 {
			t.Errorf("pure %s boils at %v kPa, and was measured at %v Pa", point.Compound, got, point.Pressure)
		}
	}
}
