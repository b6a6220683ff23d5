package diagrams

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// kindNames are for the kinds of data that are not best named by the properties compared.
var kindNames = map[datasets.Kind]string{
	datasets.VLE:        "VLE",
	datasets.LLE:        "LLE",
	datasets.VLLE:       "VLLE",
	datasets.SLE:        "SLE",
	datasets.Azeotrope:  "azeotropes",
	datasets.Saturation: "saturation",
	datasets.Critical:   "critical points",
	datasets.Henry:      "Henry's constants",
	datasets.Volumetric: "density",
}

// heading is "Ethanol + water, HE at 298.15 K (Nagamachi 2006)".
func (s *sheet) heading() string {
	properties := list.Map(s.compared(), func(column *datasets.Column) string { return string(column.Quantity) })
	subject := cmp.Or(kindNames[s.set.Kind], display.Listed(list.Distinct(properties)), string(s.set.Kind))
	if s.set.Derived {
		subject = "derived " + subject
	}
	text := display.Capital(phrase.Mixture(s.set.Components)) + ", " + subject
	switch low, high := s.set.Column(datasets.Temperature, 0).Span(); {
	case len(s.runs) == 1:
		text += " at " + s.runs[0].at.String()
	case len(s.runs) > 1 && s.runs[0].at.Isobaric():
		kilopascals := display.Of(datasets.Pressure).Value
		text += " at " + display.Between(kilopascals(s.runs[0].at.Value), kilopascals(s.runs[len(s.runs)-1].at.Value), 4)
		text += " kPa"
	case list.Finite(low):
		text += " at " + display.Between(low, high, 4) + " K"
	}
	if origin := cmp.Or(authorAndYear(s.set.Source.Citation), ownPartOfName(s.set)); origin != "" {
		text += " (" + origin + ")"
	}
	return text
}

// ownPartOfName leaves out of a name such as ethanol+water_vle_323K_kdb3370 what the heading says anyway.
func ownPartOfName(set *datasets.Dataset) string {
	parts := strings.Split(set.Name, "_")
	kind := slices.Index(parts, string(set.Kind))
	if kind < 0 {
		return set.Name
	}
	return strings.Join(slices.DeleteFunc(parts[kind+1:], conditionInName.MatchString), "_")
}

var (
	conditionInName = lazy.Compile(`^[\d.-]+(K|kPa|MPa|bar)$`)
	// aside is a remark after a citation, which may hold other years.
	aside = lazy.Compile(`; via .*| \(\p{Ll}.*`)
	// firstAuthor is a surname before initials or "et al.", or one after initials.
	firstAuthor = lazy.Compile(
		`^(?:(\p{Lu}[\p{L}'-]+),? (?:\p{Lu}\.|et al)|(?:\p{Lu}\.[ -]?)+(\p{Lu}[\p{L}'-]+)(?:,| &| and))`)
	year = lazy.Compile(`[ (]((?:19|20)\d\d)(?:[,.;) ]|$)`)
)

// authorAndYear is "Nagamachi 2006", or empty if the citation does not start with an author or has no one year.
func authorAndYear(citation string) string {
	citation = aside.ReplaceAllString(citation, "")
	author := firstAuthor.FindStringSubmatch(citation)
	years := list.Distinct(list.Map(year.FindAllStringSubmatch(citation, -1), func(m []string) string { return m[1] }))
	if author == nil || len(years) != 1 {
		return ""
	}
	return author[1] + author[2] + " " + years[0]
}
