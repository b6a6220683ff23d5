package screening

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Fault is a kind of mistake in a table.
type Fault string

// The faults that can be told.
const (
	Exchanged     Fault = "compounds exchanged"
	PhasesSwapped Fault = "x and y swapped"
	OtherFraction Fault = "fraction of the other compound"
	PressureScale Fault = "wrong unit or power of ten in P"
	WrongScaleOfT Fault = "wrong unit of T"
	StateSwapped  Fault = "T and P swapped"
	CriticalLine  Fault = "critical points given as VLE"
	Misnamed      Fault = "compound misnamed"
	Misprint      Fault = "misprinted pure row"
	StrayRow      Fault = "misprinted row"
	Unexplained   Fault = "table contradicts its compounds"
)

// Faults lists them all.
var Faults = []Fault{
	Exchanged, PhasesSwapped, OtherFraction, PressureScale, WrongScaleOfT, StateSwapped, CriticalLine,
	Misnamed, Misprint, StrayRow, Unexplained,
}

// Diagnosis says why a table cannot be what it claims, and what is likely wrong with it.
type Diagnosis struct {
	Fault    Fault
	Evidence string // a clause
	Cause    string // a sentence or two, with what to do
	// Firm says that the evidence is a pure row. Other evidence might come from a table of two liquids.
	Firm bool
}

// Diagnose looks for a mistake in a binary's table of VLE, with no model. It tests the table
// against the vapour pressures of its compounds and the rules that every phase diagram keeps.
// If it fails, the cause is the common mistake whose undoing makes it pass. It is nil for a sound table.
func Diagnose(set *datasets.Dataset, basis reduction.Basis) *Diagnosis {
	stated := readingOf(set, basis)
	if len(stated.rows) == 0 {
		return nil
	}
	if stated.isCriticalLine() {
		return &Diagnosis{
			Fault: CriticalLine, Evidence: "its T and P run with x from one compound's critical point to the other's",
			Cause: "The rows are likely critical points. Load them with kind: critical, or the flag --kind critical.",
		}
	}
	if stated.fractionsSumToOne() {
		return &Diagnosis{
			Fault: OtherFraction, Evidence: "its x and y sum to 1",
			Cause: "The two columns are likely the fractions of both compounds in one phase. Check their labels.",
		}
	}
	found := stated.examine()
	if found.contradictions == nil {
		return stated.misprints(set, found)
	}
	if slip := stated.misprints(set, found); slip != nil && stated.brokenRules() == nil {
		return slip
	}
	d := &Diagnosis{Evidence: found.contradictions[0], Firm: found.firm}
	d.Fault, d.Cause = stated.bestCorrection()
	if d.Fault == "" {
		d.Fault, d.Cause = stated.otherCause(found)
	}
	return d
}

// fractionsSumToOne reports whether x + y = 1 in most rows. Dilute rows do not count, as a gas in a solvent has that.
func (r reading) fractionsSumToOne() bool {
	const dilute, rounding, leastRows = 0.01, 2e-4, 3
	mixed, summing := 0, 0
	for _, row := range r.rows {
		if min(row.x, row.y) > dilute && max(row.x, row.y) < 1-dilute {
			mixed++
			if math.Abs(row.x+row.y-1) < rounding {
				summing++
			}
		}
	}
	return summing >= leastRows && 4*summing >= 3*mixed
}

func readingOf(set *datasets.Dataset, basis reduction.Basis) reading {
	const mostRows = 400
	temperatures, pressures := set.Column(datasets.Temperature, 0), set.Column(datasets.Pressure, 0)
	if set.Kind != datasets.VLE || len(set.Components) != 2 || temperatures == nil || pressures == nil {
		return reading{}
	}
	fraction := func(quantity datasets.Quantity, row int) float64 {
		if column := set.Column(quantity, 0); column != nil {
			return column.Values[row]
		}
		return math.NaN()
	}
	r := reading{compounds: [2]datasets.Compound(list.Map(set.Components, basis.Compound))}
	for i := 0; i < set.Len(); i += 1 + set.Len()/mostRows {
		if temperature, pressure := temperatures.Values[i], pressures.Values[i]; temperature > 0 && pressure > 0 {
			x, y := fraction(datasets.LiquidFraction, i), fraction(datasets.VapourFraction, i)
			r.rows = append(r.rows, tableRow{i, temperature, pressure, x, y})
		}
	}
	return r
}

// correction undoes one common mistake.
type correction struct {
	fault Fault
	cause string
	apply func(row *tableRow)
	// rarity, in ln P, is added to the error that is left. It lets the commoner of two mistakes win a tie.
	rarity float64
}

// changesLevel reports whether the correction scales T or P, so that only a vapour pressure can confirm it.
func (c correction) changesLevel() bool { return c.fault == PressureScale || c.changesTemperature() }

func (c correction) changesTemperature() bool {
	return c.fault == WrongScaleOfT || c.fault == StateSwapped
}

// pressureUnits are the factors, other than powers of ten, between units that get confused.
var pressureUnits = []struct {
	factor      float64
	read, meant string
}{
	{101.325 / 760, "kPa", "mmHg"},
	{6.894757, "kPa", "psi"},
	{0.06894757, "bar", "psi"},
	{1.0 / 760, "atm", "mmHg"},
}

func (r reading) corrections() []correction {
	first, second := r.compounds[0].Name, r.compounds[1].Name
	return slices.Concat(pressureCorrections(), temperatureCorrections(), []correction{
		{Exchanged, fmt.Sprintf("It fits with its components exchanged: x and y are likely those of %s, not of %s. "+
			"Exchange the two names where they are given: in the file or, if it names none, under components.",
			second, first), func(r *tableRow) { r.x, r.y = 1-r.x, 1-r.y }, 0},
		{PhasesSwapped, "It fits with x and y swapped: the columns of the liquid and the vapour are likely mislabelled.",
			func(r *tableRow) { r.x, r.y = r.y, r.x }, 0.02},
		{OtherFraction, "It fits if y is the fraction of " + second + ": that column is likely mislabelled.",
			func(r *tableRow) { r.y = 1 - r.y }, 0.04},
		{OtherFraction, "It fits if x is the fraction of " + second + ": that column is likely mislabelled.",
			func(r *tableRow) { r.x = 1 - r.x }, 0.04},
		{Exchanged, "It fits with its components exchanged and x and y swapped: check the labels of the columns.",
			func(r *tableRow) { r.x, r.y = 1-r.y, 1-r.x }, 0.06},
	})
}

func pressureCorrections() []correction {
	var all []correction
	scale := func(factor, rarity float64, cause string) {
		cause = fmt.Sprintf("It fits with every pressure multiplied by %s: %s", display.Rounded(factor, 4), cause)
		all = append(all, correction{PressureScale, cause, func(r *tableRow) { r.pressure *= factor }, rarity})
	}
	for _, power := range []int{1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6} {
		scale(math.Pow10(power), 0.03, "the pressures are likely off by a power of ten. Check their unit.")
	}
	for _, unit := range pressureUnits {
		const wrongUnit = "their unit is likely wrong, as when %s is read as %s."
		scale(unit.factor, 0.06, fmt.Sprintf(wrongUnit, unit.meant, unit.read))
		scale(1/unit.factor, 0.06, fmt.Sprintf(wrongUnit, unit.read, unit.meant))
	}
	return all
}

func temperatureCorrections() []correction {
	var all []correction
	shift := func(meant, read string, convert func(kelvin float64) float64) {
		cause := fmt.Sprintf("It fits if its temperatures are in %s, not in %s: their unit is likely wrong.", meant, read)
		apply := func(r *tableRow) { r.temperature = convert(r.temperature) }
		all = append(all, correction{WrongScaleOfT, cause, apply, 0.04})
	}
	const freezing = 273.15 // K
	shift("°C", "K", func(kelvin float64) float64 { return kelvin + freezing })
	shift("K", "°C", func(kelvin float64) float64 { return kelvin - freezing })
	shift("°F", "°C", func(kelvin float64) float64 { return (kelvin-freezing-32)/1.8 + freezing })
	shift("°C", "°F", func(kelvin float64) float64 { return (kelvin-freezing)*1.8 + 32 + freezing })
	shift("°F", "K", func(kelvin float64) float64 { return (kelvin-32)/1.8 + freezing })
	shift("K", "°F", func(kelvin float64) float64 { return (kelvin-freezing)*1.8 + 32 })
	const swapped = "It fits with T and P swapped: their columns are likely mislabelled."
	for _, unit := range []float64{1e3, 1e5, 1e6} { // kPa, bar and MPa beside K
		apply := func(r *tableRow) { r.temperature, r.pressure = r.pressure/unit, r.temperature*unit }
		all = append(all, correction{StateSwapped, swapped, apply, 0.06})
	}
	return all
}

// confirmed is how closely, in ln P, a corrected table must meet a vapour pressure to bear the correction out.
const confirmed = 0.1

// doubtLeft is the error that a correction leaves, plus its rarity. It is infinite if that is not the mistake.
func (r reading) doubtLeft(c correction, broken []string) float64 {
	corrected := reading{r.compounds, slices.Clone(r.rows)}
	for i := range corrected.rows {
		c.apply(&corrected.rows[i])
		if corrected.rows[i].temperature <= 0 {
			return math.Inf(1)
		}
	}
	// To swap x with a y that was not measured would only hide the evidence, unless that "liquid" is nearly all gas.
	hasLiquid := func(row tableRow) bool { return !math.IsNaN(row.x) }
	if slices.ContainsFunc(r.rows, hasLiquid) && !slices.ContainsFunc(corrected.rows, hasLiquid) && !r.isMostlyGas() {
		return math.Inf(1)
	}
	e := corrected.examine()
	left := e.error()
	// With no vapour pressure to confirm it, a correction counts only if it mends a rule.
	noLiquid := slices.Contains(broken, bothGases) || slices.Contains(broken, bothSolids)
	mendsRule := broken != nil && !c.changesLevel() || noLiquid && c.changesTemperature()
	switch {
	case e.contradictions != nil:
		return math.Inf(1)
	case left < confirmed, list.Finite(left) && !c.changesLevel():
		return left + c.rarity
	case mendsRule:
		return confirmed + c.rarity
	}
	return math.Inf(1)
}

// bestCorrection returns the mistake whose undoing leaves no contradiction, and the least error. It may be none.
func (r reading) bestCorrection() (fault Fault, cause string) {
	const tie = 0.025
	corrections, broken := r.corrections(), r.brokenRules()
	doubts := list.Map(corrections, func(c correction) float64 { return r.doubtLeft(c, broken) })
	best := floats.MinIdx(doubts)
	if !list.Finite(doubts[best]) {
		return "", ""
	}
	fault, cause = corrections[best].fault, corrections[best].cause
	for i, other := range corrections {
		if other.fault != fault && doubts[i] < doubts[best]+tie {
			return fault, cause + " Another cause that would explain it: " + string(other.fault) + "."
		}
	}
	return fault, cause
}

// otherCause is for a table that no correction mends.
func (r reading) otherCause(found examination) (Fault, string) {
	for i, compound := range r.compounds {
		if names := r.lookalikes(i); names != nil {
			return Misnamed, fmt.Sprintf("%s is likely misnamed: the table fits %s in its place.",
				display.Capital(compound.Name), strings.Join(names, " or "))
		}
	}
	for i, anchors := range found.anchors {
		others := found.anchors[1-i]
		if !mostFail(anchors) || mostFail(others) {
			continue
		}
		// A pure row of the other compound shows that the units are right.
		if anchors[0].pure || anchors[0].expected.supercritical || len(others) > 0 && others[0].pure {
			return Misnamed, display.Capital(r.compounds[i].Name) +
				" is likely misnamed, or else a unit or its vapour-pressure equation is wrong."
		}
	}
	if light, _ := r.lighter(r.middleTemperature()); slices.Contains(found.contradictions, r.tooMuchGas(light)) {
		return Misnamed, display.Capital(r.compounds[light].Name) +
			" is likely misnamed, unless it reacts with the solvent or the unit of P is wrong."
	}
	return Unexplained, "Check the units of P and T, the names and the order of the compounds, and the values."
}

// nameStem is what names such as methane and methanol share.
var nameStem = lazy.Compile(`^[a-z]{5}`)

// lookalikes names the bundled compounds that one of the table's is easily taken
// for, by its formula or the start of its name, and with which the table would be sound.
func (r reading) lookalikes(compound int) []string {
	const most = 3
	stated := r.compounds[compound]
	stem := nameStem.FindStringSubmatch(stated.Name)
	var names []string
	for _, other := range datasets.BundledCompounds().All() {
		isomer := stated.Formula != "" && other.Formula == stated.Formula
		namesake := stem != nil && strings.HasPrefix(other.Name, stem[0])
		if !isomer && !namesake || len(names) == most {
			continue
		}
		r.compounds[compound] = other
		e := r.examine()
		confirms := func(a anchor) bool { return a.twoSided() && math.Abs(a.misfit) < confirmed/2 }
		if e.contradictions == nil && slices.ContainsFunc(e.anchors[compound], confirms) {
			names = append(names, other.Name)
		}
	}
	return names
}

// misprints tells of pure rows that are wrong while the rest of the table bears the vapour pressures out.
func (r reading) misprints(set *datasets.Dataset, found examination) *Diagnosis {
	var wrong []anchor
	for compound, anchors := range found.anchors {
		rich := r.richAnchors(compound)
		borneOut := slices.ContainsFunc(rich, anchor.twoSided) && !mostFail(rich) &&
			slices.ContainsFunc(anchors, func(a anchor) bool { return math.Abs(a.misfit-rich[0].misfit) > rich[0].high })
		switch {
		case len(anchors) == 0 || !anchors[0].pure && !mostFail(anchors):
		case anchors[0].pure && (borneOut || !mostFail(anchors)):
			wrong = append(wrong, failing(anchors)...)
		default:
			return nil
		}
	}
	if wrong == nil {
		return nil
	}
	lines := display.Lines(set, list.Map(wrong, func(a anchor) int { return a.index }))
	cause := "The other rows agree with the vapour pressures, so there is likely a misprint in " + lines
	decades := wrong[0].misfit / math.Ln10
	if math.Abs(decades) > 0.5 && math.Abs(decades-math.Round(decades)) < 0.03 {
		cause += ", by a power of ten"
	}
	return &Diagnosis{Fault: Misprint, Evidence: r.describe(wrong[0]), Cause: cause + ".", Firm: true}
}
