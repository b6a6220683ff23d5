package export

import (
	"bytes"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// Clapeyron writes PC-SAFT parameters as the tables of Clapeyron.jl. Whatever
// a user's tables leave out, Clapeyron takes from its own database, so zero
// counts of sites and zero k are written too.
func Clapeyron(set *Set) ([]File, error) {
	f, err := readFluid(set)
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
	return clapeyronFiles(f.at,
		grid.FromRows("like", []string{"species", "Mw", "segment", "sigma", "epsilon", "n_H", "n_e", "source"}, like),
		grid.FromRows("unlike", []string{"species1", "species2", "k", "source"}, unlike),
		grid.FromRows("assoc", []string{"species1", "site1", "species2", "site2", "epsilon_assoc", "bondvol", "source"}, bonds),
	)
}

func checkForClapeyron(one species) error {
	switch {
	case one.sites[association.Dimerising] > 0:
		return fmt.Errorf("%s has a site that bonds with its own kind, and Clapeyron's PC-SAFT tables hold only donors and acceptors; export to feos", one.Name)
	case one.MolarMass <= 0:
		return fmt.Errorf("the format needs the molar mass of %s; give it under compounds", one.Name)
	}
	return nil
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

func clapeyronFiles(at string, tables ...grid.Table) ([]File, error) {
	var files []File
	for _, table := range tables {
		if table.Rows == 0 {
			continue
		}
		content := bytes.NewBufferString("Clapeyron Database File\nPCSAFT Parameters [csvtype = " + table.Title + "]\n")
		if err := table.WriteCSV(content, nil); err != nil {
			return nil, err
		}
		suffix := "." + table.Title
		if table.Title == "unlike" {
			suffix += at
		}
		files = append(files, File{suffix + ".csv", content.Bytes()})
	}
	return files, nil
}
