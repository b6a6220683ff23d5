package screening

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
)

func TestAPlantedMistakeIsNamed(t *testing.T) {
	each := func(quantity datasets.Quantity, change func(float64) float64) func(*datasets.Dataset) {
		return func(set *datasets.Dataset) {
			for i, column := range set.Columns {
				if column.Quantity == quantity {
					set.Columns[i].Values = list.Map(column.Values, change)
				}
			}
		}
	}
	swap := func(set *datasets.Dataset) {
		x, y := set.Column(datasets.LiquidFraction, 0), set.Column(datasets.VapourFraction, 0)
		x.Values, y.Values = y.Values, x.Values
	}
	swapState := func(set *datasets.Dataset) {
		temperatures, pressures := set.Column(datasets.Temperature, 0).Values, set.Column(datasets.Pressure, 0).Values
		for i := range temperatures {
			temperatures[i], pressures[i] = pressures[i]/1e3, temperatures[i]*1e3
		}
	}
	onePhase := func(set *datasets.Dataset) {
		copy(set.Column(datasets.LiquidFraction, 0).Values, set.Column(datasets.VapourFraction, 1).Values)
	}
	inFahrenheit := each(datasets.Temperature, func(kelvin float64) float64 { return (kelvin-32)/1.8 + 273.15 })
	exchange := func(set *datasets.Dataset) { slices.Reverse(set.Components) }
	rename := func(name string) func(*datasets.Dataset) {
		return func(set *datasets.Dataset) { set.Components[0] = name }
	}
	diluteGas := func(set *datasets.Dataset) {
		x := set.Column(datasets.LiquidFraction, 0).Values
		*set = *set.Rows(func(row int) bool { return x[row] < 0.6 })
		set.Components[0] = "nitrogen"
	}
	const isotherm, gas = "mixtures/ethanol+water_vle_323K*", "critical/methane+heptane_vle*"
	for _, c := range []struct {
		file  string
		plant func(*datasets.Dataset)
		fault Fault
		says  string
	}{
		{isotherm, exchange, Exchanged, "those of ethanol"},
		{gas, exchange, Exchanged, "those of methane"},
		{isotherm, swap, PhasesSwapped, "swapped"},
		{gas, each(datasets.VapourFraction, func(y float64) float64 { return 1 - y }), OtherFraction, "y is the fraction"},
		{isotherm, each(datasets.Pressure, func(p float64) float64 { return 10 * p }), PressureScale, "by 0.1:"},
		{
			isotherm, each(datasets.Pressure, func(p float64) float64 {
				return 7.5006 * p
			}), PressureScale, "mmHg is read as kPa",
		},
		{
			isotherm, each(datasets.Temperature, func(k float64) float64 {
				return k + 273.15
			}), WrongScaleOfT, "in K, not in °C",
		},
		{isotherm, inFahrenheit, WrongScaleOfT, "in K, not in °F"},
		{gas, onePhase, OtherFraction, "both compounds in one phase"},
		{isotherm, rename("ethane"), Misnamed, "fits ethanol"},
		{isotherm, diluteGas, Misnamed, "unless it reacts"},
		{isotherm, swapState, StateSwapped, "T and P swapped"},
	} {
		set, basis := bundledTable(t, c.file, c.plant)
		if got := Diagnose(set, basis); got == nil || got.Fault != c.fault || !strings.Contains(got.Cause, c.says) {
			t.Errorf("%s: got %+v, want %s with %q", c.file, got, c.fault, c.says)
		}
	}
}

func TestOneWrongPureRowIsAMisprint(t *testing.T) {
	var line int
	set, basis := bundledTable(t, "mixtures/ethanol+water_vle_323K*", func(set *datasets.Dataset) {
		x := set.Column(datasets.LiquidFraction, 0).Values
		row := floats.MinIdx(x)
		x[row], set.Column(datasets.VapourFraction, 0).Values[row] = 0, 0
		set.Column(datasets.Pressure, 0).Values[row], line = 1235, set.Line(row) // a tenth of water's, in Pa
	})
	want := fmt.Sprintf("line %d, by a power of ten", line)
	if got := Diagnose(set, basis); got == nil || got.Fault != Misprint || !strings.Contains(got.Cause, want) {
		t.Errorf("got %+v, want %q", got, want)
	}
}

func TestCriticalPointsAreNotTakenForVLE(t *testing.T) {
	set, basis := bundledTable(t, "critical/methane+ethane*", func(set *datasets.Dataset) {
		set.Kind = datasets.VLE
		set.Column(datasets.CriticalTemperature, 0).Quantity = datasets.Temperature
		set.Column(datasets.CriticalPressure, 0).Quantity = datasets.Pressure
	})
	if got := Diagnose(set, basis); got == nil || got.Fault != CriticalLine {
		t.Errorf("got %+v", got)
	}
}

// Without y, a pressure that rises towards a compound still tells its vapour pressure.
func TestAMisnamedCompoundShowsWithoutTheVapour(t *testing.T) {
	set, basis := bundledTable(t, "mixtures/methanol+water_vle_323*", func(set *datasets.Dataset) {
		set.Components[0] = "1-propanol"
		set.Columns = slices.DeleteFunc(set.Columns, func(c datasets.Column) bool {
			return c.Quantity == datasets.VapourFraction
		})
	})
	if got := Diagnose(set, basis); got == nil || !strings.Contains(got.Evidence, "rich in 1-propanol") {
		t.Errorf("got %+v", got)
	}
}

func TestNoBundledTableIsSuspected(t *testing.T) {
	for _, pattern := range []string{"bundled:mixtures/*_vle_*", "bundled:critical/*_vle*"} {
		sets, err := datasets.Load(pattern, datasets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, set := range sets {
			if got := Diagnose(set, basisFor(t, set)); got != nil {
				t.Errorf("%s: %+v", set.Name, got)
			}
		}
	}
}

func bundledTable(t *testing.T, file string, change func(*datasets.Dataset)) (*datasets.Dataset, reduction.Basis) {
	t.Helper()
	sets, err := datasets.Load("bundled:"+file, datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	change(sets[0])
	return sets[0], basisFor(t, sets[0])
}

func basisFor(t *testing.T, set *datasets.Dataset) reduction.Basis {
	t.Helper()
	var basis reduction.Basis
	for i, name := range set.Components {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			t.Fatal(err)
		}
		set.Components[i], basis.Compounds = compound.Name, append(basis.Compounds, compound)
	}
	return basis
}
