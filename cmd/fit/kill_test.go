package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestKilledBatchResumesToTheSameResults(t *testing.T) {
	folder := t.TempDir()
	const batch = `version: 1
stages:
  - {name: data, load: {files: ["bundled:mixtures/*_vle_3*"]}}
  - {name: fits, fit: {data: data, each: file, model: [wilson, uniquac], temperature_terms: fixed, starts: 200}}
`
	if err := os.WriteFile(filepath.Join(folder, "pipeline.yaml"), []byte(batch), 0o666); err != nil {
		t.Fatal(err)
	}
	command := func(out string) *exec.Cmd {
		run := exec.CommandContext(t.Context(), "fit", "run", "--out", out)
		run.Dir = folder
		return run
	}
	finish := func(out string) (log string, results []byte) {
		printed, runErr := command(out).CombinedOutput()
		results, err := os.ReadFile(filepath.Join(folder, out, "results.json"))
		if err != nil {
			t.Fatal(runErr, string(printed))
		}
		return string(printed), results
	}

	killed := command("broken")
	progress, err := killed.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := killed.Start(); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(progress); lines.Scan() && !strings.HasPrefix(lines.Text(), "[5/"); {
		t.Log(lines.Text())
	}
	if err := killed.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	t.Log(killed.Wait())

	log, resumed := finish("broken")
	if _, unbroken := finish("unbroken"); strings.Count(log, "(kept") < 4 || !bytes.Equal(resumed, unbroken) {
		t.Errorf("the second run kept too little, or its results differ:\n%s", log)
	}
}
