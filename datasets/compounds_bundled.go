package datasets

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/models"
)

// bundledCompounds is read once and never changed.
var bundledCompounds = sync.OnceValue(func() *Compounds {
	known := sources{}
	for _, row := range readConstants("sources.csv") {
		known[row.text("key")] = Source{Citation: row.text("citation"), SeenAt: row.text("seen-at")}
	}
	table := &Compounds{index: make(map[string]indexEntry, 4096)}
	byName := map[string]*Compound{}
	for place, row := range readConstants("compounds.csv") {
		compound := row.compound()
		known.credit(compound, row.text("source"), row.list("note", "; "))
		table.list, byName[compound.Name] = append(table.list, compound), compound
		reserved := append(row.list("reserved synonyms", ";"), compound.Name, compound.CAS)
		for _, name := range compound.names() {
			table.index[nameKey(name)] = indexEntry{place, !compound.Core || !slices.Contains(reserved, name)}
		}
	}
	for _, row := range readConstants("vapour-pressure-constants.csv") {
		compound, equation := byName[row.text("name")], row.vapourPressure(known)
		if compound.VapourPressure == nil {
			compound.VapourPressure = &equation
		} else {
			compound.OtherVapourPressures = append(compound.OtherVapourPressures, equation)
		}
	}
	for _, row := range readConstants("pc-saft.csv") {
		compound := byName[row.text("name")]
		compound.PCSAFT, compound.Credits = row.pcsaft(), append(compound.Credits, row.credit(ConstantPCSAFT, known))
	}
	for _, row := range readConstants("dimerisation.csv") {
		compound := byName[row.text("name")]
		compound.Dimerisation = models.Dimerisation{A: row.number("A", 1), B: row.number("B [K]", 1)}
		compound.Credits = append(compound.Credits, row.credit(ConstantDimerisation, known))
	}
	return table
})

// sources spells out the keys by which the tables cite.
type sources map[string]Source

func (s sources) of(key string) Source {
	source, found := s[key]
	if !found {
		panic("datasets: a bundled table cites " + key + ", which sources.csv lacks")
	}
	return source
}

// constantOfColumn has the short names of the columns of compounds.csv.
var constantOfColumn = map[string]Constant{
	"M": ConstantMolarMass, "Tc": ConstantCriticalTemperature, "Pc": ConstantCriticalPressure,
	"Vc": ConstantCriticalVolume, "omega": ConstantAcentricFactor, "V298": ConstantLiquidVolume,
	"Vliq": ConstantSaturatedLiquid, "r": ConstantR, "q": ConstantQ, "Tb": ConstantBoilingPoint,
	"Tm": ConstantMeltingPoint, "Hfus": ConstantEnthalpyOfFusion, "dipole": ConstantDipole,
	"UNIFAC": ConstantUNIFAC, "modified UNIFAC": ConstantDortmund,
}

// credit reads a cell such as "Tc,Pc: IUPAC-2; omega: PGL". A note belongs to the column that it starts with.
func (s sources) credit(compound *Compound, cell string, notes []string) {
	compound.Source = Source{Citation: "the table of compounds of thermofit; `fit compounds` gives each value's source"}
	compound.Credits = make([]Credit, 0, strings.Count(cell, ",")+strings.Count(cell, ":")+1)
	for part := range strings.SplitSeq(cell, "; ") {
		columns, key, _ := strings.Cut(part, ": ")
		for column := range strings.SplitSeq(columns, ",") {
			credit := Credit{Constant: constantOfColumn[column], Source: s.of(key), bundled: true}
			for _, note := range notes {
				if strings.HasPrefix(note, column+" ") || strings.HasPrefix(note, column+":") ||
					key == "CoolProp" && strings.HasPrefix(note, key) {
					credit.Source.Notes = append(credit.Source.Notes, note)
				}
				if note == column+": one source only" {
					credit.Evidence = Weak
				}
			}
			compound.Credits = append(compound.Credits, credit)
		}
	}
	compound.Source.Notes = notes
}

func (r constantsRow) compound() *Compound {
	return &Compound{
		Name: r.text("name"), CAS: r.text("CAS"), InChIKey: r.text("InChIKey"), Core: r.text("core") != "",
		Synonyms: slices.Concat(r.list("reserved synonyms", ";"), r.list("synonyms", ";")),
		SMILES:   r.text("SMILES"), Formula: r.text("formula"), MolarMass: r.number("M [g/mol]", 1e-3),

		CriticalTemperature: r.number("Tc [K]", 1), CriticalPressure: r.number("Pc [MPa]", 1e6),
		CriticalVolume: r.number("Vc [cm3/mol]", 1e-6), AcentricFactor: r.number("omega", 1),
		BoilingPoint: r.number("Tb [K]", 1), MeltingPoint: r.number("Tm [K]", 1),
		EnthalpyOfFusion: r.number("Hfus [kJ/mol]", 1e3), Dipole: r.number("dipole [D]", 1),

		LiquidVolume: r.number("V298 [cm3/mol]", 1e-6),
		SaturatedLiquid: models.SaturatedLiquid{
			Temperature: r.number("Tliq [K]", 1), Volume: r.number("Vliq [cm3/mol]", 1e-6),
		},
		R: r.number("r", 1), Q: r.number("q", 1),
		UNIFAC: models.Groups(r.text("UNIFAC")), Dortmund: models.Groups(r.text("modified UNIFAC")),
	}
}

func (r constantsRow) vapourPressure(known sources) VapourPressure {
	return VapourPressure{
		Equation: Equation(r.text("form")),
		A:        r.number("A", 1), B: r.number("B", 1), C: r.number("C", 1), D: r.number("D", 1), E: r.number("E", 1),
		CriticalTemperature: r.number("Tc [K]", 1), CriticalPressure: r.number("Pc [Pa]", 1),
		MinTemperature: r.number("Tmin [K]", 1), MaxTemperature: r.number("Tmax [K]", 1),
		Source: known.of(r.text("source")), Evidence: Evidence(r.text("evidence")),
	}
}

func (r constantsRow) pcsaft() models.PCSAFT {
	return models.PCSAFT{
		Segments: r.number("m", 1), Diameter: r.number("sigma [Å]", 1), Energy: r.number("epsilon/k [K]", 1),
		Dipole: r.number("dipole [D]", 1), BondVolume: r.number("kappa_AB", 1), BondEnergy: r.number("epsilon_AB/k [K]", 1),
		Donors: int(r.number("donors", 1)), Acceptors: int(r.number("acceptors", 1)),
	}
}

func (r constantsRow) credit(constant Constant, known sources) Credit {
	return Credit{constant, known.of(r.text("source")), Evidence(r.text("evidence")), true}
}

// must stops at a fault in the embedded tables, which no input can cause.
func must(err error) {
	if err != nil {
		panic("datasets: a bundled table is damaged: " + err.Error())
	}
}

// constantsRow is one row of an embedded table of constants.
type constantsRow struct{ headers, cells []string }

func readConstants(name string) []constantsRow {
	content, err := bundledFiles.ReadFile("bundled/" + name)
	must(err)
	reader := csv.NewReader(bytes.NewReader(content))
	reader.Comment = '#'
	records, err := reader.ReadAll()
	must(err)
	rows := make([]constantsRow, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = constantsRow{records[0], record}
	}
	return rows
}

func (r constantsRow) text(header string) string {
	if column := slices.Index(r.headers, header); column >= 0 {
		return r.cells[column]
	}
	return ""
}

func (r constantsRow) list(header, separator string) []string {
	if r.text(header) == "" {
		return nil
	}
	return strings.Split(r.text(header), separator)
}

func (r constantsRow) number(header string, scale float64) float64 {
	if r.text(header) == "" {
		return 0
	}
	value, err := strconv.ParseFloat(r.text(header), 64)
	must(err)
	return units.Unit{Scale: scale}.SI(value)
}
