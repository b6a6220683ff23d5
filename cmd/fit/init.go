package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/internal/atomicfile"
	"github.com/thermofit/thermofit/pipeline/starter"
)

func initCommand() *cobra.Command {
	var request starter.Request
	var flags loadFlags
	var force bool
	command := &cobra.Command{
		Use:   "init FILE...",
		Short: "Write a pipeline for your data",
		Long: `Init looks at data files and writes a short commented pipeline that fits each
system in them. It chooses the model, its options and what to fit, and writes the
reason above each key. Without --model it takes nrtl for liquids, peng-robinson for
gases and pressures above 1 MPa, redlich-kister for excess properties alone, and
pc-saft or a vapour-pressure equation for a pure compound. If a file leaves out its
compounds, a unit or a constant, the message names the flag to add.`,
		Example: `  fit init my-vle.xlsx
  fit init vle.csv he.csv --model wilson --components ethanol,water
  fit init pure-*.csv mixture.csv --model pc-saft --output saft.yaml`,
		RunE: func(command *cobra.Command, patterns []string) (err error) {
			request.Patterns = patterns
			if len(patterns) == 0 {
				return errors.New(`name the data files, as in "fit init my-vle.xlsx"; "fit data --bundled" lists some to try`)
			}
			if err := checkOutput(request.Path, patterns, force); err != nil {
				return err
			}
			request.Options, err = flags.options()
			if err != nil {
				return err
			}
			draft, err := starter.Write(command.Context(), request)
			if err != nil {
				return withFlags(err, false)
			}
			return keepDraft(command, draft, request.Path)
		},
	}
	registerModelFlag(command, &request.Model)
	command.Flags().StringVarP(&request.Path, "output", "o", defaultPipeline, "the `FILE` to write, or - to print it")
	command.Flags().BoolVar(&force, "force", false, "replace that file if it exists")
	flags.register(command)
	return command
}

func registerModelFlag(command *cobra.Command, model *string) {
	command.Flags().StringVar(model, "model", "", `the model, one of "fit models" (default chosen from the data)`)
	cobra.CheckErr(command.RegisterFlagCompletionFunc("model", completeModel))
}

// checkOutput refuses to replace a file unasked, and one of the data files even if asked.
func checkOutput(path string, inputs []string, force bool) error {
	existing, _ := os.Lstat(path) // any other fault shows when it is written
	switch {
	case existing == nil || path == "-":
		return nil
	case slices.ContainsFunc(inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, existing)
	}):
		return fmt.Errorf("%s is one of the data files; name another with --output", path)
	case existing.IsDir():
		return fmt.Errorf("%s is a folder; --output takes the name of a file", path)
	case !force:
		return fmt.Errorf("%s exists; name another file with --output, or replace it with --force", path)
	}
	return nil
}

func printWarnings(command *cobra.Command, warnings []string) {
	const shown = 20
	if len(warnings) > shown+1 {
		warnings = append(warnings[:shown:shown], fmt.Sprintf("and %d more", len(warnings)-shown))
	}
	for _, warning := range warnings {
		warn(command, warning)
	}
}

func keepDraft(command *cobra.Command, draft *starter.Draft, path string) error {
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, draft.Text)
		return err
	}
	printWarnings(command, draft.Warnings)
	out := command.OutOrStdout()
	if path == "-" {
		return errors.Join(write(out), draft.Incomplete)
	}
	if err := atomicfile.Write(path, write); err != nil {
		return failure{err}
	}
	if draft.Incomplete != nil {
		return fmt.Errorf("wrote %s, but it is not complete:\n%w", path, draft.Incomplete)
	}
	fmt.Fprintf(out, "Wrote %s:\n", path)
	for _, line := range draft.Plan {
		fmt.Fprintln(out, " ", line)
	}
	next := "fit run"
	if path != defaultPipeline {
		next += " " + shellWord(path)
	}
	_, err := fmt.Fprintln(out, "Next:", next)
	return err
}
