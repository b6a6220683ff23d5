package diagrams

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// CriticalState is a critical point with its margins at constant composition.
type CriticalState struct {
	X                             []float64
	Temperature, Pressure, Volume Bounded
}

func noCriticalState(x []float64) CriticalState { return CriticalState{x, Unknown, Unknown, Unknown} }

// critical solves at the point's composition, from its T and density if it has them.
func (v View) critical(point phase.CriticalPoint) (CriticalState, error) {
	var slopes phase.CriticalSlopes
	if err := v.Fluid.Critical(&point, &slopes); err != nil {
		return noCriticalState(point.X), err
	}
	volume := 1 / point.Density
	return CriticalState{
		point.X, v.bound(point.T, &slopes.T), v.bound(point.P, &slopes.P),
		Bounded{volume, v.Margin(slopes.Density.Parameters) * volume * volume},
	}, nil
}

// StableCritical is unknown where the mixture has no critical point, or one that a third phase hides.
func (v View) StableCritical(x []float64) CriticalState {
	const samePhase = 0.05 // in x and ln ρ together; at a critical point rounding alone can lower the tangent plane
	if v.Stopped() {
		return noCriticalState(x)
	}
	state, err := v.critical(phase.CriticalPoint{X: x})
	if err != nil {
		return state
	}
	other, err := v.Fluid.Stability(state.Temperature.Value, state.Pressure.Value, x)
	if err != nil {
		return noCriticalState(x)
	}
	if other.Stable || math.Abs(math.Log(other.Density*state.Volume.Value))+math.Abs(other.X[0]-x[0]) < samePhase {
		return state
	}
	return noCriticalState(x)
}

// CriticalLines are the stable gas–liquid critical lines of a binary, as every diagram draws them.
type CriticalLines struct {
	Lines [][]phase.CriticalPoint
	// Notes tell of the lines that do not join the two components.
	Notes []string
}

// CriticalLinesOf traces the lines of a binary under an equation of state.
func CriticalLinesOf(system fitted.System) (CriticalLines, error) {
	const highestPressure = 200e6 // Pa; a line that rises for ever would flatten the rest of a chart
	lines, err := system.Fluid.CriticalLines()
	found := CriticalLines{Lines: lines}
	for i, line := range lines {
		reason := ". The model has no stable gas–liquid critical point just beyond."
		if above := slices.IndexFunc(line, func(p phase.CriticalPoint) bool { return p.P > highestPressure }); above > 0 {
			line, reason = line[:above], ", and rises further."
		}
		if end := line[len(line)-1]; !slices.Contains(end.X, 1) {
			from := system.Compounds[floats.MaxIdx(line[0].X)].Name
			found.Notes = append(found.Notes, fmt.Sprintf(
				"The critical line of %s from %s does not reach the other compound. It is drawn as far as %s and %s%s",
				phrase.Mixture(system.Names()), from, display.Kelvin(end.T), display.Pressure(end.P), reason))
		}
		lines[i] = line
	}
	return found, err
}

// Series is the lines as one curve of P in Pa against T in K, each over a unit.
func (c CriticalLines) Series(name, group string, style reports.Style, unitOfT, unitOfP float64) reports.Series {
	curve := reports.Series{Name: name, Group: group, Style: style}
	for i, line := range c.Lines {
		if i > 0 {
			interrupt(&curve)
		}
		for _, point := range line {
			extend(&curve, point.T/unitOfT, point.P/unitOfP)
		}
	}
	return curve
}

// CriticalStates returns the points of the lines with their margins, and an unknown state between two lines.
func (v View) CriticalStates(traced CriticalLines) []CriticalState {
	var states []CriticalState
	for i, line := range traced.Lines {
		if i > 0 {
			states = append(states, noCriticalState(list.NaNs(2)))
		}
		for _, point := range line {
			state, err := v.critical(point)
			// Where the line turns back in composition, the point is sure but its margins are not.
			if err != nil || math.Abs(state.Temperature.Value/point.T-1) > 1e-6 {
				state = CriticalState{point.X, exact(point.T), exact(point.P), exact(1 / point.Density)}
			}
			states = append(states, state)
		}
	}
	return states
}

// criticalProperties are the coordinates of a critical point, in the order of tables.
var criticalProperties = []struct {
	quantity datasets.Quantity
	of       func(CriticalState) Bounded
}{
	{datasets.CriticalTemperature, func(s CriticalState) Bounded { return s.Temperature }},
	{datasets.CriticalPressure, func(s CriticalState) Bounded { return s.Pressure }},
	{datasets.CriticalVolume, func(s CriticalState) Bounded { return s.Volume }},
}

// CriticalSection draws a binary's critical line in the P–T plane and against x1, with the
// measurements of a dataset, which may be empty. It also returns the line's states.
func (v Binary) CriticalSection(set *datasets.Dataset) (reports.Section, []CriticalState) {
	section := reports.Section{Title: "Critical line"}
	traced, err := CriticalLinesOf(v.System)
	if err != nil {
		section.Notes = []string{"The model's critical line cannot be traced: " + err.Error() + "."}
		return section, nil
	}
	states := v.CriticalStates(traced)
	if states == nil {
		return section, nil
	}
	section.Notes, section.Charts = traced.Notes, []reports.Chart{v.criticalPlane(traced, set)}
	x := list.Map(states, func(s CriticalState) float64 { return s.X[v.Index[0]] })
	for _, p := range criticalProperties {
		measured := measuredSeries(firstGroup, set, datasets.LiquidFraction, p.quantity)
		if measured != nil || p.quantity != datasets.CriticalVolume {
			section.Charts = append(section.Charts, reports.Chart{
				Title: display.Capital(property.Named(p.quantity).Words),
				X:     fractionAxis("x1", v.name(0)), Y: axis(p.quantity),
				Series: append(calculatedSeries("calculated", firstGroup, x, p.quantity, list.Map(states, p.of)), measured...),
			})
		}
	}
	return section, states
}

// criticalPlane is the critical line between the vapour-pressure curves of the two components.
func (v Binary) criticalPlane(traced CriticalLines, set *datasets.Dataset) reports.Chart {
	shown := display.Of(datasets.Pressure)
	plane := reports.Chart{Title: "Critical line", X: axis(datasets.Temperature), Y: axis(datasets.Pressure)}
	plane.Series = append(measuredSeries(firstGroup, set, datasets.CriticalTemperature, datasets.CriticalPressure),
		traced.Series("critical line", firstGroup, reports.Line, 1, 1/shown.Value(1)))
	for _, component := range v.Index {
		pure := Pure{v.WithoutMargins(), component}
		if critical, err := v.Fluid.CriticalPoint(pure.Alone()); err == nil {
			curve := pure.SaturationCurve(0.7 * critical.T)
			plane.Series = append(plane.Series, reports.Series{
				Name: pure.Name() + " boils", Style: reports.Dashed, X: temperaturesOf(curve),
				Y: shown.Values(list.Map(curve, func(s Saturated) float64 { return s.Pressure.Value })),
			})
		}
	}
	return plane
}

func (s *sheet) drawCriticalLine() {
	section, _ := Binary{s.View, [2]int(s.index)}.CriticalSection(s.set)
	s.section.Notes = section.Notes
	if section.Charts != nil {
		s.addKey(section.Charts[0])
		s.section.Charts = section.Charts
	}
}

func criticalColumns(states []CriticalState) []reports.Column {
	var columns []reports.Column
	for _, p := range criticalProperties {
		columns = append(columns, BoundedColumns(string(p.quantity), p.quantity, list.Map(states, p.of))...)
	}
	return columns
}

// CriticalTable lists the critical points of a binary.
func CriticalTable(title string, states []CriticalState) reports.Table {
	x := display.Numbers("x1", "", states, func(s CriticalState) float64 { return s.X[0] })
	return reports.Table{Title: title, Columns: append([]reports.Column{x}, criticalColumns(states)...)}
}
