package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/describe"
	"github.com/thermofit/thermofit/internal/strictyaml"
)

func dataCommand() *cobra.Command {
	var bundled bool
	var flags loadFlags
	command := &cobra.Command{
		Use:   "data FILE...",
		Short: "Show how data files are understood",
		Long: `Data reads CSV, text, xlsx and ThermoML files, and shows the kind, compounds,
columns, units and ranges of each table, and the rows that it skipped. The flags
supply what a file leaves out, as the keys of a load stage do.`,
		Example: `  fit data run1.csv run2.xlsx
  fit data table.txt --components ethanol,water --unit T=°C --constant "P=101.3 kPa"
  fit data --bundled
  fit data "bundled:mixtures/ethanol+water_*"`,
		RunE: func(command *cobra.Command, patterns []string) error {
			switch {
			case bundled == (len(patterns) > 0):
				return errors.New("name the files to read, or give --bundled alone to list those that ship")
			case bundled:
				return describe.Bundled(command.OutOrStdout())
			}
			options, err := flags.options()
			if err != nil {
				return err
			}
			return showData(command.OutOrStdout(), patterns, options)
		},
	}
	command.Flags().BoolVar(&bundled, "bundled", false, "list the measurements and compounds that ship with thermofit")
	flags.register(command)
	return command
}

// showData describes every file that can be read, and returns the faults of the others.
func showData(w io.Writer, patterns []string, options datasets.Options) error {
	var faults []error
	separator := ""
	for _, pattern := range patterns {
		names, err := datasets.Match(pattern, "")
		faults = append(faults, err)
		for _, name := range names {
			reading, err := datasets.Read(name, options)
			if err == nil {
				fmt.Fprint(w, separator)
				separator, err = "\n", describe.Reading(w, reading)
			}
			faults = append(faults, err)
		}
	}
	return errors.Join(faults...)
}

// loadFlags are the keys of a load stage, for the commands that read data without a pipeline.
type loadFlags struct {
	kind, components, cells, decimal  string
	units, constants, columns, sheets []string
}

func (l *loadFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&l.kind, "kind", "", "the kind of data, such as vle or he")
	flags.StringVar(&l.components, "components", "", "the compounds in the order of the columns, as in ethanol,water")
	flags.StringArrayVar(&l.units, "unit", nil, "a unit that the file omits, as in T=K (repeatable)")
	flags.StringArrayVar(&l.constants, "constant", nil, `a quantity that has no column, as in "P=1 atm" (repeatable)`)
	flags.StringArrayVar(&l.columns, "column", nil, "a quantity's column by header, number or letter, as in x1=B (repeatable)")
	flags.StringArrayVar(&l.sheets, "sheet", nil, "a sheet to read (repeatable; default all that hold data)")
	flags.StringVar(&l.cells, "range", "", "the cells to read, with the header, as in B3:E40")
	flags.StringVar(&l.decimal, "decimal", "", `the decimal mark, "." or ","`)
	var kinds []string
	for _, kind := range datasets.Kinds() {
		kinds = append(kinds, string(kind))
	}
	cobra.CheckErr(command.RegisterFlagCompletionFunc("kind", cobra.FixedCompletions(kinds, cobra.ShellCompDirectiveNoFileComp)))
}

func (l *loadFlags) options() (datasets.Options, error) {
	options := datasets.Options{
		Compounds: datasets.BundledCompounds(), Kind: datasets.Kind(l.kind), Components: splitCompounds(l.components),
		Sheets: l.sheets, Range: l.cells, Decimal: l.decimal,
	}
	var faults [3]error
	options.Units, faults[0] = assignments("unit", l.units)
	options.Constants, faults[1] = assignments("constant", l.constants)
	options.Columns, faults[2] = assignments("column", l.columns)
	return options, errors.Join(append(faults[:], options.Check())...)
}

func assignments(flag string, values []string) (map[string]string, error) {
	assigned := make(map[string]string)
	for _, text := range values {
		quantity, value, found := strings.Cut(text, "=")
		if !found {
			return nil, fmt.Errorf("--%s takes QUANTITY=VALUE, not %q", flag, text)
		}
		assigned[strings.TrimSpace(quantity)] = strings.TrimSpace(value)
	}
	return assigned, nil
}

// splitCompounds parts a list at its commas or plus signs, but not at the commas of 2,2-dimethylbutane.
func splitCompounds(list string) []string {
	return strictyaml.SplitNames(strings.ReplaceAll(list, "+", ", "))
}
