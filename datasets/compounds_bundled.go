package datasets

import (
	"slices"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/embedded"
	"github.com/thermofit/thermofit/models"
)

// bundledCompounds is read once and never changed.
var bundledCompounds = sync.OnceValue(readBundledCompounds)

func readBundledCompounds() *Compounds {
	known := sources{}
	for _, row := range readConstants("sources.csv") {
		known[row.Text("key")] = Source{Citation: row.Text("citation"), SeenAt: row.Text("seen-at")}
	}
	table := &Compounds{index: make(map[string]indexEntry, 4096)}
	byName := map[string]*Compound{}
	for place, row := range readConstants("compounds.csv") {
		compound := row.compound()
		known.credit(compound, row.Text("source"), row.List("note", "; "))
		table.list, byName[compound.Name] = append(table.list, compound), compound
		reserved := append(row.List("reserved synonyms", ";"), compound.Name, compound.CAS)
		for _, name := range compound.names() {
			table.index[nameKey(name)] = indexEntry{place, !compound.Core || !slices.Contains(reserved, name)}
		}
	}
	for _, row := range readConstants("vapour-pressure-constants.csv") {
		compound, equation := byName[row.Text("name")], row.vapourPressure(known)
		if compound.VapourPressure == nil {
			compound.VapourPressure = &equation
		} else {
			compound.OtherVapourPressures = append(compound.OtherVapourPressures, equation)
		}
	}
	for _, row := range readConstants("pc-saft.csv") {
		compound := byName[row.Text("name")]
		compound.PCSAFT, compound.Credits = row.pcsaft(), append(compound.Credits, row.credit(ConstantPCSAFT, known))
	}
	for _, row := range readConstants("dimerisation.csv") {
		compound := byName[row.Text("name")]
		compound.Dimerisation = models.Dimerisation{A: row.Number("A"), B: row.Number("B [K]")}
		compound.Credits = append(compound.Credits, row.credit(ConstantDimerisation, known))
	}
	return table
}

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
	compound.Credits = make([]Credit, 0, strings.Count(cell, ",")+strings.Count(cell, ":")+1) // one more for PC-SAFT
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
		Name: r.Text("name"), CAS: r.Text("CAS"), InChIKey: r.Text("InChIKey"), Core: r.Text("core") != "",
		Synonyms: slices.Concat(r.List("reserved synonyms", ";"), r.List("synonyms", ";")),
		SMILES:   r.Text("SMILES"), Formula: r.Text("formula"), MolarMass: r.inSI("M [g/mol]", 1e-3),

		CriticalTemperature: r.Number("Tc [K]"), CriticalPressure: r.inSI("Pc [MPa]", 1e6),
		CriticalVolume: r.inSI("Vc [cm3/mol]", 1e-6), AcentricFactor: r.Number("omega"),
		BoilingPoint: r.Number("Tb [K]"), MeltingPoint: r.Number("Tm [K]"),
		EnthalpyOfFusion: r.inSI("Hfus [kJ/mol]", 1e3), Dipole: r.Number("dipole [D]"),

		LiquidVolume: r.inSI("V298 [cm3/mol]", 1e-6),
		SaturatedLiquid: models.SaturatedLiquid{
			Temperature: r.Number("Tliq [K]"), Volume: r.inSI("Vliq [cm3/mol]", 1e-6),
		},
		R: r.Number("r"), Q: r.Number("q"),
		UNIFAC: models.Groups(r.Text("UNIFAC")), Dortmund: models.Groups(r.Text("modified UNIFAC")),
	}
}

func (r constantsRow) vapourPressure(known sources) VapourPressure {
	return VapourPressure{
		Equation: Equation(r.Text("form")),
		A:        r.Number("A"), B: r.Number("B"), C: r.Number("C"), D: r.Number("D"), E: r.Number("E"),
		CriticalTemperature: r.Number("Tc [K]"), CriticalPressure: r.Number("Pc [Pa]"),
		MinTemperature: r.Number("Tmin [K]"), MaxTemperature: r.Number("Tmax [K]"),
		Source: known.of(r.Text("source")), Evidence: Evidence(r.Text("evidence")),
	}
}

func (r constantsRow) pcsaft() models.PCSAFT {
	return models.PCSAFT{
		Segments: r.Number("m"), Diameter: r.Number("sigma [Å]"), Energy: r.Number("epsilon/k [K]"),
		Dipole: r.Number("dipole [D]"), BondVolume: r.Number("kappa_AB"), BondEnergy: r.Number("epsilon_AB/k [K]"),
		Donors: int(r.Number("donors")), Acceptors: int(r.Number("acceptors")),
	}
}

func (r constantsRow) credit(constant Constant, known sources) Credit {
	return Credit{constant, known.of(r.Text("source")), Evidence(r.Text("evidence")), true}
}

// constantsRow is one row of a bundled table of constants.
type constantsRow struct{ embedded.Row }

func readConstants(name string) (rows []constantsRow) {
	for _, row := range embedded.Rows(bundledFiles, "bundled/"+name) {
		rows = append(rows, constantsRow{row})
	}
	return rows
}

// inSI returns the value of a cell whose unit is scale times the SI one.
func (r constantsRow) inSI(header string, scale float64) float64 {
	return units.Unit{Scale: scale}.SI(r.Number(header))
}
