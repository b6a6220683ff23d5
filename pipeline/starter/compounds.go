package starter

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/datasets"
)

// bundled is the table of compounds as it ships. It is only read.
var bundled = sync.OnceValue(datasets.BundledCompounds)

// entry is what the pipeline says of a compound under its key compounds.
type entry struct {
	name      string
	isNew     bool    // the user named it, and it is not bundled
	molarMass float64 // kg/mol; 0 unless the user gave one
	// What a stage needs and the user has to fill in.
	lacksVapourPressure, lacksSizes, lacksStructure, lacksFluidData bool
}

func (p *planner) entryFor(name string) *entry {
	at := slices.IndexFunc(p.entries, func(e *entry) bool { return e.name == name })
	if at < 0 {
		at, p.entries = len(p.entries), append(p.entries, &entry{name: name})
	}
	return p.entries[at]
}

// adoptCompounds notes what the user has said of the tables' compounds, and then takes in what the files say.
func (p *planner) adoptCompounds() {
	names := p.requested()
	for _, t := range p.tables {
		names = append(names, t.Components...)
	}
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name] {
			seen[name] = true
			p.declare(name)
		}
	}
	for _, t := range p.tables {
		p.Options.Compounds.Adopt(t.Dataset) // the run tells of doubtful values
	}
}

func (p *planner) declare(name string) {
	own, absent := p.Options.Compounds.Find(name)
	if absent != nil {
		return
	}
	known, unknown := bundled().Find(name)
	e := p.entryFor(own.Name)
	e.isNew = unknown != nil
	if own.MolarMass != known.MolarMass {
		e.molarMass = own.MolarMass
	}
	if unknown != nil && strings.Contains(unknown.Error(), "did you mean") {
		p.warn("%v It is taken as a new compound.", unknown)
	}
}

// compounds returns what the pipeline will know of each name, with the vapour pressures that suit the tables.
func (p *planner) compounds(names []string, tables []table) []datasets.Compound {
	boiling := only(tables, datasets.VLE, datasets.Azeotrope, datasets.VLLE)
	compounds := make([]datasets.Compound, len(names))
	for i, name := range names {
		compound, _ := p.Options.Compounds.Find(name) // one that is in no table has its name alone
		own, _ := partition(boiling, func(t table) bool { return slices.Contains(t.Components, name) })
		compounds[i] = compound.Between(span(own, datasets.Temperature))
		compounds[i].Name = name
	}
	return compounds
}

// renderCompounds lists the compounds that are not bundled, and what bundled ones lack.
func (p *planner) renderCompounds(w *writer) {
	started := false
	for _, e := range p.entries {
		blanks := e.blanks()
		if !e.isNew && e.molarMass == 0 && blanks == nil {
			continue
		}
		if !started {
			w.line(0, "compounds:")
		}
		started = true
		switch {
		case e.molarMass != 0:
			w.line(1, scalar(e.name)+":")
			w.line(2, fmt.Sprintf("molar_mass: %.8g g/mol", 1e3*e.molarMass))
		case blanks != nil:
			w.line(1, scalar(e.name)+":")
			w.line(2, "source: given in the pipeline file  # or cite yours")
		default:
			w.line(1, scalar(e.name)+": {}  # not bundled")
		}
		for _, line := range blanks {
			w.comment(2, line)
		}
	}
}

// blanks returns the comments that show the user which keys to add.
func (e *entry) blanks() []string {
	var blanks []string
	if e.lacksVapourPressure {
		blanks = append(blanks, "Fill in log P = A - B/(T + C), with the units and the logarithm of your source:",
			"vapour_pressure: {equation: antoine, A: , B: , C: , units: {T: °C, P: mmHg}, log: log10}")
	}
	if e.lacksSizes {
		blanks = append(blanks, "Fill in the UNIQUAC volume and surface, or the smiles from which they follow:", "r:", "q:")
	}
	if e.lacksFluidData {
		blanks = append(blanks, "Critical constants can stand in for data, with the model peng-robinson:",
			"Tc:", "Pc:", "omega:")
	}
	if e.lacksStructure {
		blanks = append(blanks,
			"It is taken not to form hydrogen bonds. If it does, its structure gives it sites:", "smiles:")
	}
	return blanks
}
