package diagrams

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/reports"
)

// drawProperties draws each compared property against the state. It serves any kind of data and any model.
func (s *sheet) drawProperties() {
	along := s.abscissa()
	if along == nil || len(s.index) > 2 {
		s.drawParity()
		return
	}
	runs, curves := s.smoothRuns(along)
	for _, columns := range s.byProperty() {
		row := property.Named(poolOf(columns[0]))
		chart := reports.Chart{Title: s.titleOf(row), X: s.axisOf(along), Y: s.axisOf(columns[0])}
		if len(columns) > 1 && isFraction(columns[0].Quantity) {
			chart.Y = fractionAxis(row.Name+"1", s.set.Components[0])
		}
		if curves == nil {
			chart.Series = slices.Concat(list.Map(columns, func(measured *datasets.Column) []reports.Series {
				name := s.legendOf(measured, columns)
				return slices.Concat(
					markers(strings.TrimSpace(name+" measured"), name, reports.Points, along, measured),
					markers(strings.TrimSpace(name+" calculated"), name, reports.OpenPoints, along, s.calculated[measured]))
			})...)
		}
		for i, r := range runs {
			for _, measured := range columns {
				name := strings.Trim(r.name+", "+s.legendOf(measured, columns), ", ")
				group := cmp.Or(name, firstGroup)
				chart.Series = slices.Concat(chart.Series,
					markers(cmp.Or(name, "measured"), group, reports.Points, along, r.part(measured)),
					curves[i].series(cmp.Or(name, "calculated"), group, along, measured))
			}
		}
		chart.Y.Log = row.Relative && spansDecades(chart.Series)
		if chart.Series != nil {
			s.addKey(chart)
		}
	}
}

// titleOf names the chart of a property. T, P and the mole fractions say little without the kind of data.
func (s *sheet) titleOf(row property.Property) string {
	switch quantity := datasets.Quantity(row.Name); {
	case s.set.Kind == datasets.Saturation && quantity == datasets.Pressure:
		return vapourPressureTitle
	case quantity == datasets.Temperature || quantity == datasets.Pressure || isFraction(quantity):
		return display.Capital(cmp.Or(kindNames[s.set.Kind], string(s.set.Kind))) + ": " + row.Words
	}
	return display.Capital(row.Words)
}

// legendOf tells a column from the others on its chart.
func (s *sheet) legendOf(column *datasets.Column, together []*datasets.Column) string {
	switch {
	case property.Named(column.Quantity).ByComponent && !isFraction(column.Quantity):
		return s.set.Components[column.Component]
	case len(together) > 1:
		return string(column.Quantity)
	}
	return ""
}

// drawParity sets calculated against measured values, as suits three components or more, or a single state.
func (s *sheet) drawParity() {
	for _, columns := range s.byProperty() {
		name, shown := poolOf(columns[0]), display.Of(columns[0].Quantity)
		chart := reports.Chart{
			Title: "Calculated against measured " + name,
			X:     reports.Axis{Label: name + " measured", Unit: shown.Name},
			Y:     reports.Axis{Label: name + " calculated", Unit: shown.Name},
		}
		lowest, highest := math.Inf(1), math.Inf(-1)
		for _, measured := range columns {
			points := markers(measured.Name(), fmt.Sprint(measured.Component), reports.Points, measured, s.calculated[measured])
			for _, series := range points {
				lowest = min(lowest, slices.Min(series.X), slices.Min(series.Y))
				highest = max(highest, slices.Max(series.X), slices.Max(series.Y))
			}
			chart.Series = append(chart.Series, points...)
		}
		isHeld := len(s.runs) == 1 && s.runs[0].at.Held == columns[0].Quantity // as P is on an isobar
		if chart.Series != nil && !isHeld {
			diagonal := reports.Numbers{lowest, highest}
			chart.Series = slices.Insert(chart.Series, 0, reports.Series{Style: reports.Guide, X: diagonal, Y: diagonal})
			s.addKey(chart)
		}
	}
}

// smoothRuns returns the runs along which nothing but the abscissa changes, and the model's
// curve through each. Both are nil if the rows are scattered or the model gives no curve.
func (s *sheet) smoothRuns(along *datasets.Column) ([]run, []recalculation) {
	// A curve of these would need a test of stability, and may have several branches.
	if slices.Contains([]datasets.Kind{datasets.VLE, datasets.LLE, datasets.Critical}, s.set.Kind) {
		return nil, nil
	}
	runs := []run{{set: s.set, has: func(int) bool { return true }}}
	for _, column := range s.given() {
		if column != along && slices.Contains(stateQuantities, column.Quantity) {
			runs = subdivided(runs, column)
		}
	}
	var curves []recalculation
	for _, r := range runs {
		grid := s.gridOf(r.set, along)
		if grid == nil || s.Stopped() {
			return nil, nil
		}
		curve, err := s.recalculate(grid)
		if err != nil {
			return nil, nil
		}
		curves = append(curves, curve)
	}
	return runs, curves
}

// gridOf returns rows like those of a run, closely spaced along the abscissa. Each has the other
// values of the nearest measured row, which solvers may start from. It is nil if the run has but one abscissa.
func (s *sheet) gridOf(set *datasets.Dataset, along *datasets.Column) *datasets.Dataset {
	measured := set.Column(along.Quantity, 0)
	low, high := measured.Span()
	if !(high > low) {
		return nil
	}
	abscissas := list.Steps(low, high, 40)
	if along.Quantity == datasets.LiquidFraction && s.isExcess() {
		abscissas = fractionGrid()
	}
	nearest := list.Map(abscissas, func(value float64) int { return floats.NearestIdx(measured.Values, value) })
	grid := &datasets.Dataset{Name: set.Name, Kind: set.Kind, Components: set.Components}
	for _, column := range set.Columns {
		values := list.Map(nearest, func(row int) float64 { return column.Values[row] })
		if column.Quantity == along.Quantity && column.Component == 0 {
			values = abscissas
		} else if column.Quantity == along.Quantity {
			values = list.Map(abscissas, func(first float64) float64 { return 1 - first })
		}
		column.Values, column.Uncertainties = values, nil
		grid.Columns = append(grid.Columns, column)
	}
	return grid
}

// isExcess reports whether the data are of an excess property, which is known to vanish for the pure liquids.
func (s *sheet) isExcess() bool {
	return slices.ContainsFunc(s.compared(), func(column *datasets.Column) bool {
		return property.Named(column.Quantity).Symbol.Superscript == "E"
	})
}

// recalculation is the model's values for rows that were not measured.
type recalculation struct {
	grid       *datasets.Dataset
	calculated map[*datasets.Column]*datasets.Column
}

// recalculate compares the model with made-up rows, so that their values come from the same code as a fit's.
func (v View) recalculate(grid *datasets.Dataset) (recalculation, error) {
	system := v.SystemResult.System
	system.Data, system.EndPoints = []*datasets.Dataset{grid}, false
	system.Options = v.Options()
	result, err := (&fit.Problem{Systems: []fit.System{system}, Inherited: v.Result.Settings()}).Compare()
	if err != nil {
		return recalculation{}, err
	}
	return recalculation{grid, calculatedColumns(&result.Systems[0].Comparisons[0])}, nil
}

// values returns those of one column in SI, or nil if it was not calculated.
func (r recalculation) values(quantity datasets.Quantity, component int) []float64 {
	if column := r.calculated[r.grid.Column(quantity, component)]; column != nil {
		return column.Values
	}
	return nil
}

func (r recalculation) series(name, group string, along, measured *datasets.Column) []reports.Series {
	return drawn(reports.Series{
		Name: name, Group: group, Style: reports.Line,
		X: display.Of(along.Quantity).Values(r.grid.Column(along.Quantity, 0).Values),
		Y: display.Of(measured.Quantity).Values(r.values(measured.Quantity, measured.Component)),
	})
}
