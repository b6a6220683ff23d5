package pipeline

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/reports"
)

type compoundEntry = strictyaml.Entry[compoundSpec]

// addCompounds applies the file's compounds to the bundled table.
func (p *Pipeline) addCompounds() error {
	if p.spec.Compounds == nil {
		return nil
	}
	bundled, lines := datasets.BundledCompounds(), map[string]int{}
	for _, entry := range p.spec.Compounds {
		before := p.startingPoint(entry, bundled, lines)
		if line, twice := lines[before.Name]; twice {
			return entry.Errorf("%s is also given on line %d", before.Name, line)
		}
		lines[before.Name] = entry.Line
		compound := before
		if err := entry.Value.apply(&compound); err != nil {
			return err
		}
		if compound.MolarMass == 0 { // data by mass need it as they are read
			compound = compound.With(datasets.ConstantMolarMass, compound.Completed())
		}
		if remarks := doubts(compound, before); remarks != nil {
			p.remarks[compound.Name] = append(p.remarks[compound.Name], remarks...)
		}
		if err := p.compounds.Set(compound); err != nil {
			return entry.Wrap(err)
		}
	}
	return nil
}

// startingPoint returns what is known of an entry's compound before the entry is applied.
// Lines has the names of the entries above it.
func (p *Pipeline) startingPoint(
	entry compoundEntry, bundled *datasets.Compounds, lines map[string]int,
) datasets.Compound {
	if p.compounds.Reserves(entry.Key) {
		compound, _ := p.compounds.Find(entry.Key) // a reserved name is in the table
		return compound
	}
	own := datasets.Compound{Name: entry.Key}
	known, byName := identify(entry, bundled)
	if known.Name == "" {
		return own
	}
	if contradicts(entry, known) {
		p.remarks[entry.Key] = []reports.Finding{finding(reports.Warning,
			"%s is taken for a compound of your own, as its entry does not fit the bundled %s. "+
				"If it is that compound, check the entry and its units.", entry.Key, known.Name)}
		return own
	}
	// The compound goes by the user's name. It answers to the bundled names too, unless another compound does.
	_, claimed := lines[p.compounds.Canonical(known.Name)]
	if byName && !known.Core && !claimed {
		known.Synonyms = slices.DeleteFunc(append(known.Synonyms, known.Name), func(name string) bool {
			return name == entry.Key || p.compounds.Reserves(name)
		})
	} else {
		known.CAS, known.InChIKey, known.Synonyms = "", "", nil
	}
	known.Name, known.Core = entry.Key, false
	return known
}

// identify finds the bundled compound that an entry describes, by an identifier or a name, or else by its SMILES.
func identify(entry compoundEntry, bundled *datasets.Compounds) (compound datasets.Compound, byName bool) {
	for _, name := range append([]string{entry.Value.CAS, entry.Value.InChIKey, entry.Key}, entry.Value.Synonyms...) {
		if known, err := bundled.Find(name); err == nil {
			return known, true
		}
	}
	compound, _ = bundled.FindStructure(entry.Value.SMILES)
	return compound, false
}

// contradicts reports whether an entry describes another compound than the bundled one that shares its name.
// An abbreviation such as DME has several meanings, so its constants must fit as well.
func contradicts(entry compoundEntry, known datasets.Compound) bool {
	given := known
	if err := entry.Value.apply(&given); err != nil {
		return false // the fault is reported when the entry is applied
	}
	if given.CAS != known.CAS || !sameFormula(given.SMILES, known.SMILES) {
		return true
	}
	if entry.Key == known.Name || entry.Value.CAS != "" || entry.Value.SMILES != "" {
		return false
	}
	if math.Abs(given.MolarMass/known.MolarMass-1) > 0.05 {
		return true
	}
	if known.VapourPressure == nil {
		return false
	}
	_, own, other := comparePressures(given, known.VapourPressure)
	return own > 2*other || other > 2*own
}

// sameFormula is also true if the first SMILES cannot be read.
func sameFormula(first, second string) bool {
	a, errFirst := molecule.Parse(first)
	b, errSecond := molecule.Parse(second)
	if errFirst != nil || errSecond != nil {
		return true
	}
	return a.Count() == b.Count() && !slices.ContainsFunc(a.Atoms, func(atom molecule.Atom) bool {
		return a.Count(atom.Element) != b.Count(atom.Element)
	})
}

// entryOf returns a compound's entry under compounds, or nil.
func (p *Pipeline) entryOf(name string) *compoundSpec {
	for i, entry := range p.spec.Compounds {
		if p.compounds.Canonical(entry.Key) == name {
			return &p.spec.Compounds[i].Value
		}
	}
	return nil
}

// takeCompounds gives the table the constants that data state, and the compounds
// that only data name, so that all spellings of such a name mean one compound.
func (p *Pipeline) takeCompounds(data []*measurement) error {
	for _, m := range data {
		for _, doubt := range p.compounds.Adopt(m.Dataset) {
			m.findings = appendNew(m.findings, finding(reports.Warning, "%s", doubt))
		}
		m.Components = slices.Clone(m.Components)
		for i, name := range m.Components {
			if err := p.takeName(name); err != nil {
				return err
			}
			m.Components[i] = p.compounds.Canonical(name)
		}
	}
	return nil
}

func (p *Pipeline) takeName(name string) error {
	if _, err := p.compounds.Find(name); err == nil {
		return nil
	}
	if question := nearMiss(datasets.BundledCompounds(), name); question != "" {
		p.remarks[name] = []reports.Finding{finding(reports.Note,
			"%s is not in the table of compounds, so it has no constants%s", name, question)}
	}
	return p.compounds.Set(datasets.Compound{Name: name})
}
