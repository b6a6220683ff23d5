package describe

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// Compounds shows the compound that a query names, or else lists those that match it.
func Compounds(w io.Writer, query string) error {
	table := datasets.BundledCompounds()
	compound, unknown := table.Find(query)
	if unknown == nil {
		return showCompound(w, compound)
	}
	if spelled, found := table.FindStructure(query); found {
		return showCompound(w, spelled)
	}
	matches := slices.DeleteFunc(table.All(), func(c datasets.Compound) bool { return !resembles(c, query) })
	if len(matches) == 1 {
		return showCompound(w, matches[0])
	}
	if len(matches) > 0 {
		return listCompounds(w, matches)
	}
	if _, err := molecule.Parse(query); err == nil {
		return showCompound(w, datasets.Compound{Name: "A compound that is not bundled", SMILES: query})
	}
	return fmt.Errorf("%w (a new compound goes under compounds in the pipeline file)", unknown)
}

// resembles reports whether the query is a compound's formula, or each of its words is in one of the names.
func resembles(compound datasets.Compound, query string) bool {
	names := strings.ToLower(compound.Name + ";" + strings.Join(compound.Synonyms, ";"))
	isAbsent := func(word string) bool { return !strings.Contains(names, word) }
	return compound.Formula == query || !slices.ContainsFunc(strings.Fields(strings.ToLower(query)), isAbsent)
}

func listCompounds(w io.Writer, compounds []datasets.Compound) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Compound\tCAS\tFormula\tHas")
	for _, c := range compounds {
		var has []string
		for _, constant := range c.Constants() {
			switch constant {
			case datasets.ConstantVapourPressure, datasets.ConstantCriticalTemperature, datasets.ConstantPCSAFT,
				datasets.ConstantUNIFAC:
				has = append(has, string(constant))
			}
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", c.Name, c.CAS, c.Formula, strings.Join(has, " "))
	}
	fmt.Fprintf(table, "\n%s. `fit compounds NAME` shows one.\n", phrase.Count(len(compounds), "compound"))
	return table.Flush()
}

func showCompound(w io.Writer, compound datasets.Compound) error {
	compound = compound.Completed()
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, compound.Name)
	for _, line := range [][2]string{
		{"Other names", strings.Join(compound.Synonyms, "; ")}, {"CAS", compound.CAS}, {"Formula", compound.Formula},
		{"SMILES", compound.SMILES}, {"InChIKey", compound.InChIKey},
	} {
		if line[1] != "" {
			fmt.Fprintf(table, "  %s\t%s\n", line[0], line[1])
		}
	}
	var notes footnotes
	fmt.Fprintln(table, "\nConstant\tSource\tValue")
	for _, constant := range compound.Constants() {
		credit := compound.Credit(constant)
		fmt.Fprintf(table, "%s\t%s\t%s\n", constant, notes.mark(credit.Source, credit.Evidence), valueOf(compound, constant))
		if constant == datasets.ConstantVapourPressure {
			for _, other := range compound.OtherVapourPressures {
				fmt.Fprintf(table, "\t%s\t%s\n", notes.mark(other.Source, other.Evidence), equationText(&other))
			}
		}
	}
	fmt.Fprintln(table)
	for i, source := range notes {
		fmt.Fprintf(table, "[%d] %s\n", i+1, source)
	}
	return table.Flush()
}

// footnotes numbers the sources in the order in which they are cited.
type footnotes []string

func (f *footnotes) mark(source datasets.Source, evidence datasets.Evidence) string {
	lines := append([]string{source.Citation}, source.Notes...)
	if source.SeenAt != "" {
		lines = append(lines, "read at: "+source.SeenAt)
	}
	text := strings.Join(lines, "\n    ")
	if !slices.Contains(*f, text) {
		*f = append(*f, text)
	}
	return strings.TrimSpace(fmt.Sprintf("[%d] %s", slices.Index(*f, text)+1, evidence))
}

// valueOf writes a constant in the unit that handbooks use.
func valueOf(c datasets.Compound, constant datasets.Constant) string {
	number := func(value float64, unit string) string { return strings.TrimSpace(fmt.Sprintf("%.6g %s", value, unit)) }
	return map[datasets.Constant]string{
		datasets.ConstantMolarMass:           number(c.MolarMass*1e3, "g/mol"),
		datasets.ConstantCriticalTemperature: number(c.CriticalTemperature, "K"),
		datasets.ConstantCriticalPressure:    number(c.CriticalPressure/1e6, "MPa"),
		datasets.ConstantCriticalVolume:      number(c.CriticalVolume*1e6, "cm³/mol"),
		datasets.ConstantAcentricFactor:      number(c.AcentricFactor, ""),
		datasets.ConstantLiquidVolume:        number(c.LiquidVolume*1e6, "cm³/mol at 298.15 K"),
		datasets.ConstantSaturatedLiquid: number(c.SaturatedLiquid.Volume*1e6, "cm³/mol at ") + " " +
			number(c.SaturatedLiquid.Temperature, "K"),
		datasets.ConstantR:                number(c.R, ""),
		datasets.ConstantQ:                number(c.Q, ""),
		datasets.ConstantBoilingPoint:     number(c.BoilingPoint, "K"),
		datasets.ConstantMeltingPoint:     number(c.MeltingPoint, "K"),
		datasets.ConstantEnthalpyOfFusion: number(c.EnthalpyOfFusion/1e3, "kJ/mol"),
		datasets.ConstantDipole:           number(c.Dipole, "D"),
		datasets.ConstantVapourPressure:   equationText(cmp.Or(c.VapourPressure, &datasets.VapourPressure{})),
		datasets.ConstantDimerisation:     fmt.Sprintf("ln(K·Pa) = %g + %g K/T", c.Dimerisation.A, c.Dimerisation.B),
		datasets.ConstantPCSAFT:           pcsaftText(c.PCSAFT),
		datasets.ConstantUNIFAC:           string(c.UNIFAC),
		datasets.ConstantDortmund:         string(c.Dortmund),
	}[constant]
}

func equationText(v *datasets.VapourPressure) string {
	text := fmt.Sprintf("%s, %g to %g K, for K and Pa: A %g, B %g, C %g",
		v.Equation, v.MinTemperature, v.MaxTemperature, v.A, v.B, v.C)
	switch v.Equation {
	case datasets.Antoine:
		return text
	case datasets.DIPPR101:
		return fmt.Sprintf("%s, D %g, E %g", text, v.D, v.E)
	}
	return fmt.Sprintf("%s, D %g, Tc %g, Pc %.8g", text, v.D, v.CriticalTemperature, v.CriticalPressure)
}

func pcsaftText(set models.PCSAFT) string {
	text := fmt.Sprintf("m %g, σ %g Å, ε/k %g K", set.Segments, set.Diameter, set.Energy)
	if set.Dipole > 0 {
		text += fmt.Sprintf(", only with the dipole %g D", set.Dipole)
	}
	if set.BondVolume > 0 {
		text += fmt.Sprintf(", κ %g, ε_hb/k %g K, %s and %s", set.BondVolume, set.BondEnergy,
			phrase.Count(set.Donors, "donor"), phrase.Count(set.Acceptors, "acceptor"))
	}
	return text
}
