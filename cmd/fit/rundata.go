package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/thermofit/thermofit/internal/atomicfile"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/pipeline/starter"
	"github.com/thermofit/thermofit/reports"
)

// pipelineKey finds a key that every pipeline has, and no table of data.
var pipelineKey = lazy.Compile(`(?m)(^|[{,])\s*["']?stages["']?\s*:`)

// isPipeline tells a pipeline from a file of data: by its ending, or else by its content.
func isPipeline(path string) bool {
	switch ending := strings.ToLower(filepath.Ext(path)); {
	case ending == ".yaml" || ending == ".yml":
		return true
	case slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xls", ".ods", ".xml"}, ending):
		return false
	case strings.HasPrefix(path, "bundled:") || strings.ContainsAny(path, "*?"):
		return false
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return false // the reader of data suggests the nearest name
	case info.IsDir():
		return exists(filepath.Join(path, defaultPipeline))
	case !info.Mode().IsRegular():
		return true // a pipe can be read only once
	}
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, strictyaml.MaxBytes))
	return pipelineKey.MatchString(strictyaml.Text(start))
}

// drafting is what fit run needs to write the pipeline for files of data.
type drafting struct {
	model string
	load  loadFlags
	flags []string // their names
}

func (d *drafting) register(command *cobra.Command) {
	registerModelFlag(command, &d.model)
	d.load.register(command)
	command.Flags().VisitAll(func(flag *pflag.Flag) { d.flags = append(d.flags, flag.Name) })
}

// open opens the pipeline that the arguments name, or drafts one in the folder out for their data.
func (d *drafting) open(command *cobra.Command, arguments []string, out string) (*pipeline.Pipeline, error) {
	place := slices.IndexFunc(arguments, isPipeline)
	switch {
	case len(arguments) > 0 && place < 0:
		return d.draft(command, arguments, out)
	case len(arguments) > 1:
		return nil, fmt.Errorf("%s is not a file of data; name one pipeline, or only files of data", arguments[place])
	}
	if i := slices.IndexFunc(d.flags, command.Flags().Changed); i >= 0 {
		return nil, fmt.Errorf("--%s goes with files of data; a pipeline says such things in its keys", d.flags[i])
	}
	return openPipeline(command, arguments, out)
}

func (d *drafting) draft(command *cobra.Command, patterns []string, out string) (*pipeline.Pipeline, error) {
	options, err := d.load.options()
	if err != nil {
		return nil, err
	}
	path := filepath.Join(out, defaultPipeline)
	request := starter.Request{Patterns: patterns, Options: options, Model: d.model, Path: path}
	draft, err := starter.Write(command.Context(), request)
	if err != nil {
		return nil, withFlags(err, false)
	}
	if err := saveDraft(command, draft.Text, path); err != nil {
		return nil, failure{err}
	}
	if draft.Incomplete != nil {
		printWarnings(command, draft.Warnings)
		return nil, fmt.Errorf("%w\nComplete %s, and then: fit run %s --out %s",
			draft.Incomplete, path, shellWord(path), shellWord(out))
	}
	opened, err := pipeline.Parse(command.Context(), path, []byte(draft.Text))
	if err != nil {
		return nil, err
	}
	printWarnings(command, withoutFindings(draft.Warnings, opened.Plan()))
	fmt.Fprintf(command.ErrOrStderr(), "Drafted %s, which gives each choice with its reason.\n", path)
	return opened, nil
}

// withoutFindings leaves out the warnings on tables that a load stage will give at the end of the run.
// The two differ in how they name the table, before the first colon.
func withoutFindings(warnings []string, plan []reports.Stage) []string {
	for _, stage := range plan {
		for _, finding := range stage.Findings {
			_, sentence, named := strings.Cut(strings.TrimSuffix(finding.Message, "."), ": ")
			if named && stage.Kind == "load" && finding.Severity != reports.Note {
				isRepeat := func(warning string) bool { return strings.HasSuffix(warning, sentence) }
				warnings = slices.DeleteFunc(warnings, isRepeat)
			}
		}
	}
	return warnings
}

// saveDraft treats the draft as an output, so one that the user has edited is kept under another name.
func saveDraft(command *cobra.Command, text, path string) error {
	outputs := atomicfile.Outputs{Notify: func(sentence string) { warn(command, sentence) }}
	defer outputs.Discard()
	err := outputs.Add(filepath.Dir(path), filepath.Base(path), func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
	if err != nil {
		return err
	}
	return outputs.Commit()
}

func warn(command *cobra.Command, sentence string) {
	fmt.Fprintln(command.ErrOrStderr(), "warning:", sentence)
}
