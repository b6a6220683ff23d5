package reports

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/reports/internal/figure"
)

// layer is one view's share of a chart.
type layer struct {
	model string
	chart Chart
}

// overlay draws the charts of a system's views, those with the same title and axes as one.
func overlay(views []*view) []*figure.Figure {
	var stacks [][]layer
	for _, v := range views {
		for _, chart := range v.Charts {
			at := slices.IndexFunc(stacks, func(stack []layer) bool {
				return stack[0].chart.sameFrame(chart) && stack[len(stack)-1].model != v.name
			})
			if at < 0 {
				at, stacks = len(stacks), append(stacks, nil)
			}
			stacks[at] = append(stacks[at], layer{v.name, chart})
		}
	}
	var figures []*figure.Figure
	for _, stack := range stacks {
		f := stacked(stack)
		if len(stack) == 1 && len(views) > 1 {
			f.Title += ", " + stack[0].model
		}
		if len(f.Series) > 0 {
			f.Frame()
			figures = append(figures, f)
		}
	}
	return figures
}

func (c Chart) sameFrame(other Chart) bool {
	if c.Triangle != nil || other.Triangle != nil {
		return c.Title == other.Title && c.Triangle != nil && other.Triangle != nil && *c.Triangle == *other.Triangle
	}
	return c.Title == other.Title &&
		c.X.Label == other.X.Label && c.X.Unit == other.X.Unit && c.Y.Label == other.Y.Label && c.Y.Unit == other.Y.Unit
}

// stacked draws the measurements once, and gives each model's curves their own
// dashes. Colours tell isotherms apart if there are several, and else the models.
func stacked(stack []layer) *figure.Figure {
	groups := make(map[string]int)
	drawn := make([]*figure.Figure, len(stack))
	for i, l := range stack {
		drawn[i] = l.chart.figure(groups)
	}
	if len(stack) == 1 {
		return drawn[0]
	}
	var points, curves, keys []figure.Series
	byModel := measuredGroups(drawn) <= 1
	for i, f := range drawn {
		key := figure.Series{Name: stack[i].model, Group: figure.Neutral, Style: figure.Line, Pattern: i}
		if byModel {
			key.Group = len(groups) + i
		}
		for _, series := range f.Series {
			isRepeat := func(other figure.Series) bool { return samePoints(series, other) }
			switch {
			case series.Style == figure.Band || slices.ContainsFunc(points, isRepeat):
			case isCalculated(series.Style):
				curves = append(curves, asCurveOf(key, series))
				key.X, key.Y = firstPoint(f, series)
			default:
				points = append(points, series)
			}
		}
		if key.X != nil {
			keys = append(keys, key)
		}
	}
	drawn[0].Series = slices.Concat(points, curves, keys)
	return drawn[0]
}

func isCalculated(style figure.Style) bool {
	return style == figure.Line || style == figure.Dashed || style == figure.CalculatedTies
}

// measuredGroups counts the colours that have both points and a curve, as each isotherm has.
func measuredGroups(figures []*figure.Figure) int {
	groups := make(map[int]bool)
	for _, f := range figures {
		for _, series := range f.Series {
			hasCurve := func(other figure.Series) bool { return other.Group == series.Group && isCalculated(other.Style) }
			if series.Style == figure.Points && slices.ContainsFunc(f.Series, hasCurve) {
				groups[series.Group] = true
			}
		}
	}
	return len(groups)
}

// asCurveOf gives a curve the looks of its model's key, which stands for it in the legend.
func asCurveOf(key, curve figure.Series) figure.Series {
	curve.Name, curve.Pattern = "", key.Pattern
	if curve.Style == figure.Dashed {
		curve.Style = figure.Line
	}
	if key.Group != figure.Neutral {
		curve.Group = key.Group
	}
	return curve
}

// firstPoint is a line of no length, which a legend lists and a diagram does not show.
func firstPoint(f *figure.Figure, series figure.Series) (x, y []float64) {
	for i := range series.X {
		if f.X.Admits(series.X[i]) && f.Y.Admits(series.Y[i]) {
			return series.X[i : i+1], series.Y[i : i+1]
		}
	}
	return nil, nil
}

func samePoints(a, b figure.Series) bool {
	// Compare takes NaN to equal itself.
	same := func(x, y float64) bool { return cmp.Compare(x, y) == 0 }
	return a.Style == b.Style && slices.EqualFunc(a.X, b.X, same) && slices.EqualFunc(a.Y, b.Y, same)
}
