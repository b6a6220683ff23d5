package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// criticalState is a critical point with its margins at constant composition.
type criticalState struct {
	x                             []float64
	temperature, pressure, volume bounded
}

// critical solves at the point's composition, from its T and density if it has them.
func (v fluidView) critical(point phase.CriticalPoint) (criticalState, error) {
	var slopes phase.CriticalSlopes
	if err := v.fluid.Critical(&point, &slopes); err != nil {
		return criticalState{point.X, unknown, unknown, unknown}, err
	}
	volume := 1 / point.Density
	return criticalState{
		point.X, v.bound(point.T, &slopes.T), v.bound(point.P, &slopes.P),
		bounded{volume, v.bound(point.Density, &slopes.Density).margin * volume * volume},
	}, nil
}

// criticalLine returns the stable critical points of a binary, with an unknown
// state between two lines, and a sentence on those that do not join the components.
func (v fluidView) criticalLine() (states []criticalState, notes []string) {
	const highestPressure = 200e6 // Pa; a line that rises for ever would flatten the rest of a chart
	lines, err := v.fluid.CriticalLines()
	if err != nil {
		return nil, []string{"The model's critical line cannot be traced: " + err.Error() + "."}
	}
	for _, line := range lines {
		if states != nil {
			states = append(states, criticalState{missing(2), unknown, unknown, unknown})
		}
		reason := ". The model has no stable gas–liquid critical point just beyond."
		if above := slices.IndexFunc(line, func(p phase.CriticalPoint) bool { return p.P > highestPressure }); above > 0 {
			line, reason = line[:above], ", and rises further."
		}
		for _, point := range line {
			state, err := v.critical(point)
			// Where the line turns back in composition, the point is sure but its margins are not.
			if err != nil || math.Abs(state.temperature.value/point.T-1) > 1e-6 {
				state = criticalState{point.X, bounded{point.T, math.NaN()}, bounded{point.P, math.NaN()}, bounded{1 / point.Density, math.NaN()}}
			}
			states = append(states, state)
		}
		if end := line[len(line)-1]; !slices.Contains(end.X, 1) {
			notes = append(notes, "The critical line from "+v.compounds[slices.Index(line[0].X, 1)].Name+" is drawn as far as "+
				displayOf(datasets.Temperature).text(end.T)+" and "+displayOf(datasets.Pressure).text(end.P)+reason)
		}
	}
	return states, notes
}

// criticalProperties are the coordinates of a critical point, in the order of tables.
var criticalProperties = []struct {
	quantity datasets.Quantity
	title    string
	of       func(criticalState) bounded
}{
	{datasets.CriticalTemperature, "Critical temperature", func(s criticalState) bounded { return s.temperature }},
	{datasets.CriticalPressure, "Critical pressure", func(s criticalState) bounded { return s.pressure }},
	{datasets.CriticalVolume, "Critical volume", func(s criticalState) bounded { return s.volume }},
}

// criticalCharts draws a binary's critical line in the P–T plane, and against
// the fraction of one component. The dataset has that component first, and may be empty.
func (v fluidView) criticalCharts(line []criticalState, first int, set *datasets.Dataset) []reports.Chart {
	if line == nil {
		return nil
	}
	system := " of " + phrase.Numbered([]string{v.compounds[first].Name, v.compounds[1-first].Name})
	temperatures := valuesOf(each(line, criticalProperties[0].of))
	plane := reports.Chart{Title: "Critical line" + system, X: axis(datasets.Temperature), Y: axis(datasets.Pressure)}
	plane.Series = append(measuredSeries(firstGroup, set, datasets.CriticalTemperature, datasets.CriticalPressure), reports.Series{
		Name: "critical line", Group: firstGroup, Style: reports.Line, X: temperatures, Y: displayOf(datasets.Pressure).values(valuesOf(each(line, criticalProperties[1].of))),
	})
	for _, component := range []int{first, 1 - first} {
		pure := pureView{v.withoutMargins(), component}
		if critical, err := v.fluid.CriticalPoint(pure.alone()); err == nil {
			curve := pure.saturationCurve(0.7 * critical.T)
			plane.Series = append(plane.Series, reports.Series{
				Name: pure.name() + " boils", Style: reports.Dashed, X: temperaturesOf(curve),
				Y: displayOf(datasets.Pressure).values(each(curve, func(s saturated) float64 { return s.pressure.value })),
			})
		}
	}
	charts, x := []reports.Chart{plane}, each(line, func(s criticalState) float64 { return s.x[first] })
	for _, property := range criticalProperties {
		measured := measuredSeries(firstGroup, set, datasets.LiquidFraction, property.quantity)
		if measured != nil || property.quantity != datasets.CriticalVolume {
			charts = append(charts, reports.Chart{
				Title: property.title + system, X: fractionAxis("x1", v.compounds[first].Name), Y: axis(property.quantity),
				Series: append(calculatedSeries("calculated", firstGroup, x, property.quantity, each(line, property.of)), measured...),
			})
		}
	}
	return charts
}

func criticalColumns(states []criticalState) []reports.Column {
	var columns []reports.Column
	for _, property := range criticalProperties {
		columns = append(columns, boundedColumns(string(property.quantity), property.quantity, each(states, property.of))...)
	}
	return columns
}

// criticalTable lists the critical points of a binary.
func criticalTable(title string, states []criticalState) reports.Table {
	x := column("x1", datasets.LiquidFraction, each(states, func(s criticalState) float64 { return s.x[0] }))
	return reports.Table{Title: title, Columns: append([]reports.Column{x}, criticalColumns(states)...)}
}
