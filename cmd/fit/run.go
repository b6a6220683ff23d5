package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit/cmd/fit/internal/console"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/pipeline"
)

// The names that commands take unless they are given others.
const (
	defaultPipeline = "pipeline.yaml"
	defaultOut      = "out"
)

func runCommand() *cobra.Command {
	var options pipeline.RunOptions
	var shard string
	var drafts drafting
	command := &cobra.Command{
		Use:   "run [PIPELINE | DATA...]",
		Short: "Fit files of data, or run a pipeline, and write the reports",
		Long: `Given files of data, run drafts a pipeline for them as "fit init" does, saves it
in the output folder and runs it. Given a pipeline (by default pipeline.yaml), it
checks it and its data, and runs the stages.

It writes the reports and results.json. Finished stages are kept in the output
folder, so a second run repeats only what has changed.`,
		Example: `  fit run my-data.xlsx
  fit run vle.csv he.csv --model wilson
  fit run my-fit.yaml --out results
  fit run batch.yaml --shard 3/8    then, when all eight have ended: fit run batch.yaml`,
		RunE: func(command *cobra.Command, arguments []string) (err error) {
			if command.Flags().Changed("shard") {
				options.Shard, err = parseShard(shard)
				if err != nil {
					return err
				}
			}
			opened, err := drafts.open(command, arguments, options.Out)
			if err != nil {
				return err
			}
			display := newProgress(command.ErrOrStderr())
			options.Progress = display.show
			outcome, err := opened.Run(command.Context(), options)
			display.close()
			if outcome == nil {
				return err
			}
			for _, warning := range outcome.Warnings {
				warn(command, warning)
			}
			if err != nil {
				return failure{err}
			}
			return conclude(command, outcome, options)
		},
	}
	drafts.register(command)
	command.Flags().StringVar(&options.Out, "out", defaultOut, "the folder `DIR` for results.json and the reports")
	command.Flags().BoolVar(&options.Force, "force", false, "compute every stage again")
	command.Flags().StringVar(&shard, "shard", "",
		"compute only share `i/n` of each batch, with i from 1, and write no report")
	return command
}

func conclude(command *cobra.Command, outcome *pipeline.Outcome, options pipeline.RunOptions) error {
	out := command.OutOrStdout()
	if err := console.Results(out, outcome.Results.Stages, outcome.Files); err != nil {
		return failure{err}
	}
	if shard := options.Shard; shard.Count > 0 {
		fmt.Fprintf(out, "Shard %d of %d is kept in %s. When all have ended, run without --shard to write the reports.\n",
			shard.Index, shard.Count, options.Out)
	}
	var names []string
	for _, stage := range outcome.Failures() {
		names = append(names, stage.Name)
	}
	if names != nil {
		return failure{fmt.Errorf("%s did not succeed: %s", phrase.Count(len(names), "stage"), phrase.FirstFew(names, ", "))}
	}
	return nil
}

func parseShard(text string) (pipeline.Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return pipeline.Shard{}, fmt.Errorf("--shard takes i/n with i from 1 to n, as in 3/8, not %q", text)
	}
	return pipeline.Shard{Index: index, Count: count}, nil
}

// openPipeline opens the pipeline that is named, or else the default one. Out is where a run saves its draft.
func openPipeline(command *cobra.Command, arguments []string, out string) (*pipeline.Pipeline, error) {
	switch drafted := filepath.Join(out, defaultPipeline); {
	case len(arguments) > 0:
		return pipeline.Open(command.Context(), arguments[0])
	case exists(defaultPipeline):
		return pipeline.Open(command.Context(), defaultPipeline)
	case exists(drafted):
		return nil, fmt.Errorf("this folder has no %s; for the one that an earlier run drafted: %s %s",
			defaultPipeline, command.CommandPath(), shellWord(drafted))
	}
	return nil, fmt.Errorf(`this folder has no %s; fit your data with "fit run my-data.xlsx", `+
		`or write some pipelines to try with "fit examples"`, defaultPipeline)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

func completePipeline(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt
}
