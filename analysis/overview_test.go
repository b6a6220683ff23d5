package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

func TestAnOverviewHasEveryIsothermOnOneChartInOneOrder(t *testing.T) {
	system := systemOf("nrtl", ethanolAndWater, "ethanol+water_he_*", "ethanol+water_vle_323K*")
	turned := system.Data[1]
	measured := slices.Clone(turned.Column(datasets.LiquidFraction, 0).Values)
	turned.Components = []string{"water", "ethanol"}
	for i := range turned.Columns {
		if column := &turned.Columns[i]; column.Quantity == datasets.LiquidFraction {
			column.Component = 1 - column.Component
		}
	}
	stage := staged(t, margules(1, 100, system))
	charts := stage.Overviews[0].Charts
	titles := list.Map(charts, func(c reports.Chart) string { return c.Title })
	if !slices.Equal(titles, []string{"P-x-y", "Excess enthalpy"}) {
		t.Fatalf("the charts are %q", titles)
	}
	points := list.Filter(charts[1].Series, func(s reports.Series) bool { return s.Style == reports.Points })
	inOrder := func(s reports.Series) bool {
		return len(s.X) == len(measured) && floats.EqualApprox(s.X, measured, 1e-12)
	}
	if len(points) != len(system.Data)-1 || !slices.ContainsFunc(points, inOrder) {
		t.Errorf("of %d isotherms, the chart has %+v", len(system.Data)-1, points)
	}
	headings := list.Map(stage.Sections, func(s reports.Section) string { return s.Heading })
	isNagamachis := func(heading string) bool { return strings.HasSuffix(heading, ", HE at 298.15 K (Nagamachi 2006)") }
	if !slices.ContainsFunc(headings, isNagamachis) {
		t.Errorf("the headings are %q", headings)
	}
}

// table makes a binary's dataset from columns of the first component.
func table(kind datasets.Kind, names []string, columns ...datasets.Column) *datasets.Dataset {
	for _, column := range columns {
		if column.Quantity == datasets.LiquidFraction {
			others := list.Map(column.Values, func(x float64) float64 { return 1 - x })
			columns = append(columns, datasets.Column{Quantity: column.Quantity, Component: 1, Values: others})
		}
	}
	return &datasets.Dataset{Name: string(kind), Kind: kind, Components: names, Columns: columns}
}

func values(quantity datasets.Quantity, values ...float64) datasets.Column {
	return datasets.Column{Quantity: quantity, Values: values}
}

// No diagram knows these kinds. The curve of each must pass through the values that the fit calculated.
func TestAKindWithoutADiagramOfItsOwnGetsACurveThroughItsCalculatedValues(t *testing.T) {
	names := []string{"propane", "hexane"}
	fractions := values(datasets.LiquidFraction, 0.25, 0.5, 0.75)
	isotherm, isobar := values(datasets.Temperature, 300, 300, 300), values(datasets.Pressure, 5e6, 5e6, 5e6)
	for _, set := range []*datasets.Dataset{
		table(datasets.ExcessVolume, names, isotherm, isobar, fractions, values(datasets.Volume, -1e-6, -2e-6, -1e-6)),
		table(datasets.ExcessHeatCapacity, names, isotherm, isobar, fractions, values(datasets.HeatCapacity, -1, -2, -1)),
		table(datasets.Volumetric, names, isotherm, isobar, fractions, values(datasets.Density, 8300, 9200, 10200)),
		table(datasets.Henry, names, values(datasets.Temperature, 280, 300, 320),
			values(datasets.HenryConstant, 5e5, 9e5, 13e5)),
	} {
		system := systemOf("pc-saft", names)
		system.Data = []*datasets.Dataset{set}
		result := must((&fit.Problem{Systems: []fit.System{system}}).Compare())
		stage := staged(t, result)
		series := stage.Overviews[0].Charts[0].Series
		points, curve, middle := series[0], series[1], result.Systems[0].Comparisons[0].Points[1]
		at := floats.NearestIdx(curve.X, points.X[1])
		expectWithin(t, string(set.Kind), curve.Y[at], display.Of(middle.Quantity).Value(middle.Calculated), 1e-8)
		if charts := stage.Sections[0].Charts; len(curve.X) < 20 || !charts[len(charts)-1].Residual {
			t.Errorf("%s has the charts %+v", set.Kind, charts)
		}
	}
}

func TestTieLinesAreDrawnWithTheirBinodalAndDistribution(t *testing.T) {
	system := systemOf("nrtl", []string{"cyclohexane", "water", "butyric acid"}, "butyric-acid+*")
	result := must((&fit.Problem{Systems: []fit.System{system}, FixTemperatureTerms: true, Starts: 4}).Solve(t.Context()))
	section := staged(t, result).Sections[0]
	binodal, calculated := seriesNamed(t, section, "Liquid", "binodal"), seriesNamed(t, section, "Liquid", "calculated")
	for i, x := range calculated.X {
		nearest := math.Inf(1)
		for k := range binodal.X {
			if apart := math.Hypot(binodal.X[k]-x, binodal.Y[k]-calculated.Y[i]); apart < nearest {
				nearest = apart
			}
		}
		if !math.IsNaN(x) && nearest > 0.02 {
			t.Errorf("a calculated liquid is %g from the binodal", nearest)
		}
	}
	set := system.Data[0]
	acid, water := slices.Index(set.Components, "butyric acid"), slices.Index(set.Components, "water")
	ratio := func(component int) float64 {
		return set.Column(datasets.FirstLiquidFraction,
			component).Values[3] / set.Column(datasets.SecondLiquidFraction, component).Values[3]
	}
	want := ratio(acid)
	if ratio(water) > 1 {
		want = 1 / want
	}
	expectWithin(t, "D", columnNamed(t, section.Tables[1], "D")[3], want, 1e-12)
}

func TestTheCovarianceHoldsTheSquaresOfTheStandardErrors(t *testing.T) {
	system := systemOf("wilson", ethanolAndWater, "ethanol+water_vle_323K*")
	result := must((&fit.Problem{Systems: []fit.System{system}, FixTemperatureTerms: true}).Solve(t.Context()))
	matrix := brief(t, result).Covariance
	// The error of a sum of parameters comes from the fit's own covariance.
	slope, variance := make([]float64, len(result.Systems[0].Values)), 0.0
	for i, name := range matrix.Names {
		slope[result.Systems[0].Mixture.Model().Specified().Index(name)] = 1
		variance += floats.Sum(matrix.Matrix[i])
	}
	expectWithin(t, "the error of the sum", math.Sqrt(variance), result.StandardError(0, slope), 1e-8)
}

func TestAnEstimatedConstantIsCreditedAndNamed(t *testing.T) {
	system := systemOf("uniquac", ethanolAndWater)
	estimate := datasets.Credit{Constant: datasets.ConstantR, Evidence: datasets.Estimated}
	unused := datasets.Credit{Constant: datasets.ConstantCriticalVolume, Evidence: datasets.Estimated}
	estimate.Source.Citation = "a sum of groups"
	system.Compounds[0].Credits = append(slices.Clip(system.Compounds[0].Credits), estimate, unused)
	stage := predicted(t, must((&fit.Problem{Systems: []fit.System{system}}).Compare()),
		Request{Temperatures: []float64{330}})
	listed := list.Filter(stage.Constants, func(c reports.Constant) bool { return c.Estimated })
	if len(listed) != 1 || listed[0].Source != estimate.Source.Citation ||
		float64(*listed[0].Value) != system.Compounds[0].R {
		t.Errorf("the estimates are %+v", listed)
	}
	if severityOf(stage, "Estimated, not measured, for ethanol: r.") != reports.Note {
		t.Errorf("%+v", stage.Findings)
	}
}

func BenchmarkStageOf200000Rows(b *testing.B) {
	const rows = 200_000
	x := list.Steps(0.001, 0.999, rows-1)
	constant := func(quantity datasets.Quantity, value float64) datasets.Column {
		return values(quantity, slices.Repeat([]float64{value}, rows)...)
	}
	system := systemOf("nrtl", ethanolAndWater)
	set := table(datasets.VLE, ethanolAndWater, constant(datasets.Temperature, 330), constant(datasets.Pressure, 3e4),
		values(datasets.LiquidFraction, x...), constant(datasets.VapourFraction, 0.5), constant(datasets.VapourFraction, 0.5))
	set.Columns[4].Component, system.Data = 1, []*datasets.Dataset{set}
	for _, point := range margules(1, 0, system).Systems[0].Comparisons[0].Points {
		set.Column(point.Quantity, 0).Values[point.Row] = point.Calculated
		set.Columns[4].Values[point.Row] = 1 - set.Columns[3].Values[point.Row]
	}
	result := margules(1.02, 0, system)
	b.ReportAllocs()
	for b.Loop() {
		must(Stage(b.Context(), "large", result, Options{}))
	}
}

func TestCorrelationsAreDrawnAndPredicted(t *testing.T) {
	vapour := systemOf("antoine", []string{"hexane"})
	vapour.Data = must(datasets.Load("bundled:pure/hexane_*", datasets.Options{}))
	for _, system := range []fit.System{vapour, systemOf("redlich-kister", ethanolAndWater, "ethanol+water_he_298K*")} {
		result := must((&fit.Problem{Systems: []fit.System{system}}).Solve(t.Context()))
		if series := staged(t, result).Overviews[0].Charts[0].Series; len(series) != 2 || series[1].Style != reports.Line {
			t.Errorf("%s is drawn as %+v", system.Model.Name, series)
		}
		set, point := system.Data[0], result.Systems[0].Comparisons[0].Points[5]
		request := Request{Temperatures: []float64{set.Column(datasets.Temperature, 0).Values[point.Row]}, Fitted: result}
		if len(system.Compounds) == 2 {
			x := set.Column(datasets.LiquidFraction, slices.Index(set.Components, "ethanol")).Values[point.Row]
			request.Compositions = [][]float64{{x, 1 - x}}
		}
		system.Data, system.Options = nil, result.Systems[0].Mixture.Model().Specified().Options
		model := must((&fit.Problem{Systems: []fit.System{system}, Inherited: result.Settings()}).Compare())
		got := columnNamed(t, predicted(t, model, request).Sections[0].Tables[0], string(point.Quantity))[0]
		expectWithin(t, system.Model.Name, got, display.Of(point.Quantity).Value(point.Calculated), 1e-9)
	}
}
