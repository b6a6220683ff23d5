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
	"sync"
	"time"

	"github.com/thermofit/thermofit/reports"
	"github.com/thermofit/thermofit/tools/internal/kdb"
)

// patience is how long one run may take, by the clock.
const patience = 3 * time.Minute

// outcome is what became of one table.
type outcome struct {
	number       int
	grade        grade
	cause        cause
	stage        reports.Stage
	bubblePoints []reports.Deviation // if the grade needed them, or the table was asked for by its number
	time         time.Duration       // of CPU, on all cores
	remarks      []string
}

const heading = "table\tcompounds\toutcome\tmodel\tseconds\tdeviations\tremarks\tcause\tbubble points"

func (o outcome) String() string {
	model := o.stage.Model
	for _, option := range o.stage.Options {
		model += " " + option.Value
	}
	var compounds []string
	for _, component := range o.stage.Components {
		compounds = append(compounds, component.Name)
	}
	remarks := strings.Join(strings.Fields(strings.Join(o.remarks, " | ")), " ")
	return fmt.Sprintf("%d\t%s\t%s\t%s\t%.2f\t%s\t%s\t%s\t%s", o.number, strings.Join(compounds, " + "), o.grade, model,
		o.time.Seconds(), listed(o.stage.Deviations), remarks, o.cause, listed(o.bubblePoints))
}

func listed(deviations []reports.Deviation) string {
	var texts []string
	for _, d := range deviations {
		texts = append(texts,
			fmt.Sprintf("%s %.3g (%.3g %%, %d of %d failed)", d.Property, d.AAD, d.AARD, d.Failed, d.Points))
	}
	return strings.Join(texts, "; ")
}

// try takes a table from its file to its results, in a folder of its own.
func (s study) try(ctx context.Context, table kdb.Table) (outcome, error) {
	o := outcome{number: table.Number, grade: notRun, cause: noneIsNamed}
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
	first, err := s.call(ctx, file, out)
	if err != nil {
		return o, err
	}
	o.time = first.time
	if first.complaint != "" {
		o.remarks = append(o.remarks, first.complaint)
	}
	// The reader names the line or the file of what it refuses.
	if first.stages == nil && !strings.Contains(first.complaint, "pipeline.yaml") {
		o.cause = mistake
	}
	stage, found := kdb.LastFit(first.stages)
	if !found {
		return o, nil
	}
	o.stage, o.cause = stage, causeIn(stage.Findings)
	for _, finding := range stage.Findings {
		if finding.Severity != reports.Note {
			o.remarks = append(o.remarks, fmt.Sprintf("%s: %s", finding.Severity, finding.Message))
		}
	}
	compare := sync.OnceValue(func() []reports.Deviation {
		o.bubblePoints, err = s.bubblePoints(ctx, stage.Name, out)
		return o.bubblePoints
	})
	o.grade = gradeOf(stage, compare)
	if s.numbers != "" {
		compare()
	}
	return o, err
}

// bubblePoints compares a drafted fit with its data once more: in P at the measured T and x, and in T at P and x.
func (s study) bubblePoints(ctx context.Context, fitted, out string) ([]reports.Deviation, error) {
	drafted, err := os.ReadFile(filepath.Join(out, "pipeline.yaml"))
	if err != nil {
		return nil, err
	}
	text := kdb.WithoutReport(string(drafted))
	for _, objective := range []string{"pressure", "temperature"} {
		text += fmt.Sprintf("  - {name: %s, compare: {data: [measured], from: [%q], objective: %[1]s}}\n", objective, fitted)
	}
	file := filepath.Join(out, "bubble-points.yaml")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		return nil, err
	}
	again, err := s.call(ctx, file, out)
	var deviations []reports.Deviation
	for _, stage := range again.stages {
		if stage.Kind == "compare" {
			deviations = append(deviations, stage.Deviations...)
		}
	}
	return slices.DeleteFunc(deviations, func(d reports.Deviation) bool { return d.Property == "y" }), err
}

// finished is one run of the command.
type finished struct {
	stages    []reports.Stage // nil if it wrote no results
	time      time.Duration
	complaint string // its standard error, if it failed
}

// call runs a file of data or a pipeline. The error is for a command that could not be started.
func (s study) call(ctx context.Context, file, out string) (finished, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	command := exec.CommandContext(ctx, s.command, "run", file, "--out", out)
	var complaint bytes.Buffer
	command.Stderr = &complaint
	failure := command.Run()
	if command.ProcessState == nil {
		return finished{}, failure
	}
	run := finished{time: command.ProcessState.UserTime() + command.ProcessState.SystemTime()}
	if failure != nil {
		run.complaint = complaint.String()
	}
	content, err := os.ReadFile(filepath.Join(out, "results.json"))
	if errors.Is(err, os.ErrNotExist) {
		return run, nil
	} else if err != nil {
		return run, err
	}
	var results reports.Results
	err = json.Unmarshal(content, &results)
	run.stages = results.Stages
	return run, err
}
