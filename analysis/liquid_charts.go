package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// excessCurve is G^E or H^E of a binary at one temperature and pressure.
type excessCurve struct {
	x []float64
	// stable is unknown where the liquid splits, and unstable is NaN where it does not.
	stable   []bounded
	unstable []float64
	// ties join the two liquids of each split, along which the property of the whole is linear.
	ties reports.Series
}

func (v binaryView) excessCurve(quantity datasets.Quantity, temperature, pressure float64) excessCurve {
	at := func(x float64) bounded {
		if quantity == datasets.Enthalpy {
			return v.enthalpy(temperature, pressure, v.composition(x))
		}
		_, gibbs := v.activities(temperature, pressure, v.composition(x))
		return gibbs
	}
	c := excessCurve{x: fractionGrid(), ties: reports.Series{Name: "two liquids", Group: splitGroup, Style: reports.Dashed}}
	splits, known := v.splits(temperature, pressure)
	for _, split := range splits {
		c.x = append(c.x, split.Lean, (split.Lean+split.Rich)/2, split.Rich)
		if quantity == datasets.Enthalpy {
			c.ties.X, c.ties.Y = append(c.ties.X, split.Lean, split.Rich, math.NaN()), append(c.ties.Y, at(split.Lean).value, at(split.Rich).value, math.NaN())
		}
	}
	slices.Sort(c.x)
	for _, x := range c.x {
		stable := at(x)
		unstable := stable.value
		switch {
		case slices.ContainsFunc(splits, func(split phase.LiquidSplit) bool { return within(split, x) }),
			!known && v.wouldSplit(temperature, pressure, v.composition(x)):
			stable = unknown
		case !slices.ContainsFunc(splits, func(split phase.LiquidSplit) bool { return x == split.Lean || x == split.Rich }):
			unstable = math.NaN()
		}
		c.stable, c.unstable = append(c.stable, stable), append(c.unstable, unstable)
	}
	return c
}

// splits returns the liquid splits as they are shown, and whether they are known.
func (v binaryView) splits(temperature, pressure float64) ([]phase.LiquidSplit, bool) {
	if !v.whole() {
		return nil, false
	}
	splits, err := phase.LiquidSplits(v.Mixture, temperature, pressure)
	return each(splits, v.turnedSplit), err == nil
}

// splitSeries shows what lies inside a split, if there is one.
func (c *excessCurve) splitSeries() []reports.Series {
	if !slices.ContainsFunc(c.unstable, finite) {
		return nil
	}
	series := []reports.Series{{Name: "one liquid, unstable", Style: reports.Guide, X: c.x, Y: c.unstable}}
	if c.ties.X != nil {
		series = append(series, c.ties)
	}
	return series
}

var excessTitles = map[datasets.Quantity]string{datasets.GibbsEnergy: "Excess Gibbs energy", datasets.Enthalpy: "Excess enthalpy"}

// excessChart is G^E or H^E on one isotherm or several, with their measurements.
func (v binaryView) excessChart(quantity datasets.Quantity, isotherms []run) reports.Chart {
	chart := reports.Chart{Title: excessTitles[quantity], X: fractionAxis("x1", v.names[0]), Y: axis(quantity)}
	for _, isotherm := range isotherms {
		set, name := isotherm.set, isotherm.at.String()
		curve := v.excessCurve(quantity, isotherm.at.value, typicalPressure(set))
		x, measured := set.Column(datasets.LiquidFraction, 0), set.Column(quantity, 0)
		points, style := "measured", reports.Points
		if set.Derived {
			points, style = "derived from VLE", reports.OpenPoints
		}
		if len(isotherms) > 1 {
			chart.Series = slices.Concat(chart.Series, measuredPoints(name, name, style, x, measured), labelled(name, name, curve.x, quantity, curve.stable))
		} else {
			chart.Title += " at " + name
			chart.Series = append(measuredPoints(points, firstGroup, style, x, measured), calculatedSeries("calculated", firstGroup, curve.x, quantity, curve.stable)...)
		}
		chart.Series = append(chart.Series, curve.splitSeries()...)
	}
	return chart
}

// typicalPressure is the median of a dataset's pressures, or 0, which stands for a low one.
func typicalPressure(set *datasets.Dataset) float64 {
	if values := sortedValues(set.Column(datasets.Pressure, 0)); len(values) > 0 {
		return values[len(values)/2]
	}
	return 0
}

// temperatureSpan is that of a dataset, widened on each side by a share of it and by at least 5 K.
func temperatureSpan(set *datasets.Dataset, share float64) (low, high float64) {
	low, high = set.Column(datasets.Temperature, 0).Span()
	room := max(5, share*(high-low))
	return max(low-room, low/2), high + room
}

// dilutionChart is γ∞ of both components against temperature.
func (v binaryView) dilutionChart(set *datasets.Dataset) reports.Chart {
	const intervals = 20
	chart := reports.Chart{Title: "Activity coefficients at infinite dilution", X: axis(datasets.Temperature)}
	low, high := temperatureSpan(set, 0.05)
	for i, group := range []string{firstGroup, secondGroup} {
		var temperatures []float64
		var curve []bounded
		for step := range intervals + 1 {
			temperature := low + (high-low)*float64(step)/intervals
			gammas, _ := v.activities(temperature, typicalPressure(set), v.composition(float64(i)))
			temperatures, curve = append(temperatures, temperature), append(curve, gammas[v.index[i]])
		}
		name := v.names[i] + " in " + v.names[1-i]
		chart.Series = slices.Concat(chart.Series,
			measuredPoints(name, group, reports.Points, set.Column(datasets.Temperature, 0), set.Column(datasets.LimitingActivity, i)),
			labelled(name, group, temperatures, datasets.LimitingActivity, curve))
	}
	chart.Y = activityAxis("gamma_inf", chart.Series)
	return chart
}

// addBinodal draws the two-liquid regions of a whole binary around the temperatures of its measurements.
func (v binaryView) addBinodal(section *reports.Section, set *datasets.Dataset) {
	const temperatures = 30
	low, _ := temperatureSpan(set, 0.05)
	_, high := temperatureSpan(set, 0.5) // a critical solution point is mostly above the data
	regions, err := phase.Binodal(v.Mixture, typicalPressure(set), low, high, temperatures)
	switch {
	case err != nil:
		section.Notes = append(section.Notes, fmt.Sprintf("The binodal is not drawn: %v.", err))
	case len(regions) == 0:
		section.Notes = append(section.Notes, fmt.Sprintf("The model has one liquid at every composition from %s to %s K.", rounded(low, 4), rounded(high, 4)))
	}
	line := reports.Series{Name: "binodal", Group: firstGroup, Style: reports.Line}
	limits := reports.Series{Name: "95 % limits", Style: reports.Guide}
	for _, region := range regions {
		v.outline(&line, &limits, region)
		for _, end := range []phase.LiquidSplit{region[0], region[len(region)-1]} {
			if closes(end) {
				section.Notes = append(section.Notes, fmt.Sprintf("The model has a critical solution point at %s K and x1 = %s.",
					number(end.T), rounded(v.turned((end.Lean+end.Rich)/2), 3)))
			}
		}
	}
	measured := set.Column(datasets.Temperature, 0)
	chart := reports.Chart{Title: "Liquid–liquid equilibrium", X: fractionAxis("x1", v.names[0]), Y: axis(datasets.Temperature), Series: slices.Concat(
		measuredPoints("measured", firstGroup, reports.Points, set.Column(datasets.FirstLiquidFraction, 0), measured),
		measuredPoints("measured", firstGroup, reports.Points, set.Column(datasets.SecondLiquidFraction, 0), measured),
		[]reports.Series{line},
	)}
	if slices.ContainsFunc(limits.X, finite) {
		chart.Series = append(chart.Series, limits)
	}
	section.Charts = append(section.Charts, chart)
}

// closes reports whether a tie line has all but shrunk to a critical point.
func closes(tie phase.LiquidSplit) bool { return tie.Rich-tie.Lean < 0.01 }

// outline adds both sides of a region to a line, and their confidence limits in x to another.
func (v binaryView) outline(line, limits *reports.Series, region []phase.LiquidSplit) {
	const longestJump = 0.25 // in x; a longer one is where two regions merge
	var solver phase.SplitSolver
	margins := each(region, func(tie phase.LiquidSplit) [2]float64 {
		var slopes phase.SplitSlopes
		if solver.Solve(v.Mixture, &tie, &slopes) != nil {
			return [2]float64{math.NaN(), math.NaN()}
		}
		return [2]float64{v.margin(slopes.Lean.Parameters), v.margin(slopes.Rich.Parameters)}
	})
	for side, end := range tieEnds {
		for i, tie := range region {
			if i > 0 && math.Abs(end(tie)-end(region[i-1])) > longestJump {
				line.X, line.Y = append(line.X, math.NaN()), append(line.Y, math.NaN())
			}
			line.X, line.Y = append(line.X, v.turned(end(tie))), append(line.Y, tie.T)
		}
		line.X, line.Y = append(line.X, math.NaN()), append(line.Y, math.NaN())
		for _, sign := range []float64{-1, 1} {
			for i, tie := range region {
				// Towards a critical point the linear margin grows without limit, and means nothing.
				if margin := margins[i][side]; margin > 0 && margin < (tie.Rich-tie.Lean)/2 {
					limits.X, limits.Y = append(limits.X, v.turned(end(tie))+sign*margin), append(limits.Y, tie.T)
				}
			}
			limits.X, limits.Y = append(limits.X, math.NaN()), append(limits.Y, math.NaN())
		}
	}
}
