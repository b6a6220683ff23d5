package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

const (
	partialPressure = raw.Quantity(heading.PartialPressure)
	overallFraction = raw.Quantity(heading.Overall)
)

// componentCount is 0 if neither the file nor the options name the compounds.
func (l *layout) componentCount() int { return max(len(l.table.Components), len(l.Components)) }

// kindsOfProperties lists the kinds whose own property has a column.
func (l *layout) kindsOfProperties() []raw.Kind {
	var kinds []raw.Kind
	add := func(kind raw.Kind, fits bool) {
		if fits {
			kinds = append(kinds, kind)
		}
	}
	hasVapour := l.has(raw.VapourFraction, partialPressure)
	add(raw.ExcessEnthalpy, l.has(raw.Enthalpy))
	add(raw.ExcessGibbs, l.has(raw.GibbsEnergy) && !hasVapour) // beside y, G^E was derived from it
	add(raw.InfiniteDilution, l.has(raw.LimitingActivity))
	add(raw.Compressibility, l.has(raw.CompressibilityFactor) && l.has(raw.PackingFraction, raw.Density))
	add(raw.Virial, l.has(raw.SecondVirial) && l.field(raw.SecondVirial).Unit != "" && !l.has(raw.Pressure))
	// The other properties are often listed beside those above, or beside a phase equilibrium.
	if len(kinds) > 0 || l.kindOfPhases() != "" {
		return kinds
	}
	add(raw.ExcessHeatCapacity, l.has(raw.HeatCapacity))
	add(raw.ExcessVolume, l.has(raw.Volume))
	henry, hasSolubilities := l.field(raw.HenryConstant), l.has(raw.LiquidFraction) && l.has(raw.Pressure)
	add(raw.Henry, henry != nil && (henry.Unit != "" || !henry.Secondary) && !hasSolubilities)
	add(raw.Volumetric, len(kinds) == 0 && l.holdsDensities())
	return kinds
}

// holdsDensities tells densities at given conditions from those that stand beside bubble points.
func (l *layout) holdsDensities() bool {
	if !l.has(raw.LiquidFraction, overallFraction) {
		return l.has(raw.Density) && !l.saysSaturated() && (!l.isCurve() || l.caption.topic.names(raw.Volumetric))
	}
	couldBoil := l.varies() && l.has(raw.Temperature) && l.has(raw.Pressure) && !l.isOnePhase()
	isTitledOtherwise := slices.ContainsFunc(l.caption.topic.kinds, isEquilibrium) || l.caption.topic.solubility
	isTitledSo := l.caption.topic.names(raw.Volumetric)
	return l.has(raw.Density, raw.LiquidDensity) && !isTitledOtherwise && (!couldBoil || isTitledSo)
}

// saysSaturated reports whether the title or a header shows a pure compound's table to be of saturation.
func (l *layout) saysSaturated() bool {
	pressure := l.field(raw.Pressure)
	return l.has(raw.VapourDensity, raw.VaporisationEnthalpy) || l.caption.topic.names(raw.VLE) ||
		pressure != nil && pressure.Secondary
}

// kindOfPhases returns the equilibrium that the headers show by naming its phases, or "".
func (l *layout) kindOfPhases() raw.Kind {
	hasVapour := l.has(raw.VapourFraction, partialPressure)
	switch {
	case l.has(raw.CriticalTemperature, raw.CriticalPressure, raw.CriticalVolume):
		return raw.Critical
	case l.has(raw.SecondLiquidFraction) && l.has(raw.VapourFraction):
		return raw.VLLE
	case l.has(raw.SecondLiquidFraction), l.has(raw.FirstLiquidFraction) && !hasVapour:
		return raw.LLE
	case hasVapour:
		return raw.VLE
	}
	return ""
}

// inferKinds lists the kinds of data that the columns could be.
func (l *layout) inferKinds() []raw.Kind {
	kinds := l.kindsOfProperties()
	switch phases := l.kindOfPhases(); {
	case phases == raw.Critical && l.has(raw.VapourFraction, partialPressure):
		return append(kinds, raw.Critical, raw.VLE)
	case phases != "":
		return append(kinds, phases)
	case l.has(raw.LiquidFraction):
		// T and x alone could be the conditions of whatever an unknown column holds.
		hasState := l.has(raw.Temperature) && l.has(raw.Pressure)
		alone := len(kinds) == 0 && (hasState || len(l.strangers()) == 0)
		couldBoil := l.varies() && (l.speaksOfVapour() || !l.isOnePhase())
		if couldBoil && (alone || l.has(raw.GibbsEnergy) && l.has(raw.Pressure)) {
			return append(kinds, raw.VLE)
		}
	case len(kinds) == 0 && l.componentCount() < 2 && l.has(raw.Temperature) && !l.has(overallFraction):
		density := l.field(raw.Density)
		isSaturated := density == nil || density.Transform == heading.AsVolume || l.saysSaturated()
		if isSaturated && l.has(raw.Pressure, raw.LiquidDensity, raw.VapourDensity, raw.VaporisationEnthalpy) {
			return []raw.Kind{raw.Saturation}
		}
	}
	return kinds
}

// settleKind weighs, in this order, a "kind:" line, the title, the options and the columns.
func (l *layout) settleKind() (raw.Kind, error) {
	if l.caption.kind != "" {
		return l.caption.kind, nil
	}
	titled, err := l.titledKind()
	switch {
	case err != nil:
		return "", err
	case titled != "" && l.Kind != "" && titled != l.Kind && !l.isDiagram(titled):
		return "", raw.OtherKindAt(l.headerLine, "under the title %s these are %s data, not %s",
			raw.Quote(l.kindTitle()), titled, l.Kind)
	case titled != "":
		l.table.Note("the kind, %s, was taken from %s", titled, raw.Quote(l.kindTitle()))
		return titled, nil
	}
	inferred := l.inferKinds()
	switch {
	case len(inferred) == 1 && l.isDiagram(inferred[0]) && (l.Kind == "" || isEquilibrium(l.Kind)):
		return inferred[0], nil
	case l.Kind != "" && len(l.values) > 0:
		return l.Kind, l.checkAskedKind(inferred)
	case len(inferred) == 1:
		l.explainInference(inferred[0])
		return inferred[0], nil
	case len(inferred) > 1:
		return "", l.askForKind("the columns could be", inferred)
	}
	return "", l.unknownKind()
}

// titledKind returns the kind that the title decides, or "". A property's own column needs no title.
func (l *layout) titledKind() (raw.Kind, error) {
	topic := l.caption.topic
	if l.headsAzeotropes() {
		return raw.Azeotrope, nil
	}
	if !topic.isStated() || len(l.values) == 0 {
		return "", nil
	}
	if len(l.kindsOfProperties()) == 0 {
		kind, err := l.kindByTitle(l.kindOfPhases())
		// The column of the property that the title names has a header that is not known.
		isOfProperty := len(topic.kinds) == 1 && !isEquilibrium(topic.kinds[0]) && !topic.vague && !topic.solubility
		if isOfProperty && l.Kind == "" && l.kindOfPhases() == "" && len(l.strangers()) > 0 && l.has(raw.LiquidFraction) {
			return topic.kinds[0], nil
		}
		return kind, err
	}
	inferred := l.inferKinds()
	named := slices.DeleteFunc(slices.Clone(inferred), func(kind raw.Kind) bool { return !topic.names(kind) })
	if len(inferred) > 1 && len(named) == 1 && l.Kind == "" {
		return named[0], nil
	}
	return "", nil
}

// kindTitle is the text that has decided the kind.
func (l *layout) kindTitle() string {
	if l.headsAzeotropes() {
		return l.field(raw.Compositions...).header
	}
	return l.caption.topic.title
}

var azeotropeMark = lazy.Compile(`(?i)(?:^|[^\pL])az(?:eo\pL*)?(?:$|[^\pL])`)

// headsAzeotropes recognises a table whose only compositions are headed as x_az is.
func (l *layout) headsAzeotropes() bool {
	isOrdinary := func(f *field) bool { return f.isFraction() && !azeotropeMark.MatchString(f.header) }
	return l.has(raw.Compositions...) && !slices.ContainsFunc(l.values, isOrdinary)
}

// checkDewPoints refuses a liquid's composition, alone under a title that speaks only of dew points.
func (l *layout) checkDewPoints() error {
	topic, x := l.caption.topic, l.field(raw.LiquidFraction)
	if l.table.Kind != raw.VLE || !topic.dew || topic.bubble || x == nil || x.chosen || l.kindOfPhases() != "" {
		return nil
	}
	return raw.FaultAt(l.headerLine, "the title %s speaks of dew points, but %s is a liquid's; say which it is",
		raw.Quote(topic.title), l.label(x)).FixedBy("columns: {<y1 or x1>: " + l.label(x) + "}")
}

// checkAskedKind refuses the kind of the options for a table that is plainly of another.
func (l *layout) checkAskedKind(inferred []raw.Kind) error {
	plain := []raw.Kind{raw.ExcessEnthalpy, raw.ExcessHeatCapacity, raw.ExcessVolume}
	if l.Kind == raw.VLE || l.Kind == raw.SLE {
		plain = append(plain, raw.LLE)
	}
	switch {
	case isEquilibrium(l.Kind) && len(inferred) == 1 && slices.Contains(plain, inferred[0]):
		return raw.OtherKindAt(l.headerLine, "the columns are those of %s data, not %s", inferred[0], l.Kind)
	case l.Kind == raw.Saturation && l.has(raw.LiquidFraction, raw.VapourFraction):
		return raw.NotDataAt(l.headerLine,
			"the table has a composition, so it is not the saturation data of a pure compound")
	}
	return nil
}

// explainInference notes the kind. It warns where T, P and x are all that speak for VLE:
// only an isotherm is unlikely to be anything else.
func (l *layout) explainInference(kind raw.Kind) {
	l.table.Note("the kind, %s, was inferred from the columns", kind)
	if kind != raw.VLE || l.kindOfPhases() != "" || l.isConstant(raw.Temperature) || l.speaksOfVapour() {
		return
	}
	l.table.Warn(l.headerLine, "T, P and x are taken for bubble points, although nothing says so, and they could be "+
		"critical points, azeotropes or solubilities; state the kind in a title or a line such as \"# kind: vle\"")
}

// speaksOfVapour reports whether the file's name or a header, even that of an empty column, suggests VLE.
func (l *layout) speaksOfVapour() bool {
	return l.caption.isVLE || slices.ContainsFunc(l.all, func(f field) bool {
		return f.quantity() == raw.VapourFraction || f.Symbol == heading.Activity || l.topic(0, f.header).names(raw.VLE)
	})
}

func (l *layout) askForKind(reason string, kinds []raw.Kind) error {
	choices := raw.Either(kinds)
	return raw.FaultAt(l.headerLine, "%s %s data", reason, choices).FixedBy("kind: <" + choices + ">")
}

func (l *layout) unknownKind() error {
	strangers := l.strangers()
	looksPure := l.has(raw.Temperature) && l.has(raw.Pressure, raw.LiquidDensity) && !l.has(raw.LiquidFraction)
	if len(l.Components) > 1 && looksPure && len(strangers) == 0 {
		return raw.NotDataAt(l.headerLine, "there is no composition, which data on %s need; "+
			"if the table is of a pure compound, name it in a first line such as \"# components: %s\"",
			phrase.Mixture(l.Components), l.Components[0])
	}
	fault := raw.NotDataAt(l.headerLine, "the columns do not show what kind of data this is")
	if len(l.header) == 0 {
		fault.Message = "the table has no header"
	} else if len(strangers) > 0 {
		fault.Message += ": " + strings.Join(strangers, ", ") + " cannot be placed"
	}
	if l.Kind == "" {
		fault = fault.FixedBy("kind: <" + raw.Either(raw.Kinds()) + ">")
	}
	return fault.FixedBy("columns: {<quantity, such as T, P, x1, y1 or HE>: <header, number or letter>}")
}
