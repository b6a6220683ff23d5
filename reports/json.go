package reports

import (
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/thermofit/thermofit/internal/atomicfile"
)

// WriteResults saves results as JSON in the file at path, whole or not at all.
// The members of a large batch keep their parameters, deviations and findings
// but not their sections.
func WriteResults(path string, results *Results) error {
	return atomicfile.Write(path, func(w io.Writer) error { return encodeResults(w, results) })
}

// encodeResults writes one stage at a time, so that a batch of thousands is
// never held in memory twice.
func encodeResults(w io.Writer, results *Results) error {
	provenance, err := readableJSON(results.Provenance, "  ")
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "{\n  \"version\": %d,\n  \"provenance\": %s,\n  \"stages\": [", Version, provenance)
	members := memberCounts(results.Stages)
	separator := "\n    "
	for _, stage := range results.Stages {
		if members[stage.Parent] > largestShownBatch {
			stage.Sections = nil
		}
		// Scripts loop over these two, so they are never null.
		stage.Parameters = append([]Parameter{}, stage.Parameters...)
		stage.Deviations = append([]Deviation{}, stage.Deviations...)
		text, err := readableJSON(stage, "    ")
		if err != nil {
			return fmt.Errorf("stage %s: %w", stage.Name, err)
		}
		fmt.Fprintf(w, "%s%s", separator, text)
		separator = ",\n    "
	}
	_, err = io.WriteString(w, "\n  ]\n}\n")
	return err
}

// largestShownBatch is the most members that a batch or ranking may have for
// each to be reported in full. Beyond it, the parent's summary stands for them.
const largestShownBatch = 12

// memberCounts gives the number of members of each batch or ranking.
func memberCounts(stages []Stage) map[string]int {
	counts := make(map[string]int)
	for i := range stages {
		if parent := stages[i].Parent; parent != "" {
			counts[parent]++
		}
	}
	return counts
}

// readableJSON gives each field of an object its own line, and likewise each
// item of a list that is such a field. Anything deeper stays on one line: full
// indentation would spend a line on every point of every curve.
func readableJSON[T any](value T, indent string) ([]byte, error) {
	compact, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	text := make([]byte, 0, len(compact)+len(compact)/8)
	newLine := func(depth int) {
		text = append(append(append(text, '\n'), indent...), "    "[:2*depth]...)
	}
	depth, quoted := 0, false
	for i := 0; i < len(compact); i++ {
		c := compact[i]
		switch {
		case quoted && c == '\\':
			text = append(text, c, compact[i+1])
			i++
		case c == '"' || quoted:
			quoted = quoted != (c == '"')
			text = append(text, c)
		case c == '{' || c == '[':
			depth++
			text = append(text, c)
			if depth <= 2 && compact[i+1] != c+2 { // c+2 is the closing bracket
				newLine(depth)
			}
		case c == '}' || c == ']':
			depth--
			if depth < 2 && compact[i-1] != c-2 {
				newLine(depth)
			}
			text = append(text, c)
		case c == ',' && depth <= 2:
			text = append(text, c)
			newLine(depth)
		case c == ':' && depth <= 2:
			text = append(text, ": "...)
		default:
			text = append(text, c)
		}
	}
	return text, nil
}

// ReadResults opens a file that [WriteResults] saved.
func ReadResults(path string) (*Results, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var results Results
	if err := json.Unmarshal(text, &results); err != nil {
		return nil, fmt.Errorf("%s is not a results file: %w", path, err)
	}
	if results.Version != Version {
		return nil, fmt.Errorf("%s has format version %d; this thermofit reads version %d", path, results.Version, Version)
	}
	return &results, nil
}
