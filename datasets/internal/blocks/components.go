package blocks

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// statedComponents returns the compounds that the file itself names, or nil.
func (l *layout) statedComponents(groups int) ([]string, error) {
	isMixture := slices.ContainsFunc(l.values, (*field).byComponent)
	switch named := l.group.components; {
	case len(named) > 1 || (len(named) == 1 && !isMixture):
		return named, nil
	case len(named) == 1 && groups > 1:
		return nil, raw.FaultAt(l.group.rows[0].Line,
			"the rows are for several mixtures, but only one compound of each is named").
			FixedBy("columns: {component1: <header>, component2: <header>}")
	}
	if inHeaders := l.namedByHeaders(); len(inHeaders) > 0 && l.caption.namedBy != "" || len(l.caption.components) == 0 {
		return inHeaders, nil
	}
	named := l.caption.components
	if l.caption.namedBy != "" {
		if len(named) == 1 && isMixture {
			if !l.alone && !l.caption.carded {
				return nil, raw.FaultAt(l.group.rows[0].Line, "the title %s names only one compound of the mixture",
					raw.Quote(l.caption.namedBy)).
					FixedBy("range: <the rows of one mixture, such as 3:20>")
			}
			return nil, nil
		}
		l.table.Note("the components were taken from %s", l.caption.namer())
	}
	components, err := l.Compounds.System(named)
	if err != nil {
		return nil, fmt.Errorf("in %s, %w", l.caption.namedBy, err)
	}
	byNumber := slices.ContainsFunc(l.values, func(f *field) bool { return f.byComponent() && !f.isNamed() })
	places, same := l.Permutation(components, l.Components)
	if same && !slices.IsSorted(places) && l.caption.unordered && byNumber {
		l.table.Warn(l.headerLine, "x1 is taken as the fraction of %s, which the title names first; if it is not, "+
			"correct the title", components[0])
	}
	return components, nil
}

// namedByHeaders returns the compounds of headers such as x_methane, x_ethane,
// if their fractions make up the whole.
func (l *layout) namedByHeaders() []string {
	naming := []raw.Quantity{
		raw.LiquidFraction, raw.VapourFraction, raw.FirstLiquidFraction, overallFraction, raw.LimitingActivity,
	}
	for _, onlyKnown := range []bool{true, false} {
		for _, quantity := range naming {
			var named []*field
			var names []string
			for _, f := range l.values {
				if f.quantity() == quantity && f.Compound != "" && (!onlyKnown || l.IsCompound(f.Compound)) {
					named = append(named, f)
				}
			}
			slices.SortStableFunc(named, func(a, b *field) int { return a.Number - b.Number })
			for _, f := range named {
				names = append(names, f.Compound)
			}
			system, err := l.Compounds.System(names)
			if err == nil && len(names) > 1 && (quantity == raw.LimitingActivity || l.addUp(named)) {
				return system
			}
		}
	}
	return nil
}

// addUp reports whether the fields sum to 1 or 100 in most rows.
func (l *layout) addUp(fields []*field) bool {
	votes := 0
	for _, row := range l.group.rows[:min(len(l.group.rows), 50)] {
		sum := 0.0
		for _, f := range fields {
			number, _ := row.At(f.column).Number() // 0 if there is none
			sum += number.Value
		}
		if math.Abs(sum-1) <= raw.SumTolerance || math.Abs(sum/100-1) <= raw.SumTolerance {
			votes++
		} else if sum != 0 {
			votes--
		}
	}
	return votes > 0
}

const unknownCompound = "it names no component"

// assignComponents gives each column its component, and each quantity one column.
func (l *layout) assignComponents() error {
	t := l.table
	if len(t.Components) == 0 && !l.takeComponentsOfOptions() {
		return nil
	}
	usual := l.usualComponent()
	for i := range l.all {
		if f := &l.all[i]; f.reason == "" && f.byComponent() {
			if err := l.assignComponent(f, usual); err != nil {
				return err
			}
		}
	}
	l.drop(func(f *field) string { return f.reason })
	for i := range l.all {
		if f := &l.all[i]; f.reason == unknownCompound && f.Spread == heading.None && !l.has(f.quantity()) {
			l.table.Warn(l.headerLine, "%s is not used, for it names none of %s; to use it, add columns: {%s: %s}",
				l.label(f), phrase.Mixture(t.Components), f.quantity().Name(0), l.label(f))
		}
	}
	l.warnOfLostPhase()
	return l.dropRepeats()
}

// takeComponentsOfOptions serves a table that names no compounds. If the options
// name none either, it asks for them and returns false.
func (l *layout) takeComponentsOfOptions() bool {
	t := l.table
	t.Components = l.orderedByHeaders()
	if len(t.Components) == 0 {
		fix := "components: [<the compound of x1>, <the other>]"
		if raw.ShapeOf(t.Kind, 0).Least == 1 && !l.has(raw.LiquidFraction) {
			fix = "components: [<compound>]"
		}
		l.lacks, l.fixes = append(l.lacks, "the compounds are not named"), append(l.fixes, fix)
		return false
	}
	l.warnOfOrder()
	if l.caption.namedBy != "" && !l.alone {
		t.Warn(l.group.rows[0].Line, "these rows are taken to be for %s, although they stand under %s",
			phrase.Mixture(t.Components), raw.Quote(l.caption.namedBy))
	}
	return true
}

// warnOfOrder points out text that names the components in another order than the
// options do, if only the options say whose fraction x1 is.
func (l *layout) warnOfOrder() {
	first := l.table.Components[0]
	named := slices.ContainsFunc(l.values, func(f *field) bool { return f.byComponent() && f.isNamed() })
	startsOtherwise := l.caption.firstNamed != "" && l.caption.firstNamed != first
	if startsOtherwise && !named && slices.ContainsFunc(l.values, (*field).byComponent) {
		l.table.Warn(l.headerLine, "x1 is taken as the fraction of %s, although the text above names %s first; "+
			"to settle it, head the column x_%[1]s or x_%[2]s",
			first, l.caption.firstNamed)
	}
}

// warnOfLostPhase points at an unknown column that may be the phase that VLE data lack.
func (l *layout) warnOfLostPhase() {
	for _, phase := range []raw.Quantity{raw.LiquidFraction, raw.VapourFraction} {
		at := slices.IndexFunc(l.all, func(f field) bool {
			header := strings.ToLower(f.header)
			isAlike := strings.HasPrefix(header, string(phase)) && header != "year"
			return f.reason == unknownHeader && (isAlike || header == "" && f.column > 0)
		})
		if at >= 0 && l.table.Kind == raw.VLE && !l.has(phase) {
			l.table.Warn(l.headerLine, "%s is not used; if it is %s, say so under columns", l.label(&l.all[at]), phase)
		}
	}
}

// orderedByHeaders returns the components of the options, with a compound that
// a header such as "x1 (ethanol)" numbers in that place.
func (l *layout) orderedByHeaders() []string {
	order := slices.Clone(l.Components)
	for _, f := range l.values {
		place := l.PlaceOf(l.Compounds.Canonical(f.Compound), order)
		if place >= 0 && f.Numbered && f.Number >= 1 && f.Number <= len(order) {
			order[place], order[f.Number-1] = order[f.Number-1], order[place]
		}
	}
	return order
}

// usualComponent is what a bare "y" refers to: the one component that the other
// headers name, or else the first.
func (l *layout) usualComponent() int {
	var named []int
	for _, f := range l.values {
		place := l.PlaceOf(l.Compounds.Canonical(f.Compound), l.table.Components)
		if f.Compound == "" && f.Numbered {
			place = f.Number - 1
		}
		if f.byComponent() && place >= 0 && !slices.Contains(named, place) {
			named = append(named, place)
		}
	}
	if len(named) == 1 {
		return named[0]
	}
	return 0
}

// gasComponent is whose a bare Henry's constant is: the first component's, unless the second is the more volatile.
func (l *layout) gasComponent() int {
	names := l.table.Components
	if len(names) != 2 {
		return 0
	}
	first, second := l.Compounds.Constants(names[0]), l.Compounds.Constants(names[1])
	if second.CriticalTemperature > 0 && second.CriticalTemperature < first.CriticalTemperature {
		return 1
	}
	return 0
}

func (l *layout) assignComponent(f *field, usual int) error {
	components := l.table.Components
	place := l.PlaceOf(l.Compounds.Canonical(f.Compound), components)
	switch {
	case f.Compound == "" && !f.Numbered && f.Transform == heading.Molality:
		solute, err := l.soluteOf(f)
		f.component = solute
		return err
	case f.Compound == "" && !f.Numbered && f.quantity() == raw.HenryConstant:
		f.component = l.gasComponent()
	case f.Compound == "" && !f.Numbered:
		f.component = usual
	case f.Compound == "":
		f.component = f.Number - 1
	case place >= 0 && f.Numbered && place != f.Number-1:
		return raw.FaultAt(l.headerLine, "%s contradicts the order of the components, %s",
			l.label(f), phrase.Mixture(components))
	case place >= 0:
		f.component = place
	case l.IsCompound(f.Compound):
		return raw.NotDataAt(l.headerLine, "%s is for a compound that is not among the components, %s",
			l.label(f), phrase.Mixture(components))
	default:
		f.reason = unknownCompound
	}
	if f.component < 0 || f.component >= len(components) {
		return raw.FaultAt(l.headerLine, "%s is for component %d, but the components are %s",
			l.label(f), f.component+1, phrase.Mixture(components))
	}
	if f.chosen && f.Numbered && f.Compound == "" {
		f.component = l.inFileOrder(f.component)
	}
	return nil
}

// inFileOrder renumbers a component that the options count in their own order.
func (l *layout) inFileOrder(component int) int {
	if len(l.Components) == 0 {
		return component
	}
	return l.PlaceOf(l.Components[component], l.table.Components)
}
