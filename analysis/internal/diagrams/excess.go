package diagrams

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

var excessTitles = map[datasets.Quantity]string{
	datasets.GibbsEnergy: "Excess Gibbs energy",
	datasets.Enthalpy:    "Excess enthalpy",
}

// ExcessCurve is G^E or H^E of a binary at one temperature and pressure.
type ExcessCurve struct {
	Binary
	quantity datasets.Quantity
	at       Condition
	x        []float64
	// stable is unknown where the liquid splits, and unstable is NaN where it does not.
	stable   []Bounded
	unstable []float64
	// ties join the two liquids of each split, along which the property of the whole is linear.
	ties reports.Series
}

// Excess returns the curve of G^E or H^E. A pressure of 0 stands for a low one.
func (v Binary) Excess(quantity datasets.Quantity, temperature, pressure float64) *ExcessCurve {
	at := func(x float64) Bounded {
		if v.Stopped() {
			return Unknown
		}
		if quantity == datasets.Enthalpy {
			return v.Enthalpy(temperature, pressure, v.composition(x))
		}
		_, gibbs := v.Activities(temperature, pressure, v.composition(x))
		return gibbs
	}
	c := &ExcessCurve{Binary: v, quantity: quantity, at: Isotherm(temperature), x: fractionGrid()}
	splits, known := v.splits(temperature, pressure)
	for _, split := range splits {
		c.x = append(c.x, split.Lean, (split.Lean+split.Rich)/2, split.Rich)
		if quantity == datasets.Enthalpy {
			extend(&c.ties, split.Lean, at(split.Lean).Value)
			extend(&c.ties, split.Rich, at(split.Rich).Value)
			interrupt(&c.ties)
		}
	}
	slices.Sort(c.x)
	for _, x := range c.x {
		inside := slices.ContainsFunc(splits, func(split phase.LiquidSplit) bool { return Within(split, x) })
		atEdge := slices.ContainsFunc(splits, func(s phase.LiquidSplit) bool { return x == s.Lean || x == s.Rich })
		stable := at(x)
		unstable := stable.Value
		if !known && list.Finite(unstable) {
			inside = v.wouldSplit(temperature, pressure, v.composition(x))
		}
		if inside {
			stable = Unknown
		} else if !atEdge {
			unstable = math.NaN()
		}
		c.stable, c.unstable = append(c.stable, stable), append(c.unstable, unstable)
	}
	return c
}

// splits returns the liquid splits as they are shown, and whether they are known.
func (v Binary) splits(temperature, pressure float64) ([]phase.LiquidSplit, bool) {
	if !v.whole() || v.Stopped() {
		return nil, false
	}
	splits, err := phase.LiquidSplits(v.Mixture, temperature, pressure)
	return list.Map(splits, v.turnedSplit), err == nil
}

// Empty reports whether the model has no liquid mixture there.
func (c *ExcessCurve) Empty() bool {
	return !slices.ContainsFunc(ValuesOf(c.stable[1:len(c.stable)-1]), list.Finite)
}

// chart draws the curve under a name and in a colour, with its measurements, which may be none.
func (c *ExcessCurve) chart(set *datasets.Dataset, points, line, group string) reports.Chart {
	style := reports.Points
	if set.Derived {
		style = reports.OpenPoints
	}
	ties := reports.Series{Name: "two liquids", Group: splitGroup, Style: reports.Dashed, X: c.ties.X, Y: c.ties.Y}
	unstable := reports.Series{Name: "one liquid, unstable", Style: reports.Guide, X: c.x, Y: c.unstable}
	curve := calculatedSeries(line, group, c.x, c.quantity, c.stable)
	if group != firstGroup {
		ties.Name, ties.Group, unstable.Name, unstable.Group = "", group, "", group
		curve = labelled(line, group, c.x, c.quantity, c.stable)
	}
	measured := markers(points, group, style, set.Column(datasets.LiquidFraction, 0), set.Column(c.quantity, 0))
	return reports.Chart{
		Title: excessTitles[c.quantity], X: fractionAxis("x1", c.name(0)), Y: axis(c.quantity),
		Series: slices.Concat(measured, curve, drawn(unstable, ties)),
	}
}

// Chart is the curve on a chart of its own, with its measurements, which may be none.
func (c *ExcessCurve) Chart(set *datasets.Dataset) reports.Chart {
	points := "measured"
	if set.Derived {
		points = "derived from VLE"
	}
	chart := c.chart(set, points, "calculated", firstGroup)
	chart.Title += " at " + c.at.String()
	return chart
}

// Glance is the curve as one of a family.
func (c *ExcessCurve) Glance(set *datasets.Dataset) Glance {
	name := c.at.String()
	return Glance{c.chart(set, name, name, name), c.at}
}

// drawExcess draws G^E or H^E on one isotherm or several.
func (s *sheet) drawExcess(v Binary, quantity datasets.Quantity) {
	var family reports.Chart
	for _, isotherm := range s.runs {
		curve := v.Excess(quantity, isotherm.at.Value, typicalPressure(isotherm.set))
		glance := curve.Glance(isotherm.set)
		s.glances = append(s.glances, glance)
		glance.Series = append(family.Series, glance.Series...)
		family = glance.Chart
		if len(s.runs) == 1 {
			family = curve.Chart(isotherm.set)
		}
	}
	if family.Series != nil {
		s.section.Charts = []reports.Chart{family}
	}
}
