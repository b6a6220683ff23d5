package kdb

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/reports"
)

// WithoutReport cuts the last stage off a drafted pipeline, so that others can be added.
func WithoutReport(draft string) string {
	text, _, _ := strings.Cut(draft, "  - name: report\n")
	return text
}

// LastFit returns the stage of a draft that fits the table's mixture. Any before it serve that one.
func LastFit(stages []reports.Stage) (stage reports.Stage, found bool) {
	for _, stage := range slices.Backward(stages) {
		if stage.Kind == "fit" {
			return stage, true
		}
	}
	return stage, false
}
