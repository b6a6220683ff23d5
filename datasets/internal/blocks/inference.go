package blocks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
)

const partialPressure = raw.Quantity(heading.PartialPressure)

// inferKinds lists the kinds of data that the columns could be.
func (l *layout) inferKinds() []raw.Kind {
	var kinds []raw.Kind
	add := func(kind raw.Kind, fits bool) {
		if fits {
			kinds = append(kinds, kind)
		}
	}
	vapour := l.has(raw.VapourFraction, partialPressure)
	add(raw.ExcessEnthalpy, l.has(raw.Enthalpy))
	add(raw.ExcessGibbs, l.has(raw.GibbsEnergy) && !vapour) // beside y, G^E was derived from it
	add(raw.ExcessHeatCapacity, l.has(raw.HeatCapacity))
	add(raw.ExcessVolume, l.has(raw.Volume))
	add(raw.Henry, l.has(raw.HenryConstant) && !vapour && (l.field(raw.HenryConstant).Unit != "" || !l.field(raw.HenryConstant).Secondary))
	add(raw.InfiniteDilution, l.has(raw.LimitingActivity))
	add(raw.LLE, l.has(raw.SecondLiquidFraction) || (l.has(raw.FirstLiquidFraction) && !vapour))
	add(raw.Critical, l.has(raw.CriticalTemperature, raw.CriticalPressure, raw.CriticalVolume))
	add(raw.Compressibility, l.has(raw.CompressibilityFactor) && l.has(raw.PackingFraction, raw.Density))
	add(raw.Virial, l.has(raw.SecondVirial) && l.field(raw.SecondVirial).Unit != "" && !l.has(raw.Pressure))
	if vapour {
		return append(kinds, raw.VLE)
	}
	if l.has(raw.LiquidFraction) {
		// T and x alone could be the conditions of whatever an unknown column holds.
		alone := len(kinds) == 0 && (l.has(raw.Temperature) && l.has(raw.Pressure) || len(l.strangers()) == 0 && !l.has(raw.Density, raw.LiquidDensity))
		add(raw.VLE, l.varies() && (alone || l.has(raw.GibbsEnergy) && l.has(raw.Pressure)))
		return kinds
	}
	isMixture := max(len(l.table.Components), len(l.Components)) > 1
	add(raw.Saturation, len(kinds) == 0 && !isMixture && l.has(raw.Temperature) && l.has(raw.Pressure, raw.LiquidDensity, raw.VapourDensity, raw.VaporisationEnthalpy) && !l.has(raw.Density))
	return kinds
}

// varies reports whether T or P changes from most rows to the next, as it does
// with x in a phase equilibrium.
func (l *layout) varies() bool {
	rows, changes := l.group.rows, 0
	for i := 1; i < len(rows); i++ {
		if slices.ContainsFunc(l.values, func(f *field) bool {
			isState := f.quantity() == raw.Temperature || f.quantity() == raw.Pressure
			return isState && rows[i].At(f.column).Text != "" && rows[i].At(f.column) != rows[i-1].At(f.column)
		}) {
			changes++
		}
	}
	return 2*changes >= len(rows)-1 && l.has(raw.Temperature, raw.Pressure)
}

func (l *layout) settleKind() (raw.Kind, error) {
	if l.caption.kind != "" {
		return l.caption.kind, nil
	}
	inferred := l.inferKinds()
	switch {
	case l.Kind == raw.VLE && len(inferred) == 1 && slices.Contains([]raw.Kind{raw.ExcessEnthalpy, raw.LLE}, inferred[0]):
		return "", raw.NotDataAt(l.headerLine, "the columns are those of %s data, not vle", inferred[0])
	case l.Kind == raw.Saturation && l.has(raw.LiquidFraction, raw.VapourFraction):
		return "", raw.NotDataAt(l.headerLine, "the table has a composition, so it is not the saturation data of a pure compound")
	case l.Kind != "" && len(l.values) > 0:
		return l.Kind, nil
	case len(inferred) == 1:
		l.table.Note("the kind, %s, was inferred from the columns", inferred[0])
		return inferred[0], nil
	case len(inferred) > 1:
		return "", raw.FaultAt(l.headerLine, "the columns could be %s data", raw.Either(inferred)).FixedBy("kind: <" + raw.Either(inferred) + ">")
	}
	if len(l.Components) > 1 && l.has(raw.Temperature) && l.has(raw.Pressure, raw.LiquidDensity) && len(l.strangers()) == 0 && !l.has(raw.LiquidFraction) {
		return "", raw.NotDataAt(l.headerLine, "there is no composition, which data on %s need; if the table is of a pure compound, "+
			"name it in a first line such as \"# components: %s\"", raw.SystemName(l.Components), l.Components[0])
	}
	fault := raw.NotDataAt(l.headerLine, "the columns do not show what kind of data this is")
	if len(l.header) == 0 {
		fault.Message = "the table has no header"
	} else if strangers := l.strangers(); len(strangers) > 0 {
		fault.Message += ": " + strings.Join(strangers, ", ") + " cannot be placed"
	}
	if l.Kind == "" {
		fault = fault.FixedBy("kind: <" + raw.Either(raw.Kinds()) + ">")
	}
	return "", fault.FixedBy("columns: {<quantity, such as T, P, x1, y1 or HE>: <header, number or letter>}")
}

// keepFieldsOfKind reads plain headers as the kind means them, and drops the
// columns that it has no use for.
func (l *layout) keepFieldsOfKind() {
	kind := l.table.Kind
	meant := map[raw.Kind]map[raw.Quantity]raw.Quantity{
		raw.VLE:              {raw.FirstLiquidFraction: raw.LiquidFraction},
		raw.LLE:              {raw.LiquidFraction: raw.FirstLiquidFraction},
		raw.InfiniteDilution: {raw.Quantity(heading.Activity): raw.LimitingActivity},
		raw.Saturation:       {raw.Density: raw.LiquidDensity},
		raw.Critical:         {raw.Temperature: raw.CriticalTemperature, raw.Pressure: raw.CriticalPressure},
	}[kind]
	for plain, quantity := range meant {
		if l.has(quantity) {
			continue
		}
		for i := range l.all {
			if l.all[i].quantity() == plain {
				l.all[i].Symbol = heading.Symbol(quantity)
			}
		}
	}
	s := raw.ShapeOf(kind, max(len(l.table.Components), len(l.Components)))
	partial := kind == raw.VLE && !l.has(raw.Pressure)
	l.drop(func(f *field) string {
		if s.Holds(f.quantity()) || (partial && f.quantity() == partialPressure) {
			return ""
		}
		return fmt.Sprintf("%s data do not use %s", kind, f.Symbol)
	})
}
