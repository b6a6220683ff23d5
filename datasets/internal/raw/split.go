package raw

import (
	"cmp"
	"slices"
)

// Split parts a finished phase diagram into a table for each kind of its rows. A row has the kind
// that its flag gives, or else that of the table; but in a table with columns for three phases,
// the phases that a row has decide. The first table gets the skipped rows and the warnings.
func (t *Table) Split(flags map[int]Kind) []*Table {
	kinds := make([]Kind, len(t.Lines))
	for row := range kinds {
		kinds[row] = cmp.Or(flags[row], t.kindOfPhases(row))
	}
	t.settleLoneLiquids(kinds)
	var parts []*Table
	for _, kind := range []Kind{VLE, LLE, VLLE, Azeotrope, Critical} {
		var rows []int
		for row, kept := range t.Kept {
			if kept && kinds[row] == kind {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			parts = append(parts, t.part(kind, rows))
		}
	}
	for i, part := range parts {
		if len(parts) > 1 && part.Kind != t.Kind {
			part.Suffix += "_" + string(part.Kind)
		}
		if i == 0 {
			part.Skipped, part.Warnings = slices.Concat(t.Skipped, part.Skipped), t.Warnings
		}
	}
	return parts
}

// As returns the rows of a table of three phases as the equilibrium of two of them.
func (t *Table) As(kind Kind) *Table {
	var rows []int
	for row, kept := range t.Kept {
		if kept {
			rows = append(rows, row)
		}
	}
	part := t.part(kind, rows)
	part.Skipped, part.Warnings = slices.Concat(t.Skipped, part.Skipped), t.Warnings
	return part
}

// kindOfPhases is "" for a row with one liquid, whose other phase may be the vapour or the other liquid.
func (t *Table) kindOfPhases(row int) Kind {
	if t.Kind != VLLE {
		return t.Kind
	}
	hasVapour := t.Column(VapourFraction, 0).Has(row)
	first, second := t.Column(FirstLiquidFraction, 0).Has(row), t.Column(SecondLiquidFraction, 0).Has(row)
	switch {
	case first && second && hasVapour:
		return VLLE
	case first && second:
		return LLE
	case hasVapour:
		return VLE
	}
	return ""
}

// settleLoneLiquids uses that two liquids of a binary exist only above the three-phase pressure of their
// isotherm, or below the three-phase temperature of their isobar. Other lone liquids are skipped.
func (t *Table) settleLoneLiquids(kinds []Kind) {
	temperatures, pressures := t.Column(Temperature, 0), t.Column(Pressure, 0)
	var threePhase []int
	for row, kind := range kinds {
		if kind == VLLE && pressures.Has(row) && len(t.Components) == 2 && len(threePhase) < 100 {
			threePhase = append(threePhase, row)
		}
	}
	for row, kind := range kinds {
		if kind != "" {
			continue
		}
		boils := slices.ContainsFunc(threePhase, func(other int) bool {
			return temperatures.Values[row] >= temperatures.Values[other] && pressures.Values[row] <= pressures.Values[other] &&
				(temperatures.Values[row] == temperatures.Values[other] || pressures.Values[row] == pressures.Values[other])
		})
		if boils {
			kinds[row] = VLE
		} else {
			t.Skip(row, "it does not show with which other phase its liquid is in equilibrium")
		}
	}
}

// sources lists the columns that give a quantity of a kind: in each row, the first that has a value.
func sources(kind Kind, quantity Quantity) []Quantity {
	switch {
	case quantity == CriticalTemperature:
		return []Quantity{Temperature}
	case quantity == CriticalPressure:
		return []Quantity{Pressure}
	case quantity == LiquidFraction && kind == VLE:
		return []Quantity{LiquidFraction, FirstLiquidFraction, SecondLiquidFraction}
	case quantity == LiquidFraction:
		return Compositions // the phases are alike
	}
	return []Quantity{quantity}
}

// part returns some rows as a table of a kind.
func (t *Table) part(kind Kind, rows []int) *Table {
	part := *t
	part.Kind, part.Columns, part.Skipped, part.Warnings, part.Notes = kind, nil, nil, nil, slices.Clone(t.Notes)
	lines := make([]int, len(rows))
	for i, row := range rows {
		lines[i] = t.Lines[row]
	}
	part.Begin(lines)
	shape := ShapeOf(kind, len(t.Components))
	for _, name := range QuantityNames() {
		quantity := Quantity(name)
		for component := range t.Components {
			if shape.Holds(quantity) && (component == 0 || quantity.ByComponent()) {
				part.Columns = append(part.Columns, t.gather(part.NewColumn(quantity, component), kind, rows))
			}
		}
	}
	if kind != t.Kind {
		part.Note("these are the table's rows of the kind %s", kind)
	}
	if kind == Critical && t.hasTwoLiquids(rows) {
		part.Note("a critical point here is one of two liquids")
	}
	part.skipIncomplete()
	return &part
}

func (t *Table) hasTwoLiquids(rows []int) bool {
	first, second := t.Column(FirstLiquidFraction, 0), t.Column(SecondLiquidFraction, 0)
	return slices.ContainsFunc(rows, func(row int) bool { return first.Has(row) && second.Has(row) })
}

// gather fills a column of a part with the values of some rows.
func (t *Table) gather(column Column, kind Kind, rows []int) Column {
	for _, quantity := range sources(kind, column.Quantity) {
		source := t.Column(quantity, column.Component)
		for i, row := range rows {
			if source.Has(row) && !column.Has(i) {
				column.Values[i] = source.Values[row]
				column.SetUncertainty(i, source.Uncertainty(row))
			}
		}
	}
	return column
}
