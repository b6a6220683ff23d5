package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// publishedFluid is PC-SAFT with Gross and Sadowski's parameters.
func publishedFluid(names string, settings ...fit.Setting) *fit.Result {
	return must((&fit.Problem{
		Systems: []fit.System{systemOf("pc-saft", strings.Split(names, "+"))}, Parameters: settings,
	}).Compare())
}

func fluidSectionTitled(t *testing.T, stage reports.Stage, start string) reports.Section {
	t.Helper()
	at := slices.IndexFunc(stage.Sections, func(s reports.Section) bool { return strings.HasPrefix(s.Title, start) })
	if at < 0 {
		t.Fatalf("no section is titled %q", start)
	}
	return stage.Sections[at]
}

func expectWithin(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

func TestPredictedSaturationAndCriticalPointsAreTeqps(t *testing.T) {
	var request Request
	rows := reference.Table(t, "teqp_pcsaft_hexane_saturation")
	for _, row := range rows {
		request.Temperatures = append(request.Temperatures, row.Number("T"))
	}
	request.Temperatures, request.Pressures = append(request.Temperatures, 600), []float64{rows[5].Number("p")}
	stage := predicted(t, publishedFluid("hexane"), request)
	tables := fluidSectionTitled(t, stage, "Saturation").Tables
	for i, row := range rows {
		expectWithin(t, "P in kPa", columnNamed(t, tables[0], "P")[i], row.Number("p")/1e3, 1e-6)
		expectWithin(t, "rho_liq", columnNamed(t, tables[0], "rho_liq")[i], row.Number("rhoL"), 1e-6)
	}
	expectWithin(t, "the boiling point", columnNamed(t, tables[1], "T")[0], rows[5].Number("T"), 1e-7)
	last := columnNamed(t, tables[0], "P")[len(rows)]
	if list.Finite(last) || len(stage.Findings) != 1 || !strings.Contains(stage.Findings[0].Message, "600 K") {
		t.Errorf("above the critical point P is %g, with the findings %v", last, stage.Findings)
	}
	states := fluidSectionTitled(t, stage, "States").Tables[0]
	if z := columnNamed(t, states, "Z"); !(z[4] < 0.1 && z[6] > 0.8) {
		t.Errorf("Z should leap from a liquid's to a vapour's at the boiling point: %v", z)
	}

	request, rows = Request{}, reference.Table(t, "teqp_pcsaft_propane_hexane_critical_line")
	for _, row := range rows {
		request.Compositions = append(request.Compositions, []float64{row.Number("x1"), 1 - row.Number("x1")})
	}
	given := fluidSectionTitled(t, predicted(t, publishedFluid("propane+hexane"), request), "Critical line").Tables[0]
	for i, row := range rows {
		expectWithin(t, "Tc", columnNamed(t, given, "Tc")[i], row.Number("Tc"), 1e-6)
		expectWithin(t, "Pc in kPa", columnNamed(t, given, "Pc")[i], row.Number("pc")/1e3, 1e-6)
	}
}

// With one fitted parameter, a band is the change that its own interval makes.
func TestTheBandOfACriticalLineIsThatOfItsParameter(t *testing.T) {
	problem := fit.Problem{Systems: []fit.System{systemOf("pc-saft", []string{"hexane", "propane"})}, Starts: 1}
	problem.Systems[0].Data = must(datasets.Load("bundled:critical/propane+hexane_*", datasets.Options{}))
	result := must(problem.Solve(t.Context()))
	chart, k := staged(t, result).Sections[0].Charts[1], result.Parameter("k_ij")
	curve, band, at := chart.Series[0], chart.Series[1], len(chart.Series[0].X)/2
	if band.Style != reports.Band || !strings.Contains(chart.X.Label, "propane") {
		t.Fatalf("the chart has the axis %q and the series %v", chart.X.Label, chart.Series)
	}
	temperature := func(correction float64) float64 {
		fluid := publishedFluid("propane+hexane", fit.Fix("k_ij", correction)).Systems[0].Mixture.(*phase.Fluid)
		return must(fluid.CriticalPoint([]float64{curve.X[at], 1 - curve.X[at]})).T
	}
	expectWithin(t, "Tc", curve.Y[at], temperature(k.Value), 1e-8)
	expectWithin(t, "the band's width", band.Upper[at]-band.Y[at],
		2*(temperature(k.Value-k.StandardError)-temperature(k.Value+k.StandardError)), 0.05)
}

func TestUnbondedSitesOfWaterFollowTheLawOfMassAction(t *testing.T) {
	stage := predicted(t, publishedFluid("water"), Request{Temperatures: []float64{350}})
	table := fluidSectionTitled(t, stage, "Saturation").Tables[0]
	const segments, diameter, energy, volume, bond = 1.0656, 3.0007, 366.51, 0.034868, 2500.7
	density := columnNamed(t, table, "rho_liq")[0] * 6.02214076e-7
	packing := math.Pi / 6 * density * segments * math.Pow(diameter*(1-0.12*math.Exp(-3*energy/350)), 3)
	contact := (1 - packing/2) / ((1 - packing) * (1 - packing) * (1 - packing))
	strength := density * contact * diameter * diameter * diameter * volume * math.Expm1(bond/350)
	expectWithin(t, "X", columnNamed(t, table, "X_liq, donors and acceptors")[0], 2/(1+math.Sqrt(1+4*strength)), 1e-9)
}

func TestRowsNearTheCriticalPointAreNamedWhenTheyDecideAFit(t *testing.T) {
	warned := func(where ...datasets.Range) bool {
		problem := fit.Problem{Systems: []fit.System{systemOf("pc-saft", []string{"hexane"})}}
		problem.Systems[0].Data = must(datasets.Load("bundled:pure/hexane_*", datasets.Options{Where: where}))
		findings := brief(t, must(problem.Solve(t.Context()))).Findings
		return slices.ContainsFunc(findings, func(f reports.Finding) bool {
			return strings.Contains(f.Message, "where: {T: {max: 456 K}}")
		})
	}
	if all, advised := warned(), warned(must(datasets.ParseRange("T", "", "456 K"))); !all || advised {
		t.Errorf("with all rows the warning is %v, and with those advised %v", all, advised)
	}
}

func TestSwappedComponentsShowInAnAbsurdCorrection(t *testing.T) {
	warned := func(names ...string) bool {
		problem := fit.Problem{Systems: []fit.System{systemOf("pc-saft", names)}, Starts: 1}
		problem.Systems[0].Data = must(datasets.Load("bundled:critical/ethane+heptane_vle_*", datasets.Options{}))
		problem.Systems[0].Data[0].Components = names
		findings := brief(t, must(problem.Solve(t.Context()))).Findings
		return slices.ContainsFunc(findings, func(f reports.Finding) bool {
			return strings.Contains(f.Message, "order of the components")
		})
	}
	if right, swapped := warned("ethane", "heptane"), warned("heptane", "ethane"); right || !swapped {
		t.Errorf("the warning is %v for the right order and %v for the wrong one", right, swapped)
	}
}

func TestBothDewLinesOfWaterAndHexaneReachTheThreePhaseLine(t *testing.T) {
	fluid := publishedFluid("water+hexane", fit.Fix("k_ij", 0.1)).Systems[0].Mixture
	for _, curve := range []phase.BubbleCurve{
		must(phase.BubbleCurveAtPressure(t.Context(), fluid, [2]int{0, 1}, 1e6)),
		must(phase.BubbleCurveAtTemperature(t.Context(), fluid, [2]int{1, 0}, 400)),
	} {
		ends := list.Filter(slices.Concat(curve.Branches...), func(point phase.Equilibrium) bool {
			return len(curve.ThreePhase) == 1 && math.Abs(point.Y[0]-curve.ThreePhase[0].Vapour) < 1e-7
		})
		if len(ends) != 2 || curve.Incomplete {
			t.Errorf("%d branches reach %v; incomplete: %v", len(ends), curve.ThreePhase, curve.Incomplete)
		}
	}
}

func TestTheModelsCriticalPointStandsBesideTheTabulatedOne(t *testing.T) {
	tables := fluidSectionTitled(t, predicted(t, publishedFluid("propane+hexane"), Request{}), "Pure compounds").Tables
	rows := reference.Table(t, "teqp_pcsaft_pure_critical")
	hexane := rows[slices.IndexFunc(rows, func(row reference.Row) bool { return row.Text("component") == "hexane" })]
	expectWithin(t, "Tc", columnNamed(t, tables[0], "Tc")[1], hexane.Number("Tc"), 1e-6)
	expectWithin(t, "Tc dev", columnNamed(t, tables[1], "Tc dev")[1], 100*(hexane.Number("Tc")/507.6-1), 1e-4)
	expectWithin(t, "Tb against the measured one", columnNamed(t, tables[0], "Tb")[1], 341.86, 1e-3)
}

func TestEnvelopesEndAtPureComponentsOrCriticalPoints(t *testing.T) {
	for _, c := range []struct {
		system string
		held   datasets.Quantity
		value  float64
		ends   string // of each branch: 0 or 1 for that x₁, c for a critical point
	}{
		{"propane+hexane", datasets.Temperature, 300, "01"},
		{"propane+hexane", datasets.Temperature, 450, "0c"},
		{"hexane+propane", datasets.Temperature, 450, "c1"},
		{"propane+hexane", datasets.Temperature, 519, "0c"},
		{"propane+hexane", datasets.Temperature, 530, ""},
		{"methane+heptane", datasets.Temperature, 344.26, "0c"},
		{"methane+decane", datasets.Temperature, 310, "0c"},
		{"methanol+water", datasets.Pressure, 101325, "01"},
		{"ethane+heptane", datasets.Pressure, 2758e3, "01"},
		{"propane+hexane", datasets.Pressure, 4e6, "c1"},
		{"ethane+heptane", datasets.Pressure, 5516e3, "cc"},
		{"ethane+heptane", datasets.Pressure, 8.5e6, "cc"},
		{"ethane+heptane", datasets.Pressure, 12e6, ""},
	} {
		fluid, ends := publishedFluid(c.system).Systems[0].Mixture.(*phase.Fluid), ""
		trace := phase.BubbleCurveAtTemperature
		if c.held == datasets.Pressure {
			trace = phase.BubbleCurveAtPressure
		}
		for _, branch := range must(trace(t.Context(), fluid, [2]int{0, 1}, c.value)).Branches {
			for i, point := range branch {
				expectWithin(t, c.system+": what is held", map[bool]float64{
					true: point.P, false: point.T,
				}[c.held == datasets.Pressure], c.value, 1e-8)
				if i > 0 && math.Abs(branch[i-1].X[0]-point.X[0]) > 0.041 {
					t.Errorf("%+v: the curve leaps from %v to %v", c, branch[i-1], point)
				}
				switch {
				case i > 0 && i < len(branch)-1:
					if i%10 == 0 {
						expectWithin(t, c.system+": P from no guess", must(fluid.BubblePressure(point.T, point.X)).P, point.P, 1e-7)
					}
				case slices.Contains(point.X, 1):
					ends += display.Number(point.X[0])
				case point.X[0] == point.Y[0]:
					ends += "c"
					expectWithin(t, c.system+": Tc from no guess", must(fluid.CriticalPoint(point.X)).T, point.T, 1e-8)
				}
			}
		}
		if ends != c.ends {
			t.Errorf("%+v: the ends are %q", c, ends)
		}
	}
}
