package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

// loadFlags are the keys of a load stage, for the commands that read data without a pipeline.
type loadFlags struct {
	kind, components, cells, decimal, encoding string
	units, constants, columns, sheets, masses  []string
}

func (l *loadFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&l.kind, "kind", "", "the kind of data, such as vle or he")
	flags.StringVar(&l.components, "components", "", "the compounds in the order of the columns, as in ethanol,water")
	flags.StringArrayVar(&l.units, "unit", nil, "a unit that the file omits, as in T=K (repeatable)")
	flags.StringArrayVar(&l.constants, "constant", nil, `a quantity that has no column, as in "P=1 atm" (repeatable)`)
	flags.StringArrayVar(&l.columns, "column", nil,
		"a quantity's column by header, number or letter, as in x1=B (repeatable)")
	flags.StringArrayVar(&l.sheets, "sheet", nil, "a sheet to read (repeatable; default all that hold data)")
	flags.StringArrayVar(&l.masses, "molar-mass", nil,
		`that of a compound which is not bundled, as in "oil A=212.4 g/mol" (repeatable)`)
	flags.StringVar(&l.cells, "range", "", "the cells to read, with the header, as in B3:E40")
	flags.StringVar(&l.decimal, "decimal", "", `the decimal mark, "." or ","`)
	flags.StringVar(&l.encoding, "encoding", "", "that of a text that is not in Unicode, as in gbk or windows-1251")
	var kinds []string
	for _, kind := range datasets.Kinds() {
		kinds = append(kinds, string(kind))
	}
	completions := cobra.FixedCompletions(kinds, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(command.RegisterFlagCompletionFunc("kind", completions))
}

func (l *loadFlags) options() (datasets.Options, error) {
	options := datasets.Options{
		Compounds: datasets.BundledCompounds(), Kind: datasets.Kind(l.kind),
		Components: splitCompounds(l.components),
		Sheets:     l.sheets, Range: l.cells, Decimal: l.decimal, Encoding: l.encoding,
	}
	var faults [5]error
	options.Units, faults[0] = assignments("unit", l.units)
	options.Constants, faults[1] = assignments("constant", l.constants)
	options.Columns, faults[2] = assignments("column", l.columns)
	var masses map[string]string
	masses, faults[3] = assignments("molar-mass", l.masses)
	faults[4] = addMolarMasses(options.Compounds, masses)
	return options, errors.Join(append(faults[:], options.Check())...)
}

func assignments(flag string, values []string) (map[string]string, error) {
	assigned := make(map[string]string)
	for _, text := range values {
		quantity, value, found := strings.Cut(text, "=")
		if !found {
			return nil, fmt.Errorf("--%s takes NAME=VALUE, not %q", flag, text)
		}
		assigned[strings.TrimSpace(quantity)] = strings.TrimSpace(value)
	}
	return assigned, nil
}

// splitCompounds parts a list at its commas or plus signs, but not at the commas of 2,2-dimethylbutane.
func splitCompounds(list string) []string {
	return strictyaml.SplitNames(strings.ReplaceAll(list, "+", ", "))
}

// addMolarMasses gives compounds the masses that convert data by mass.
func addMolarMasses(table *datasets.Compounds, masses map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(masses)) {
		compound, _ := table.Find(name) // a new compound starts with nothing
		mass, err := units.Value(masses[name], units.MolarMass)
		if err == nil && mass <= 0 {
			err = errors.New("it must be above zero")
		}
		compound.Name, compound.MolarMass = cmp.Or(compound.Name, name), mass
		if err == nil {
			err = table.Set(compound)
		}
		if err != nil {
			return fmt.Errorf("--molar-mass of %s: %w", name, err)
		}
	}
	return nil
}

var (
	fixEntry    = lazy.Compile(`(<[^>]*>(?: [^ :]+)?|[^ {,]+): (<[^>]*>|"(?:[^"\\]|\\.)*")`)
	lackingMass = lazy.Compile(`needs the molar mass of (.+); give it`)
)

// withFlags spells the lines that would mend each unreadable file as flags,
// beside the lines or in their place.
func withFlags(err error, keepLines bool) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var faults []error
		for _, fault := range joined.Unwrap() {
			faults = append(faults, withFlags(fault, keepLines))
		}
		return errors.Join(faults...)
	}
	fault, ok := errors.AsType[*datasets.Error](err)
	if !ok {
		return err
	}
	if name := lackingMass.FindStringSubmatch(fault.Message); name != nil {
		return fmt.Errorf("%w, or here with --molar-mass %s", err, shellWord(name[1]+"=<value> g/mol"))
	}
	var flags []string
	for _, line := range fault.Fix {
		flags = append(flags, flagsFor(line)...)
	}
	switch {
	case flags == nil:
		return err
	case keepLines:
		return fmt.Errorf("%w\n  or here:\n    %s", err, strings.Join(flags, "\n    "))
	}
	bare := *fault
	bare.Fix = nil
	return fmt.Errorf("%w; add:\n    %s", &bare, strings.Join(flags, "\n    "))
}

// flagsFor turns a line such as "units: {T: <K or °C>}" into flags.
func flagsFor(line string) []string {
	key, value, _ := strings.Cut(line, ": ")
	if !strings.HasPrefix(value, "{") {
		return []string{fmt.Sprintf("--%s %s", key, shellWord(strings.Trim(value, "[]")))}
	}
	value, remark, _ := strings.Cut(value, "}")
	var flags []string
	for _, entry := range fixEntry.FindAllStringSubmatch(value, -1) {
		assignment := entry[1] + "=" + strings.Trim(entry[2], `"`)
		flags = append(flags, fmt.Sprintf("--%s %s%s", strings.TrimSuffix(key, "s"), shellWord(assignment), remark))
	}
	return flags
}

// shellWord quotes text that a shell would part.
func shellWord(text string) string {
	switch {
	case strings.Contains(text, `"`):
		return "'" + text + "'"
	case strings.ContainsAny(text, " <>()&;'"):
		return `"` + text + `"`
	}
	return text
}
