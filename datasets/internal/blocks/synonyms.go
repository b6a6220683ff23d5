package blocks

import (
	"fmt"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// A synonym is a header that stands for another quantity in a table that has no column for that.
type synonym struct{ header, meant raw.Quantity }

// synonymsOf lists a kind's synonyms, the better first.
func synonymsOf(kind raw.Kind) []synonym {
	overall := synonym{overallFraction, raw.LiquidFraction}
	alike := synonym{raw.VapourFraction, raw.LiquidFraction}
	first := synonym{raw.LiquidFraction, raw.FirstLiquidFraction}
	switch kind {
	case raw.VLE:
		return []synonym{{raw.FirstLiquidFraction, raw.LiquidFraction}}
	case raw.LLE, raw.VLLE:
		return []synonym{first}
	case raw.InfiniteDilution:
		return []synonym{{raw.Quantity(heading.Activity), raw.LimitingActivity}}
	case raw.Saturation:
		return []synonym{{raw.Density, raw.LiquidDensity}}
	case raw.Critical:
		return []synonym{{raw.Temperature, raw.CriticalTemperature}, {raw.Pressure, raw.CriticalPressure}, overall, alike}
	case raw.Azeotrope:
		return []synonym{overall, alike}
	case raw.Volumetric:
		return []synonym{{raw.LiquidDensity, raw.Density}, overall}
	}
	return []synonym{overall}
}

// synonymsOfTitle lists what headers mean under the table's title, before all else.
func (l *layout) synonymsOfTitle() []synonym {
	topic := l.caption.topic
	switch kind := l.table.Kind; {
	case kind == raw.LLE && topic.names(raw.LLE) && l.has(raw.LiquidFraction) && l.kindOfPhases() == raw.VLE:
		l.table.Note("x and y are taken for the two liquids")
		return []synonym{{raw.VapourFraction, raw.SecondLiquidFraction}}
	case kind == raw.VLE && topic.dew && !topic.bubble:
		return []synonym{{overallFraction, raw.VapourFraction}}
	case kind == raw.VLE && topic.bubble && !topic.dew:
		return []synonym{{overallFraction, raw.LiquidFraction}}
	}
	return nil
}

// isOfBothLiquids reports whether a plain x in a table of three phases is that of the two liquids
// together, as it is at a heterogeneous azeotrope.
func (l *layout) isOfBothLiquids() bool {
	isAlike := l.has(raw.VapourFraction) && l.phasesAreAlike()
	isTitledSo := strings.Contains(strings.ToLower(l.caption.topic.title), "azeotrop")
	return l.table.Kind == raw.VLLE && !l.has(raw.SecondLiquidFraction) && (isAlike || isTitledSo)
}

// keepFieldsOfKind reads plain headers as the kind means them, and drops the columns that it has no use for.
func (l *layout) keepFieldsOfKind() {
	kind := l.table.Kind
	synonyms := append(l.synonymsOfTitle(), synonymsOf(kind)...)
	if l.isOfBothLiquids() {
		synonyms = []synonym{{raw.LiquidFraction, raw.VapourFraction}}
	}
	for _, s := range synonyms {
		if l.has(s.meant) {
			continue
		}
		for i := range l.all {
			// A bare volume beside vapour pressures may be either phase's.
			f := &l.all[i]
			if f.quantity() == s.header && (f.Transform != heading.AsVolume || f.chosen) {
				f.Symbol = heading.Symbol(s.meant)
			}
		}
	}
	shape := raw.ShapeOf(kind, l.componentCount())
	sumsPartials := kind == raw.VLE && !l.has(raw.Pressure)
	l.drop(func(f *field) string {
		if shape.Holds(f.quantity()) || (sumsPartials && f.quantity() == partialPressure) {
			return ""
		}
		return fmt.Sprintf("%s data do not use %s", kind, f.Symbol)
	})
}
