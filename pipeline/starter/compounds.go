package starter

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
)

// entry is what the pipeline says of a compound under its key compounds.
type entry struct {
	name  string
	curve *curve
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

// renderCompounds lists the compounds that are not bundled, and what bundled ones lack.
func (p *planner) renderCompounds(w *writer) {
	for _, compound := range p.Options.Compounds.All() {
		p.entryFor(compound.Name)
	}
	bundled, started := datasets.BundledCompounds(), false
	for _, e := range p.entries {
		known, unknown := bundled.Find(e.name)
		own, absent := p.Options.Compounds.Find(e.name)
		given, blanks := e.lines(own.MolarMass, known.MolarMass)
		if given == nil && blanks == nil && (unknown == nil || absent != nil) {
			continue
		}
		if unknown != nil && strings.Contains(unknown.Error(), "did you mean") {
			p.warn("%v It is taken as a new compound.", unknown)
		}
		if !started {
			w.line(0, "compounds:")
		}
		if started = true; given == nil && blanks == nil {
			w.line(1, scalar(e.name)+": {}  # not bundled, so it has no constants")
			continue
		}
		w.line(1, scalar(e.name)+":")
		for _, line := range given {
			w.line(2, line)
		}
		if given == nil {
			w.line(2, "source: given in the pipeline file  # or cite yours")
		}
		for _, line := range blanks {
			w.comment(2, line)
		}
	}
}

// lines returns the keys that are known, and the comments that show the user which to add.
func (e *entry) lines(molarMass, bundledMass float64) (given, blanks []string) {
	if molarMass != bundledMass {
		given = append(given, fmt.Sprintf("molar_mass: %.8g g/mol", 1e3*molarMass))
	}
	if c := e.curve; c != nil {
		given = append(given, "vapour_pressure:", "  equation: antoine", fmt.Sprintf("  A: %.7f", c.A), fmt.Sprintf("  B: %.5f", c.B), fmt.Sprintf("  C: %.0f", c.C+0),
			"  units: {T: K, P: Pa}", "  log: log10", fmt.Sprintf("  range: [%.6g K, %.6g K]", c.MinTemperature, c.MaxTemperature),
			fmt.Sprintf("  source: fitted by fit init to %d points of the data, within %.2g %% rms", c.points, 100*c.scatter))
	} else if e.lacksVapourPressure {
		blanks = append(blanks, "Fill in log P = A - B/(T + C), with the units and the logarithm of your source:",
			"vapour_pressure: {equation: antoine, A: , B: , C: , units: {T: °C, P: mmHg}, log: log10}")
	}
	if e.lacksSizes {
		blanks = append(blanks, "Fill in the UNIQUAC volume and surface:", "r:", "q:")
	}
	if e.lacksFluidData {
		blanks = append(blanks, "Critical constants can stand in for data, in a load stage with critical_constants:", "Tc:", "Pc:", "Vc:")
	}
	if e.lacksStructure {
		blanks = append(blanks, "It is taken not to form hydrogen bonds. If it does, its structure gives it sites:", "smiles:")
	}
	return given, blanks
}
