package main

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

func TestAFitIsUsableOnlyWithinEveryLimit(t *testing.T) {
	good := reports.Deviation{Property: "P", Points: 10, Failed: 1, AARD: 3}
	for _, c := range []struct {
		status reports.Status
		other  reports.Deviation
		want   grade
	}{
		{reports.Converged, reports.Deviation{Property: "y", Points: 10, AAD: 0.02}, usable},
		{reports.Converged, reports.Deviation{Property: "y", Points: 10, AAD: 0.021}, tooFar},
		{reports.Converged, reports.Deviation{Property: "x", Points: 10, AAD: reports.Number(math.NaN())}, tooFar},
		{reports.Converged, reports.Deviation{Property: "T", Points: 10, AAD: 1.1}, tooFar},
		{reports.Converged, reports.Deviation{Property: "y", Points: 10, Failed: 2}, pointsFailed},
		{reports.NotConverged, good, notConverged},
		{reports.Failed, good, notRun},
	} {
		stage := reports.Stage{Status: c.status, Deviations: []reports.Deviation{good, c.other}}
		if got := gradeOf(stage); got != c.want {
			t.Errorf("%s with %+v is %q, want %q", c.status, c.other, got, c.want)
		}
	}
}
