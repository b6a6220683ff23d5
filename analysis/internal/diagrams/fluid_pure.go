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

// Pure is one component of an equation of state.
type Pure struct {
	View
	Component int
}

// Name is that of the compound.
func (v Pure) Name() string { return v.Compounds[v.Component].Name }

// Alone returns the mole fractions of the pure component.
func (v Pure) Alone() []float64 {
	x := make([]float64, len(v.Compounds))
	x[v.Component] = 1
	return x
}

// Saturated is a state on the saturation curve. All but its temperature are NaN if there is none.
type Saturated struct {
	Temperature              float64
	Pressure                 Bounded
	liquid, vapour, enthalpy Bounded
}

// Saturated returns the state at a temperature in K.
func (v Pure) Saturated(temperature float64) (Saturated, error) {
	var slopes phase.SaturationSlopes
	var ofEnthalpy phase.Slope
	point, enthalpy := phase.Saturation{T: temperature}, 0.0
	err := v.Fluid.Saturate(v.Component, &point, &slopes)
	if err == nil {
		enthalpy, err = v.Fluid.VaporisationEnthalpy(v.Component, point, &slopes, &ofEnthalpy)
	}
	if err != nil {
		return Saturated{temperature, Unknown, Unknown, Unknown, Unknown}, err
	}
	return Saturated{
		temperature, v.bound(point.P, &slopes.P), v.bound(point.LiquidDensity, &slopes.LiquidDensity),
		v.bound(point.VapourDensity, &slopes.VapourDensity), v.bound(enthalpy, &ofEnthalpy),
	}, nil
}

// ColdestShown is the share of the critical temperature at which a curve starts if no data say otherwise.
const ColdestShown = 0.45

// SaturationCurve runs from a temperature, or if that is NaN from ColdestShown, to
// the critical point, which is its last state. It is nil if the model has none.
func (v Pure) SaturationCurve(coldest float64) []Saturated {
	const steps = 60
	critical, err := v.critical(phase.CriticalPoint{X: v.Alone()})
	if err != nil {
		return nil
	}
	hottest := critical.Temperature.Value
	if !(coldest < 0.9*hottest) {
		coldest = ColdestShown * hottest
	}
	curve := make([]Saturated, steps+1)
	for i := range steps {
		// The densities go as √(Tc − T), so these steps are about even in them. A failure leaves a gap.
		left := 1 - float64(i)/steps
		below := (hottest - coldest) * left * left
		if below < critical.Temperature.Margin {
			v.View = v.WithoutMargins() // from here on it is not even sure that there are two phases
		}
		curve[i], _ = v.Saturated(hottest - below)
	}
	density := exact(1 / critical.Volume.Value)
	curve[steps] = Saturated{hottest, exact(critical.Pressure.Value), density, density, exact(0)}
	return curve
}

func temperaturesOf(curve []Saturated) []float64 {
	return list.Map(curve, func(s Saturated) float64 { return s.Temperature })
}

const vapourPressureTitle = "Vapour pressure"

func (s *sheet) drawSaturation() {
	compound := Pure{s.View, s.index[0]}
	coldest, _ := s.set.Column(datasets.Temperature, 0).Span()
	curve := compound.SaturationCurve(0.95 * coldest)
	for _, chart := range compound.SaturationCharts(curve, s.set) {
		s.addKey(chart)
	}
	s.section.Charts = append(s.section.Charts, compound.SiteCharts(curve)...)
}

// SaturationCharts draws the vapour pressure, the coexisting densities and ΔH
// of a curve, with whatever a dataset has of them. The dataset may be empty.
func (v Pure) SaturationCharts(curve []Saturated, set *datasets.Dataset) []reports.Chart {
	if curve == nil {
		return nil
	}
	temperatures := temperaturesOf(curve)
	draw := func(name, group string, quantity datasets.Quantity, of func(Saturated) Bounded) []reports.Series {
		return append(calculatedSeries(name, group, temperatures, quantity, list.Map(curve, of)),
			measuredSeries(group, set, datasets.Temperature, quantity)...)
	}
	pressure := reports.Chart{Title: vapourPressureTitle, X: axis(datasets.Temperature), Y: axis(datasets.Pressure)}
	pressure.Y.Log = true
	pressure.Series = draw("calculated", firstGroup, datasets.Pressure, func(s Saturated) Bounded { return s.Pressure })

	density := reports.Chart{Title: "Coexisting densities", X: pressure.X, Y: axis(datasets.Density)}
	density.Series = slices.Concat(
		draw("liquid", firstGroup, datasets.LiquidDensity, func(s Saturated) Bounded { return s.liquid }),
		draw("vapour", secondGroup, datasets.VapourDensity, func(s Saturated) Bounded { return s.vapour }))

	heat := datasets.VaporisationEnthalpy
	enthalpy := reports.Chart{Title: "Enthalpy of vaporisation", X: pressure.X, Y: axis(heat)}
	enthalpy.Series = draw("calculated", firstGroup, heat, func(s Saturated) Bounded { return s.enthalpy })
	density.Y.Range, enthalpy.Y.Range = display.Interval(0, math.Inf(1)), display.Interval(0, math.Inf(1))

	known := v.Compounds[v.Component].CriticalData()
	if set.Kind == datasets.Critical {
		known = set
	}
	if known != nil {
		pressure.Series = append(pressure.Series, criticalMarks(known, datasets.CriticalPressure)...)
		density.Series = append(density.Series, criticalMarks(known, datasets.CriticalVolume)...)
	}
	return []reports.Chart{pressure, density, enthalpy}
}

// criticalMarks shows measured critical pressures, or volumes as densities, against temperature.
func criticalMarks(set *datasets.Dataset, quantity datasets.Quantity) []reports.Series {
	measured := set.Column(quantity, 0)
	if measured != nil && quantity == datasets.CriticalVolume {
		densities := list.Map(measured.Values, func(volume float64) float64 { return 1 / volume })
		measured = &datasets.Column{Quantity: datasets.Density, Values: densities}
	}
	temperatures := set.Column(datasets.CriticalTemperature, 0)
	return markers("known critical point", splitGroup, reports.OpenPoints, temperatures, measured)
}

// SaturationTable lists states, with the share of each kind of site that is unbonded in the liquid.
func (v Pure) SaturationTable(title string, states []Saturated) reports.Table {
	columns := []reports.Column{display.Column("T", datasets.Temperature, temperaturesOf(states))}
	add := func(quantity datasets.Quantity, of func(Saturated) Bounded) {
		columns = append(columns, BoundedColumns(string(quantity), quantity, list.Map(states, of))...)
	}
	add(datasets.Pressure, func(s Saturated) Bounded { return s.Pressure })
	add(datasets.LiquidDensity, func(s Saturated) Bounded { return s.liquid })
	add(datasets.VapourDensity, func(s Saturated) Bounded { return s.vapour })
	add(datasets.VaporisationEnthalpy, func(s Saturated) Bounded { return s.enthalpy })
	for _, site := range v.unbondedAlong(states, Saturated.liquidDensity) {
		columns = append(columns, reports.Column{Name: "X_liq, " + site.name, Numbers: site.fractions})
	}
	return reports.Table{Title: title, Columns: columns}
}

func (s Saturated) liquidDensity() float64 { return s.liquid.Value }
func (s Saturated) vapourDensity() float64 { return s.vapour.Value }

// BoilingPoint returns the temperature at which the vapour pressure is a given one.
func (v Pure) BoilingPoint(pressure float64) (Bounded, error) {
	var slopes phase.SaturationSlopes
	point, err := v.Fluid.BoilingPoint(v.Component, pressure)
	if err == nil {
		err = v.Fluid.Saturate(v.Component, &point, &slopes)
	}
	if err != nil {
		return Unknown, err
	}
	return Bounded{point.T, v.Margin(slopes.P.Parameters) / slopes.P.T}, nil
}
