// Fit runs thermofit's pipelines: it loads measurements, fits thermodynamic
// models to them and writes reports. See "fit --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/internal/version"
)

// The exit statuses other than 0.
const (
	statusFailed      = 1
	statusBadInput    = 2
	statusInterrupted = 130 // as shells report SIGINT
)

// failure is an error that is not the fault of the usage or the input.
type failure struct{ error }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C ends the process at once
	err := rootCommand().ExecuteContext(ctx)
	if err == nil {
		return
	}
	if ctx.Err() != nil {
		fmt.Fprintln(os.Stderr, "fit: interrupted; finished stages are kept, so the next run goes on from here")
		os.Exit(statusInterrupted)
	}
	fmt.Fprintln(os.Stderr, "fit:", err)
	if errors.As(err, new(failure)) {
		os.Exit(statusFailed)
	}
	os.Exit(statusBadInput)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "fit",
		Short: "Fit thermodynamic models to measurements",
		Long: `thermofit loads measured phase equilibria, excess properties and critical data,
fits model parameters to them and reports the deviations. A YAML file, the
pipeline, says what to do.

Exit status: 0 on success, 1 if a stage failed, 2 for bad usage or input.`,
		Example: `  fit run my-data.xlsx     fit the data, and write the reports to out/
  fit data my-data.xlsx    see how a file is understood
  fit init my-data.xlsx    write pipeline.yaml for it, to edit before you run it`,
		Args:          refuseArguments,
		RunE:          func(command *cobra.Command, _ []string) error { return command.Help() },
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SuggestionsMinimumDistance = 2
	root.SetVersionTemplate("thermofit {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w; see \"%s --help\"", err, command.CommandPath())
	})
	root.AddCommand(runCommand(), checkCommand(), examplesCommand(), schemaCommand())
	root.AddCommand(initCommand(), dataCommand(), modelsCommand(), compoundsCommand())
	return root
}

// refuseArguments answers a first word that is no command.
func refuseArguments(root *cobra.Command, arguments []string) error {
	if len(arguments) == 0 {
		return nil
	}
	word := arguments[0]
	switch similar := root.SuggestionsFor(word); {
	case len(similar) > 0:
		return fmt.Errorf("unknown command %q; did you mean %q?", word, similar[0])
	case exists(word):
		return fmt.Errorf("%s is not a command; to fit it: fit run %s", word, shellWord(word))
	}
	return fmt.Errorf(`unknown command %q; "fit --help" lists the commands`, word)
}
