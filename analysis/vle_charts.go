package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// Series of one group share a colour throughout a section.
const (
	firstGroup  = "first"
	secondGroup = "second"
	splitGroup  = "two liquids"
	bandName    = "95 % band"
)

// calculatedSeries is a curve of the model, with its band if it has one.
func calculatedSeries(name, group string, x []float64, quantity datasets.Quantity, curve []bounded) []reports.Series {
	series := boundedSeries(group, x, quantity, curve)
	series[0].Name = name
	if len(series) > 1 {
		series[1].Name = bandName
	}
	return series
}

// measuredPoints is one column of a dataset against another, if it has both.
func measuredPoints(name, group string, style reports.Style, x, y *datasets.Column) []reports.Series {
	if x == nil || y == nil {
		return nil
	}
	return []reports.Series{{Name: name, Group: group, Style: style, X: displayOf(x.Quantity).values(x.Values), Y: displayOf(y.Quantity).values(y.Values)}}
}

// phaseDiagram is P-x-y or T-x-y, with the measurements of set, which may be empty.
func (c *bubbleCurve) phaseDiagram(set *datasets.Dataset, azeotropes []azeotrope) reports.Chart {
	varied := c.at.varied()
	shown, measured, levels := displayOf(varied), set.Column(varied, 0), c.levels()
	chart := reports.Chart{Title: string(varied) + "-x-y at " + c.at.String(), X: fractionAxis("x1, y1", c.names[0]), Y: axis(varied)}
	chart.Series = slices.Concat(
		measuredPoints("measured liquid", firstGroup, reports.Points, set.Column(datasets.LiquidFraction, 0), measured),
		calculatedSeries("bubble line", firstGroup, c.liquids(), varied, levels),
		measuredPoints("measured vapour", secondGroup, reports.OpenPoints, set.Column(datasets.VapourFraction, 0), measured),
		[]reports.Series{{Name: "dew line", Group: secondGroup, Style: reports.Dashed, X: valuesOf(c.vapours()), Y: shown.values(valuesOf(levels))}},
		c.splitLines(),
	)
	// An envelope that stays open up to huge pressures must not flatten the data.
	if _, highest := measured.Span(); slices.ContainsFunc(levels, func(level bounded) bool { return level.value > 5*highest }) {
		chart.Y.Range = interval(0, shown.value(2*highest))
	}
	marks := reports.Series{Name: "azeotrope", Group: splitGroup, Style: reports.Points}
	for _, found := range azeotropes {
		marks.X, marks.Y = append(marks.X, found.x), append(marks.Y, shown.value(c.at.level(found.T, found.P)))
	}
	if marks.X != nil {
		chart.Series = append(chart.Series, marks)
	}
	return chart
}

// splitLines has each three-phase line, and the start of the two-liquid region beyond it.
func (c *bubbleCurve) splitLines() []reports.Series {
	if c.threePhase == nil {
		return nil
	}
	levels := slices.DeleteFunc(valuesOf(c.levels()), math.IsNaN)
	line := reports.Series{Name: "two liquids", Group: splitGroup, Style: reports.Line}
	add := func(x, level float64) {
		line.X, line.Y = append(line.X, x), append(line.Y, displayOf(c.at.varied()).value(level))
	}
	for _, state := range c.threePhase {
		level := c.at.level(state.T, state.P)
		add(min(state.Lean, state.Vapour), level)
		add(max(state.Rich, state.Vapour), level)
		add(math.NaN(), math.NaN())
		levels = append(levels, level)
		ties := c.beyond(state.LiquidSplit, 0.15*(slices.Max(levels)-slices.Min(levels)))
		for _, side := range tieEnds {
			for _, tie := range ties {
				add(side(tie), c.at.level(tie.T, tie.P))
			}
			add(math.NaN(), math.NaN())
		}
	}
	return []reports.Series{line}
}

var tieEnds = [2]func(phase.LiquidSplit) float64{
	func(tie phase.LiquidSplit) float64 { return tie.Lean },
	func(tie phase.LiquidSplit) float64 { return tie.Rich },
}

// beyond follows a split away from its vapour, to lower T or higher P.
func (c *bubbleCurve) beyond(start phase.LiquidSplit, reach float64) []phase.LiquidSplit {
	const steps = 4
	var solver phase.SplitSolver
	ties, tie := []phase.LiquidSplit{start}, c.turnedSplit(start)
	for range steps {
		if c.at.isobaric() {
			tie.T -= reach / steps
		} else {
			tie.P += reach / steps
		}
		if solver.Solve(c.Mixture, &tie, nil) != nil {
			break
		}
		ties = append(ties, c.turnedSplit(tie))
	}
	return ties
}

// compositionDiagram is y against x.
func (c *bubbleCurve) compositionDiagram(set *datasets.Dataset) reports.Chart {
	chart := reports.Chart{Title: "y-x at " + c.at.String(), X: fractionAxis("x1", c.names[0]), Y: fractionAxis("y1", c.names[0])}
	chart.Series = slices.Concat(
		[]reports.Series{{Style: reports.Guide, X: reports.Numbers{0, 1}, Y: reports.Numbers{0, 1}}},
		measuredPoints("measured", firstGroup, reports.Points, set.Column(datasets.LiquidFraction, 0), set.Column(datasets.VapourFraction, 0)),
		calculatedSeries("calculated", firstGroup, c.liquids(), datasets.VapourFraction, c.vapours()),
	)
	for _, state := range c.threePhase {
		chart.Series = append(chart.Series, reports.Series{
			Name: "two liquids", Group: splitGroup, Style: reports.Line, X: reports.Numbers{state.Lean, state.Rich}, Y: reports.Numbers{state.Vapour, state.Vapour},
		})
	}
	return chart
}

// activityCharts are G^E and γ of the boiling liquid, with the values that were
// derived from measurements, which may be none.
func (c *bubbleCurve) activityCharts(derived reduced) []reports.Chart {
	var gibbs []bounded
	var gammas [2][]bounded
	for _, point := range c.points {
		coefficients, energy := c.activities(point.T, point.P, point.X)
		gibbs = append(gibbs, energy)
		for i, component := range c.index {
			gammas[i] = append(gammas[i], coefficients[component])
		}
	}
	where := " at " + c.at.String()
	if c.at.isobaric() {
		where = ", boiling" + where
	}
	x, along := c.liquids(), fractionAxis("x1", c.names[0])
	energy := reports.Chart{Title: excessTitles[datasets.GibbsEnergy] + where, X: along, Y: axis(datasets.GibbsEnergy), Series: append(
		derived.series("derived from the data", firstGroup, derived.gibbs), calculatedSeries("calculated", firstGroup, x, datasets.GibbsEnergy, gibbs)...)}
	activity := reports.Chart{Title: "Activity coefficients" + where, X: along}
	for i, group := range []string{firstGroup, secondGroup} {
		symbol := []string{"gamma1", "gamma2"}[i]
		activity.Series = slices.Concat(activity.Series,
			derived.series(symbol+" derived", group, derived.gammas[i]), labelled(symbol+" calculated", group, x, datasets.LimitingActivity, gammas[i]))
	}
	activity.Y = activityAxis("Activity coefficient", activity.Series)
	return []reports.Chart{energy, activity}
}

// labelled is one curve among several, whose bands the legend does not list.
func labelled(name, group string, x []float64, quantity datasets.Quantity, curve []bounded) []reports.Series {
	series := boundedSeries(group, x, quantity, curve)
	series[0].Name = name
	return series
}

// activityAxis is logarithmic where the values span more than a decade or so.
func activityAxis(label string, series []reports.Series) reports.Axis {
	low, high := math.Inf(1), 0.0
	for _, s := range series {
		for _, value := range s.Y {
			if s.Style != reports.Band && value > 0 {
				low, high = min(low, value), max(high, value)
			}
		}
	}
	return reports.Axis{Label: label, Log: high > 20*low}
}

// addTo draws the curve and its measurements as one of a family in a phase diagram.
func (c *bubbleCurve) addTo(chart *reports.Chart, set *datasets.Dataset) {
	name, varied, levels := c.at.String(), c.at.varied(), c.levels()
	lines := append(c.splitLines(), reports.Series{Style: reports.Dashed, X: valuesOf(c.vapours()), Y: displayOf(varied).values(valuesOf(levels))})
	for i := range lines {
		lines[i].Name, lines[i].Group = "", name
	}
	chart.Series = slices.Concat(chart.Series,
		measuredPoints(name, name, reports.Points, set.Column(datasets.LiquidFraction, 0), set.Column(varied, 0)),
		measuredPoints("", name, reports.OpenPoints, set.Column(datasets.VapourFraction, 0), set.Column(varied, 0)),
		labelled(name, name, c.liquids(), varied, levels), lines)
}
