package screening

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
)

// votes counts the rows, or the pairs of rows, that break a rule and that keep it.
type votes struct{ against, cast int }

func (v *votes) add(breaks bool) {
	v.cast++
	if breaks {
		v.against++
	}
}

// broken is true if there are a few votes, and four in five are against.
func (v votes) broken() bool { return v.cast >= 3 && 5*v.against >= 4*v.cast }

const sameTemperature = 0.2 // K

// neighbours calls visit for each two rows that follow each other in x on an isotherm or an isobar. rise
// is positive if the second, which has more of the first compound, boils more easily.
func (r reading) neighbours(visit func(from, to tableRow, rise float64)) {
	const samePressure, leastRise = 0.005, 0.002 // in ln P
	const perKelvin = 0.04                       // a typical d ln P/dT
	rows := list.Filter(r.rows, func(row tableRow) bool { return !math.IsNaN(row.x) })
	slices.SortStableFunc(rows, func(a, b tableRow) int { return cmp.Compare(a.x, b.x) })
	for i, from := range rows {
		for _, to := range rows[i+1:] {
			deltaT, deltaLogP := to.temperature-from.temperature, math.Log(to.pressure/from.pressure)
			if to.x == from.x || math.Abs(deltaT) > sameTemperature && math.Abs(deltaLogP) > samePressure {
				continue
			}
			if rise := deltaLogP - perKelvin*deltaT; math.Abs(rise) > leastRise {
				visit(from, to, rise)
			}
			break
		}
	}
}

// lighter returns the compound that is far the more volatile at a temperature, if one is.
func (r reading) lighter(temperature float64) (compound int, found bool) {
	const farMore = 10
	ratio := volatilityOf(r.compounds[0], temperature).pressure / volatilityOf(r.compounds[1], temperature).pressure
	if ratio < 1 {
		return 1, ratio < 1.0/farMore
	}
	return 0, ratio > farMore
}

const (
	bothGases  = "both compounds are above their critical temperatures"
	bothSolids = "both compounds are far below their melting points"
)

func (r reading) tooMuchGas(light int) string {
	return "the liquid holds far more " + r.compounds[light].Name + " than can dissolve at its pressures"
}

// middleTemperature is in K.
func (r reading) middleTemperature() float64 {
	return list.Median(list.Map(r.rows, func(row tableRow) float64 { return row.temperature }))
}

// brokenRules says in clauses which rules of every phase diagram the table breaks.
func (r reading) brokenRules() []string {
	light, hasLight := r.lighter(r.middleTemperature())
	var clauses []string
	add := func(v votes, clause string) {
		if v.broken() {
			clauses = append(clauses, clause)
		}
	}
	gases, solids, ceiling := r.testLevels()
	konovalov, together, trend := r.testSlopes(light)
	add(gases, bothGases)
	add(solids, bothSolids)
	add(together, "y falls as x rises")
	add(konovalov, "the vapour is poorer in the compound that makes the liquid boil more easily")
	if hasLight {
		volatile := r.compounds[light].Name + ", though that is far the more volatile"
		enrichment, dilution := r.testVapours(light)
		add(enrichment, "the vapour is poorer than the liquid in "+volatile)
		add(dilution, "the vapour holds little "+volatile)
		add(trend, "the liquid boils less easily with more "+volatile)
		add(r.testSolubility(light), r.tooMuchGas(light))
	}
	add(ceiling, "its pressures exceed the sum of the two vapour pressures")
	return clauses
}

// apart is the least difference between two mole fractions that the rules heed.
const apart = 0.02

// testLevels tests T against the critical temperatures and melting points, and P against the most that any mixture
// can exert: no activity exceeds 1, so that is the sum of the vapour pressures.
func (r reading) testLevels() (gases, solids, ceiling votes) {
	const allowance = 1.5
	const deepestEutectic = 0.7 // of the lower melting point
	frozen := deepestEutectic * min(r.compounds[0].MeltingPoint, r.compounds[1].MeltingPoint)
	for _, row := range r.rows {
		first, second := volatilityOf(r.compounds[0], row.temperature), volatilityOf(r.compounds[1], row.temperature)
		gases.add(first.supercritical && second.supercritical)
		solids.add(row.temperature < frozen)
		if first.sure && second.sure {
			ceiling.add(row.pressure > allowance*(first.pressure+second.pressure))
		}
	}
	return gases, solids, ceiling
}

// testSlopes tests Konovalov's rule, that the vapour is richer in the compound which raises the pressure,
// and that y rises with x. Without y, and for a gas, it tests
// that the pressure rises with the light compound.
func (r reading) testSlopes(light int) (konovalov, together, trend votes) {
	const lowPressure = 5e5 // Pa; under a compressed gas y turns back
	r.neighbours(func(from, to tableRow, rise float64) {
		if gap := (from.y + to.y - from.x - to.x) / 2; math.Abs(gap) > apart {
			konovalov.add(gap*rise < 0)
		}
		if to.pressure < lowPressure && math.Abs(to.y-from.y) > apart/4 {
			together.add(to.y < from.y)
		}
		// More of a gas dissolves under pressure, but heat may drive it in or out.
		isGas := volatilityOf(r.compounds[light], from.temperature).supercritical
		if isGas && math.Abs(to.temperature-from.temperature) <= sameTemperature || !isGas && math.IsNaN(from.y+to.y) {
			trend.add((rise > 0) != (light == 0))
		}
	})
	return konovalov, together, trend
}

// testVapours tests that a far lighter compound is enriched in the vapour, short of an azeotrope,
// and that it makes up much of the vapour at many times the other's vapour pressure.
func (r reading) testVapours(light int) (enrichment, dilution votes) {
	const manyTimes, much = 5, 0.3
	const noAzeotrope = 300 // the ratio of two vapour pressures that no activity coefficient of one liquid makes up for
	for _, row := range r.rows {
		x, y := share(row.x, light), share(row.y, light)
		volatile := volatilityOf(r.compounds[light], row.temperature)
		heavy := volatilityOf(r.compounds[1-light], row.temperature)
		if math.Abs(y-x) > apart {
			enrichment.add(y < x && (y < 0.5 || volatile.supercritical || volatile.pressure > noAzeotrope*heavy.pressure))
		}
		if heavy.sure && row.pressure > manyTimes*heavy.pressure && y > 0 {
			dilution.add(y < much)
		}
	}
	return enrichment, dilution
}

// testSolubility tests a gas against its ideal solubility, x = P/(K P), which only a reaction exceeds by much.
func (r reading) testSolubility(light int) (excess votes) {
	const manyTimes = 100
	for _, row := range r.rows {
		if gas, x := volatilityOf(r.compounds[light], row.temperature), share(row.x, light); gas.supercritical && x > 0 {
			excess.add(x*gas.pressure > manyTimes*row.pressure)
		}
	}
	return excess
}

// isCriticalLine reports whether the rows have one composition each, and lie near the straight line
// between the critical points of the compounds. A liquid boils there only as it becomes critical.
func (r reading) isCriticalLine() bool {
	const (
		leastRows, leastSpan = 4, 0.5 // the second in x
		nearT, nearP         = 0.08, 0.25
	)
	first, second := r.compounds[0], r.compounds[1]
	fractions := list.Sorted(list.Map(r.rows, func(row tableRow) float64 { return row.x }))
	if len(fractions) < leastRows || fractions[len(fractions)-1]-fractions[0] < leastSpan {
		return false
	}
	isotherm := !slices.ContainsFunc(r.rows, func(row tableRow) bool {
		return math.Abs(row.temperature-r.rows[0].temperature) > sameTemperature
	})
	return !isotherm && !slices.ContainsFunc(r.rows, func(row tableRow) bool {
		temperature := row.x*first.CriticalTemperature + (1-row.x)*second.CriticalTemperature
		pressure := row.x*first.CriticalPressure + (1-row.x)*second.CriticalPressure
		// The line of unlike compounds bulges to higher pressures.
		onLine := math.Abs(row.temperature/temperature-1) < nearT && row.pressure > (1-nearP)*pressure
		return !onLine || math.Abs(row.y-row.x) > apart/10
	})
}

// isMostlyGas reports whether x is nearly all of a supercritical compound, as in a solubility in a gas.
func (r reading) isMostlyGas() bool {
	light, _ := r.lighter(r.middleTemperature())
	shares := list.Map(r.rows, func(row tableRow) float64 { return share(row.x, light) })
	return list.Median(shares) > 0.9 && volatilityOf(r.compounds[light], r.middleTemperature()).supercritical
}
