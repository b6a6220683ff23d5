package diagrams

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// Ternary is a mixture of three components, in the order in which diagrams number them.
type Ternary struct {
	View
	Index [3]int // the mixture's component for each of the three
}

func (v Ternary) triangle(title string) reports.Chart {
	names := list.Map(v.Index[:], func(component int) string { return v.Compounds[component].Name })
	return reports.Chart{Title: title, Triangle: &reports.Triangle{Components: [3]string(names)}}
}

// shown puts a mixture's mole fractions in the order of the diagram.
func (v Ternary) shown(x []float64) []float64 {
	return list.Map(v.Index[:], func(component int) float64 { return x[component] })
}

// plot adds compositions that are in the mixture's order to a series.
func (v Ternary) plot(series *reports.Series, compositions ...[]float64) {
	for _, x := range compositions {
		extend(series, x[v.Index[0]], x[v.Index[1]])
	}
}

// drawTernary draws a triangle for each isotherm of LLE, or each isotherm or isobar of VLE.
func (s *sheet) drawTernary() {
	const mostTriangles = 6
	v, runs := Ternary{s.View, [3]int(s.index)}, list.Thin(s.runs, mostTriangles)
	switch s.set.Kind {
	case datasets.LLE:
		s.drawTieLines(v, runs)
	case datasets.VLE:
		for _, r := range runs {
			s.drawBoilingSurface(v, r)
		}
		s.drawParity()
	}
}

// fractionsIn returns the mole fractions of one phase in a row, measured or calculated. It is nil if one is not known.
func (s *sheet) fractionsIn(quantity datasets.Quantity, row int, calculated bool) []float64 {
	x := make([]float64, len(s.index))
	for i := range x {
		column := s.set.Column(quantity, i)
		if calculated {
			column = s.calculated[column]
		}
		if column == nil || math.IsNaN(column.Values[row]) {
			return nil
		}
		x[i] = column.Values[row]
	}
	return x
}

// rowsOf lists at most so many rows of a run.
func (s *sheet) rowsOf(r run, most int) []int {
	var rows []int
	for row := range s.set.Len() {
		if r.has(row) {
			rows = append(rows, row)
		}
	}
	return list.Thin(rows, most)
}

func (s *sheet) drawBoilingSurface(v Ternary, r run) {
	chart, azeotropes := v.BoilingSurface(r.at)
	liquids := reports.Series{Name: "measured liquid", Group: firstGroup, Style: reports.Points}
	for _, row := range s.rowsOf(r, mostPoints) {
		if x := s.fractionsIn(datasets.LiquidFraction, row, false); x != nil {
			extend(&liquids, x[0], x[1])
		}
	}
	chart.Series = append(drawn(liquids), chart.Series...)
	if chart.Series != nil {
		s.addKey(chart)
	}
	for _, found := range azeotropes {
		kind := "an azeotrope"
		if found.Liquids > 1 {
			kind = "a heterogeneous azeotrope"
		}
		s.note("At %s the model has %s at %s and x = %s.", r.at, kind,
			display.Of(r.at.Varied()).Text(r.at.Level(found.T, found.P)), display.Fractions(found.X))
	}
}

// BoilingSurface draws the isotherms of the boiling liquid at a pressure, or its
// isobars at a temperature, with the azeotropes. It has no series if nothing boils.
func (v Ternary) BoilingSurface(at Condition) (reports.Chart, []Azeotrope) {
	solve, title := phase.BoilingSurfaceAtTemperature, "Bubble pressures at "
	if at.Isobaric() {
		solve, title = phase.BoilingSurfaceAtPressure, "Boiling temperatures at "
	}
	chart := v.triangle(title + at.String())
	surface, err := solve(v.ctx, v.Mixture, at.Value)
	if err != nil || len(surface.Facets) == 0 {
		return chart, nil
	}
	shown := display.Of(at.Varied())
	height := func(state *phase.Boiling) float64 { return shown.Value(at.Level(state.T, state.P)) }
	heights := list.Map(surface.Facets, func(facet [3]*phase.Boiling) float64 { return height(facet[0]) })
	for _, level := range contourLevels(heights) {
		line := reports.Series{Name: display.Number(level) + " " + shown.Name, Style: reports.Line}
		for _, facet := range surface.Facets {
			if ends := crossings(facet, height, level); len(ends) == 2 {
				v.plot(&line, ends...)
				interrupt(&line)
			}
		}
		chart.Series = append(chart.Series, drawn(line)...)
	}
	marks := reports.Series{Name: "azeotrope", Group: splitGroup, Style: reports.OpenPoints}
	azeotropes := list.Map(surface.Azeotropes, func(found phase.Boiling) Azeotrope {
		v.plot(&marks, found.X)
		return Azeotrope{found.T, found.P, v.shown(found.X), max(1, len(found.Liquids))}
	})
	chart.Series = append(chart.Series, drawn(marks)...)
	return chart, azeotropes
}

// contourLevels returns round values that divide the heights into about equal shares,
// so that a wide plateau gets its contours as well as a steep corner.
func contourLevels(heights []float64) []float64 {
	const count = 7
	sorted := list.Sorted(heights)
	levels := make([]float64, count)
	for i := range levels {
		levels[i] = sorted[(2*i+1)*len(sorted)/(2*count)]
	}
	spacing := (levels[count-1] - levels[0]) / count
	if !(spacing > 1e-9*levels[0]) {
		return nil
	}
	decimals := int(math.Ceil(-math.Log10(spacing / 1.5)))
	return slices.Compact(list.Map(levels, func(level float64) float64 { return scalar.Round(level, decimals) }))
}

// crossings returns the compositions at which a level crosses the sides of a facet.
func crossings(facet [3]*phase.Boiling, height func(*phase.Boiling) float64, level float64) [][]float64 {
	var points [][]float64
	for k, from := range facet {
		to := facet[(k+1)%3]
		if (height(from) < level) != (height(to) < level) {
			share := (level - height(from)) / (height(to) - height(from))
			x := floats.ScaleTo(make([]float64, len(from.X)), 1-share, from.X)
			floats.AddScaled(x, share, to.X)
			points = append(points, x)
		}
	}
	return points
}
