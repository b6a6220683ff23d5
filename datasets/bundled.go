package datasets

import (
	"bytes"
	"embed"
	"encoding/csv"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/units"
)

//go:embed bundled
var bundledFiles embed.FS

// bundledPrefix starts the name of a file that ships with thermofit.
const bundledPrefix = "bundled:"

// Bundled lists the files of measurements that ship with thermofit, by the
// names under which [Read] finds them.
func Bundled() []string { return matchBundled("*/*") }

func matchBundled(pattern string) []string {
	names, _ := fs.Glob(bundledFiles, "bundled/"+pattern) // a malformed pattern matches nothing
	names = slices.DeleteFunc(names, func(name string) bool { return strings.Count(name, "/") != 2 })
	for i, name := range names {
		names[i] = bundledPrefix + strings.TrimPrefix(name, "bundled/")
	}
	return names
}

// bundledCompounds is read once and never changed.
var bundledCompounds = sync.OnceValue(func() *Compounds {
	synonyms := map[string][]string{}
	for _, row := range readConstants("synonyms.csv") {
		synonyms[row.text("name")] = strings.Split(row.text("synonyms"), ";")
	}
	correlations := map[string]*VapourPressure{}
	for _, row := range readConstants("vapour-pressure-constants.csv") {
		correlations[row.text("name")] = &VapourPressure{
			Equation: Equation(row.text("form")),
			A:        row.number("A", 1), B: row.number("B", 1), C: row.number("C", 1), D: row.number("D", 1),
			CriticalTemperature: row.number("Tc [K]", 1), CriticalPressure: row.number("Pc [Pa]", 1),
			MinTemperature: row.number("Tmin [K]", 1), MaxTemperature: row.number("Tmax [K]", 1),
			Source: row.source(),
		}
	}
	table := &Compounds{}
	for _, row := range readConstants("compounds.csv") {
		name := row.text("name")
		must(table.Set(Compound{
			Name: name, CAS: row.text("CAS"), Synonyms: synonyms[name], SMILES: row.text("SMILES"),
			MolarMass: row.number("M [g/mol]", 1e-3), AcentricFactor: row.number("omega", 1),
			CriticalTemperature: row.number("Tc [K]", 1), CriticalPressure: row.number("Pc [MPa]", 1e6),
			CriticalVolume: row.number("Vc [cm3/mol]", 1e-6), LiquidVolume: row.number("V298 [cm3/mol]", 1e-6),
			R: row.number("r", 1), Q: row.number("q", 1),
			Source: row.source(), VapourPressure: correlations[name],
		}))
	}
	return table
})

// must stops at a fault in the embedded tables, which no input can cause.
func must(err error) {
	if err != nil {
		panic("datasets: a bundled table is damaged: " + err.Error())
	}
}

// constantsRow is one compound's row in an embedded table of constants.
type constantsRow struct {
	headers, cells []string
	comments       []string
}

func readConstants(name string) []constantsRow {
	content, err := bundledFiles.ReadFile("bundled/" + name)
	must(err)
	var comments []string
	for line := range strings.Lines(string(content)) {
		if comment, found := strings.CutPrefix(line, "# "); found {
			comments = append(comments, strings.TrimSpace(comment))
		}
	}
	reader := csv.NewReader(bytes.NewReader(content))
	reader.Comment = '#'
	records, err := reader.ReadAll()
	must(err)
	var rows []constantsRow
	for _, record := range records[1:] {
		rows = append(rows, constantsRow{records[0], record, comments})
	}
	return rows
}

func (r constantsRow) text(header string) string {
	if column := slices.Index(r.headers, header); column >= 0 {
		return r.cells[column]
	}
	return ""
}

func (r constantsRow) number(header string, scale float64) float64 {
	if r.text(header) == "" {
		return 0
	}
	value, err := strconv.ParseFloat(r.text(header), 64)
	must(err)
	return units.Unit{Scale: scale}.SI(value)
}

// source spells out the row's short references, such as "omega: PGL", from the
// file's lines "source: PGL = …" and "seen-at: PGL: …".
func (r constantsRow) source() Source {
	short := r.text("source")
	source := Source{Citation: short}
	var places []string
	cited := false
	for _, comment := range r.comments {
		if text, found := strings.CutPrefix(comment, "source: "); found {
			key, _, _ := strings.Cut(text, " = ")
			cited = strings.Contains(short, strings.TrimSuffix(key, "-n")) || strings.Contains(text, short+" = ")
			if cited {
				source.Notes = append(source.Notes, text)
			}
		} else if text, found := strings.CutPrefix(comment, "seen-at: "); found && cited {
			places = append(places, text)
		}
	}
	source.SeenAt = strings.Join(places, "; ")
	if note := r.text("note"); note != "" {
		source.Notes = append(source.Notes, note)
	}
	return source
}
