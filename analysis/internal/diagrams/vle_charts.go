package diagrams

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// The titles of the phase diagrams.
const (
	pressureDiagram    = "P-x-y"
	temperatureDiagram = "T-x-y"
	liquidsTitle       = "Liquid–liquid equilibrium"
	solidTitle         = "Solid–liquid equilibrium"
)

// drawBoiling draws one isotherm or isobar in full, or several in one phase diagram.
func (s *sheet) drawBoiling(v Binary) {
	var derived reduced
	if s.Family == fitted.ExcessGibbs {
		derived = s.addActivityCoefficients()
	}
	var family reports.Chart
	for _, r := range s.runs {
		curve := v.Trace(r.at)
		s.section.Notes = append(s.section.Notes, curve.Notes()...)
		if len(s.runs) == 1 && curve.Empty() {
			return
		}
		glance := curve.Glance(r.set)
		s.glances = append(s.glances, glance)
		if len(s.runs) == 1 {
			s.section.Charts = s.withCloseUp(curve.charts(r.set, derived))
			return
		}
		glance.Series = append(family.Series, glance.Series...)
		family = glance.Chart
	}
	if family.Series != nil {
		s.section.Charts = s.withCloseUp([]reports.Chart{family})
		s.section.Notes = slices.Insert(s.section.Notes, 0,
			"Filled points and full lines are the liquid; open points and dashed lines are the vapour.")
	}
}

// withCloseUp adds, after a phase diagram, the part of it next to a pure liquid if
// all the measured liquids lie there, as those of a gas's solubility do.
func (s *sheet) withCloseUp(charts []reports.Chart) []reports.Chart {
	const dilute, room = 0.1, 1.25
	closeUp := charts[0]
	switch low, high := s.set.Column(datasets.LiquidFraction, 0).Span(); {
	case high > 0 && high < dilute:
		closeUp.X.Range = display.Interval(0, room*high)
	case low < 1 && low > 1-dilute:
		closeUp.X.Range = display.Interval(1-room*(1-low), 1)
	default:
		return charts
	}
	if !s.runs[0].at.Isobaric() {
		_, highest := s.set.Column(datasets.Pressure, 0).Span()
		closeUp.Y.Range = display.Interval(0, display.Of(datasets.Pressure).Value(room*highest))
	}
	closeUp.Title += ", dilute liquid"
	return slices.Insert(charts, 1, closeUp)
}

// Charts are the diagrams of the curve alone.
func (c *BubbleCurve) Charts() []reports.Chart { return c.charts(&datasets.Dataset{}, reduced{}) }

func (c *BubbleCurve) charts(set *datasets.Dataset, derived reduced) []reports.Chart {
	charts := []reports.Chart{c.phaseDiagram(set), c.compositionDiagram(set)}
	if c.Family == fitted.ExcessGibbs {
		charts = append(charts, c.activityCharts(derived)...)
	}
	return charts
}

// frame is the P-x-y or T-x-y diagram with nothing on it yet.
func (c *BubbleCurve) frame() reports.Chart {
	varied := c.At.Varied()
	chart := reports.Chart{Title: pressureDiagram, X: fractionAxis("x1, y1", c.name(0)), Y: axis(varied)}
	if c.At.Isobaric() {
		chart.Title = temperatureDiagram
	}
	return chart
}

func (c *BubbleCurve) dewLine(name, group string) reports.Series {
	return reports.Series{
		Name: name, Group: group, Style: reports.Dashed,
		X: ValuesOf(c.vapours()), Y: display.Of(c.At.Varied()).Values(ValuesOf(c.levels())),
	}
}

// soars reports whether the envelope stays open up to pressures that would flatten the data, and where to cut it.
func (c *BubbleCurve) soars(set *datasets.Dataset) (ceiling float64, soars bool) {
	_, highest := set.Column(c.At.Varied(), 0).Span()
	above := func(level Bounded) bool { return level.Value > 5*highest }
	return display.Of(c.At.Varied()).Value(2 * highest), highest > 0 && slices.ContainsFunc(c.levels(), above)
}

// phaseDiagram is P-x-y or T-x-y, with the measurements of set, which may be empty.
func (c *BubbleCurve) phaseDiagram(set *datasets.Dataset) reports.Chart {
	varied := c.At.Varied()
	measured := set.Column(varied, 0)
	marks := reports.Series{Name: "azeotrope", Group: splitGroup, Style: reports.Points}
	for _, found := range c.Azeotropes {
		extend(&marks, found.X[0], display.Of(varied).Value(c.At.Level(found.T, found.P)))
	}
	chart := c.frame()
	chart.Title += " at " + c.At.String()
	chart.Series = slices.Concat(
		markers("measured liquid", firstGroup, reports.Points, set.Column(datasets.LiquidFraction, 0), measured),
		calculatedSeries("bubble line", firstGroup, c.liquids(), varied, c.levels()),
		markers("measured vapour", secondGroup, reports.OpenPoints, set.Column(datasets.VapourFraction, 0), measured),
		drawn(c.dewLine("dew line", secondGroup), c.splitLines("two liquids", splitGroup, set), marks),
	)
	if ceiling, soars := c.soars(set); soars {
		chart.Y.Range = display.Interval(0, ceiling)
	}
	return chart
}

// Glance is the curve and its measurements, which may be none, as one of a family in a phase diagram.
func (c *BubbleCurve) Glance(set *datasets.Dataset) Glance {
	name, varied := c.At.String(), c.At.Varied()
	lines := slices.Concat(
		labelled(name, name, c.liquids(), varied, c.levels()), drawn(c.splitLines("", name, set), c.dewLine("", name)))
	if ceiling, soars := c.soars(set); soars {
		for i := range lines {
			lines[i].Y = list.Map(lines[i].Y, func(level float64) float64 {
				if level > ceiling {
					return math.NaN()
				}
				return level
			})
		}
	}
	chart, measured := c.frame(), set.Column(varied, 0)
	chart.Series = slices.Concat(
		markers(name, name, reports.Points, set.Column(datasets.LiquidFraction, 0), measured),
		markers("", name, reports.OpenPoints, set.Column(datasets.VapourFraction, 0), measured), lines)
	return Glance{chart, c.At}
}

// splitLines has each three-phase line, and the two-liquid region a little beyond it and beyond the data.
func (c *BubbleCurve) splitLines(name, group string, set *datasets.Dataset) reports.Series {
	const shareOfHeight = 0.15
	line, shown := reports.Series{Name: name, Group: group, Style: reports.Line}, display.Of(c.At.Varied())
	lowest, highest := set.Column(c.At.Varied(), 0).Span()
	levels := list.Sorted(append(ValuesOf(c.levels()), lowest, highest))
	if len(levels) == 0 {
		return line
	}
	reach := shareOfHeight * (levels[len(levels)-1] - levels[0])
	regions := list.Map(c.liquidPairs, func(ties []phase.Equilibrium) []phase.LiquidSplit {
		return list.Map(ties, func(tie phase.Equilibrium) phase.LiquidSplit {
			return phase.LiquidSplit{T: tie.T, P: tie.P, Lean: tie.X[c.Index[0]], Rich: tie.Y[c.Index[0]]}
		})
	})
	for _, state := range c.ThreePhase {
		level := shown.Value(c.At.Level(state.T, state.P))
		extend(&line, min(state.Lean, state.Vapour), level)
		extend(&line, max(state.Rich, state.Vapour), level)
		interrupt(&line)
		if c.liquidPairs == nil {
			regions = append(regions, c.beyond(state.LiquidSplit, reach))
		}
	}
	for _, ties := range regions {
		for _, side := range tieEnds {
			for _, tie := range ties {
				if level := c.At.Level(tie.T, tie.P); level > levels[0]-1.01*reach && level < levels[len(levels)-1]+1.01*reach {
					extend(&line, side(tie), shown.Value(level))
				}
			}
			interrupt(&line)
		}
	}
	return line
}

var tieEnds = [2]func(phase.LiquidSplit) float64{
	func(tie phase.LiquidSplit) float64 { return tie.Lean },
	func(tie phase.LiquidSplit) float64 { return tie.Rich },
}

// beyond follows a split away from its vapour, to lower T or higher P.
func (c *BubbleCurve) beyond(start phase.LiquidSplit, reach float64) []phase.LiquidSplit {
	const steps = 4
	var solver phase.SplitSolver
	ties, tie := []phase.LiquidSplit{start}, c.turnedSplit(start)
	for range steps {
		if c.At.Isobaric() {
			tie.T -= reach / steps
		} else {
			tie.P += reach / steps
		}
		if c.Stopped() || solver.Solve(c.Mixture, &tie, nil) != nil {
			break
		}
		ties = append(ties, c.turnedSplit(tie))
	}
	return ties
}

// compositionDiagram is y against x.
func (c *BubbleCurve) compositionDiagram(set *datasets.Dataset) reports.Chart {
	chart := reports.Chart{
		Title: "y-x at " + c.At.String(), X: fractionAxis("x1", c.name(0)), Y: fractionAxis("y1", c.name(0)),
	}
	chart.Series = slices.Concat(
		[]reports.Series{{Style: reports.Guide, X: reports.Numbers{0, 1}, Y: reports.Numbers{0, 1}}},
		measuredSeries(firstGroup, set, datasets.LiquidFraction, datasets.VapourFraction),
		calculatedSeries("calculated", firstGroup, c.liquids(), datasets.VapourFraction, c.vapours()),
	)
	for _, state := range c.ThreePhase {
		chart.Series = append(chart.Series, reports.Series{
			Name: "two liquids", Group: splitGroup, Style: reports.Line,
			X: reports.Numbers{state.Lean, state.Rich}, Y: reports.Numbers{state.Vapour, state.Vapour},
		})
	}
	return chart
}
