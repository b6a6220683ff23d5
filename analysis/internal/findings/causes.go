package findings

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/datasets"
)

// strayRows blames a poor fit to a mixture's VLE on a row or two that lie far from a model which meets all the others.
// It is nil if there are none. A model that does not suit misses several neighbouring rows by about as much.
func (a agreement) strayRows() *screening.Diagnosis {
	const (
		leastRows, rowsToAStray = 5, 6
		farOff                  = 4 // times the residual of the next row
	)
	misfits := a.rowMisfits()
	if !a.isPoor() || a.Dataset.Kind != datasets.VLE || len(misfits) < leastRows || !fitted.IsFit(a.System.Result) {
		return nil
	}
	sortWorstFirst(misfits)
	for count := 1; count <= min(max(len(misfits)/rowsToAStray, 1), 2); count++ {
		strays, others := misfits[:count], misfits[count:]
		ratio := math.Sqrt(strays[count-1].squares / others[0].squares)
		othersAreMet := math.Sqrt(squaresOf(others)/float64(len(others))) < 2*beyondUncertainty && !a.hasManyFailures()
		if ratio < farOff || !othersAreMet || a.areNearCritical(rowsOf(strays)) {
			continue
		}
		return &screening.Diagnosis{
			Fault: screening.StrayRow,
			Evidence: fmt.Sprintf("the model is %s times as far from %s as from any other row",
				display.Rounded(ratio, 2), display.Lines(a.Dataset, rowsOf(strays))),
			Cause: "That is likely a misprint: check it against the source.",
		}
	}
	return nil
}

// likelyCause is a sentence on why a model misses a binary's VLE in which no mistake shows, or "" for other data.
func (r *Review) likelyCause(a agreement) string {
	const (
		data, model = " The likely cause is the data: ", " The likely cause is the model: "
		extreme     = 50e6 // Pa
	)
	screened := r.screened(a)
	if screened == nil || len(a.Index) != 2 {
		return ""
	}
	_, highest := a.Dataset.Column(datasets.Pressure, 0).Span()
	switch from, to := plateau(a.Dataset); {
	case from < to:
		return fmt.Sprintf(model+"the liquid splits or nearly does, as it boils alike from x = %.2f to %.2f, "+
			"and few models meet both that and the dilute liquids.", from, to)
	case a.hasManyFailures() && mayBeOfGas(a.Dataset):
		return data + "x is nearly all of one compound and there is no y, so it may be the composition of the gas. " +
			"If so, give that column as y."
	case a.areNearCritical(a.worstRows()):
		return model + "it misses most at the highest pressures, towards the mixture's critical point, " +
			"which equations of state of this kind place poorly."
	case highest > extreme:
		return model + "at up to " + display.Rounded(highest/1e6, 2) + " MPa both phases are dense fluids, " +
			"whose separation it follows only roughly."
	case screened.ContradictsItself():
		return data + "with these vapour pressures their P and y break the Gibbs–Duhem equation, so no model meets both."
	case a.hasManyFailures():
		return model + "its two-phase region does not reach those rows."
	case screened.IsConsistent():
		return model + "a freer curve meets the data, which pass the Van Ness test."
	case a.isErratic():
		return data + "they scatter about the model from row to row, by more than another model could follow."
	}
	return " The deviations are smooth, which points to the model's form, to a compound's constants, " +
		"or to a steady error of measurement."
}

// worstRows are those without a value, if they are more than a tenth, or else the few with most of the misfit,
// or else the worst.
func (a agreement) worstRows() []int {
	var failed []int
	for _, p := range a.Points {
		if p.Fitted && p.Err != nil {
			failed = append(failed, p.Row)
		}
	}
	if a.hasManyFailures() {
		return failed
	}
	misfits := a.rowMisfits()
	if largest := largestMisfits(misfits); largest != nil {
		return rowsOf(largest)
	}
	sortWorstFirst(misfits)
	return rowsOf(misfits[:min(len(misfits), 1)])
}

// areNearCritical reports whether an equation of state meets some rows on their way to a critical
// point: they are near the highest pressure of their set, and that is near or above a compound's critical one.
func (a agreement) areNearCritical(rows []int) bool {
	const nearHighest, nearCritical = 0.75, 0.7
	pressures := a.Dataset.Column(datasets.Pressure, 0)
	if a.System.Family != fitted.EquationOfState || pressures == nil || len(rows) == 0 {
		return false
	}
	_, highest := pressures.Span()
	least := slices.Min(list.Map(a.Index, func(i int) float64 { return a.System.Compounds[i].CriticalPressure }))
	isLow := func(row int) bool { return pressures.Values[row] < nearHighest*highest }
	return highest > nearCritical*least && !slices.ContainsFunc(rows, isLow)
}

// mayBeOfGas reports whether a binary's only compositions are traces, as the solubilities in a compressed gas are.
func mayBeOfGas(set *datasets.Dataset) bool {
	const trace = 0.01
	low, high := set.Column(datasets.LiquidFraction, 0).Span()
	return set.Column(datasets.VapourFraction, 0) == nil && (high < trace || low > 1-trace)
}

// isErratic reports whether the deviations change from one row to the next by as much as independent errors would.
func (a agreement) isErratic() bool {
	const leastRows, alike = 5, 0.2 // the second is a correlation
	products, squares, _ := neighbouringResiduals(a.Comparison)
	return a.Dataset.Len() >= leastRows && products < alike*squares
}

// plateau returns the widest range of x over which a binary boils at one T and P, as two liquids do, while its other
// rows differ by much. Both ends are 0 if there is none.
func plateau(set *datasets.Dataset) (from, to float64) {
	const (
		leastWidth  = 0.25
		flat, steep = 0.01, 0.4 // in ln P
		perKelvin   = 0.04      // a typical d ln P/dT
	)
	fractions := set.Column(datasets.LiquidFraction, 0)
	temperatures, pressures := set.Column(datasets.Temperature, 0), set.Column(datasets.Pressure, 0)
	if fractions == nil || temperatures == nil || pressures == nil {
		return 0, 0
	}
	type liquid struct{ x, volatility float64 }
	var liquids []liquid
	for row, x := range fractions.Values {
		if volatility := math.Log(pressures.Values[row]) - perKelvin*temperatures.Values[row]; list.Finite(x + volatility) {
			liquids = append(liquids, liquid{x, volatility})
		}
	}
	if len(liquids) == 0 {
		return 0, 0
	}
	top := slices.MaxFunc(liquids, func(a, b liquid) int { return cmp.Compare(a.volatility, b.volatility) }).volatility
	level := list.Filter(liquids, func(l liquid) bool { return l.volatility > top-flat })
	ends := list.Sorted(list.Map(level, func(l liquid) float64 { return l.x }))
	from, to = ends[0], ends[len(ends)-1]
	isBelow := func(l liquid) bool { return l.volatility < top-steep }
	isDip := func(l liquid) bool { return l.x > from && l.x < to && l.volatility < top-3*flat }
	if to-from < leastWidth || !slices.ContainsFunc(liquids, isBelow) || slices.ContainsFunc(liquids, isDip) {
		return 0, 0
	}
	return from, to
}
