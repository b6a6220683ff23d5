package analysis

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/constants"
)

func TestAFlashOfRaoultsLawMeetsTheLeverRule(t *testing.T) {
	const temperature, feed = 350, 0.5
	system := systemOf("nrtl", []string{"benzene", "toluene"})
	first, second := kilopascals(system.Compounds[0], temperature), kilopascals(system.Compounds[1], temperature)
	x := 0.45
	pressure := x*first + (1-x)*second
	y := x * first / pressure
	stage := predicted(t, margules(0, 0, system), Request{
		Temperatures: []float64{temperature}, Pressures: []float64{1e3 * pressure},
		Compositions: [][]float64{{feed, 1 - feed}},
	})
	table := fluidSectionTitled(t, stage, "Flash").Tables[0]
	share := (feed - x) / (y - x)
	if !floats.EqualApprox(columnNamed(t, table, "x1"), []float64{x, y}, 1e-8) ||
		!floats.EqualApprox(columnNamed(t, table, "Share"), []float64{1 - share, share}, 1e-7) {
		t.Errorf("want x = %g, y = %g and a share of vapour of %g; got %+v", x, y, share, table)
	}
}

func TestHenrysConstantIsTheSlopeOfThePartialPressure(t *testing.T) {
	const trace = 1e-7
	stage := predicted(t, publishedFluid("methane+decane"), Request{
		Temperatures: []float64{300}, Compositions: [][]float64{{trace, 1 - trace}},
	})
	bubble := stage.Sections[0].Tables[0]
	partial := columnNamed(t, bubble, "P")[0] * columnNamed(t, bubble,
		"y1")[0] / 1e3 // MPa; the vapour is ideal at 0.2 kPa
	expectWithin(t, "H", columnNamed(t, fluidSectionTitled(t, stage, "Henry").Tables[0], "H")[0], partial/trace, 1e-3)
}

// With every pair alike, a feed without the third component splits as the symmetric binary does.
func TestATernaryLiquidThatSplitsBoilsAsTwo(t *testing.T) {
	const temperature, strength = 320, 2.5
	system := systemOf("nrtl", []string{"methanol", "hexane", "benzene"})
	lean := margulesLean(strength)
	pressure := lean * math.Exp(strength*(1-lean)*(1-lean)) *
		(kilopascals(system.Compounds[0], temperature) + kilopascals(system.Compounds[1], temperature))
	// The second is between the binodal and the spinodal, where only a search finds the other liquid.
	feeds := [][]float64{
		{lean - 0.01, 1.01 - lean, 0}, {lean + 0.01, 0.99 - lean, 0}, {0.45, 0.5, 0.05}, {0.02, 0.96, 0.02},
	}
	request := Request{Temperatures: []float64{temperature}, Pressures: []float64{1e3 * pressure}, Compositions: feeds}
	stage := must(Predict(t.Context(), "p", margules(strength, 0, system), request, Options{Brief: true}))
	isotherm, isobar := stage.Sections[0].Tables[0], stage.Sections[1].Tables[0]
	split := list.Map(isotherm.Columns[len(isotherm.Columns)-1].Text, func(remark string) bool {
		return strings.HasPrefix(remark, "two liquids")
	})
	if !slices.Equal(split, []bool{false, true, true, false}) {
		t.Errorf("the feeds that split are %v", split)
	}
	expectWithin(t, "P", columnNamed(t, isotherm, "P")[1], pressure, 1e-6)
	expectWithin(t, "T", columnNamed(t, isobar, "T")[1], temperature, 1e-7)
	expectWithin(t, "x1", columnNamed(t, fluidSectionTitled(t, stage, "Two liquids").Tables[0], "x1")[0], lean, 1e-7)
}

// For G^E/RT = A Σ x_i x_j, ln(γ_i/γ_j) = A (x_j − x_i), so that every azeotrope follows from the vapour pressures.
func TestTheAzeotropesOfATernaryAreThoseOfTheClosedForm(t *testing.T) {
	const temperature, strength = 345, 1.2
	system := systemOf("nrtl", []string{"ethanol", "benzene", "hexane"})
	reduced := list.Map(system.Compounds, func(c datasets.Compound) float64 {
		return math.Log(kilopascals(c, temperature)) / strength
	})
	stage := predicted(t, margules(strength, 0, system), Request{
		Temperatures: []float64{temperature}, Compositions: [][]float64{{0.2, 0.3, 0.5}},
	})
	table := fluidSectionTitled(t, stage, "Azeotropes").Tables[0]
	first := columnNamed(t, table, "y1")
	if len(first) != 4 {
		t.Fatalf("want three binary azeotropes and a ternary one; got %+v", table)
	}
	for i, name := range []string{"y1", "y2", "y3"} {
		expectWithin(t, name, columnNamed(t, table, name)[3], reduced[i]+(1-floats.Sum(reduced))/3, 1e-5)
	}
	for _, other := range reduced[1:] {
		want := (1 + reduced[0] - other) / 2
		if !slices.ContainsFunc(first, func(y float64) bool { return near(y, want, 1e-6) }) {
			t.Errorf("there is no binary azeotrope at %g among %v", want, first)
		}
	}
}

func TestTheIsobarsOfAnIdealTernaryAreStraight(t *testing.T) {
	const temperature = 350
	system := systemOf("nrtl", []string{"hexane", "benzene", "toluene"})
	pure := list.Map(system.Compounds, func(c datasets.Compound) float64 { return kilopascals(c, temperature) })
	chart := predicted(t, margules(0, 0, system), Request{Temperatures: []float64{temperature}}).Overviews[0].Charts[0]
	if len(chart.Series) < 5 {
		t.Fatalf("%s has %d isobars", chart.Title, len(chart.Series))
	}
	for _, line := range chart.Series {
		level := must(strconv.ParseFloat(strings.TrimSuffix(line.Name, " kPa"), 64))
		for i, x := range line.X {
			if y := line.Y[i]; !math.IsNaN(x) {
				expectWithin(t, line.Name, floats.Dot(pure, []float64{x, y, 1 - x - y}), level, 1e-9)
			}
		}
	}
}

func TestTheEutecticOfAnIdealSolutionIsSchroedersAndVanLaars(t *testing.T) {
	system := systemOf("nrtl", []string{"benzene", "naphthalene"})
	section := fluidSectionTitled(t, predicted(t, margules(0, 0, system), Request{Temperatures: []float64{300}}), "Solid")
	eutectic := seriesNamed(t, section, "Solid", "eutectic")
	for i, share := range []float64{eutectic.X[0], 1 - eutectic.X[0]} {
		c := system.Compounds[i]
		expectWithin(t, c.Name, share, math.Exp(c.EnthalpyOfFusion/constants.Gas*(1/c.MeltingPoint-1/eutectic.Y[0])), 1e-8)
	}
}

// countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAPredictionEndsCleanlyWhereverItIsInterrupted(t *testing.T) {
	for name, model := range map[string]*fit.Result{
		"binary":  margules(2.5, 0, systemOf("nrtl", []string{"methanol", "hexane"})),
		"ternary": margules(1, 0, systemOf("nrtl", []string{"methanol", "hexane", "benzene"})),
		"fluid":   publishedFluid("propane+hexane"),
		"pure":    publishedFluid("hexane"),
	} {
		request := Request{Temperatures: []float64{320}, Pressures: []float64{2e5}}
		for asked := 0; ; asked += 1 + asked/2 {
			ctx := &countdown{t.Context(), asked}
			_, err := Predict(ctx, name, model, request, Options{})
			if ctx.left >= 0 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, interrupted after %d steps, gives %v", name, asked, err)
			}
		}
	}
}

func TestHenrysConstantOfASolutionIsTheVapourPressureTimesGammaAtInfiniteDilution(t *testing.T) {
	const temperature, strength = 330, 1.5
	system := systemOf("nrtl", ethanolAndWater)
	stage := predicted(t, margules(strength, 0, system), Request{Temperatures: []float64{temperature}})
	megapascals := math.Exp(strength) * kilopascals(system.Compounds[0], temperature) / 1e3
	expectWithin(t, "H", columnNamed(t, fluidSectionTitled(t, stage, "Henry").Tables[0], "H")[0], megapascals, 1e-9)
}
