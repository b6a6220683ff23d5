package blocks

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// topic is what a title says has been measured.
type topic struct {
	kinds []raw.Kind
	// vague marks "phase equilibrium", which is VLE unless the columns or the options say otherwise.
	vague bool
	// solubility may be that of a gas, a liquid or a solid.
	solubility bool
	// dew and bubble say which kind of point of VLE it names.
	dew, bubble bool
	used        bool // a table stands under it
	line        int
	title       string
}

func (t topic) isStated() bool { return len(t.kinds) > 0 || t.vague || t.solubility }

func (t topic) names(kind raw.Kind) bool { return slices.Contains(t.kinds, kind) }

// with joins two titles above one table. The nearer one prevails if it chooses among the other's kinds.
func (t topic) with(nearer topic) topic {
	isChoice := !slices.ContainsFunc(nearer.kinds, func(kind raw.Kind) bool { return !t.names(kind) })
	if !isChoice {
		others := slices.DeleteFunc(slices.Clone(t.kinds), nearer.names)
		nearer.kinds = slices.Concat(others, nearer.kinds)
	}
	return nearer
}

// topic is like topicOf, but remembers the titles that a workbook repeats on every sheet.
func (r *Request) topic(line int, title string) topic {
	t, found := r.topics[title]
	if !found {
		t = topicOf(0, title)
		if len(r.topics) < remembered {
			r.topics[title] = t
		}
	}
	t.line = line
	return t
}

const (
	and    = `\s*(?:[-+/]|to)?\s*`
	vapour = `(?:vapou?r|gas)`
)

// phrases are tried in order, and each takes its words out of the title.
var phrases = sync.OnceValue(func() []kindPhrase {
	return []kindPhrase{
		// These speak of a state only in passing, or give its value in a remark.
		newPhrase("", `(?:up to|near|close to|below|above|around|including|through|of) (?:the |its |their )?critical \pL+`,
			`(?:critical|azeotrop\pL+)(?: \pL+)?(?: of \pL+)?[ ,]?(?:[:=]|\b(?:is|was|at)\b)[ ,]*`+
				`(?:\d+\.\d+(?:$|[^\d]{0,4}$| ?[k°%])|\d+ ?[k°%]|[xyt]\w* ?=).*`,
			`azeotropic (?:mixtures?|systems?|binar\pL+|distillation)`,
			`\b(?:no|not|without|with|forms?|has|shows?) (?:an? |the )?(?:\pL+[ -]){0,2}azeotrop\pL+`),
		newPhrase(raw.Critical,
			`(?:(?:`+vapour+and+`liquid|liquid`+and+vapour+`) )?\bcritical (?:points?|loc(?:us|i)|lines?|curves?|data|`+
				`propert\pL+|parameters|states|constants|temperatures|pressures|(?:temperature|pressure) and)\b`,
			`^\W*(?:mixture )?critical\W*$`),
		newPhrase(raw.VLLE, vapour+and+`liquid`+and+`liquid`, `liquid`+and+`liquid`+and+vapour,
			`\b(?:vlle|llve?|llge?)\b`, `\b(?:three|3)[- ]phase`, `hetero-?(?:geneous )?azeotrop\pL+`),
		newPhrase(raw.SLE, `solid`+and+`liquid`, `liquid`+and+`solid`, `\bsle\b`, `\bliquidus\b`,
			`\b(?:freezing|melting)[- ](?:points|curves?|temperatures|point depression)`, `solid solubilit\pL+`,
			`solubilit\pL+ of (?:solid|crystalline)`, `固液|fest-flüssig`),
		newPhrase(raw.LLE, `liquid`+and+`liquid`, `\blle\b`, `\btie[- ]?lines?`, `\bbinodal`, `\bcloud[- ]points?`,
			`mutual solubilit\pL+`, `miscibility gap`, `液液|flüssig-flüssig`),
		newPhrase(raw.Azeotrope, `\bazeotrop\pL+`),
		newPhrase(raw.VLE, vapour+and+`liquid`, `liquid`+and+vapour, `\bvle\b`, `\b(?:bubble|dew|boiling)\b`,
			`\b[pt]{1,2}[-, ]{0,2}x(?:[-, ]{0,2}y)?\b`, `(?:total|vapou?r)[- ]pressures?`, `gas solubilit\pL+`,
			`[气汽気]液|dampf-flüssig`),
		newPhrase(raw.ExcessEnthalpy, `excess (?:molar )?enthalp`, `(?:enthalp\pL+|heats?) of mixing`),
		newPhrase(raw.ExcessHeatCapacity, `excess (?:molar |isobaric )*heat capacit`, `heat capacit\pL+ of mixing`),
		newPhrase(raw.ExcessVolume, `excess (?:molar )?volume`, `volumes? of mixing`),
		newPhrase(raw.Henry, `\bhenry'?s? (?:law )?(?:const|coeff)`),
		newPhrase(raw.Volumetric, `^\W*(?:table \w+\W+)?(?:liquid |experimental )?densit(?:y|ies)\b`, `\bp[ρv]tx?\b`),
	}
})

var dewWord = lazy.Compile(`\bdew\b`)

type kindPhrase struct {
	kind    raw.Kind
	pattern *lazy.Regexp
}

func newPhrase(kind raw.Kind, patterns ...string) kindPhrase {
	return kindPhrase{kind, lazy.Compile(strings.Join(patterns, "|"))}
}

// topicOf reads a title, the name of a sheet or that of a file.
func topicOf(line int, title string) topic {
	t := topic{line: line, title: title}
	if len(title) > 400 || len(title) < 2 {
		return t
	}
	text := strings.ReplaceAll(strings.ToLower(units.Plain(title)), "_", " ")
	t.dew, t.bubble = dewWord.MatchString(text), strings.Contains(text, "bubble")
	for _, p := range phrases() {
		if !p.pattern.MatchString(text) {
			continue
		}
		text = p.pattern.ReplaceAllString(text, " ; ")
		if p.kind != "" {
			t.kinds = append(t.kinds, p.kind)
		}
	}
	t.vague = strings.Contains(text, "phase equilibri")
	t.solubility = strings.Contains(text, "solubilit")
	return t
}

// equilibria are the kinds whose rows may hold nothing but T, P and compositions.
var equilibria = []raw.Kind{raw.VLE, raw.LLE, raw.VLLE, raw.SLE, raw.Critical, raw.Azeotrope}

func isEquilibrium(kind raw.Kind) bool { return slices.Contains(equilibria, kind) }

// kindByTitle returns the kind that the title gives to a table of T, P and compositions, or "".
// The columns show the given kind, or "" if they have at most one composition.
func (l *layout) kindByTitle(shown raw.Kind) (raw.Kind, error) {
	topic := l.caption.topic
	named := slices.DeleteFunc(slices.Clone(topic.kinds), func(kind raw.Kind) bool {
		return !isEquilibrium(kind) || !l.couldBe(kind, shown)
	})
	switch {
	case len(named) == 1:
		return named[0], nil
	case slices.Contains(named, l.Kind):
		return l.Kind, nil
	case slices.Contains(named, shown):
		return shown, nil
	case len(named) > 1 && (!slices.Contains(named, raw.VLE) || !l.states(raw.Pressure)):
		return "", l.askForKind("the title "+raw.Quote(topic.title)+" could mean", named)
	case len(named) > 1:
		return "", nil
	case topic.names(raw.SLE) && shown == raw.VLE:
		return "", raw.FaultAt(l.headerLine, "the title %s speaks of a solid and a liquid, but %s is a vapour's",
			raw.Quote(topic.title), l.label(l.field(raw.VapourFraction, partialPressure)))
	case topic.solubility && shown == "" && l.Kind == "":
		return l.kindOfSolubility()
	case topic.vague && (l.Kind == "" || !l.alone) && l.has(raw.Compositions...):
		return cmp.Or(shown, raw.VLE), nil
	case slices.ContainsFunc(topic.kinds, isEquilibrium) && l.has(raw.Compositions...) && l.Kind == "":
		l.table.Warn(topic.line, "%s speaks of %s data, but the columns from line %d on cannot be that; "+
			"state the kind in a line such as \"# kind: vle\"", raw.Quote(topic.title), raw.Either(topic.kinds), l.headerLine)
	}
	return "", nil
}

// couldBe reports whether a title's kind agrees with the kind that the columns show, and with the phase rule.
func (l *layout) couldBe(kind, shown raw.Kind) bool {
	isPure := !l.has(raw.Compositions...) && l.componentCount() < 2
	switch kind {
	case shown:
		return true
	case raw.Critical, raw.Azeotrope:
		if isPure {
			return kind == raw.Critical && len(l.group.rows) == 1 && l.has(raw.Temperature, raw.Pressure)
		}
		return (shown == "" || shown == raw.VLE && l.phasesAreAlike()) && !l.isBinarySeries()
	case raw.VLLE:
		return !isPure && shown != raw.Critical && !l.isBinarySeries()
	case raw.LLE:
		return !isPure && (shown == "" || shown == raw.VLE && l.has(raw.LiquidFraction) && !l.has(partialPressure))
	}
	isFeed := kind == raw.SLE || l.caption.topic.dew != l.caption.topic.bubble
	return shown == "" && (l.has(raw.LiquidFraction) || isFeed && l.has(overallFraction))
}

// kindOfSolubility tells the solubility of a gas, which changes with P, from that of a solid.
func (l *layout) kindOfSolubility() (raw.Kind, error) {
	if !l.has(raw.LiquidFraction) {
		return "", nil
	}
	if l.distinct(raw.Pressure) > 1 {
		return raw.VLE, nil
	}
	coldest := l.lowestTemperature()
	names := l.table.Components
	if len(names) == 0 {
		names = l.Components
	}
	for _, name := range names {
		if l.Compounds.Constants(name).MeltingPoint > coldest {
			return raw.SLE, nil
		}
	}
	if l.states(raw.Pressure) {
		return "", nil
	}
	kinds := []raw.Kind{raw.SLE, raw.LLE, raw.VLE}
	return "", l.askForKind("the title "+raw.Quote(l.caption.topic.title)+" could mean", kinds)
}
