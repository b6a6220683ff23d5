package datasets

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
)

const partialPressure = Quantity(heading.PartialPressure)

// inferKinds lists the kinds of data that the columns could be.
func (l *layout) inferKinds() []Kind {
	var kinds []Kind
	add := func(kind Kind, fits bool) {
		if fits {
			kinds = append(kinds, kind)
		}
	}
	vapour := l.has(VapourFraction, partialPressure)
	add(ExcessEnthalpy, l.has(Enthalpy))
	add(ExcessGibbs, l.has(GibbsEnergy) && !vapour) // beside y, G^E was derived from it
	add(ExcessHeatCapacity, l.has(HeatCapacity))
	add(ExcessVolume, l.has(Volume))
	add(Henry, l.has(HenryConstant) && !vapour && (l.field(HenryConstant).Unit != "" || !l.field(HenryConstant).Secondary))
	add(InfiniteDilution, l.has(LimitingActivity))
	add(LLE, l.has(SecondLiquidFraction) || (l.has(FirstLiquidFraction) && !vapour))
	add(Critical, l.has(CriticalTemperature, CriticalPressure, CriticalVolume))
	add(Compressibility, l.has(CompressibilityFactor) && l.has(PackingFraction, Density))
	add(Virial, l.has(SecondVirial) && l.field(SecondVirial).Unit != "" && !l.has(Pressure))
	if vapour {
		return append(kinds, VLE)
	}
	if l.has(LiquidFraction) {
		// T and x alone could be the conditions of whatever an unknown column holds.
		alone := len(kinds) == 0 && (l.has(Temperature) && l.has(Pressure) || len(l.strangers()) == 0 && !l.has(Density, LiquidDensity))
		add(VLE, l.varies() && (alone || l.has(GibbsEnergy) && l.has(Pressure)))
		return kinds
	}
	isMixture := max(len(l.Dataset.Components), len(l.Components)) > 1
	add(Saturation, len(kinds) == 0 && !isMixture && l.has(Temperature) && l.has(Pressure, LiquidDensity, VapourDensity, VaporisationEnthalpy) && !l.has(Density))
	return kinds
}

// varies reports whether T or P changes from most rows to the next, as it does
// with x in a phase equilibrium.
func (l *layout) varies() bool {
	rows, changes := l.group.rows, 0
	for i := 1; i < len(rows); i++ {
		if slices.ContainsFunc(l.values, func(f *field) bool {
			isState := f.quantity() == Temperature || f.quantity() == Pressure
			return isState && rows[i].At(f.column).Text != "" && rows[i].At(f.column) != rows[i-1].At(f.column)
		}) {
			changes++
		}
	}
	return 2*changes >= len(rows)-1 && l.has(Temperature, Pressure)
}

func (l *layout) settleKind() (Kind, error) {
	if l.caption.kind != "" {
		return l.caption.kind, nil
	}
	inferred := l.inferKinds()
	switch {
	case l.Kind == VLE && len(inferred) == 1 && slices.Contains([]Kind{ExcessEnthalpy, LLE}, inferred[0]):
		return "", notData{faultAt(l.headerLine, "the columns are those of %s data, not vle", inferred[0])}
	case l.Kind == Saturation && l.has(LiquidFraction, VapourFraction):
		return "", notData{faultAt(l.headerLine, "the table has a composition, so it is not the saturation data of a pure compound")}
	case l.Kind != "" && len(l.values) > 0:
		return l.Kind, nil
	case len(inferred) == 1:
		l.note("the kind, %s, was inferred from the columns", inferred[0])
		return inferred[0], nil
	case len(inferred) > 1:
		return "", faultAt(l.headerLine, "the columns could be %s data", either(inferred)).fixedBy("kind: <" + either(inferred) + ">")
	}
	if len(l.Components) > 1 && l.has(Temperature) && l.has(Pressure, LiquidDensity) && len(l.strangers()) == 0 && !l.has(LiquidFraction) {
		return "", notData{faultAt(l.headerLine, "there is no composition, which data on %s need; if the table is of a pure compound, "+
			"name it in a first line such as \"# components: %s\"", systemName(l.Components), l.Components[0])}
	}
	fault := faultAt(l.headerLine, "the columns do not show what kind of data this is")
	if len(l.header) == 0 {
		fault.Message = "the table has no header"
	} else if strangers := l.strangers(); len(strangers) > 0 {
		fault.Message += ": " + strings.Join(strangers, ", ") + " cannot be placed"
	}
	if l.Kind == "" {
		fault = fault.fixedBy("kind: <" + either(Kinds()) + ">")
	}
	return "", notData{fault.fixedBy("columns: {<quantity, such as T, P, x1, y1 or HE>: <header, number or letter>}")}
}

// keepFieldsOfKind reads plain headers as the kind means them, and drops the
// columns that it has no use for.
func (l *layout) keepFieldsOfKind() {
	kind := l.Dataset.Kind
	meant := map[Kind]map[Quantity]Quantity{
		VLE:              {FirstLiquidFraction: LiquidFraction},
		LLE:              {LiquidFraction: FirstLiquidFraction},
		InfiniteDilution: {Quantity(heading.Activity): LimitingActivity},
		Saturation:       {Density: LiquidDensity},
		Critical:         {Temperature: CriticalTemperature, Pressure: CriticalPressure},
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
	s := shapeOf(kind, max(len(l.Dataset.Components), len(l.Components)))
	partial := kind == VLE && !l.has(Pressure)
	l.drop(func(f *field) string {
		if s.holds(f.quantity()) || (partial && f.quantity() == partialPressure) {
			return ""
		}
		return fmt.Sprintf("%s data do not use %s", kind, f.Symbol)
	})
}
