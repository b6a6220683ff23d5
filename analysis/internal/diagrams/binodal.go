package diagrams

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// drawBinodal draws the two-liquid regions of a binary around the temperatures of its measurements.
func (s *sheet) drawBinodal(v Binary) {
	const temperatures = 30
	if !v.whole() {
		return
	}
	low, _ := temperatureSpan(s.set, 0.05)
	_, high := temperatureSpan(s.set, 0.5) // a critical solution point is mostly above the data
	regions, err := phase.Binodal(v.Mixture, typicalPressure(s.set), low, high, temperatures)
	switch {
	case err != nil:
		s.note("The binodal is not drawn: %v.", err)
	case len(regions) == 0:
		s.note("The model has one liquid at every composition from %s K.", display.Between(low, high, 4))
	}
	line := reports.Series{Name: "binodal", Group: firstGroup, Style: reports.Line}
	limits := reports.Series{Name: "95 % limits", Style: reports.Guide}
	for _, region := range regions {
		v.outline(&line, region)
		v.outlineLimits(&limits, region)
		for _, end := range list.Filter([]phase.LiquidSplit{region[0], region[len(region)-1]}, closes) {
			s.note("The model has a critical solution point at %s and x1 = %s.",
				display.Kelvin(end.T), display.Rounded(v.turned((end.Lean+end.Rich)/2), 3))
		}
	}
	chart := reports.Chart{Title: liquidsTitle, X: fractionAxis("x1", v.name(0)), Y: axis(datasets.Temperature)}
	chart.Series = slices.Concat(
		measuredSeries(firstGroup, s.set, datasets.FirstLiquidFraction, datasets.Temperature),
		measuredSeries(firstGroup, s.set, datasets.SecondLiquidFraction, datasets.Temperature),
		drawn(line))
	s.addKey(chart)
	s.section.Charts[0].Series = slices.Concat(chart.Series, drawn(limits))
}

// closes reports whether a tie line has all but shrunk to a critical point.
func closes(tie phase.LiquidSplit) bool { return tie.Rich-tie.Lean < 0.01 }

// outline adds both sides of a region to a line.
func (v Binary) outline(line *reports.Series, region []phase.LiquidSplit) {
	const longestJump = 0.25 // in x; a longer one is where two regions merge
	for _, end := range tieEnds {
		for i, tie := range region {
			if i > 0 && math.Abs(end(tie)-end(region[i-1])) > longestJump {
				interrupt(line)
			}
			extend(line, v.turned(end(tie)), tie.T)
		}
		interrupt(line)
	}
}

// outlineLimits adds the confidence limits in x of both sides of a region to a line.
func (v Binary) outlineLimits(limits *reports.Series, region []phase.LiquidSplit) {
	var solver phase.SplitSolver
	margins := list.Map(region, func(tie phase.LiquidSplit) [2]float64 {
		var slopes phase.SplitSlopes
		if v.Stopped() || solver.Solve(v.Mixture, &tie, &slopes) != nil {
			return [2]float64{math.NaN(), math.NaN()}
		}
		return [2]float64{v.Margin(slopes.Lean.Parameters), v.Margin(slopes.Rich.Parameters)}
	})
	for side, end := range tieEnds {
		for _, sign := range []float64{-1, 1} {
			for i, tie := range region {
				// Towards a critical point the linear margin grows without limit, and means nothing.
				if margin := margins[i][side]; margin > 0 && margin < (tie.Rich-tie.Lean)/2 {
					extend(limits, v.turned(end(tie))+sign*margin, tie.T)
				}
			}
			interrupt(limits)
		}
	}
}
