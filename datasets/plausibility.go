package datasets

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

const celsiusZero = 273.15 // K

// inspection compares a dataset with what is known of its compounds.
type inspection struct {
	*Dataset
	compounds []Compound
	warnings  []Remark
	exchange  string // the line of a load stage that swaps the components, or ""
}

// implausible returns what looks wrong with a dataset, each with its likely cause.
func implausible(d *Dataset, table *Compounds, exchange string) []Remark {
	in := inspection{Dataset: d, exchange: exchange}
	for _, name := range d.Components {
		compound, _ := table.known(name)
		in.compounds = append(in.compounds, compound)
	}
	// Under a wrong temperature or order every pressure looks wrong too.
	in.checkTemperatures()
	if len(in.warnings) == 0 && d.Kind == VLE && len(d.Components) == 2 {
		in.checkOrder()
	}
	if len(in.warnings) == 0 {
		in.checkVapourPressures()
	}
	if len(in.warnings) == 0 && d.Kind == VLE {
		in.checkPressureLevel()
	}
	if len(in.warnings) == 0 && d.Kind == VLE {
		in.checkSolubility()
	}
	in.checkEnergies()
	in.checkDensity()
	in.checkExcessVolume()
	return in.warnings
}

func (in *inspection) warn(line int, format string, values ...any) {
	in.warnings = append(in.warnings, Remark{line, fmt.Sprintf(format, values...)})
}

// value returns NaN if there is no such column.
func (in *inspection) value(quantity Quantity, component, row int) float64 {
	if column := in.Column(quantity, component); column != nil {
		return column.Values[row]
	}
	return math.NaN()
}

// sample lists at most 50 rows, evenly spread.
func (in *inspection) sample() []int {
	var rows []int
	for row := 0; row < in.Len(); row += in.Len()/50 + 1 {
		rows = append(rows, row)
	}
	return rows
}

// vapourPressure is NaN where no correlation holds.
func (in *inspection) vapourPressure(component int, temperature float64) float64 {
	correlation := in.compounds[component].VapourPressure
	if correlation == nil || !correlation.Covers(temperature) {
		return math.NaN()
	}
	pressure, _ := correlation.At(temperature)
	return pressure
}

func (in *inspection) checkTemperatures() {
	column := in.Column(Temperature, 0)
	if in.Kind == Critical {
		column = in.Column(CriticalTemperature, 0)
	}
	low, high := column.Span()
	lowest, highest, allKnown := math.Inf(1), 0.0, true
	for _, compound := range in.compounds {
		if critical := compound.CriticalTemperature; critical > 0 {
			lowest, highest = min(lowest, critical), max(highest, critical)
		} else {
			allKnown = false
		}
	}
	hasLiquid := !slices.Contains([]Kind{Compressibility, Virial, Volumetric}, in.Kind)
	// Few liquids exist below 0.35 Tc. Without any Tc, only mixing data are judged,
	// for a phase equilibrium may be cryogenic.
	frozen := 0.35 * lowest
	switch {
	case in.Kind == Critical && allKnown && len(in.Components) == 1:
		frozen = 0.7 * lowest
	case highest == 0 && (in.Kind == VLE || in.Kind == Saturation || in.Kind == Critical):
		frozen = 0
	case highest == 0:
		frozen = 150
	case !allKnown:
		frozen = 0.23 * lowest // the other compound may be hydrogen
	}
	// Gases are mixed in calorimeters too.
	hottest := 1.03 * highest
	if in.Kind == ExcessEnthalpy || in.Kind == ExcessVolume || in.Kind == ExcessHeatCapacity {
		hottest = max(hottest, 540)
	}
	switch {
	case !hasLiquid:
	case high < frozen:
		in.warn(0, "%s is at most %.5g K, too cold for liquid %s: °C may have been given as K",
			column.Name(), high, phrase.Mixture(in.Components))
	case low < frozen/2:
		in.warn(in.Line(slices.Index(column.Values, low)),
			"%s is %.5g K, far below the other rows: it may be in °C, or the row may be no measurement", column.Name(), low)
	case allKnown && low > hottest && !in.isDense():
		in.warn(0, "%s is at least %.5g K, above the critical temperature of every component: "+
			"K may have been given as °C", column.Name(), low)
	}
}

// isDense reports whether a mixture is above the critical pressure of every component.
// It can then have two phases above their critical temperatures, as water and a gas do.
func (in *inspection) isDense() bool {
	low, _ := cmp.Or(in.Column(Pressure, 0), in.Column(CriticalPressure, 0)).Span()
	return len(in.compounds) > 1 && !slices.ContainsFunc(in.compounds, func(c Compound) bool {
		return !(low > c.CriticalPressure)
	})
}

// isPure reports whether a row is of one component alone. A trace of a gas may
// be rounded to 0 in the liquid, but then it shows in the vapour.
func (in *inspection) isPure(component, row int) bool {
	return in.Kind == Saturation ||
		in.value(LiquidFraction, component, row) == 1 && !(in.value(VapourFraction, component, row) < 0.99)
}

// checkVapourPressures compares the rows of a pure liquid with its correlation.
func (in *inspection) checkVapourPressures() {
	// The end points of a mixture's table are rougher than a study of the pure liquid, and fits can scale to them.
	tolerance := 0.05
	if in.Kind == VLE {
		tolerance = 0.1
	}
	pressures := in.Column(Pressure, 0)
	if pressures == nil || (in.Kind != VLE && in.Kind != Saturation) {
		return
	}
	for component, name := range in.Components {
		var rows []int
		ratio := func(row int) float64 {
			return pressures.Values[row] / in.vapourPressure(component, in.value(Temperature, 0, row))
		}
		for row := 0; row < in.Len() && len(rows) < 1000; row++ {
			if in.isPure(component, row) && !math.IsNaN(ratio(row)) {
				rows = append(rows, row)
			}
		}
		if len(rows) == 0 {
			continue
		}
		slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(ratio(a), ratio(b)) })
		if row := rows[len(rows)/2]; math.Abs(ratio(row)-1) > tolerance {
			temperature, pressure := in.value(Temperature, 0, row), pressures.Values[row]
			in.warn(in.Line(row), "pure %s has P = %.4g kPa at %.5g K, but its vapour pressure is %.4g kPa: %s",
				name, pressure/1e3, temperature, pressure/ratio(row)/1e3,
				in.causeOf(component, temperature, pressure))
		}
	}
}

// causeOf says why a pure liquid's pressure may differ from its vapour pressure.
func (in *inspection) causeOf(component int, temperature, pressure float64) string {
	near := func(expected float64) bool { return math.Abs(pressure/expected-1) < 0.04 }
	for other, name := range in.Components {
		if near(in.vapourPressure(other, temperature)) {
			return fmt.Sprintf("that is the vapour pressure of %s, so the components may be swapped%s", name, in.cureOfSwap())
		}
	}
	if near(in.vapourPressure(component, temperature+celsiusZero)) {
		return "°C may have been given as K"
	}
	expected := in.vapourPressure(component, temperature)
	symbols := []string{"kPa", "bar", "MPa", "Pa", "mmHg", "psi", "mbar"}
	for _, given := range symbols {
		for _, meant := range symbols {
			from, _ := units.Parse(given, units.Pressure)
			to, _ := units.Parse(meant, units.Pressure)
			if near(expected * from.Scale / to.Scale) {
				return fmt.Sprintf("the unit of P may be wrong, as when %s is given as %s", meant, given)
			}
		}
	}
	return "check the compound, its purity and the units"
}

func (in *inspection) checkEnergies() {
	for _, limit := range []struct {
		quantity    Quantity
		least, most float64 // J/mol, for the largest value of a table
	}{{Enthalpy, 8, 4e4}, {GibbsEnergy, 5, 2e4}, {VaporisationEnthalpy, 200, 5e5}} {
		low, high := in.Column(limit.quantity, 0).Span()
		dilute, rich := in.Column(LiquidFraction, 0).Span()
		switch size := max(-low, high); {
		case size > 0 && size < limit.least && !(rich < 0.05 || dilute > 0.95):
			in.warn(0, "|%s| is at most %.3g J/mol: kJ may have been given as J", limit.quantity, size)
		case size > limit.most:
			in.warn(0, "|%s| reaches %.3g J/mol: J may have been given as kJ", limit.quantity, size)
		case size > 0:
			in.checkSpike(in.Column(limit.quantity, 0), size)
		}
	}
}

// checkSpike looks for one value that dwarfs all others, as a code such as −9999 does.
func (in *inspection) checkSpike(column *Column, size float64) {
	next, others := 0.0, 0
	for _, value := range column.Values {
		value = math.Abs(value)
		if value < size && value > 0 {
			next, others = max(next, value), others+1
		}
	}
	row := slices.IndexFunc(column.Values, func(value float64) bool { return math.Abs(value) == size })
	if others >= 4 && size > 5*next {
		in.warn(in.Line(row), "%s is %.5g J/mol, %.0f times any other: "+
			"it may be a code for a missing value, or have lost its decimal mark",
			column.Name(), column.Values[row], size/next)
	}
}

// checkDensity uses that a liquid is one to four times as dense as at its critical point.
func (in *inspection) checkDensity() {
	_, high := in.Column(LiquidDensity, 0).Span()
	if reduced := high * in.compounds[0].CriticalVolume; reduced > 0 && (reduced < 0.8 || reduced > 4.5) {
		in.warn(0, "rho_liq is %.3g times the critical density of %s: its unit may be wrong", reduced, in.Components[0])
	}
	// In one phase, the density can be as low as any, but not higher than a liquid's.
	_, high = in.Column(Density, 0).Span()
	smallest := math.Inf(1)
	for _, compound := range in.compounds {
		smallest = min(smallest, compound.CriticalVolume)
	}
	if reduced := high * smallest; in.Kind == Volumetric && reduced > 6 {
		in.warn(0, "rho is %.3g times the critical density of any component: its unit may be wrong", reduced)
	}
}

// checkExcessVolume uses that the excess volumes of liquids are from some 0.01 to 20 cm³/mol.
func (in *inspection) checkExcessVolume() {
	const least, most = 1e-9, 1e-3 // m³/mol
	low, high := in.Column(Volume, 0).Span()
	if size := max(-low, high); size > 0 && (size < least || size > most) {
		in.warn(0, "|VE| reaches %.3g cm³/mol: its unit or its power of ten may be wrong", size*1e6)
	}
}
