package export

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// clapeyronPCSAFT writes PC-SAFT parameters as the tables of Clapeyron.jl. Whatever
// a user's tables leave out, Clapeyron takes from its own database, so zero
// counts of sites and zero k are written too.
func clapeyronPCSAFT(set *Set) ([]File, error) {
	f, err := readFluid(set, false)
	if err != nil {
		return nil, err
	}
	text, source := grid.Text, grid.Text(set.Source)
	var like, unlike, bonds [][]grid.Cell
	addBonds := func(donor, acceptor species, b bond) {
		if donor.sites[association.Donor]*acceptor.sites[association.Acceptor] > 0 {
			bonds = append(bonds, []grid.Cell{
				text(donor.Name), text("H"), text(acceptor.Name), text("e"),
				number(b.energy), number(bondVolume(b.volume, donor.diameter, acceptor.diameter)), source,
			})
		}
	}
	for _, one := range f.species {
		if err := checkForClapeyron(one); err != nil {
			return nil, err
		}
		like = append(like, []grid.Cell{
			text(one.Name), number(one.gramsPerMole()), number(one.segments), number(one.diameter), number(one.energy),
			grid.Count(one.sites[association.Donor]), grid.Count(one.sites[association.Acceptor]), source,
		})
		addBonds(one, one, one.bond)
	}
	for _, p := range f.pairs {
		first, second := f.species[p.i], f.species[p.j]
		unlike = append(unlike, []grid.Cell{text(first.Name), text(second.Name), number(p.k), source})
		// Clapeyron applies no combining rule to association unless asked.
		addBonds(first, second, p.bond)
		addBonds(second, first, p.bond)
	}
	return clapeyronFolder(set, f.at, "PCSAFT(components; userlocations = here)",
		grid.FromRows("like", []string{"species", "Mw", "segment", "sigma", "epsilon", "n_H", "n_e", "source"}, like),
		grid.FromRows("unlike", []string{"species1", "species2", "k", "source"}, unlike),
		grid.FromRows("assoc",
			[]string{"species1", "site1", "species2", "site2", "epsilon_assoc", "bondvol", "source"}, bonds),
	)
}

func checkForClapeyron(one species) error {
	if one.sites[association.Dimerising] > 0 {
		return fmt.Errorf("%s has a site that bonds with its own kind, and Clapeyron's PC-SAFT tables "+
			"hold only donors and acceptors; export to feos", one.Name)
	}
	return nil
}

// clapeyronCubic gives the classic α by its κ, as the c1 of Clapeyron's CPAAlpha, since
// versions of Clapeyron differ in their polynomials of the acentric factor.
func clapeyronCubic(set *Set) ([]File, error) {
	c, err := readCubic(set)
	if err != nil {
		return nil, err
	}
	alpha, headers := "CPAAlpha", []string{"species", "Mw", "Tc", "Pc", "v_shift", "c1", "source"}
	if c.twu {
		alpha, headers = "TwuAlpha", []string{"species", "Mw", "Tc", "Pc", "v_shift", "L", "M", "N", "source"}
	}
	source := grid.Text(set.Source)
	var like, unlike [][]grid.Cell
	for _, one := range c.species {
		shape := []float64{one.kappa}
		if c.twu {
			shape = one.alpha
		}
		row := []grid.Cell{grid.Text(one.Name)}
		constants := []float64{one.gramsPerMole(), one.temperature, one.pressure, one.translation}
		for _, value := range append(constants, shape...) {
			row = append(row, number(value))
		}
		like = append(like, append(row, source))
	}
	for _, pair := range set.pairs() {
		i, j := pair[0], pair[1]
		first, second := set.names(i, j)
		k, l := number(c.k[i][j]), number(c.l[i][j])
		unlike = append(unlike, []grid.Cell{grid.Text(first), grid.Text(second), k, l, source})
	}
	constructor := fmt.Sprintf("%s(components; alpha = %s, translation = ConstantTranslation,\n"+
		"    userlocations = here, alpha_userlocations = here, translation_userlocations = here)", c.kind, alpha)
	return clapeyronFolder(set, c.at, constructor,
		grid.FromRows("like", headers, like),
		grid.FromRows("unlike", []string{"species1", "species2", "k", "l", "source"}, unlike),
	)
}

// bondVolume converts κ, which multiplies (σ_i σ_j)^(3/2), to Clapeyron's
// bondvol, which multiplies ((σ_i + σ_j)/2)³.
func bondVolume(kappa, first, second float64) float64 {
	if first == second {
		return kappa
	}
	return kappa * math.Pow(2*math.Sqrt(first*second)/(first+second), 3)
}

func number(value float64) grid.Cell { return grid.Number(value, grid.Format{}) }

// clapeyronFolder returns the tables, and a script that builds the model from them. Clapeyron reads
// every table in a folder and lets the last win, so a folder holds one model, always under the same names.
func clapeyronFolder(set *Set, at, constructor string, tables ...grid.Table) ([]File, error) {
	var names []string
	for _, component := range set.Components {
		if component.MolarMass <= 0 {
			return nil, fmt.Errorf("the format needs the molar mass of %s; give it under compounds", component.Name)
		}
		names = append(names, strings.ReplaceAll(strconv.Quote(component.Name), "$", `\$`)) // Julia would interpolate
	}
	var files []File
	var paths []string
	for _, table := range tables {
		if table.Rows == 0 {
			continue
		}
		content := bytes.NewBufferString("Clapeyron Database File\nParameters [csvtype = " + table.Title + "]\n")
		if err := table.WriteCSV(content, nil); err != nil {
			return nil, err
		}
		files = append(files, File{at + "/" + table.Title + ".csv", content.Bytes()})
		paths = append(paths, strconv.Quote(table.Title+".csv"))
	}
	script := fmt.Sprintf("using Clapeyron\n\ncomponents = [%s]\nhere = joinpath.(@__DIR__, [%s])\nmodel = %s\n",
		strings.Join(names, ", "), strings.Join(paths, ", "), constructor)
	return append(files, File{at + "/model.jl", []byte(script)}), nil
}
