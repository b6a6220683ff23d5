package analysis

import (
	"context"

	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/theory"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Variant is one equation of state, with its options and parameters, applied to
// the mixtures of a theory's diagrams. All variants have the same mixtures.
type Variant struct {
	Label  string
	Result *fit.Result
	// Findings are as in [Options].
	Findings []reports.Finding
}

// Variants presents the variants as one stage, without diagrams. Its model,
// parameters and deviations are those of the first.
func Variants(ctx context.Context, variants []Variant) (reports.Stage, error) {
	stages := make([]reports.Stage, len(variants))
	for i, variant := range variants {
		var err error
		stages[i], err = Stage(ctx, variant.Label, variant.Result, Options{Brief: true, Findings: variant.Findings})
		if err != nil {
			return reports.Stage{}, err
		}
	}
	stage := theory.Stage(stages)
	// The mean deviations are of one variant, so the verdict leaves them to the tables.
	stage.Verdict = findings.Verdict(&reports.Stage{Findings: stage.Findings})
	return stage, nil
}

// TheoryDiagram asks for one of the diagrams of the molecular theories, which
// set several mixtures and several models on one chart. docs/theory.md describes
// each, and which of the settings it reads.
type TheoryDiagram struct {
	// Name is its key under theory in a pipeline file, such as critical_lines.
	Name string
	// Reference is the compound that the curves are scaled to or reduced by, if any.
	Reference   string
	Temperature float64   // K
	Packings    []float64 // packing fractions
	X           []float64 // mole fractions
	PerSphere   bool      // Z is per sphere and not per chain
	// Diameters are those of hard spheres, in any one unit. Their sites, if
	// SiteRange is not 0, are measured in diameters.
	Diameters             []float64
	SiteOffset, SiteRange float64
}

// Draw returns the sections of the diagram.
func (d TheoryDiagram) Draw(ctx context.Context, variants []Variant) ([]reports.Section, error) {
	return theory.Diagram(d).Draw(ctx, list.Map(variants, func(variant Variant) theory.Variant {
		return theory.Variant{Label: variant.Label, Result: variant.Result}
	}))
}
