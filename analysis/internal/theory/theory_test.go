package theory

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/reports"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", what, got, want, tolerance)
	}
}

// study says what to compute a variant from.
type study struct {
	model      string
	options    models.Options
	parameters []fit.Setting
	data       []*datasets.Dataset
}

func (s study) of(mixtures ...[]string) Variant {
	problem, known := fit.Problem{Parameters: s.parameters}, datasets.BundledCompounds()
	for _, names := range mixtures {
		system := fit.System{Model: must(catalog.Find(s.model)), Options: s.options}
		for _, name := range names {
			compound, _ := known.Find(name)
			compound.Name = name
			system.Compounds = append(system.Compounds, compound)
		}
		for _, data := range s.data {
			if !slices.ContainsFunc(data.Components, func(name string) bool { return !slices.Contains(names, name) }) {
				system.Data = append(system.Data, data)
			}
		}
		problem.Systems = append(problem.Systems, system)
	}
	return Variant{fmt.Sprint(s.model, s.options), must(problem.Compare())}
}

func load(pattern string) []*datasets.Dataset {
	return must(datasets.Load(pattern, datasets.Options{}))
}

func numbers(table reports.Table, name string) []float64 {
	return (&rows{table}).column(name, "").Numbers
}

// The figures come from a separate program that evaluates the printed Z.
func TestDeviationsFromTheSimulationsAreTheKnownOnes(t *testing.T) {
	segments := models.Options{{Name: "fractions", Value: "segment"}}
	for _, known := range []struct {
		file    string
		model   string
		options models.Options
		percent float64
	}{
		{"4-mer+2-mer-d0.6", "stpt-d", nil, 3.57},
		{"8-mer+1-mer-d4", "stpt-d", nil, 24.81},
		{"16-mer", "stpt-d", nil, 0.63},
		{"16-mer", "tpt-1", nil, 7.58},
		{"8-mer+1-mer-d0.5", "stpt-d", nil, 14.68},
		{"8-mer+1-mer-d0.5", "stpt-d", segments, 0.55},
		{"4-mer+1-mer-d2", "stpt-d", nil, 1.27},
		{"4-mer+1-mer-d2", "stpt-d", segments, 3.76},
	} {
		data := load("bundled:simulations/" + known.file + "_*.csv")
		variant := study{model: known.model, options: known.options, data: data}.of(data[0].Components)
		for _, got := range numbers(Deviations([]Variant{variant}).Tables[0], variant.Label) {
			near(t, known.file+" by "+variant.Label, got, known.percent, 0.005)
		}
	}
}

func TestChainsPerSphereFollowTheClosedForms(t *testing.T) {
	const length = 8.0
	variants := []Variant{study{model: "tpt-1", data: load("bundled:simulations/8-mer_*.csv")}.of([]string{"8-mer"})}
	series := Compressibility(variants, 0.5, true).Charts[0].Series
	for i, density := range series[0].X {
		eta := math.Pi / 6 * density
		want := (1+eta+eta*eta-eta*eta*eta)/cube(1-eta) - (length-1)/length*(1+eta-eta*eta/2)/((1-eta)*(1-eta/2))
		near(t, "Z/m", series[0].Y[i], want, 1e-12)
	}
	if series[1].Name != "8-mer, simulated" {
		t.Errorf("the points are called %q", series[1].Name)
	}
	near(t, "simulated ρσ³", series[1].X[0], 0.2*6/math.Pi, 1e-12)
	near(t, "simulated Z/m", series[1].Y[0], 7.107/length, 1e-12)
	energy := ChainEnergy(variants).Charts[0].Series[0]
	for i, eta := range energy.X {
		near(t, "A_chain", energy.Y[i], -(length-1)/length*math.Log((1-eta/2)/cube(1-eta)), 1e-12)
	}
}

func TestMeasurementsKeepTheirCompositionInEitherOrder(t *testing.T) {
	variants := []Variant{study{model: "stpt-d", data: load("bundled:simulations/8-mer*.csv")}.of([]string{
		"1-mer", "8-mer",
	})}
	points := Composition(variants, []float64{0.3}).Charts[0].Series[1]
	if !slices.Equal(points.X, []float64{0.5, 0}) || !slices.Equal(points.Y, []float64{10.114, 16.244}) {
		t.Errorf("x1 = %v, Z = %v", points.X, points.Y)
	}
	if series := Compressibility(variants, 0.25, false).Charts[0].Series; len(series) != 1 {
		t.Errorf("points of another composition were drawn: %v", series[1])
	}
}

func TestCrossVirialCoefficientOfSpheresIsExact(t *testing.T) {
	table := Virial([]Variant{study{model: "tpt-1"}.of([]string{"1-mer", "1-mer d3"})}).Tables[0]
	near(t, "B₁₂/σ₁₂³", numbers(table, "B12/(m1 m2 σ12³)")[0], 2*math.Pi/3, 1e-12)
}

// chainsOf gives n-alkanes the lengths of Jackson and Gubbins.
func chainsOf(lengths map[string]float64) study {
	s := study{model: "saft-hs", parameters: []fit.Setting{fit.Fix("*.sigma", 3.8), fit.Fix("*.epsilon_mf", 3000)}}
	for name, length := range lengths {
		s.parameters = append(s.parameters, fit.Fix(name+".m", length))
	}
	return s
}

func TestReducedCriticalPointsAreThosePrinted(t *testing.T) {
	variant := chainsOf(map[string]float64{"methane": 1, "eicosane": 8}).of([]string{"methane"}, []string{"eicosane"})
	section := must(Coexistence(t.Context(), []Variant{variant}))
	locus := section.Charts[0].Series[2]
	for i, want := range [][3]float64{{0.0943287, 0.130444, 0.00441681}, {0.273016, 0.0622828, 0.000737605}} {
		near(t, "T*", numbers(section.Tables[0], "T*")[i], want[0], 5e-7)
		near(t, "η", numbers(section.Tables[0], "η")[i], want[1], 5e-7)
		near(t, "P*", numbers(section.Tables[0], "P* = bP/ε_MF")[i], want[2], 5e-9)
		near(t, "end of the locus", locus.Y[i*(len(locus.Y)-1)], want[0], 5e-7)
		if curve := section.Charts[0].Series[i]; slices.ContainsFunc(curve.X, math.IsNaN) || !slices.IsSorted(curve.X) {
			t.Errorf("%s: η = %v", curve.Name, curve.X)
		}
	}
}

func TestHomologuesAreScaledCurveByCurve(t *testing.T) {
	variant := chainsOf(map[string]float64{"methane": 1, "butane": 2}).of([]string{"butane"}, []string{"methane"})
	tables := must(Homologues([]Variant{variant}, "butane")).Tables
	for i, want := range [][2]float64{
		{3.796 * 0.00441681340101944 / 0.00267859951887435, 3.796},
		{425.12 * 0.0943287031337238 / 0.143922347938779, 425.12},
		{255 * 0.10485062372471 / (2 * 0.130443884192454), 255},
	} {
		for row, got := range numbers(tables[i], variant.Label) {
			near(t, tables[i].Title, got, want[row], 1e-7)
		}
	}
}

func TestCriticalLinesAreReducedEachByItsOwnCriticalPoint(t *testing.T) {
	variant := study{model: "alkane", data: load("bundled:critical/propane+hexane_critical*")}.
		of([]string{"propane", "hexane"}, []string{"hexane", "heptane"})
	section := must(CriticalLines(t.Context(), []Variant{variant}, "propane"))
	curve, pure, mixed := section.Charts[0].Series[0], section.Charts[0].Series[1], section.Charts[0].Series[2]
	near(t, "calculated end", slices.Min(curve.X), 1, 1e-9)
	near(t, "tabulated end", pure.X[0], 1, 1e-12)
	near(t, "measured maximum", slices.Max(mixed.Y), 4.990/4.248, 1e-12)
	peaks := &rows{section.Tables[0]}
	if where := peaks.column("where", "").Text; !slices.Equal(where, []string{"a maximum", "at an end"}) {
		t.Errorf("the highest pressures are %q", where)
	}
	if peak, traced := numbers(peaks.Table, "reduced Pc")[0], slices.Max(curve.Y); peak < traced || peak > traced*1.001 {
		t.Errorf("the maximum is %g, and that of the curve %g", peak, traced)
	}
}

func TestALineThatRisesWithoutEndIsCutAndHasNoMaximum(t *testing.T) {
	section := must(CriticalLines(t.Context(), []Variant{study{model: "alkane"}.of([]string{"methane", "eicosane"})}, ""))
	if highest := slices.Max(numbers(section.Tables[2], "Pc")); highest > 200 || highest < 100 {
		t.Errorf("the line is listed up to %g MPa", highest)
	}
	where := (&rows{section.Tables[0]}).column("where", "").Text[0]
	if where != "where the drawing stops" || !strings.Contains(section.Notes[1], "from eicosane does not reach") {
		t.Errorf("the highest pressure is %s; the notes are %q", where, section.Notes)
	}
}

func TestNearCriticalLawMeetsTheExactPartitionCoefficient(t *testing.T) {
	variant := study{model: "alkane", options: models.Options{{
		Name: "match_tc", Value: "true",
	}}}.of([]string{"hexane", "decane"})
	d := must(newDilution(subjects([]Variant{variant})[0]))
	nearCritical, exact := d.partition(1 - 1e-7)
	near(t, "ratio of ln K", math.Log(nearCritical)/math.Log(exact), 1, 2e-3)
	if exact >= 1 {
		t.Errorf("the heavy solute favours the vapour: K = %g", exact)
	}
	const trace = 1e-8
	bubble := must(d.Fluid.BubblePressure(0.95*d.solvent.T, []float64{1 - trace, trace}))
	_, exact = d.partition(0.95)
	near(t, "K at a bubble point", exact, bubble.Y[1]/trace, 1e-6)
}

func TestConstantsAreListedForCompoundsAndPairs(t *testing.T) {
	tables := must(AlkaneConstants(t.Context(), study{model: "alkane"}.of([]string{"hexane", "heptane"}), 298.15)).Tables
	for name, want := range map[string]float64{"a11": 543906, "a22": 677713, "a12": 607183, "√(a11 a22)": 607134} {
		near(t, name, numbers(tables[1], name)[0], want, 0.015*want)
	}
	near(t, "V", numbers(tables[0], "V")[0], 113.7, 1)
	near(t, "d(CH₃)", numbers(tables[2], "diameter")[1], 3.9675, 1e-4)
}

func cube(x float64) float64 { return x * x * x }

func TestDeviationsOfAPureCompoundStayApartFromItsMixture(t *testing.T) {
	data := load("bundled:simulations/8-mer*.csv")
	table := &rows{Deviations([]Variant{study{model: "stpt-d", data: data}.of([]string{"1-mer", "8-mer"})}).Tables[0]}
	if got := table.column("mixture", "").Text; !slices.Equal(got, []string{"1-mer + 8-mer", "8-mer", "all"}) {
		t.Errorf("the rows are %q", got)
	}
	if got := numbers(table.Table, "points"); !slices.Equal(got, []float64{3, 3, 6}) {
		t.Errorf("the counts are %v", got)
	}
}
