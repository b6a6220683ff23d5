package theory

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/skeleton"
	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/reports"
)

const attractionUnit = "K Å³"

// AlkaneConstants returns what the carbon skeletons give at a temperature in K:
// the constants of each compound, and of each pair that shares a mixture.
func AlkaneConstants(ctx context.Context, variant Variant, temperature float64) (reports.Section, error) {
	compounds := variant.compounds()
	molecules := make(map[string]*unitedatom.Molecule)
	for _, compound := range compounds {
		if err := ctx.Err(); err != nil {
			return reports.Section{}, err
		}
		carbons, err := skeleton.Identify(compound.Name, compound.SMILES)
		if err != nil {
			return reports.Section{}, fmt.Errorf("%s: %w", compound.Name, err)
		}
		molecules[compound.Name], err = unitedatom.New(carbons)
		if err != nil {
			return reports.Section{}, fmt.Errorf("%s: %w", compound.Name, err)
		}
	}
	pairs := variant.pairs()
	for _, compound := range compounds {
		pairs = append(pairs, [2]string{compound.Name, compound.Name})
	}
	shielded, err := shieldedAttractions(ctx, molecules, pairs, temperature)
	if err != nil {
		return reports.Section{}, err
	}
	section := shapeCurves(compounds, molecules)
	tables := []reports.Table{compoundConstants(compounds, molecules, shielded, temperature)}
	if unlike := variant.pairs(); len(unlike) > 0 {
		tables = append(tables, pairConstants(unlike, shielded, temperature))
	}
	section.Tables = slices.Concat(tables, []reports.Table{groupDiameters(temperature)}, section.Tables)
	return section, nil
}

// shieldedAttractions returns the MF2 constant of each pair, in K Å³.
func shieldedAttractions(
	ctx context.Context, molecules map[string]*unitedatom.Molecule, pairs [][2]string, temperature float64,
) (map[[2]string]float64, error) {
	curves := make([]unitedatom.Curve, len(pairs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, pair := range pairs {
		group.Go(func() (err error) {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			curves[i], err = unitedatom.ShieldedAttraction(molecules[pair[0]], molecules[pair[1]])
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	attractions := make(map[[2]string]float64)
	for i, pair := range pairs {
		attractions[pair] = curves[i].At(temperature)
	}
	return attractions, nil
}

func compoundConstants(
	compounds []datasets.Compound, molecules map[string]*unitedatom.Molecule,
	shielded map[[2]string]float64, temperature float64,
) reports.Table {
	table := rows{reports.Table{Title: fmt.Sprintf("Compounds at %g K", temperature)}}
	for _, compound := range compounds {
		molecule, coverage := molecules[compound.Name], "all"
		if molecule.Sampled {
			coverage = "a sample"
		}
		table.text("compound", compound.Name)
		table.text("SMILES", molecule.Skeleton.SMILES)
		table.text("conformers", fmt.Sprintf("%d (%s)", molecule.Conformers, coverage))
		table.number("V", "Å³", molecule.Volume.At(temperature))
		table.number("α", "", molecule.NonSphericity.At(temperature))
		table.number("a, MF1", attractionUnit, unitedatom.StepAttraction(molecule, molecule).At(temperature))
		table.number("a, MF2", attractionUnit, shielded[[2]string{compound.Name, compound.Name}])
	}
	return table.Table
}

func pairConstants(pairs [][2]string, shielded map[[2]string]float64, temperature float64) reports.Table {
	table := rows{reports.Table{Title: fmt.Sprintf("MF2 constants of pairs at %g K", temperature)}}
	for _, pair := range pairs {
		first, second := shielded[[2]string{pair[0], pair[0]}], shielded[[2]string{pair[1], pair[1]}]
		mean := math.Sqrt(first * second)
		table.text("component 1", pair[0])
		table.text("component 2", pair[1])
		table.number("a11", attractionUnit, first)
		table.number("a22", attractionUnit, second)
		table.number("a12", attractionUnit, shielded[pair])
		table.number("√(a11 a22)", attractionUnit, mean)
		table.number("a12 above that", "%", 100*(shielded[pair]/mean-1))
	}
	return table.Table
}

func groupDiameters(temperature float64) reports.Table {
	table := rows{reports.Table{Title: fmt.Sprintf("Hard spheres at %g K", temperature)}}
	for bonded, group := range []string{"CH₄", "CH₃", "CH₂", "CH", "C"} {
		table.text("group", group)
		table.number("diameter", "Å", unitedatom.Diameter(bonded, temperature))
	}
	return table.Table
}

func shapeCurves(compounds []datasets.Compound, molecules map[string]*unitedatom.Molecule) reports.Section {
	temperatures := list.Steps(150, 800, 26)
	volume := newPlot("Volume of the hard body", temperatureAxis, reports.Axis{Label: "V", Unit: "Å³"}, temperatures)
	shape := newPlot("Non-sphericity", temperatureAxis, reports.Axis{Label: "α"}, temperatures)
	for _, compound := range compounds {
		volume.curve(compound.Name, "", reports.Line, molecules[compound.Name].Volume.At)
		shape.curve(compound.Name, "", reports.Line, molecules[compound.Name].NonSphericity.At)
	}
	return sectionOf("Alkane constants", []*plot{volume, shape},
		"Computed from the carbon skeletons alone, whatever the stage's options and parameters.")
}

var temperatureAxis = reports.Axis{Label: "T", Unit: "K"}
