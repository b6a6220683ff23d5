package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/cmd/fit/internal/describe"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
)

func modelsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "models [NAME [COMPOUND...]]",
		Short: "List the models, or show one's options and default parameters",
		Example: `  fit models
  fit models ecalm
  fit models pc-saft hexane ethanol`,
		ValidArgsFunction: func(
			command *cobra.Command, arguments []string, typed string,
		) ([]string, cobra.ShellCompDirective) {
			if len(arguments) == 0 {
				return completeModel(command, arguments, typed)
			}
			return completeCompound(command, arguments, typed)
		},
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				return describe.Models(command.OutOrStdout(), catalog.All())
			}
			definition, err := catalog.Find(arguments[0])
			if err != nil {
				return err
			}
			names := arguments[1:]
			if len(names) == 0 {
				names = definition.Example
			}
			table := datasets.BundledCompounds()
			components := make([]models.Component, len(names))
			for i, name := range names {
				compound, _ := table.Find(name) // a compound that is in no table has its name alone
				compound.Name = cmp.Or(compound.Name, name)
				components[i] = fit.Component(compound.Completed())
			}
			return describe.Model(command.OutOrStdout(), definition, components)
		},
	}
}

func completeModel(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, definition := range catalog.All() {
		names = append(names, cobra.CompletionWithDesc(definition.Name, definition.Summary))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
