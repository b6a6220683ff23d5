package blocks

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
)

var errNoUnit = errors.New("has no unit")

// plainQuantities gives the quantity whose unit, in the options, also serves another.
var plainQuantities = map[raw.Quantity]heading.Symbol{
	partialPressure: "P", raw.CriticalPressure: "P", raw.CriticalTemperature: "T",
	raw.LiquidDensity: "rho", raw.VapourDensity: "rho",
	raw.FirstLiquidFraction: "x", raw.SecondLiquidFraction: "x",
}

// givenUnit returns the unit that the options give to a field, or "".
func (l *layout) givenUnit(f *field) string {
	return cmp.Or(l.units[f.Symbol], l.units[plainQuantities[f.quantity()]])
}

// statedUnit returns the unit in a field's header or in its first cell, or "".
func (l *layout) statedUnit(f *field) string {
	if f.Unit != "" {
		return f.Unit
	}
	for _, row := range l.group.rows {
		if number, ok := row.At(f.column).Number(); ok {
			return number.Unit
		}
	}
	return ""
}

func parseUnit(text string, symbol heading.Symbol) (units.Unit, error) {
	if text == heading.PerRT && symbol.Dimension() == units.Energy {
		return units.Unit{Symbol: text, Scale: 1}, nil
	}
	return units.Parse(text, symbol.Dimension())
}

// unitOf returns the unit that the file states, or else the one of the options.
func (l *layout) unitOf(f *field) (units.Unit, error) {
	stated, given := l.statedUnit(f), l.givenUnit(f)
	unit, err := parseUnit(stated, f.Symbol)
	switch {
	case f.checkTransform(stated) != nil:
		return unit, f.checkTransform(stated)
	case f.Transform == heading.AsVolume:
		return units.Parse(stated, units.Volume)
	case f.Transform == heading.Molality:
		return units.Unit{Symbol: "mol/kg", Scale: 1}, nil
	case err != nil && given != "" && !units.IsGauge(stated):
		unit, err = parseUnit(given, f.Symbol)
	case stated == "" && f.Symbol.HasUnit():
		return unit, errNoUnit
	case stated == "":
		unit, err = units.Unit{Scale: 1}, nil
	}
	if f.isFraction() && !f.ByMole && !statesBasis(unit) {
		// "%" leaves open what it is a per cent of.
		basis, _ := units.Parse(cmp.Or(given, l.group.basis), units.Fraction) // both were checked, or are empty
		unit.ByMass = basis.ByMass
	}
	unit.ByMass = unit.ByMass || f.ByMass
	return unit, err
}

func statesBasis(unit units.Unit) bool {
	return unit.ByMass || strings.Contains(strings.ToLower(unit.Symbol), "mol")
}

// findUnits gives each column its unit and its uncertainties, or asks for what is missing.
func (l *layout) findUnits() {
	var open []*field // those whose unit the options must give
	for _, f := range l.values {
		var err error
		f.unit, err = l.unitOf(f)
		switch {
		case err == nil:
			l.warnOfUnit(f)
			continue
		case f.Transform == heading.UnknownLogarithm:
			l.fixes = append(l.fixes, fmt.Sprintf("columns: {<log10 or ln> %s: %s}", f.meaning(), l.label(f)))
		case errors.Is(err, errUnconvertible):
		case errors.Is(err, errNoUnit):
			open = append(open, f)
		default:
			err = fmt.Errorf("has no usable unit: %w", err)
			if !units.IsGauge(f.Unit) {
				open = append(open, f)
			}
		}
		l.lacks = append(l.lacks, fmt.Sprintf("%s %v", l.label(f), err))
	}
	if p := l.field(raw.Pressure); p != nil && l.caption.gaugeLine > 0 && !absoluteWord.MatchString(p.header) {
		l.lacks = append(l.lacks, fmt.Sprintf("%s may be a gauge pressure, which line %d speaks of; "+
			"add the pressure of the room, and head it as absolute", l.label(p), l.caption.gaugeLine))
	}
	l.askForUnits(append(open, l.doubtBases()...))
	l.findSpreads()
}

// doubtBases returns the fractions that are not said to be by mole, and that the table gives reason to doubt.
func (l *layout) doubtBases() (open []*field) {
	anyByMass := slices.ContainsFunc(l.values, func(f *field) bool { return f.isFraction() && f.unit.ByMass })
	other := l.caption.otherMeasure
	for _, f := range l.values {
		// In a gas, the fractions by volume are those by mole.
		isPlainLiquid := f.quantity() != raw.VapourFraction && f.Factor == 0 && f.Transform == heading.Untransformed
		switch {
		case !f.isFraction() || f.ByMole || statesBasis(f.unit) || l.givenUnit(f) != "" || l.group.basis != "":
		case anyByMass:
			l.lacks, open = append(l.lacks, l.label(f)+" may be by mass, as another column is"), append(open, f)
		case l.caption.massLine > 0:
			doubt := fmt.Sprintf("%s may be by mass, which line %d speaks of", l.label(f), l.caption.massLine)
			l.lacks, open = append(l.lacks, doubt), append(open, f)
		case other.Text != "" && isPlainLiquid && l.table.Once("other measure"):
			l.table.Warn(other.Line, "this line says %s, but %s is read as a plain mole fraction; "+
				"if it is none, convert it to one", raw.Quote(other.Text), l.label(f))
		}
	}
	return open
}

func (l *layout) askForUnits(fields []*field) {
	var entries []string
	for _, f := range fields {
		key := f.quantity()
		if key == partialPressure {
			key = raw.Pressure
		}
		entry := fmt.Sprintf("%s: <%s>", key, raw.Either(f.Symbol.Dimension().Examples()))
		if !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	if len(entries) > 0 {
		l.fixes = append(l.fixes, "units: {"+strings.Join(entries, ", ")+"}")
	}
}

// warnOfUnit points out where a header and the options disagree, or a header can be read in two ways.
func (l *layout) warnOfUnit(f *field) {
	given, err := parseUnit(l.givenUnit(f), f.Symbol)
	if _, unknown := parseUnit(f.Unit, f.Symbol); err == nil && f.Unit != "" && unknown != nil {
		l.table.Warn(l.headerLine, "%s is read as %s in %s, as the load stage says; %q is ignored",
			l.label(f), f.meaning(), given.Symbol, f.Unit)
	} else if err == nil && (given.Scale != f.unit.Scale || given.Offset != f.unit.Offset) {
		l.table.Warn(l.headerLine, "%s is read in its own unit, not in the %s of the load stage", l.label(f), given.Symbol)
	}
	if f.guessed {
		l.table.Warn(l.headerLine, "%s is read as %s, by its symbol or unit alone; check that its words agree",
			l.label(f), f.meaning())
	}
	if f.Symbol.Dimension() == units.Pressure && strings.HasPrefix(strings.ToLower(f.header), "gauge") {
		l.table.Warn(l.headerLine, "%s is read as an absolute pressure; check that it is one", l.label(f))
	}
	if f.FactorAfter {
		l.table.Warn(l.headerLine, "the numbers under %s are divided by %g; if they are to be multiplied, "+
			"put the factor in the unit, as in P/(10^5 Pa)",
			l.label(f), math.Abs(f.Factor))
	}
}

// findSpreads gives each column of uncertainties to its column of values.
func (l *layout) findSpreads() {
	for i := range l.all {
		u := &l.all[i]
		if u.Spread == heading.None || u.reason != "" {
			continue
		}
		at := slices.IndexFunc(l.values, func(f *field) bool {
			if u.Symbol == "" {
				return f.column == u.column-1
			}
			isAlike := f.Transform == u.Transform && (f.unit.ByMass || !u.ByMass)
			return f.Symbol == u.Symbol && f.component == u.component && isAlike
		})
		if at < 0 {
			u.reason = "its quantity is not used"
			continue
		}
		f := l.values[at]
		u.Symbol, u.component = f.Symbol, f.component
		if !l.findSpreadUnit(u, f) {
			u.reason = fmt.Sprintf("%q is not a unit of %s", u.Unit, f.meaning())
			l.table.Warn(l.headerLine, "%s is not used: %s", l.label(u), u.reason)
			continue
		}
		if f.spread != nil {
			if f.spread.chosen || (!u.chosen && f.spread.Spread >= u.Spread) {
				u.reason = l.label(f.spread) + " is used instead"
				continue
			}
			f.spread.reason = l.label(u) + " is used instead"
		}
		f.spread = u
	}
}

// findSpreadUnit gives an uncertainty the unit of its value, unless it has its
// own. A per cent is relative, unless the value is in per cent too.
func (l *layout) findSpreadUnit(u, f *field) bool {
	u.unit = f.scaled()
	switch {
	case u.unit != f.unit && !u.Relative:
		u.Factor = cmp.Or(u.Factor, f.Factor)
	case u.Unit == "%" && (u.Relative || !inPerCent(f)):
		u.unit, u.Relative = units.Unit{Symbol: "%", Scale: 0.01}, true
	case u.Relative:
		u.unit = units.Unit{Scale: 1}
	case u.Unit != "":
		unit, err := parseUnit(u.Unit, f.Symbol)
		u.unit = unit
		return err == nil && (unit.ByMass == f.unit.ByMass || !statesBasis(unit) && f.isFraction())
	case u.Factor == 0:
		u.Factor = f.Factor
	}
	return true
}

func inPerCent(f *field) bool { return f.isFraction() && f.unit.Scale == 0.01 }
