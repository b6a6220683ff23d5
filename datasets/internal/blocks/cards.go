package blocks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// A card is some rows that describe the compounds, with a column for each:
//
//	Name                      METHANE   ETHANE
//	CAS                       74-82-8   74-84-0
//	Critical temperature / K  190.564   305.32
type card struct {
	compounds []raw.Compound
	columns   []int // in which the compounds stand
	doubts    []string
	err       error
}

// cardMark stands in a sheet where a card was.
const cardMark = "# compounds:"

var identityLabel = lazy.Compile(`(?i)^[#\s]*(?:(?:compound |component |chemical )?(name)s?|` +
	`(component|compound|substance)s?|(cas)(?:[ -]?(?:rn|no\.?|number|registry number))?|` +
	`(?:standard )?(inchi) ?key|(smiles)|(?:molecular )?(formula))\s*(?::\s*(.*))?$`)

// identity is a row that says who the compounds are.
type identity struct {
	key     string   // "name", "cas", "inchi", "smiles" or "formula"
	values  []string // by column of the sheet
	isKeyed bool     // a caption would read it, as it does "components: a, b"
}

func identityIn(row sheet.Row) (identity, bool) {
	first := row.First()
	label := row.At(first).Text
	if len(row.Cells) > 30 || len(label) > 200 || sheet.StartsAsNumber(label) {
		return identity{}, false
	}
	parts := identityLabel.FindStringSubmatch(label)
	if parts == nil {
		return identity{}, false
	}
	key := cmp.Or(strings.ToLower(strings.Join(parts[3:7], "")), "name")
	id := identity{key: key, values: make([]string, len(row.Cells))}
	id.isKeyed = parts[2] != "" && strings.HasSuffix(strings.ToLower(strings.Split(label, ":")[0]), "s")
	for column := first; column < len(row.Cells); column++ {
		cell := row.At(column)
		if column == first {
			cell.Text = parts[7]
		}
		switch {
		case cell.Missing() || remarkLabel.MatchString(cell.Text):
		case cell.Numeric() || identityLabel.MatchString(cell.Text):
			return identity{}, false
		case id.admits(cell.Text):
			id.values[column] = cell.Text
		case len(filled(id.values)) == 0:
			return identity{}, false // it is a header, such as "CAS, T/K, P/kPa"
		}
	}
	return id, len(filled(id.values)) > 0
}

var (
	remarkLabel  = lazy.Compile(`(?i)^(?:remark|comment|note|unit|source|reference)s?$`)
	inchiKeyText = lazy.Compile(`^(?:InChIKey=)?[A-Z]{14}-[A-Z]{10}-[A-Z]$`)
)

// admits reports whether a text has the form of the row's identifiers.
func (id identity) admits(text string) bool {
	switch id.key {
	case "cas":
		return casNumber.MatchString(text)
	case "inchi":
		return inchiKeyText.MatchString(text)
	case "smiles":
		return smilesText.MatchString(text) && text != "P"
	}
	return true
}

// filled lists the places of the texts that are not empty.
func filled(texts []string) []int {
	var places []int
	for place, text := range texts {
		if text != "" {
			places = append(places, place)
		}
	}
	return places
}

// cutCards returns the sheet with a mark in place of each card, and adds the cards by its line.
func cutCards(s *sheet.Sheet, cards map[int]*card, r *Request) *sheet.Sheet {
	cut := *s
	for i := 0; i < len(cut.Rows); i++ {
		identities := identitiesAt(cut.Rows[i:])
		if !isCard(identities, &cut, i, r) || cards[cut.Rows[i].Line] != nil {
			continue
		}
		if &cut.Rows[0] == &s.Rows[0] {
			cut.Rows = slices.Clone(s.Rows)
		}
		c := newCard(identities, s.Separator == ' ', r)
		line, end := cut.Rows[i].Line, i+len(identities)
		cards[line] = c
		rest := c.takeConstants(cut.Rows[end:], s, r)
		mark := sheet.Row{Line: line, Cells: []sheet.Cell{{Text: cardMark}}}
		cut.Rows = slices.Replace(cut.Rows, i, end+rest.length, append([]sheet.Row{mark}, rest.others...)...)
	}
	return &cut
}

func identitiesAt(rows []sheet.Row) []identity {
	const most = 5 * raw.MostComponents
	var identities []identity
	for _, row := range rows[:min(len(rows), most)] {
		id, found := identityIn(row)
		if !found {
			break
		}
		identities = append(identities, id)
	}
	return identities
}

// isCard tells a card that starts at a row from a header, a list of components and a person's name.
func isCard(identities []identity, s *sheet.Sheet, at int, r *Request) bool {
	if len(identities) == 0 {
		return false
	}
	if slices.ContainsFunc(identities, func(id identity) bool { return id.key != "name" && id.key != "formula" }) {
		return true
	}
	names := s.Rows[at].Filled()[1:]
	known := 0
	for _, column := range filled(identities[0].values) {
		switch name := identities[0].values[column]; {
		case r.IsCompound(name):
			known++
		case r.heading(name).Symbol != "" || s.Separator == ' ' || strings.Contains(name, ":"):
			return false
		}
	}
	if identities[0].isKeyed || at+1 == len(s.Rows) {
		return false
	}
	below := s.Rows[at+1]
	numbers, words := tally(below)
	label := below.At(below.First()).Text
	constant, _ := constantLabelled(label)
	headsRows := known == 0 && numbers > 0 && words <= 1 && constant == nil && !strings.Contains(label, "=")
	texts := below.Filled()
	spansHeader := r.isHeader(below) && len(slices.Compact(slices.Sorted(slices.Values(texts)))) < len(texts)
	return (known > 0 || len(names) > 1) && !headsRows && !spansHeader
}

func newCard(identities []identity, spaced bool, r *Request) *card {
	c := &card{}
	for len(identities) > 0 {
		// A label that comes again starts the next compounds.
		length := 1
		for length < len(identities) && identities[length].key != identities[0].key {
			length++
		}
		c.add(identities[:length], spaced)
		identities = identities[length:]
	}
	for i := range c.compounds {
		c.resolve(&c.compounds[i], r)
	}
	return c
}

// add appends the compounds that some rows with different labels describe.
func (c *card) add(identities []identity, spaced bool) {
	c.columns = nil
	for _, id := range identities {
		// Where spaces part the cells, a name of two words has two.
		isSure := !spaced || id.key != "name" || len(identities) == 1
		if places := filled(id.values); isSure && len(places) > len(c.columns) {
			c.columns = places
		}
	}
	compounds := make([]raw.Compound, len(c.columns))
	for _, id := range identities {
		columns := filled(id.values)
		if len(columns) != len(c.columns) && spaced {
			continue
		}
		if len(columns) != len(c.columns) {
			columns = c.columns
		}
		for i, column := range columns {
			if column < len(id.values) {
				*id.fieldOf(&compounds[i]) = id.values[column]
			}
		}
	}
	c.compounds = append(c.compounds, compounds...)
}

func (id identity) fieldOf(compound *raw.Compound) *string {
	switch id.key {
	case "cas":
		return &compound.CAS
	case "inchi":
		return &compound.InChIKey
	case "smiles":
		return &compound.SMILES
	case "formula":
		return &compound.Formula
	}
	return &compound.Name
}

// resolve gives a compound the name under which it is known. Its name, CAS number and InChIKey
// must agree, but two of them outvote the third, which is then dropped with a doubt.
func (c *card) resolve(compound *raw.Compound, r *Request) {
	compound.InChIKey = strings.TrimPrefix(compound.InChIKey, "InChIKey=")
	var texts []*string
	votes, name := map[string]int{}, ""
	for _, text := range []*string{&compound.Name, &compound.CAS, &compound.InChIKey} {
		if *text == "" || !r.IsCompound(*text) || (name != "" && r.IsUsersOwn(compound.Name)) {
			continue
		}
		canonical := r.Compounds.Canonical(*text)
		votes[canonical]++
		texts = append(texts, text)
		if votes[canonical] > votes[name] {
			name = canonical
		}
	}
	for _, text := range texts {
		other := r.Compounds.Canonical(*text)
		switch {
		case other == name:
		case votes[name] > 1:
			c.doubts = append(c.doubts, fmt.Sprintf("%s stands for %s, but the rest of its column says %s, which is taken",
				*text, other, name))
			*text = ""
		default:
			c.err = fmt.Errorf("%s is %s, but %s in the same column is %s; correct one of them", *texts[0], name, *text, other)
		}
	}
	if name == "" && compound.SMILES != "" {
		name = r.Compounds.OfSMILES(compound.SMILES)
	}
	if compound.Name == strings.ToUpper(compound.Name) && len(compound.Name) > 4 {
		compound.Name = strings.ToLower(compound.Name)
	}
	compound.Name = cmp.Or(name, compound.Name, compound.CAS, compound.InChIKey, compound.SMILES, compound.Formula)
}
