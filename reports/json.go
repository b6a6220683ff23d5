package reports

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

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
		if _, err := io.WriteString(w, separator); err != nil {
			return err
		}
		if err := writeReadableJSON(w, stage, "    "); err != nil {
			return fmt.Errorf("stage %s: %w", stage.Name, err)
		}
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
	var text bytes.Buffer
	err := writeReadableJSON(&text, value, indent)
	return text.Bytes(), err
}

func writeReadableJSON[T any](w io.Writer, value T, indent string) error {
	lines := &indenter{out: bufio.NewWriter(w), indent: indent}
	if err := json.NewEncoder(lines).Encode(value); err != nil {
		return err
	}
	return lines.out.Flush()
}

// deepestBroken is the deepest level of lists and objects that is broken into lines.
const deepestBroken = 2

// indenter breaks compact JSON into lines as it passes, without another copy of it.
type indenter struct {
	out             *bufio.Writer // keeps the first error for Flush
	indent          string
	depth           int
	quoted, escaped bool
	opened          bool // the last byte was an opening bracket
}

func (w *indenter) Write(compact []byte) (int, error) {
	for i := 0; i < len(compact); i++ {
		if !w.quoted && w.depth > deepestBroken { // pass over the numbers of a long list at once
			plain := max(0, bytes.IndexAny(compact[i:], `"[]{}`))
			_, _ = w.out.Write(compact[i : i+plain])
			i += plain
		}
		if c := compact[i]; w.quoted {
			w.quoted, w.escaped = w.escaped || c != '"', !w.escaped && c == '\\'
			w.put(c)
		} else if c != '\n' {
			w.writeUnquoted(c)
		}
	}
	return len(compact), nil
}

func (w *indenter) writeUnquoted(c byte) {
	closes, isShallow := c == '}' || c == ']', w.depth <= deepestBroken
	if closes {
		w.depth--
	}
	if isShallow && closes != w.opened { // a list or object that is not empty starts or ends
		w.newLine()
	}
	w.put(c)
	w.quoted, w.opened = c == '"', c == '{' || c == '['
	switch {
	case w.opened:
		w.depth++
	case c == ',' && isShallow:
		w.newLine()
	case c == ':' && isShallow:
		w.put(' ')
	}
}

func (w *indenter) put(c byte) { _ = w.out.WriteByte(c) }

func (w *indenter) newLine() {
	_, _ = w.out.WriteString("\n" + w.indent + strings.Repeat("  ", w.depth))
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
		return nil, fmt.Errorf("%s has format version %d; this thermofit reads version %d",
			path, results.Version, Version)
	}
	return &results, nil
}
