package screening

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
)

// reading is one way to understand a binary's table of VLE.
type reading struct {
	compounds [2]datasets.Compound
	rows      []tableRow
}

// tableRow is a row in SI units, with the mole fractions of the first compound. What was not measured is NaN.
type tableRow struct {
	index                       int
	temperature, pressure, x, y float64
}

// share returns a compound's mole fraction from that of the first.
func share(first float64, compound int) float64 {
	if compound == 1 {
		return 1 - first
	}
	return first
}

// volatility is what is known of a compound's vapour pressure at one temperature.
type volatility struct {
	pressure float64 // Pa; NaN if nothing is known
	// sure says that it comes from an equation within or near its range.
	// Otherwise it only tells which of two compounds is the more volatile.
	sure, supercritical bool
}

func volatilityOf(compound datasets.Compound, temperature float64) volatility {
	const reach, aboveCritical = 15, 3 // K
	critical := compound.CriticalTemperature
	if compound.Credit(datasets.ConstantCriticalTemperature).Evidence == datasets.Estimated {
		critical = 0 // it can be a hundred kelvins off, and is no evidence against a measurement
	}
	v := volatility{pressure: math.NaN(), supercritical: critical > 0 && temperature > critical+aboveCritical}
	if equation := compound.Between(temperature, temperature).VapourPressure; equation != nil && !v.supercritical {
		v.pressure, _ = equation.At(temperature)
		v.sure = v.pressure > 0 && equation.Evidence != datasets.Estimated && temperature > equation.MinTemperature-reach &&
			(equation.MaxTemperature == 0 || temperature < equation.MaxTemperature+reach)
	}
	if !(v.pressure > 0) && critical > 0 && compound.CriticalPressure > 0 {
		// Wilson's estimate of K P, which goes on beyond the critical point.
		v.pressure = compound.CriticalPressure * math.Exp(5.373*(1+compound.AcentricFactor)*(1-critical/temperature))
	}
	return v
}

// anchor is a row that tells what a table takes for one compound's vapour pressure.
type anchor struct {
	tableRow
	compound int
	expected volatility
	pure     bool
	// misfit is ln(implied/expected), which should lie between low and high.
	misfit, low, high float64
}

func (a anchor) holds() bool { return a.misfit >= a.low && a.misfit <= a.high }

// twoSided reports whether the row fixes the vapour pressure, and does not merely bound it.
func (a anchor) twoSided() bool { return list.Finite(a.high) }

// pureTolerance is how far, in ln P, a pure row may be from the vapour-pressure equation.
var pureTolerance = math.Log(1.15)

// pureAnchors are the rows of one pure compound. Those whose pressure is lost in the table's rounding are left out.
func (r reading) pureAnchors(compound int) []anchor {
	const shareOfHighest, lastDigit = 0.005, 6e3 // the second in Pa, for a table in MPa with two decimals
	const unsure = 4                             // the factor that an estimate or an extrapolation can be off by
	highest := slices.Max(list.Map(r.rows, func(row tableRow) float64 { return row.pressure }))
	rounding := min(shareOfHighest*highest, lastDigit)
	var anchors []anchor
	for _, row := range r.rows {
		x, y := share(row.x, compound), share(row.y, compound)
		if x < 1 || y < 1 || math.IsNaN(x) && math.IsNaN(y) {
			continue
		}
		a := anchor{tableRow: row, compound: compound, pure: true, low: -pureTolerance, high: pureTolerance}
		a.expected = volatilityOf(r.compounds[compound], row.temperature)
		a.misfit = math.Log(row.pressure / a.expected.pressure)
		if !a.expected.sure {
			a.low, a.high = -math.Log(unsure), math.Log(unsure)
		}
		switch {
		case a.expected.supercritical && x == 1:
			a.misfit = math.Inf(1)
		case a.expected.supercritical, math.IsNaN(a.misfit), !a.expected.sure && a.holds():
			continue
		case !a.holds() && math.Abs(row.pressure-a.expected.pressure) < rounding:
			continue
		}
		anchors = append(anchors, a)
	}
	return anchors
}

// richAnchors are the mixtures that are richest in one compound. Raoult's law,
// y P = x P_sat, nearly holds for it there, however unlike the two compounds are.
func (r reading) richAnchors(compound int) []anchor {
	const (
		most, leastShare = 3, 0.7
		// Margules's ln γ = A (1 − x)² stays within this A for a liquid that does not split.
		strongest = 3.5
		// Under a compressed gas a compound's partial pressure can be many times its vapour pressure.
		compressed              = 5e5 // Pa
		leastInVapour, errorOfY = 0.01, 0.005
	)
	rich := list.Filter(r.rows, func(row tableRow) bool {
		x := share(row.x, compound)
		return x >= leastShare && x < 1
	})
	slices.SortStableFunc(rich, func(a, b tableRow) int { return cmp.Compare(share(b.x, compound), share(a.x, compound)) })
	var anchors []anchor
	for _, row := range rich[:min(most, len(rich))] {
		x, y := share(row.x, compound), share(row.y, compound)
		tolerance := 2*pureTolerance + strongest*(1-x)*(1-x)
		a := anchor{tableRow: row, compound: compound, expected: volatilityOf(r.compounds[compound], row.temperature)}
		a.misfit, a.high = math.Log(row.pressure/(x*a.expected.pressure)), math.Inf(1)
		if y >= leastInVapour {
			tolerance += errorOfY / y
			a.misfit += math.Log(y)
			if row.pressure < compressed || y > leastShare && x > 0.95 {
				a.high = tolerance
			}
		} else if math.IsNaN(y) && row.pressure < compressed && r.risesThrough(row, compound) {
			a.high = tolerance - math.Log(x) // by Konovalov's rule y lies between x and 1
		}
		a.low = -tolerance
		switch {
		case a.expected.sure:
			anchors = append(anchors, a)
		case a.expected.supercritical && row.pressure < r.compounds[compound].CriticalPressure/10:
			a.misfit, a.high = math.Inf(-1), math.Inf(1) // no solvent holds so much of a gas at so low a pressure
			anchors = append(anchors, a)
		}
	}
	return anchors
}

// risesThrough reports whether the liquid boils more easily with more of a compound, from a row on to the richest.
func (r reading) risesThrough(row tableRow, compound int) bool {
	var falls votes
	r.neighbours(func(from, to tableRow, rise float64) {
		if max(share(from.x, compound), share(to.x, compound)) >= share(row.x, compound) {
			falls.add((rise > 0) != (compound == 0))
		}
	})
	return falls.cast > 0 && falls.against == 0
}

// mostFail reports whether most of the anchors do not hold.
func mostFail(anchors []anchor) bool { return 2*len(failing(anchors)) > len(anchors) }

func failing(anchors []anchor) []anchor {
	return list.Filter(anchors, func(a anchor) bool { return !a.holds() })
}

// describe is a clause on an anchor that fails.
func (r reading) describe(a anchor) string {
	name, at := r.compounds[a.compound].Name, display.Kelvin(a.temperature)
	switch {
	case a.expected.supercritical:
		return fmt.Sprintf("it has a liquid that is mostly %s at %s, above its critical temperature, and %s",
			name, at, display.Pressure(a.pressure))
	case a.pure:
		return fmt.Sprintf("it gives pure %s a vapour pressure of %s at %s, where %s is known",
			name, display.Pressure(a.pressure), at, display.Pressure(a.expected.pressure))
	}
	return fmt.Sprintf("its rows rich in %s imply %s times that compound's vapour pressure",
		name, display.Rounded(math.Exp(a.misfit), 2))
}

// examination is what speaks against a reading.
type examination struct {
	contradictions []string
	// firm says that a pure row is among them, which no unusual mixture can explain.
	firm bool
	// anchors has, for each compound, its pure rows or else its richest.
	anchors [2][]anchor
}

func (r reading) examine() examination {
	var e examination
	for compound := range r.compounds {
		e.anchors[compound] = r.pureAnchors(compound)
		if e.anchors[compound] == nil {
			e.anchors[compound] = r.richAnchors(compound)
		}
		if anchors := e.anchors[compound]; mostFail(anchors) {
			e.contradictions = append(e.contradictions, r.describe(failing(anchors)[0]))
			e.firm = e.firm || anchors[0].pure
		}
	}
	e.contradictions = append(e.contradictions, r.brokenRules()...)
	return e
}

// error is the median misfit of the anchors that fix a vapour pressure, for the worse compound. It is NaN if none does.
func (e examination) error() float64 {
	worst := list.Map(e.anchors[:], func(anchors []anchor) float64 {
		size := func(a anchor) float64 { return math.Abs(a.misfit) }
		return list.Median(list.Map(list.Filter(anchors, anchor.twoSided), size))
	})
	worst = list.Sorted(worst)
	if len(worst) == 0 {
		return math.NaN()
	}
	return worst[len(worst)-1]
}
