package theory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/internal/physics/bonding"
	"github.com/thermofit/thermofit/reports"
)

// Diagram asks for one diagram. It is analysis.TheoryDiagram, which describes the fields.
type Diagram struct {
	Name                  string
	Reference             string
	Temperature           float64
	Packings              []float64
	X                     []float64
	PerSphere             bool
	Diameters             []float64
	SiteOffset, SiteRange float64
}

// Draw returns the sections of the diagram.
func (d Diagram) Draw(ctx context.Context, variants []Variant) ([]reports.Section, error) {
	if d.Name == "hard_spheres" {
		return d.hardSpheres()
	}
	if err := d.check(variants); err != nil {
		return nil, err
	}
	section, err := d.drawModels(ctx, variants)
	return []reports.Section{section}, cmp.Or(ctx.Err(), err)
}

func (d Diagram) hardSpheres() ([]reports.Section, error) {
	spheres := HardSpheres{Diameters: d.Diameters, X: d.X, Packings: d.Packings}
	if d.SiteRange != 0 {
		spheres.Sites = &bonding.Sites{Offset: d.SiteOffset, Range: d.SiteRange}
	}
	if err := spheres.Check(); err != nil {
		return nil, err
	}
	return spheres.Sections()
}

// parametersRead names the parameters of a compound by which some diagrams reduce their axes.
var parametersRead = map[string][]string{
	"compressibility": {"m", "sigma"},
	"composition":     {"m", "sigma"},
	"chain_energy":    {"m", "sigma"},
	"virial":          {"m", "sigma"},
	"coexistence":     {"m", "sigma", "epsilon_mf"},
}

// check refuses variants that the diagram cannot be drawn from.
func (d Diagram) check(variants []Variant) error {
	if len(variants) == 0 {
		return fmt.Errorf("%s needs a model", d.Name)
	}
	if d.Reference != "" && indexOf(variants[0].compounds(), d.Reference) < 0 {
		return fmt.Errorf("%s is in none of the mixtures", d.Reference)
	}
	for _, variant := range variants {
		if len(variant.Systems) != len(variants[0].Systems) {
			return errors.New("the variants must have the same mixtures")
		}
		if d.Name == "deviations" {
			continue
		}
		for _, s := range subjects([]Variant{variant}) {
			lacks := func(symbol string) bool { return s.parameterIndex(0, symbol) < 0 }
			if s.Family != fitted.EquationOfState || slices.ContainsFunc(parametersRead[d.Name], lacks) {
				return fmt.Errorf("%s cannot be drawn with the model %s", d.Name, s.Model.Name)
			}
		}
	}
	return nil
}

func (d Diagram) drawModels(ctx context.Context, variants []Variant) (reports.Section, error) {
	switch d.Name {
	case "compressibility":
		first := 0.5
		if len(d.X) > 0 {
			first = d.X[0]
		}
		return Compressibility(variants, first, d.PerSphere), nil
	case "composition":
		return Composition(variants, d.Packings), nil
	case "chain_energy":
		return ChainEnergy(variants), nil
	case "virial":
		return Virial(variants), nil
	case "coexistence":
		return Coexistence(ctx, variants)
	case "homologues":
		return Homologues(variants, d.Reference)
	case "alkane_constants":
		return AlkaneConstants(ctx, variants[0], d.Temperature)
	case "critical_lines":
		return CriticalLines(ctx, variants, d.Reference)
	case "partition":
		return Partition(ctx, variants)
	case "deviations":
		return Deviations(variants), nil
	}
	return reports.Section{}, fmt.Errorf("there is no diagram %q", d.Name)
}
