package analysis

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// pureView is one component of an equation of state.
type pureView struct {
	fluidView
	component int
}

func (v pureView) name() string { return v.compounds[v.component].Name }

// alone returns the mole fractions of the pure component.
func (v pureView) alone() []float64 {
	x := make([]float64, len(v.compounds))
	x[v.component] = 1
	return x
}

// saturated is a state on the saturation curve. All but its temperature are NaN if there is none.
type saturated struct {
	temperature                        float64
	pressure, liquid, vapour, enthalpy bounded
}

func (v pureView) saturated(temperature float64) (saturated, error) {
	var slopes phase.SaturationSlopes
	var ofEnthalpy phase.Slope
	point, enthalpy := phase.Saturation{T: temperature}, 0.0
	err := v.fluid.Saturate(v.component, &point, &slopes)
	if err == nil {
		enthalpy, err = v.fluid.VaporisationEnthalpy(v.component, point, &slopes, &ofEnthalpy)
	}
	if err != nil {
		return saturated{temperature, unknown, unknown, unknown, unknown}, err
	}
	return saturated{
		temperature, v.bound(point.P, &slopes.P), v.bound(point.LiquidDensity, &slopes.LiquidDensity),
		v.bound(point.VapourDensity, &slopes.VapourDensity), v.bound(enthalpy, &ofEnthalpy),
	}, nil
}

// coldestShown is the share of the critical temperature at which a curve starts if no data say otherwise.
const coldestShown = 0.45

// saturationCurve runs from a temperature, or if that is NaN from coldestShown, to
// the critical point, which is its last state. It is nil if the model has none.
func (v pureView) saturationCurve(coldest float64) []saturated {
	const steps = 60
	critical, err := v.critical(phase.CriticalPoint{X: v.alone()})
	if err != nil {
		return nil
	}
	hottest := critical.temperature.value
	if !(coldest < 0.9*hottest) {
		coldest = coldestShown * hottest
	}
	curve := make([]saturated, steps+1)
	for i := range steps {
		// The densities go as √(Tc − T), so these steps are about even in them. A failure leaves a gap.
		left := 1 - float64(i)/steps
		below := (hottest - coldest) * left * left
		if below < critical.temperature.margin {
			v.fluidView = v.withoutMargins() // from here on it is not even sure that there are two phases
		}
		curve[i], _ = v.saturated(hottest - below)
	}
	density := bounded{1 / critical.volume.value, math.NaN()}
	curve[steps] = saturated{hottest, bounded{critical.pressure.value, math.NaN()}, density, density, bounded{0, math.NaN()}}
	return curve
}

func temperaturesOf(curve []saturated) []float64 {
	return each(curve, func(s saturated) float64 { return s.temperature })
}

// saturationCharts draws the vapour pressure, the coexisting densities and ΔH
// of a curve, with whatever a dataset has of them. The dataset may be empty.
func (v pureView) saturationCharts(curve []saturated, set *datasets.Dataset) []reports.Chart {
	if curve == nil {
		return nil
	}
	temperatures := temperaturesOf(curve)
	newChart := func(title string, y reports.Axis) reports.Chart {
		return reports.Chart{Title: title + " of " + v.name(), X: axis(datasets.Temperature), Y: y}
	}
	draw := func(chart *reports.Chart, name, group string, quantity datasets.Quantity, of func(saturated) bounded) {
		chart.Series = append(chart.Series, calculatedSeries(name, group, temperatures, quantity, each(curve, of))...)
		chart.Series = append(chart.Series, measuredSeries(group, set, datasets.Temperature, quantity)...)
	}
	fromZero := interval(0, math.Inf(1))
	pressure := newChart("Vapour pressure", reports.Axis{Label: "P", Unit: displayOf(datasets.Pressure).unit, Log: true})
	draw(&pressure, "calculated", firstGroup, datasets.Pressure, func(s saturated) bounded { return s.pressure })
	density := newChart("Coexisting densities", reports.Axis{Label: "ρ", Unit: displayOf(datasets.LiquidDensity).unit, Range: fromZero})
	draw(&density, "liquid", firstGroup, datasets.LiquidDensity, func(s saturated) bounded { return s.liquid })
	draw(&density, "vapour", secondGroup, datasets.VapourDensity, func(s saturated) bounded { return s.vapour })
	enthalpy := newChart("Enthalpy of vaporisation", reports.Axis{Label: "ΔH", Unit: displayOf(datasets.VaporisationEnthalpy).unit, Range: fromZero})
	draw(&enthalpy, "calculated", firstGroup, datasets.VaporisationEnthalpy, func(s saturated) bounded { return s.enthalpy })

	known := v.compounds[v.component].CriticalData()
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
	marks := measuredSeries(splitGroup, set, datasets.CriticalTemperature, quantity)
	for i := range marks {
		marks[i].Name, marks[i].Style = "known critical point", reports.OpenPoints
		if quantity == datasets.CriticalVolume {
			marks[i].Y = each(set.Column(quantity, 0).Values, func(volume float64) float64 { return 1 / volume })
		}
	}
	return marks
}

// saturationTable lists states, with the share of each kind of site that is unbonded in the liquid.
func (v pureView) saturationTable(title string, states []saturated) reports.Table {
	columns := []reports.Column{column("T", datasets.Temperature, temperaturesOf(states))}
	add := func(quantity datasets.Quantity, of func(saturated) bounded) {
		columns = append(columns, boundedColumns(string(quantity), quantity, each(states, of))...)
	}
	add(datasets.Pressure, func(s saturated) bounded { return s.pressure })
	add(datasets.LiquidDensity, func(s saturated) bounded { return s.liquid })
	add(datasets.VapourDensity, func(s saturated) bounded { return s.vapour })
	add(datasets.VaporisationEnthalpy, func(s saturated) bounded { return s.enthalpy })
	for _, site := range v.unbondedAlong(states, saturated.liquidDensity) {
		columns = append(columns, reports.Column{Name: "X_liq, " + site.name, Numbers: site.fractions})
	}
	return reports.Table{Title: title, Columns: columns}
}

func (s saturated) liquidDensity() float64 { return s.liquid.value }
func (s saturated) vapourDensity() float64 { return s.vapour.value }

// boilingPoint returns the temperature at which the vapour pressure is a given one.
func (v pureView) boilingPoint(pressure float64) (bounded, error) {
	var slopes phase.SaturationSlopes
	point, err := v.fluid.BoilingPoint(v.component, pressure)
	if err == nil {
		err = v.fluid.Saturate(v.component, &point, &slopes)
	}
	if err != nil {
		return unknown, err
	}
	return bounded{point.T, v.bound(point.P, &slopes.P).margin / slopes.P.T}, nil
}
