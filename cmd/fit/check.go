package main

import (
	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/cmd/fit/internal/console"
	"github.com/thermofit/thermofit/pipeline"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check [FILE]",
		Short: "Check a pipeline and its data, without fitting",
		Example: `  fit check
  fit check my-fit.yaml`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completePipeline,
		RunE: func(command *cobra.Command, arguments []string) error {
			opened, err := openPipeline(command, arguments, defaultOut)
			if err != nil {
				return err
			}
			return console.Plan(command.OutOrStdout(), opened.Plan())
		},
	}
}

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of the pipeline file, for editors",
		Example: `  fit schema > thermofit.schema.json
  and start a pipeline with: # yaml-language-server: $schema=thermofit.schema.json`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			schema, err := pipeline.Schema()
			if err == nil {
				_, err = command.OutOrStdout().Write(schema)
			}
			return err
		},
	}
}
