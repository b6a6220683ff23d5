package pipeline

import (
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/phase"
)

type deriveSpec struct {
	Derive *derivationSpec `yaml:"derive" help:"With ge, reduce each table of T, P, x and y to G^E, which takes its place."`
}

type derivationSpec struct {
	strictyaml.Position
	Kind           string       `yaml:"kind,scalar" choices:"ge" help:"The kind of data to derive. The default is ge."`
	Vapour         phase.Vapour `yaml:"vapour" choices:"ideal virial virial-polar dimerising" help:"The vapour that the reduction assumes. The default is ideal."`
	VapourPressure string       `yaml:"vapour_pressure" choices:"correlation end-points" help:"Where the vapour pressures come from. The default is each compound's correlation."`
}

// derive replaces the VLE tables of a load stage by the G^E that they imply, if the stage asks for that.
func (p *Pipeline) derive(s *stage) error {
	spec := s.Load.Derive
	if spec == nil {
		return nil
	}
	for _, m := range s.data {
		if m.Kind != datasets.VLE {
			continue
		}
		system := fit.System{
			Compounds: p.compoundsOf(m.Components), Vapour: spec.Vapour,
			EndPoints: spec.VapourPressure == analysis.FromEndPoints,
		}
		derived, remarks, err := analysis.DeriveExcessGibbs(m.Dataset, system)
		if err != nil {
			return spec.Errorf("G^E cannot be derived from %s: %w", placeOf(m.Dataset, 0), err)
		}
		m.Dataset = derived
		m.findings, s.findings = append(slices.Clip(m.findings), remarks...), append(s.findings, remarks...)
	}
	if !slices.ContainsFunc(s.data, func(m *measurement) bool { return m.Derived }) {
		return spec.Errorf("stage %q has no table with T, P, x and y to derive G^E from", s.name)
	}
	return nil
}
