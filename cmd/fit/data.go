package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/cmd/fit/internal/describe"
	"github.com/thermofit/thermofit/datasets"
)

func dataCommand() *cobra.Command {
	var bundled bool
	var flags loadFlags
	command := &cobra.Command{
		Use:   "data FILE...",
		Short: "Show how data files are understood",
		Long: `Data reads CSV and other text, workbooks (xlsx, ods, xls) and ThermoML. It shows
the kind, compounds, columns, units and ranges of each table, and the rows that it
skipped. The flags supply what a file leaves out, as the keys of a load stage do.`,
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
	command.Flags().BoolVar(&bundled, "bundled", false, "list the measurements that ship with thermofit")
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
	return withFlags(errors.Join(faults...), true)
}
