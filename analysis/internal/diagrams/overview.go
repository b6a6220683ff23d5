package diagrams

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// Glance is what one dataset, isotherm or isobar adds to an overview. Charts with one title become one.
type Glance struct {
	reports.Chart
	// At places it among the others on its chart. It is zero if it is no isotherm or isobar.
	At Condition
}

// Overview gathers the glances of one system.
type Overview struct {
	model      string
	components []string
	glances    []Glance
}

// NewOverview numbers the components as the first dataset that has them all does, or else as the system.
func NewOverview(system fitted.System) *Overview {
	o := &Overview{model: system.Model.Name, components: system.Names()}
	isWhole := func(set *datasets.Dataset) bool { return len(set.Components) == len(o.components) }
	if at := slices.IndexFunc(system.Data, isWhole); at >= 0 {
		o.components = system.Data[at].Components
	}
	return o
}

// Add takes glances that number some of the system's components in the given order.
func (o *Overview) Add(components []string, glances ...Glance) {
	wanted := list.Filter(o.components, func(name string) bool { return slices.Contains(components, name) })
	for _, glance := range glances {
		glance.Series = list.Filter(glance.Series, func(s reports.Series) bool { return s.Style != reports.Band })
		glance.Chart = renumbered(glance.Chart, components, wanted)
		if len(wanted) < len(o.components) {
			glance.Title += " of " + phrase.Mixture(wanted)
		}
		o.glances = append(o.glances, glance)
	}
}

// Finish returns the overview, with the phase diagrams of the whole system first.
func (o *Overview) Finish(deviations []reports.Deviation) reports.Overview {
	// mostCurves keeps a chart within Excel's 255 series, even with a second model laid over it.
	const mostCurves = 24
	overview := reports.Overview{Components: o.components, Model: o.model, Deviations: deviations}
	subject := func(g Glance) [2]string { return [2]string{g.Title, g.X.Label} }
	for _, key := range list.Distinct(list.Map(o.glances, subject)) {
		parts := list.Filter(o.glances, func(g Glance) bool { return subject(g) == key })
		slices.SortStableFunc(parts, func(a, b Glance) int { return cmp.Compare(a.At.Value, b.At.Value) })
		chart := parts[0].Chart
		chart.Series = nil
		for _, part := range list.Thin(parts, mostCurves) {
			chart.Series = merged(chart.Series, part.Series)
			chart.Y.Log = chart.Y.Log || part.Y.Log
		}
		if strings.HasPrefix(chart.Title, pressureDiagram) {
			chart.Y.Log = len(parts) > 1 && spansDecades(chart.Series)
		}
		overview.Charts = append(overview.Charts, chart)
	}
	slices.SortStableFunc(overview.Charts, func(a, b reports.Chart) int { return prominence(b) - prominence(a) })
	return overview
}

// prominence is highest for the chart that says most about a system.
func prominence(chart reports.Chart) int {
	rising := []string{
		excessTitles[datasets.GibbsEnergy], excessTitles[datasets.Enthalpy], vapourPressureTitle,
		solidTitle, temperatureDiagram, pressureDiagram, liquidsTitle,
	}
	if chart.Triangle != nil {
		return len(rising)
	}
	return slices.Index(rising, chart.Title)
}

// merged adds series to others. Markers join their namesakes,
// and of two like curves the one that reaches further stays.
func merged(series, added []reports.Series) []reports.Series {
	earlier := len(series)
	for _, s := range added {
		at := slices.IndexFunc(series[:earlier], func(other reports.Series) bool {
			return other.Name == s.Name && other.Group == s.Group && other.Style == s.Style
		})
		switch isCurve := slices.Contains([]reports.Style{reports.Line, reports.Dashed, reports.Guide}, s.Style); {
		case at < 0:
			series = append(series, s)
		case !isCurve:
			series[at].X = list.Thin(slices.Concat(series[at].X, s.X), 2*mostPoints)
			series[at].Y = list.Thin(slices.Concat(series[at].Y, s.Y), 2*mostPoints)
		case reach(s) > reach(series[at]):
			series[at] = s
		}
	}
	return series
}

// reach is the area of the box around a series.
func reach(s reports.Series) float64 {
	x, y := list.Sorted(s.X), list.Sorted(s.Y)
	if len(x) == 0 || len(y) == 0 {
		return 0
	}
	return (x[len(x)-1] - x[0]) * (y[len(y)-1] - y[0])
}

// renumbered returns a chart with its components in another order. It writes over the list of series.
func renumbered(chart reports.Chart, from, to []string) reports.Chart {
	if slices.Equal(from, to) {
		return chart
	}
	if chart.Triangle != nil {
		chart.Triangle = &reports.Triangle{Components: [3]string(to)}
		for i, s := range chart.Series {
			fractions := [3]reports.Numbers{s.X, s.Y, floats.SubTo(make([]float64, len(s.X)), complement(s.X), s.Y)}
			chart.Series[i].X = fractions[slices.Index(from, to[0])]
			chart.Series[i].Y = fractions[slices.Index(from, to[1])]
		}
		return chart
	}
	turn := func(axis *reports.Axis) bool {
		axis.Label = strings.Replace(axis.Label, "("+from[0]+")", "("+to[0]+")", 1)
		return axis.Unit == fractionUnit
	}
	turnX, turnY := turn(&chart.X), turn(&chart.Y)
	for i := range chart.Series {
		if turnX {
			chart.Series[i].X = complement(chart.Series[i].X)
		}
		if turnY {
			chart.Series[i].Y = complement(chart.Series[i].Y)
		}
	}
	return chart
}

func complement(fractions []float64) []float64 {
	return list.Map(fractions, func(fraction float64) float64 { return 1 - fraction })
}
