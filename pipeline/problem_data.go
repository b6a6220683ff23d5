package pipeline

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/reports"
)

// sideKinds often come in one file with a mixture's main data, as in ThermoML. A
// stage without the key kinds takes them from such a file only if it has nothing else.
var sideKinds = []datasets.Kind{
	datasets.SLE, datasets.Henry, datasets.ExcessHeatCapacity, datasets.ExcessVolume,
	datasets.Volumetric, datasets.Azeotrope, datasets.VLLE,
}

// ofChosenKinds returns those of a system's data that the key kinds, or its default, selects.
func (g *jobProblem) ofChosenKinds(s system) ([]*measurement, error) {
	if g.spec.Kinds == nil {
		return g.leaveOut(s.data, func(m *measurement) bool { return isSideTable(m, s.data) },
			"Not used unless the key kinds lists them: %s."), nil
	}
	chosen := g.spec.ofKinds(s.data)
	if len(chosen) == 0 && len(s.data) > 0 {
		return nil, g.spec.Kinds[0].Errorf("%s has no data of these kinds", phrase.Mixture(s.components))
	}
	return chosen, nil
}

// ofKinds returns the data that the key kinds selects, which are all if it is not given.
func (spec *compareSpec) ofKinds(data []*measurement) []*measurement {
	return slices.DeleteFunc(slices.Clone(data), func(m *measurement) bool {
		return spec.Kinds != nil && !slices.Contains(strictyaml.Values(spec.Kinds), kindName(m.Kind))
	})
}

// isSideTable reports whether a table is of a side kind, in a ThermoML file that has the system's main data too.
func isSideTable(m *measurement, all []*measurement) bool {
	if !slices.Contains(sideKinds, m.Kind) || !strings.EqualFold(filepath.Ext(m.File), ".xml") {
		return false
	}
	return slices.ContainsFunc(all, func(other *measurement) bool {
		return other.File == m.File && len(other.Components) >= len(m.Components) && !slices.Contains(sideKinds, other.Kind)
	})
}

// usable leaves out, for a model of G^E, the data that it says nothing of and that come with others.
func (g *jobProblem) usable(data []*measurement, solution bool) []*measurement {
	if !solution {
		return data
	}
	data = g.leaveOut(data, func(m *measurement) bool { return len(m.Components) == 1 },
		"Not used, as a model of liquid solutions says nothing of pure compounds: %s.")
	ofVolumes := func(m *measurement) bool { return m.Kind == datasets.Volumetric || m.Kind == datasets.ExcessVolume }
	return g.leaveOut(data, ofVolumes, "Not used, as a model of liquid solutions says nothing of volumes: %s.")
}

// leaveOut drops some of the data, unless that is all of them, with a note whose format takes their names.
func (g *jobProblem) leaveOut(data []*measurement, dropped func(*measurement) bool, note string) []*measurement {
	var kept []*measurement
	var names []string
	for _, m := range data {
		if dropped(m) {
			names = append(names, m.Name)
		} else {
			kept = append(kept, m)
		}
	}
	if kept == nil || names == nil {
		return data
	}
	g.findings = append(g.findings, finding(reports.Note, note, phrase.FirstFew(names, ", ")))
	return kept
}

// warnOfRepeat notices rows that reach a problem twice, through two load stages or two copies of a file.
func (g *jobProblem) warnOfRepeat(m *measurement) {
	for _, other := range g.data {
		if repeats(m, other) {
			g.findings = appendNew(g.findings, finding(reports.Warning,
				"%s (stage %s) repeats rows of %s (stage %s), so they count twice.",
				m.File, m.loader.name, other.File, other.loader.name))
		}
	}
}

func repeats(m, other *measurement) bool {
	sameContent := m.Hash != "" && m.Hash == other.Hash
	sameSubject := m.Kind == other.Kind && unordered(m.Components) == unordered(other.Components)
	// Two sheets of one workbook have the same line numbers, and other names.
	sameTable := m.File != other.File || m.Name == other.Name
	overlap := func() bool { return slices.Contains(other.Lines, m.Line(0)) || slices.Contains(m.Lines, other.Line(0)) }
	return sameContent && sameSubject && sameTable && overlap()
}
