package pipeline_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline"
)

// projectFiles lists the files with the given ending in a folder of the project, at any depth.
func projectFiles(t *testing.T, folder, ending string) []string {
	var paths []string
	err := filepath.WalkDir(filepath.Join("..", folder), func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ending) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || paths == nil {
		t.Fatalf("no %s files in %s: %v", ending, folder, err)
	}
	return paths
}

func readFile(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// runPublished wants every stage to succeed. A pipeline that calls itself slow
// is checked and then skipped, unless THERMOFIT_FULL is set.
func runPublished(t *testing.T, path string, content []byte) *pipeline.Outcome {
	t.Parallel()
	opened, err := pipeline.Parse(t.Context(), path, content)
	if err != nil {
		t.Fatal(err)
	}
	if bytes.HasPrefix(content, []byte("# Slow")) && os.Getenv("THERMOFIT_FULL") == "" {
		t.Skip("checked but not run, as it is slow; set THERMOFIT_FULL")
	}
	outcome, err := opened.Run(t.Context(), pipeline.RunOptions{Out: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	for _, stage := range outcome.Failures() {
		t.Errorf("stage %s: %s %s", stage.Name, stage.Status, stage.Error)
	}
	return outcome
}

// The release of format version 1 reached these objectives, by example and stage.
func releasedObjectives(t *testing.T) map[string]map[string]float64 {
	var objectives map[string]map[string]float64
	if err := json.Unmarshal(readFile(t, "testdata/example-objectives.json"), &objectives); err != nil {
		t.Fatal(err)
	}
	return objectives
}

func (f finished) wantObjectives(released map[string]float64) {
	const exactFit = 1e-18 // below this an objective is rounding error
	for stage, objective := range released {
		// A fit's objective is flat at its minimum. That of a comparison is not, so it
		// shows in first order where, within its tolerance, the fit before it stopped.
		tolerance := 1e-6
		if f.stage(stage).Kind == "compare" {
			tolerance = 1e-4
		}
		wantClose(f.t, "the objective of "+stage, max(f.objective(stage), exactFit), max(objective, exactFit), tolerance)
	}
}

func TestExamplesRunAndKeepTheirObjectives(t *testing.T) {
	released := releasedObjectives(t)
	for _, path := range projectFiles(t, "examples", ".yaml") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			result := finished{Outcome: runPublished(t, path, readFile(t, path)), t: t}
			result.wantObjectives(released[filepath.Base(path)])
		})
	}
}

var (
	yamlBlock = regexp.MustCompile("(?s)```yaml\n(.*?)```")
	link      = regexp.MustCompile(`\]\(([^):# ]*)(?:#([^)]*))?\)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlug = regexp.MustCompile(`[^\pL\pN_ -]`)
)

func manual(t *testing.T) []string { return append(projectFiles(t, "docs", ".md"), "../README.md") }

// The manual's pipelines name their files as if they stood in the folder examples.
func TestPipelinesOfTheManualRun(t *testing.T) {
	for _, page := range manual(t) {
		for i, block := range yamlBlock.FindAllSubmatch(readFile(t, page), -1) {
			if bytes.Contains(block[1], []byte("version: 1")) {
				t.Run(fmt.Sprint(filepath.Base(page), i), func(t *testing.T) {
					runPublished(t, "../examples/manual.yaml", block[1])
				})
			}
		}
	}
}

func TestLinksOfTheManualLeadSomewhere(t *testing.T) {
	for _, page := range manual(t) {
		for _, found := range link.FindAllStringSubmatch(string(readFile(t, page)), -1) {
			target := page
			if found[1] != "" {
				target = filepath.Join(filepath.Dir(page), found[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
				continue
			}
			isAnchor := func(title []string) bool {
				return strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-") == found[2]
			}
			if found[2] != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(string(readFile(t, target)), -1), isAnchor) {
				t.Errorf("%s: %s has no heading %s", page, target, found[2])
			}
		}
	}
}

func TestManualNamesEveryKey(t *testing.T) {
	schema, err := pipeline.Schema()
	if err != nil {
		t.Fatal(err)
	}
	var text []byte
	for _, page := range manual(t) {
		text = append(text, readFile(t, page)...)
	}
	keys := regexp.MustCompile(`"(\w+)": \{`).FindAllSubmatch(schema, -1)
	if len(keys) < 50 {
		t.Fatalf("the schema has %d keys", len(keys))
	}
	named := map[string]bool{"properties": true, "items": true, "additionalProperties": true, "definitions": true}
	for _, word := range regexp.MustCompile("[`{ ](\\w+)[`:]").FindAllSubmatch(text, -1) {
		named[string(word[1])] = true
	}
	for _, key := range keys {
		if !named[string(key[1])] {
			t.Errorf("the manual does not name the key %s", key[1])
		}
	}
}
