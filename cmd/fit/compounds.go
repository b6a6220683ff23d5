package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/cmd/fit/internal/describe"
	"github.com/thermofit/thermofit/datasets"
)

func compoundsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "compounds [NAME]",
		Short: "Search the bundled compounds, or show one's constants with their sources",
		Long: `Search the bundled compounds, or show one's constants with their sources.

NAME is a name, synonym, CAS number, InChIKey or SMILES. A part of a name, or a
formula, lists the compounds that match. For the SMILES of a compound that is
not bundled, the constants that can be estimated are shown.`,
		Example: `  fit compounds
  fit compounds ethyl acetate
  fit compounds butanol
  fit compounds C4H10O
  fit compounds 'CCOC(C)=O'`,
		ValidArgsFunction: completeCompound,
		RunE: func(command *cobra.Command, arguments []string) error {
			return describe.Compounds(command.OutOrStdout(), strings.Join(arguments, " "))
		},
	}
}

func completeCompound(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return datasets.BundledCompounds().Names(), cobra.ShellCompDirectiveNoFileComp
}
