//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const smallPipeline = `version: 1
stages:
  - {name: data, load: {files: ["bundled:mixtures/methanol+water_vle_323K*"]}}
  - {name: wilson, fit: {data: data, model: wilson, temperature_terms: fixed}}
  - {name: report, report: {formats: [html, csv, parameters]}}
`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// runLimited runs the pipeline in a folder, and into it. Writes beyond so many blocks of a file fail.
func runLimited(t *testing.T, folder, blocks string) (string, error) {
	command := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -f "+blocks+" && exec fit run --force --out .")
	command.Dir = folder
	printed, err := command.CombinedOutput()
	return string(printed), err
}

func TestOtherFilesSurviveRunsWhoseWritesFail(t *testing.T) {
	random, folder, home := rand.New(rand.NewPCG(12, 0)), t.TempDir(), t.TempDir()
	must(t, os.Symlink(home, filepath.Join(folder, ".cache")))
	bystanders := map[string]string{"pipeline.yaml": smallPipeline}
	for _, place := range []string{".", ".cache", ".cache/fonts", "report-csv", "report-csv/wilson", "report-parameters"} {
		for _, name := range []string{"notes.txt", "mine.csv", ".partial-AAAAAAAAAAAA", strings.Repeat("0f", 32)} {
			bystanders[filepath.Join(place, name)] = fmt.Sprint(random.Uint64())
		}
	}
	for name, text := range bystanders {
		path := filepath.Join(folder, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(text), 0o666))
		must(t, os.Chtimes(path, time.Time{}, time.Now().AddDate(-1, 0, 0)))
	}

	succeeded := map[bool]int{}
	for range 8 {
		printed, err := runLimited(t, folder, fmt.Sprint(1<<random.IntN(14)))
		succeeded[err == nil]++
		if !strings.Contains(printed, "wilson: converged") {
			t.Errorf("a failed write cost the fit:\n%s", printed)
		}
		for name, want := range bystanders {
			if got, err := os.ReadFile(filepath.Join(folder, name)); string(got) != want {
				t.Fatalf("%s is changed: %v\n%s", name, err, printed)
			}
		}
	}
	if succeeded[true] == 0 || succeeded[false] == 0 {
		t.Errorf("runs should both fail and succeed, but by success they are %v", succeeded)
	}
}

func TestAnEditedOutputIsKeptAndTheRunSaysSo(t *testing.T) {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "pipeline.yaml"), []byte(smallPipeline), 0o666))
	must(t, os.WriteFile(filepath.Join(folder, ".cache"), []byte("not a folder"), 0o666))
	must(t, os.WriteFile(filepath.Join(folder, "report.html"), []byte("my notes"), 0o666))
	printed, err := runLimited(t, folder, "unlimited")
	kept, _ := os.ReadFile(filepath.Join(folder, "report.kept-1.html"))
	if err != nil || string(kept) != "my notes" {
		t.Errorf("%v; the kept file holds %q", err, kept)
	}
	for _, want := range []string{"kept as report.kept-1.html", "could not be kept"} {
		if !strings.Contains(printed, want) {
			t.Errorf("the run does not say %q:\n%s", want, printed)
		}
	}
}
