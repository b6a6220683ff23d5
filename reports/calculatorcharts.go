package reports

import "math"

// addCharts draws the results, and the measurements at the temperature from which the calculator starts.
func (c *calculator) addCharts(results []Column, measured []state) {
	curve := func(name, group string, style Style, x, y int) Series {
		return Series{Name: name, Group: group, Style: style, X: results[x].Numbers, Y: results[y].Numbers}
	}
	points := func(group string, style Style, x, y int) Series {
		series := Series{Name: "measured at " + brief(float64(c.Temperature), 6) + " K", Group: group, Style: style}
		for _, s := range measured {
			across, hasX := s.measured[x]
			up, hasY := s.measured[y]
			if hasX && hasY && math.Abs(s.temperature-float64(c.Temperature)) < 0.05 {
				series.X, series.Y = append(series.X, across), append(series.Y, up)
			}
		}
		return series
	}
	fraction := func(label string) Axis { return Axis{Label: label, Range: &Interval{0, 1}} }
	first := Chart{Title: "Activity coefficients", X: fraction("x1"), Y: Axis{Label: "γ"}, Series: []Series{
		curve("gamma1", "", Line, liquidColumn, firstGammaColumn),
		curve("gamma2", "", Dashed, liquidColumn, secondGammaColumn),
	}}
	if len(c.compounds) > 0 {
		vapours := points("dew", OpenPoints, vapourColumn, pressureColumn)
		vapours.Name = ""
		first = Chart{Title: "P-x-y", X: fraction("x1, y1"), Y: Axis{Label: "P", Unit: "kPa"}, Series: []Series{
			curve("bubble line", "bubble", Line, liquidColumn, pressureColumn),
			curve("dew line", "dew", Dashed, vapourColumn, pressureColumn),
			points("bubble", Points, liquidColumn, pressureColumn), vapours,
		}}
	}
	second := Chart{Title: "Excess properties", X: fraction("x1"), Y: Axis{Label: "GE, HE", Unit: "J/mol"}}
	second.Series = []Series{
		curve("GE", "GE", Line, liquidColumn, gibbsColumn), curve("HE", "HE", Dashed, liquidColumn, enthalpyColumn),
		points("GE", Points, liquidColumn, gibbsColumn), points("HE", Points, liquidColumn, enthalpyColumn),
	}
	for _, chart := range []Chart{first, second} {
		if f := chart.figure(map[string]int{}); len(f.Series) > 0 {
			f.Frame()
			c.inputs.Figures = append(c.inputs.Figures, f)
		}
	}
}
