package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

var (
	numberedCompound = lazy.Compile(`(.*?)\s*\(([1-9])\)`)
	labelledCompound = lazy.Compile(`(.*?)\s*\(([1-3A-C])\)`)
	// beforeName and afterName find the words of a title around the name of a compound.
	beforeName = lazy.Compile(`(?i)^.*(?:\b(?:for|of|in|and|with|system|mixtures?|data|binary|ternary|the)\s|` +
		`\bsample,|[:;{]|\.\s|\s[-–—]\s)|^[\s+/,–—-]+`)
	afterName = lazy.Compile(`(?i)(?:\s(?:at|from|system|mixtures?|binary|vle|lle|data|by)\b|` +
		`\s\(|,\s|[;:}]|\.\s|\.$).*$`)
	locant    = lazy.Compile(`(?:^|[-( ,])(?:\d+|[NOS])'*$`)
	casNumber = lazy.Compile(`^\s*\d{2,7}-\d\d-\d$`)
	// weightedSystem finds "x A + (1 − x) B" and "(1 − x) B + x A".
	weightedSystem = lazy.Compile(`(?:^|[\s{(\[])(?:x1? ?([^+]+?) ?\+ ?\(1 ?[-−–] ?x1?\) ?([^{}\]]+)|` +
		`\(1 ?[-−–] ?x1?\) ?([^+]+?) ?\+ ?x1? ?([^{}\]]+))`)
	plusSign = lazy.Compile(`\s\+\s`)
)

// systemInTitle finds "A (1) + B (2)", "A + B" or a lone compound in a title. It
// is sure of names that are numbered or known.
func systemInTitle(title string, r *Request) (names []string, sure bool) {
	if len(title) > 400 {
		return nil, false
	}
	if parts := weightedSystem.FindStringSubmatch(title); parts != nil {
		for _, name := range []string{parts[1] + parts[4], parts[2] + parts[3]} {
			names = append(names, trimName(afterName.ReplaceAllString(name, ""), r))
		}
		return names, true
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
	if labelled := labelledIn(title, r); labelled != nil {
		return labelled, true
	}
	if r.IsCompound(title) && len(title) > 3 {
		return []string{title}, true
	}
	for _, sign := range []string{"+", "/", "–", " - ", "-"} {
		names = strings.Split(title, sign)
		if len(names) < 2 || len(names) > raw.MostComponents {
			continue
		}
		for i, name := range names {
			if i > 0 {
				name = afterName.ReplaceAllString(strings.TrimSpace(name), "")
			}
			names[i] = trimName(name, r)
		}
		sure = r.areCompounds(names)
		if sure || (sign == "+" && plusSign.MatchString(title)) {
			return names, sure
		}
	}
	return nil, false
}

var (
	inSolvent = lazy.Compile(`(?i)(?:solubilit|henry|infinite dilution).*? (?:of|for) (.+?) in (.+)$|` +
		`^(.+?) solubilit\pL+ in (.+)$`)
	ofPair = lazy.Compile(`(?i)(?:(?:\b[vls]le|equilibri\pL+|mixtures?|mixing|excess [\pL ]+?|diagram|solubilit\pL+)` +
		`(?: data)? (?:of|for|between) )(.+?) (?:and|with|&) (.+)$`)
	barePair = lazy.Compile(`(?i)^(.+?) (?:and|&) (.+)$`)
	ofPure   = lazy.Compile(`(?i)^(?:table \w+\W+)?(?:` + pureProperty + ` (?:of|for) (?:pure |liquid )?(.+)|` +
		`(.+?),? ` + pureProperty + `)$`)
)

const pureProperty = `(?:(?:vapou?r|saturation) pressures?|densit(?:y|ies))(?: data)?`

// subjectsOfProperty finds "Solubility of A in B", "VLE of A and B" and "Vapour pressure of A".
// It is sure of known compounds. Of others it returns a pair only, with one that is known.
func subjectsOfProperty(title string, r *Request) (names []string, sure bool) {
	title = title[:min(len(title), 400)]
	if parts := ofPure.FindStringSubmatch(title); parts != nil && r.IsCompound(parts[1]+parts[2]) {
		return []string{parts[1] + parts[2]}, true
	}
	if parts := inSolvent.FindStringSubmatch(title); parts != nil {
		solute := strings.TrimPrefix(strings.TrimPrefix(parts[1]+parts[3], "solid "), "crystalline ")
		names = []string{solute, afterName.ReplaceAllString(parts[2]+parts[4], "")}
		if !r.areCompounds(names) {
			return nil, false
		}
		return names, true
	}
	for _, pair := range []*lazy.Regexp{ofPair, barePair} {
		if parts := pair.FindStringSubmatch(title); parts != nil {
			names = []string{parts[1], afterName.ReplaceAllString(parts[2], "")}
			if r.areCompounds(names) || pair == ofPair && slices.ContainsFunc(names, r.IsCompound) {
				return names, r.areCompounds(names)
			}
		}
	}
	return nil, false
}

// labelledIn finds "water (2) + ethanol (1)" and "water (A) + ethanol (B)", if the compounds are known.
func labelledIn(title string, r *Request) []string {
	found := labelledCompound.FindAllStringSubmatch(title, -1)
	if len(found) < 2 {
		return nil
	}
	names := make([]string, len(found))
	for _, parts := range found {
		place, name := max(strings.Index("123", parts[2]), strings.Index("ABC", parts[2])), trimName(parts[1], r)
		if place >= len(names) || names[place] != "" || !r.IsCompound(name) {
			return nil
		}
		names[place] = name
	}
	return names
}

func trimName(text string, r *Request) string {
	name := strings.TrimSpace(beforeName.ReplaceAllString(strings.TrimSpace(text), ""))
	if bare := strings.Trim(name, "()[]"); r.IsCompound(bare) {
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
		if last >= 0 && !strings.HasPrefix(part, " ") && endsInLocant(names[last]) {
			names[last] += "," + part
		} else {
			names = append(names, part)
		}
	}
	return names
}

func endsInLocant(name string) bool {
	return len(name) < 200 && locant.MatchString(name) && !casNumber.MatchString(name)
}
