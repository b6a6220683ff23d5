package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/present"
	"github.com/thermofit/thermofit/internal/strictyaml"
	"github.com/thermofit/thermofit/reports"
)

func (p *Pipeline) isParameterFile(name string) bool {
	return p.stageNamed(name) == nil && strings.HasSuffix(strings.ToLower(name), ".json")
}

// readParameterFile also adds to the table those of the file's compounds that it lacks.
func (p *Pipeline) readParameterFile(name string) error {
	path := p.locate(strings.ReplaceAll(name, `\`, "/"))
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: no such file; a report with formats: [%s] writes one", path, reports.ParameterFile)
	} else if err != nil {
		return err
	}
	saved, err := reports.ReadParameters(path)
	if err != nil {
		return err
	}
	p.record(reports.DataFile{File: name, Hash: hashOf(content)})
	p.parameterFiles[name] = saved
	for i := range saved.Components {
		component := &saved.Components[i]
		if _, unknown := p.compounds.Find(component.Name); unknown != nil {
			if err := p.compounds.Set(savedCompound(*component, name)); err != nil {
				return err
			}
		}
		component.Name = p.compounds.Canonical(component.Name)
	}
	return nil
}

func savedCompound(component reports.Component, file string) datasets.Compound {
	compound := present.Compound(component)
	if compound.Source.Citation = "the parameter file " + file; compound.VapourPressure != nil {
		compound.VapourPressure.Source = compound.Source
	}
	return compound
}

// restoreConstants gives compounds the constants that a parameter file was made
// with, since parameters hold only with the vapour pressures that they were fitted
// with. An entry under compounds prevails, with a warning.
func (g *posing) restoreConstants(compounds []datasets.Compound) {
	for _, from := range g.spec.From {
		saved := g.pipeline.parameterFiles[from.Value]
		for i := 0; saved != nil && i < len(compounds); i++ {
			name := compounds[i].Name
			place := slices.Index(componentsIn(saved), name)
			if place < 0 || !hasConstants(saved.Components[place]) || saved.Components[place] == present.Component(compounds[i]) {
				continue
			}
			isEntry := func(entry strictyaml.Entry[compoundSpec]) bool {
				return g.pipeline.compounds.Canonical(entry.Key) == name
			}
			if slices.ContainsFunc(g.pipeline.spec.Compounds, isEntry) {
				g.findings = appendNew(g.findings, finding(reports.Warning,
					"The constants of %s are those under compounds, but the parameters in %s were found with others.", name, from.Value))
				continue
			}
			compounds[i] = savedCompound(saved.Components[place], from.Value)
			g.findings = appendNew(g.findings, finding(reports.Note, "The constants of %s are those in %s, which differ from the bundled ones.", name, from.Value))
		}
	}
}

// hasConstants is false for a component that is recorded by its identity alone.
func hasConstants(c reports.Component) bool {
	return c != reports.Component{Name: c.Name, CAS: c.CAS, MolarMass: c.MolarMass}
}
