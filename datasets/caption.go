package datasets

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/sheet"
	"github.com/thermofit/thermofit/internal/units"
)

// caption is what the text around a table says about it.
type caption struct {
	kind       Kind
	components []string
	// namedBy quotes the title that the components were taken from, or is "" if
	// a "components:" line gave them.
	namedBy   string
	unordered bool // the title does not say which compound is the first
	name      string
	derived   bool
	source    Source
	massLine  int // a title that speaks of mass fractions
}

var (
	keyedLine = regexp.MustCompile(`(?is)^(?:#+|//|!)?\s*(kind|components|compounds|system|mixture|dataset|derived|source|reference|citation|` +
		`seen[- ]at|origin|notes?|uncertaint(?:y|ies)|rows [\d-]+)\s*(:|=|,|;)[\s,;]*(.*)$`)
	massWords = regexp.MustCompile(`(?i)(mass|weight)[ -]?(fraction|%|per ?cent)|wt\.? ?%`)
	moleWords = regexp.MustCompile(`(?i)mol(e|ar)?[ -]?(fraction|%|per ?cent)|purity`)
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
func (c *caption) take(line int, text string, r *request) (begins bool, err error) {
	key, value, _ := keyed(text)
	switch key {
	case "kind":
		if c.kind, err = parseKind(value); err != nil {
			return false, faultAt(line, "%v", err)
		}
		return true, nil
	case "components", "compounds":
		if c.components, err = r.Compounds.system(splitNames(value)); err != nil {
			return false, faultAt(line, "%v", err)
		}
		c.namedBy, c.unordered = "", false
		return true, nil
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
	case "system", "mixture":
		return c.takeTitle(line, value, true, r), nil
	case "":
		return c.takeTitle(line, strings.TrimLeft(text, "#/! "), false, r), nil
	default:
		c.source.Notes = append(slices.Clip(c.source.Notes), key+": "+value)
	}
	return false, nil
}

func (c *caption) takeTitle(line int, title string, isSystem bool, r *request) bool {
	if massWords.MatchString(title) && !moleWords.MatchString(title) {
		c.massLine = line
	}
	if len(c.components) > 0 && c.namedBy == "" {
		return false
	}
	names, sure := systemInTitle(title, r)
	if len(names) == 0 {
		return false
	}
	// A title with unknown names still ends the system of the table before it.
	c.components, c.namedBy, c.unordered = nil, title, !strings.Contains(title, "(1)")
	if system, err := r.Compounds.system(names); err == nil && (sure || isSystem) {
		c.components = system
	}
	return true
}

var (
	numberedCompound = regexp.MustCompile(`(.*?)\s*\(([1-9])\)`)
	beforeName       = regexp.MustCompile(`(?i)^.*(?:\b(?:for|of|in|and|with|system|mixtures?|data|binary|ternary|the)\s|[:;{]|\.\s|\s[-–—]\s)|^[\s+/,–—-]+`)
	afterName        = regexp.MustCompile(`(?i)(?:\s(?:at|from|system|mixtures?|binary|vle|lle|data|by)\b|\s\(|,\s|[;:}]|\.\s|\.$).*$`)
	locant           = regexp.MustCompile(`(?:^|[-( ,])(?:\d+|[NOS])'*$`)
	casNumber        = regexp.MustCompile(`^\s*\d{2,7}-\d\d-\d$`)
	plusSign         = regexp.MustCompile(`\s\+\s`)
)

// systemInTitle finds "A (1) + B (2)", "A + B" or a lone compound in a title. It
// is sure of names that are numbered or known.
func systemInTitle(title string, r *request) (names []string, sure bool) {
	if len(title) > 400 {
		return nil, false
	}
	for i, parts := range numberedCompound.FindAllStringSubmatch(title, -1) {
		if int(parts[2][0]-'1') != i {
			break
		}
		names = append(names, trimName(parts[1], r))
	}
	if len(names) > 1 && !slices.ContainsFunc(names, func(name string) bool { return len(name) < 2 }) {
		return names, true
	}
	if r.isCompound(title) && len(title) > 3 {
		return []string{title}, true
	}
	for _, sign := range []string{"+", "/", "–", " - ", "-"} {
		if names = strings.Split(title, sign); len(names) < 2 || len(names) > mostComponents {
			continue
		}
		for i, name := range names {
			if i > 0 {
				name = afterName.ReplaceAllString(strings.TrimSpace(name), "")
			}
			names[i] = trimName(name, r)
		}
		sure = !slices.ContainsFunc(names, func(name string) bool { return !r.isCompound(name) })
		if sure || (sign == "+" && plusSign.MatchString(title)) {
			return names, sure
		}
	}
	return nil, false
}

func trimName(text string, r *request) string {
	name := strings.TrimSpace(beforeName.ReplaceAllString(strings.TrimSpace(text), ""))
	if bare := strings.Trim(name, "()[]"); r.isCompound(bare) {
		return bare
	}
	if first, rest, _ := strings.Cut(name, " "); slices.Contains([]string{"VLE", "LLE", "HE"}, first) {
		return rest
	}
	return name
}

// splitNames parts a list of compounds, but not at the comma of "2,2-dimethylbutane".
func splitNames(list string) []string {
	for _, separator := range []string{";", " + ", "\t"} {
		if strings.Contains(list, separator) {
			return strings.Split(list, separator)
		}
	}
	if !strings.ContainsAny(list, ",(") {
		return strings.Split(list, "+")
	}
	var names []string
	for part := range strings.SplitSeq(list, ",") {
		last := len(names) - 1
		if last >= 0 && len(names[last]) < 200 && !strings.HasPrefix(part, " ") && locant.MatchString(names[last]) && !casNumber.MatchString(names[last]) {
			names[last] += "," + part
		} else {
			names = append(names, part)
		}
	}
	return names
}

var companionTitle = regexp.MustCompile(`(?m)^Title:.* : (.+? \+ .+?)(?: at .*)?$`)

// companion reads the compounds of a table of the Korean Data Bank from the
// title in N_info.txt, which stands beside N.csv.
func companion(name string, r *request) caption {
	name = strings.TrimSuffix(name, filepath.Ext(name)) + "_info.txt"
	content, err := readFile(name, r.Directory)
	if err != nil {
		return caption{}
	}
	text, _, _ := sheet.Decode(content) // a file that is not text has no title
	title := companionTitle.FindStringSubmatch(text)
	if title == nil {
		return caption{}
	}
	c := caption{namedBy: filepath.Base(name), source: Source{Notes: []string{strings.TrimSpace(strings.TrimPrefix(title[0], "Title:"))}}}
	for name := range strings.SplitSeq(strings.ToLower(title[1]), " + ") {
		c.components = append(c.components, r.Compounds.Canonical(name))
	}
	return c
}

// condition is a temperature or a pressure that a title states for the rows below it.
type condition struct {
	line     int
	quantity Quantity
	value    float64 // NaN if the title has no unit, or several values
	text     string
}

const statedNumber = `([-+]?\d+(?:[.,]\d+)?)`

var (
	assigned = regexp.MustCompile(`(?i)(?:^|[\s,;#]|[\s,;]\(|^\()(t|temp\.?|temperature|p|pressure)\s*(?:[/,]\s*([^\s=:,;]+)|[(\[]([^)\]]+)[)\]])?` +
		`\s*(?:[=:][\s,;]*|[,;]\s*)` + statedNumber + `[\s,;]*((?:deg\.? ?|° ?|mm )?[^\s,;)\d]*)`)
	mentioned = regexp.MustCompile(`(?i)(\bat\s+|\band\s+|^[#\s]*)?` + statedNumber + `\s*((?:deg\.? ?|° ?|mm )?[°\pL]+)`)
	listed    = regexp.MustCompile(`(?i)\d\s*(?:,\s|and|to|or|-)\s*\(?\d`)
)

// conditionsIn finds "T = 298.15 K", "P/kPa: 40" and "at 25 °C" in a title.
func conditionsIn(line int, title string) []condition {
	if _, _, isKeyed := keyed(title); (isKeyed && !strings.Contains(strings.ToLower(title), "system")) || len(title) > 400 {
		return nil
	}
	title = units.Plain(title)
	var found []condition
	for _, quantity := range []Quantity{Temperature, Pressure} {
		var stated []condition
		add := func(text, number, unit string) {
			stated = append(stated, condition{line, quantity, statedValue(number, unit, quantity), strings.Trim(text, " #,;(")})
		}
		for _, parts := range assigned.FindAllStringSubmatch(title, -1) {
			if strings.EqualFold(parts[1][:1], string(quantity)) {
				unit := parts[2] + parts[3]
				if unit == "" {
					unit = strings.TrimSuffix(parts[5], ".")
				}
				add(parts[0], parts[4], unit)
			}
		}
		explicit, mentions := len(stated) > 0, 0
		for _, place := range mentioned.FindAllStringSubmatchIndex(title, -1) {
			number, unit := title[place[4]:place[5]], title[place[6]:place[7]]
			if _, err := units.Parse(unit, quantity.dimension()); err != nil || (len(unit) == 1 && place[1]-place[4] <= 3) {
				continue // "2C" is a label
			}
			if mentions++; !explicit && place[2] >= 0 {
				add(title[place[0]:place[1]], number, unit)
			}
		}
		if len(stated) > 0 {
			if _, after, _ := strings.Cut(title, stated[0].text); len(stated) > 1 || mentions > 1 || listed.MatchString(stated[0].text+after[:min(len(after), 8)]) {
				stated[0].value = math.NaN()
			}
			found = append(found, stated[0])
		}
	}
	return found
}

func statedValue(text, symbol string, quantity Quantity) float64 {
	number, _ := sheet.Cell{Text: text}.Number() // the pattern admits only numbers
	unit, err := units.Parse(symbol, quantity.dimension())
	if err != nil || number.Doubtful == ',' {
		return math.NaN()
	}
	return unit.SI(number.Value)
}
