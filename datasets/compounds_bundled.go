package datasets

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/embedded"
	"github.com/thermofit/thermofit/models"
)

// The tables of constants.
var (
	//go:embed bundled/compounds.csv
	compoundsTable string
	//go:embed bundled/vapour-pressure-constants.csv
	vapourPressureTable string
	//go:embed bundled/pc-saft.csv
	pcsaftTable string
	//go:embed bundled/dimerisation.csv
	dimerisationTable string
	//go:embed bundled/sources.csv
	sourcesTable string
)

// bundledCompounds is read once and never changed.
var bundledCompounds = sync.OnceValue(indexBundledCompounds)

// indexBundledCompounds reads only the names. A compound's constants are read when it is first looked up.
func indexBundledCompounds() *Compounds {
	const namesPerCompound = 5
	rows := embedded.Parse(compoundsTable)
	table := &Compounds{list: make([]*listing, len(rows)), index: make(map[string]indexEntry, namesPerCompound*len(rows))}
	for place, row := range rows {
		table.list[place] = &listing{row: row}
		add := func(name string, yields bool) {
			if name != "" {
				table.index[nameKey(name)] = indexEntry{place, yields}
			}
		}
		isCore := row.Text("core") != ""
		add(row.Text("InChIKey"), true)
		for name := range strings.SplitSeq(row.Text("synonyms"), ";") {
			add(name, true)
		}
		for _, name := range append(row.List("reserved synonyms", ";"), row.Text("name"), row.Text("CAS")) {
			add(name, !isCore)
		}
	}
	return table
}

var (
	bundledSources = sync.OnceValue(func() sources {
		known := sources{}
		for _, row := range embedded.Parse(sourcesTable) {
			known[row.Text("key")] = Source{Citation: row.Text("citation"), SeenAt: row.Text("seen-at")}
		}
		return known
	})
	vapourPressureRows = rowsByName(vapourPressureTable)
	pcsaftRows         = rowsByName(pcsaftTable)
	dimerisationRows   = rowsByName(dimerisationTable)
)

// rowsByName returns a function that finds the rows of a compound in a table, in their order.
func rowsByName(table string) func(name string) []embedded.Row {
	indexed := sync.OnceValues(func() (rows []embedded.Row, names []string) {
		rows = embedded.Parse(table)
		names = make([]string, len(rows))
		for i, row := range rows {
			names[i] = row.Text("name")
		}
		return rows, names
	})
	return func(name string) (found []embedded.Row) {
		rows, names := indexed()
		for i := range rows {
			if names[i] == name {
				found = append(found, rows[i])
			}
		}
		return found
	}
}

func readBundledCompound(row embedded.Row) *Compound {
	compound, known := compoundOf(row), bundledSources()
	known.credit(compound, row.Text("source"), row.List("note", "; "))
	for _, row := range vapourPressureRows(compound.Name) {
		equation := vapourPressureOf(row, known)
		if compound.VapourPressure == nil {
			compound.VapourPressure = &equation
		} else {
			compound.OtherVapourPressures = append(compound.OtherVapourPressures, equation)
		}
	}
	for _, row := range pcsaftRows(compound.Name) {
		compound.PCSAFT = pcsaftOf(row)
		compound.Credits = append(compound.Credits, creditOf(row, ConstantPCSAFT, known))
	}
	for _, row := range dimerisationRows(compound.Name) {
		compound.Dimerisation = models.Dimerisation{A: row.Number("A"), B: row.Number("B [K]")}
		compound.Credits = append(compound.Credits, creditOf(row, ConstantDimerisation, known))
	}
	return compound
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

func compoundOf(r embedded.Row) *Compound {
	return &Compound{
		Name: r.Text("name"), CAS: r.Text("CAS"), InChIKey: r.Text("InChIKey"), Core: r.Text("core") != "",
		Synonyms: synonymsOf(r),
		SMILES:   r.Text("SMILES"), Formula: r.Text("formula"), MolarMass: inSI(r, "M [g/mol]", 1e-3),

		CriticalTemperature: r.Number("Tc [K]"), CriticalPressure: inSI(r, "Pc [MPa]", 1e6),
		CriticalVolume: inSI(r, "Vc [cm3/mol]", 1e-6), AcentricFactor: r.Number("omega"),
		BoilingPoint: r.Number("Tb [K]"), MeltingPoint: r.Number("Tm [K]"),
		EnthalpyOfFusion: inSI(r, "Hfus [kJ/mol]", 1e3), Dipole: r.Number("dipole [D]"),

		LiquidVolume: inSI(r, "V298 [cm3/mol]", 1e-6),
		SaturatedLiquid: models.SaturatedLiquid{
			Temperature: r.Number("Tliq [K]"), Volume: inSI(r, "Vliq [cm3/mol]", 1e-6),
		},
		R: r.Number("r"), Q: r.Number("q"),
		UNIFAC: models.Groups(r.Text("UNIFAC")), Dortmund: models.Groups(r.Text("modified UNIFAC")),
	}
}

func synonymsOf(r embedded.Row) []string {
	return slices.Concat(r.List("reserved synonyms", ";"), r.List("synonyms", ";"))
}

func vapourPressureOf(r embedded.Row, known sources) VapourPressure {
	return VapourPressure{
		Equation: Equation(r.Text("form")),
		A:        r.Number("A"), B: r.Number("B"), C: r.Number("C"), D: r.Number("D"), E: r.Number("E"),
		CriticalTemperature: r.Number("Tc [K]"), CriticalPressure: r.Number("Pc [Pa]"),
		MinTemperature: r.Number("Tmin [K]"), MaxTemperature: r.Number("Tmax [K]"),
		Source: known.of(r.Text("source")), Evidence: Evidence(r.Text("evidence")),
	}
}

func pcsaftOf(r embedded.Row) models.PCSAFT {
	return models.PCSAFT{
		Segments: r.Number("m"), Diameter: r.Number("sigma [Å]"), Energy: r.Number("epsilon/k [K]"),
		Dipole: r.Number("dipole [D]"), BondVolume: r.Number("kappa_AB"), BondEnergy: r.Number("epsilon_AB/k [K]"),
		Donors: int(r.Number("donors")), Acceptors: int(r.Number("acceptors")),
	}
}

func creditOf(r embedded.Row, constant Constant, known sources) Credit {
	return Credit{constant, known.of(r.Text("source")), Evidence(r.Text("evidence")), true}
}

// inSI returns the value of a cell whose unit is scale times the SI one.
func inSI(r embedded.Row, header string, scale float64) float64 {
	return units.Unit{Scale: scale}.SI(r.Number(header))
}
