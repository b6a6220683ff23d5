package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// caption is what the text around a table says about it.
type caption struct {
	kind       raw.Kind // from a "kind:" line
	topic      topic
	isVLE      bool // something outside the sheet speaks of VLE
	components []string
	// namedBy quotes the title that the components were taken from, or is "" if
	// a "components:" line gave them.
	namedBy    string
	unordered  bool           // the title does not say which compound is the first
	carded     bool           // the components are from a card
	used       bool           // a table has been read under these components
	stated     []raw.Compound // by the cards so far
	name       string
	derived    bool
	source     raw.Source
	subject    subject
	numbered   [raw.MostComponents]string // from lines such as "Component 1: water"
	firstNamed string                     // the first of the options' components that a title mentions
	legend
}

var (
	keyedLine = lazy.Compile(`(?is)^(?:#+|//|!)?\s*` +
		`(kind|components|compounds|system|mixture|dataset|derived|source|reference|citation|` +
		`seen[- ]at|origin|notes?|uncertaint(?:y|ies)|rows [\d-]+)` +
		`\s*(:|=|,|;)[\s,;]*(.*)$`)
)

// keyed parts a line such as "# kind: vle".
func keyed(text string) (key, value string, ok bool) {
	if parts := keyedLine.FindStringSubmatch(text); parts != nil {
		return strings.ToLower(parts[1]), strings.TrimSpace(parts[3]), true
	}
	return "", "", false
}

// take reads a line of text, and reports whether it begins a new table by
// naming its kind or its compounds.
func (c *caption) take(line int, text string, r *Request) (begins bool, err error) {
	key, value, _ := keyed(text)
	switch key {
	case "kind":
		c.kind, err = raw.ParseKind(value)
		return true, faultOf(line, err)
	case "components", "compounds":
		c.components, err = r.Compounds.System(splitNames(value))
		c.namedBy, c.unordered, c.carded, c.used = "", false, false, false
		return true, faultOf(line, err)
	case "dataset":
		c.name = value
	case "derived":
		c.derived = strings.EqualFold(value, "true") || strings.EqualFold(value, "yes")
	case "source", "reference", "citation":
		c.source.Citation = value
	case "seen-at", "seen at":
		c.source.SeenAt = value
	case "origin":
		c.source.Origin = value
	case "note", "notes":
		c.source.Notes = append(slices.Clip(c.source.Notes), value)
		c.takeUnits(line, value, r)
	case "system", "mixture":
		return c.takeTitle(line, value, true, r), nil
	case "":
		title := strings.TrimLeft(text, "#/! ")
		if isCitation(title) {
			c.source.Citation = strings.Join(strings.Fields(title), " ")
			return true, nil
		}
		return c.takeTitle(line, title, false, r), nil
	default:
		c.source.Notes = append(slices.Clip(c.source.Notes), key+": "+value)
	}
	return false, nil
}

// faultOf gives an error its line, unless it is nil.
func faultOf(line int, err error) error {
	if err == nil {
		return nil
	}
	return raw.FaultAt(line, "%v", err)
}

// takeTitle reports whether a title begins a new table.
func (c *caption) takeTitle(line int, title string, isSystem bool, r *Request) bool {
	topic := r.topic(line, title)
	isOther := topic.isStated() && !slices.Equal(topic.kinds, c.topic.kinds)
	// Above one table, a title that names a kind outweighs a later one that is vague.
	isWeaker := len(topic.kinds) == 0 && len(c.topic.kinds) > 0 && !c.topic.used
	switch {
	case topic.isStated() && c.topic.isStated() && !c.topic.used && c.topic.line > 0 && !isWeaker:
		c.topic = c.topic.with(topic)
	case topic.isStated() && !isWeaker:
		c.topic = topic
	}
	return c.takeNames(line, title, isSystem, r) || isOther
}

// takeNames reads what a title says of the compounds, and reports whether it names a system.
func (c *caption) takeNames(line int, title string, isSystem bool, r *Request) bool {
	c.legend.take(line, title, r)
	if c.firstNamed == "" {
		c.firstNamed = firstNamedIn(title, r)
	}
	if stated := subjectOf(title, r); stated.compound != "" {
		c.subject = stated
	}
	if len(c.components) > 0 && c.namedBy == "" {
		return false
	}
	if c.takeNumbered(title, r) {
		return true
	}
	names, sure := systemInTitle(title, r)
	if listed := splitNames(title); names == nil && isSystem && len(listed) > 1 && r.areCompounds(listed) {
		names = listed
	}
	if names == nil && len(r.Components) == 0 && (c.components == nil || c.used) {
		names, sure = subjectsOfProperty(title, r)
	}
	if len(names) == 0 || (c.carded && c.repeatsCard(names, title, sure, r)) {
		return false
	}
	// A title with unknown names still ends the system of the table before it.
	c.components, c.namedBy, c.unordered, c.carded = nil, title, !ordersCompounds(title), false
	c.subject = subjectOf(title, r)
	if system, err := r.Compounds.System(names); err == nil && (sure || isSystem) {
		c.components = system
	}
	return true
}

func ordersCompounds(title string) bool {
	return strings.Contains(title, "(1)") || strings.Contains(title, "(A)") ||
		weightedSystem.MatchString(title) || inSolvent.MatchString(title)
}

// repeatsCard reports whether the names in a title leave a card in force: they
// are its own in no stated order, or they are not known to be compounds.
func (c *caption) repeatsCard(names []string, title string, sure bool, r *Request) bool {
	system, _ := r.Compounds.System(names) // nil if they make none
	_, same := r.Permutation(system, c.components)
	return (same && !ordersCompounds(title)) || (!sure && !c.used)
}

// takeNumbered gathers the compounds of lines that name one or two at a time.
func (c *caption) takeNumbered(title string, r *Request) bool {
	found := numberedIn(title, r)
	for _, s := range found {
		if s.number == 1 {
			c.numbered, c.subject = [raw.MostComponents]string{}, s
		}
		c.numbered[s.number-1] = s.compound
	}
	count := slices.Index(c.numbered[:], "")
	if len(found) == 0 || count < 2 {
		return len(found) > 0
	}
	if system, err := r.Compounds.System(c.numbered[:count]); err == nil {
		c.components, c.namedBy, c.unordered, c.subject = system, phrase.Mixture(system), false, subject{}
	}
	return true
}

func captionOf(preface Preface) caption {
	return caption{
		components: preface.Components, namedBy: preface.NamedBy, source: raw.Source{Notes: preface.Notes},
		isVLE: preface.Kind == raw.VLE || topicOf(0, preface.FileName).names(raw.VLE),
	}
}

// namer says what the components were taken from.
func (c *caption) namer() string {
	if c.carded {
		return c.namedBy
	}
	return raw.Quote(c.namedBy)
}
