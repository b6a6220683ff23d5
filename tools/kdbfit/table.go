package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/thermofit/thermofit/reports"
	"github.com/thermofit/thermofit/tools/internal/kdb"
)

// patience is how long one run may take, by the clock.
const patience = 3 * time.Minute

// outcome is what became of one table.
type outcome struct {
	grade   grade
	stage   reports.Stage
	time    time.Duration // of CPU, on all cores
	remarks []string
	// suspect says that a finding names a likely mistake in the table.
	suspect bool
}

func (o outcome) String() string {
	model := o.stage.Model
	for _, option := range o.stage.Options {
		model += " " + option.Value
	}
	var compounds, deviations []string
	for _, component := range o.stage.Components {
		compounds = append(compounds, component.Name)
	}
	for _, d := range o.stage.Deviations {
		deviations = append(deviations,
			fmt.Sprintf("%s %.3g (%.3g %%, %d of %d failed)", d.Property, d.AAD, d.AARD, d.Failed, d.Points))
	}
	return fmt.Sprintf("%s\t%s\t%s\t%.2f\t%s\t%s", strings.Join(compounds, " + "), o.grade, model, o.time.Seconds(),
		strings.Join(deviations, "; "), strings.Join(strings.Fields(strings.Join(o.remarks, " | ")), " "))
}

// try takes a table from its file to its results, in a folder of its own.
func (s study) try(ctx context.Context, table kdb.Table) (outcome, error) {
	o := outcome{grade: notRun}
	folder, err := os.MkdirTemp("", "kdbfit")
	if err != nil {
		return o, err
	}
	defer os.RemoveAll(folder)
	file, err := table.Save(folder)
	if err != nil {
		return o, err
	}
	out := filepath.Join(folder, "out")
	if err := s.call(ctx, &o, "run", file, "--out", out); err != nil {
		return o, err
	}
	return o, o.read(filepath.Join(out, "results.json"))
}

// call runs the command. The error is for one that could not be started; a failure is a remark.
func (s study) call(ctx context.Context, o *outcome, arguments ...string) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	command := exec.CommandContext(ctx, s.command, arguments...)
	var complaint bytes.Buffer
	command.Stderr = &complaint
	err := command.Run()
	if command.ProcessState == nil {
		return err
	}
	o.time = command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	if err != nil {
		o.remarks = append(o.remarks, complaint.String())
	}
	return nil
}

// read grades the last fit of a mixture in a run's results, if there are any.
func (o *outcome) read(file string) error {
	content, err := os.ReadFile(file)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var results reports.Results
	if err := json.Unmarshal(content, &results); err != nil {
		return err
	}
	for _, stage := range slices.Backward(results.Stages) {
		if stage.Kind != "fit" || len(stage.Components) < 2 {
			continue
		}
		o.stage, o.grade = stage, gradeOf(stage)
		for _, finding := range stage.Findings {
			o.suspect = o.suspect || strings.Contains(finding.Message, " seems wrong: ")
			if finding.Severity != reports.Note {
				o.remarks = append(o.remarks, fmt.Sprintf("%s: %s", finding.Severity, finding.Message))
			}
		}
		break
	}
	return nil
}
